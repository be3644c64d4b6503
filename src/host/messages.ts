// What passes between the pool and its workers.
import type { MessagePort } from 'node:worker_threads'
import type { InputError } from '../core/base/errors.ts'
import type { jobs } from './jobs.ts'

type Jobs = typeof jobs
export type JobName = keyof Jobs
export type JobInput<Name extends JobName> = Parameters<Jobs[Name]>[0]
export type JobOutput<Name extends JobName> = Awaited<ReturnType<Jobs[Name]>>

export interface Cores {
  workerFile: string
  /** The pool's. */
  threads: number
  /** Shared: how many jobs the pool has now. */
  jobs: Int32Array
}

export interface Task {
  job: JobName
  input: unknown
  progressPort: MessagePort
  cores: Cores
  /** The job's own limit. */
  threads?: number
}

/** A thrown error loses its class and its fields between threads, so a refusal is sent as data. */
export type Reply = { output: unknown } | { refusal: Pick<InputError, 'fault' | 'mend' | 'location'> }
