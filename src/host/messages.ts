// What passes between the pool and its workers.
import type { MessagePort } from 'node:worker_threads'
import type { InputError } from '../core/base/errors.ts'
import type { Assignment } from '../core/linalg/team.ts'
import type { jobs } from './jobs.ts'

type Jobs = typeof jobs
export type JobName = keyof Jobs
export type JobInput<Name extends JobName> = Parameters<Jobs[Name]>[0]
export type JobOutput<Name extends JobName> = Awaited<ReturnType<Jobs[Name]>>

export interface Cores {
  workerFile: string
  /** The pool's. */
  threads: number
  /** Shared: how many of the pool's jobs have a thread and are not waiting for memory. */
  jobs: Int32Array
}

export interface Task {
  job: JobName
  input: unknown
  progressPort: MessagePort
  noticePort: MessagePort
  /** The whole budget, which a job sizes itself by as if it were alone. */
  limitBytes: number
  /** Shared: the words of the job's `MemoryAccount`. */
  account: Int32Array
  cores: Cores
  /** The job's own limit. */
  threads?: number
}

export interface Hired extends Pick<Assignment, 'board' | 'thread'> {
  kind: 'hired'
  /** Closes when the helper's thread ends. */
  lifeline: MessagePort
}

/** What a job tells the pool: that it is short of memory, has a new helper, or has failed. */
export type Notice = { kind: 'short' } | Hired | { kind: 'failed'; message: string; cause: unknown }

/** A thrown error loses its class and its fields between threads, so a refusal is sent as data. */
export type Reply = { output: unknown } | { refusal: Pick<InputError, 'fault' | 'mend' | 'location'> }
