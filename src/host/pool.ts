import { availableParallelism } from 'node:os'
import { MessageChannel, receiveMessageOnPort } from 'node:worker_threads'
import { Piscina } from 'piscina'
import { InputError } from '../core/base/errors.ts'
import type { Progress } from '../core/inference/result.ts'
import type { Cores, JobInput, JobName, JobOutput, Reply, Task } from './messages.ts'

export interface PoolOptions {
  /** A build of `worker.ts`, as an ES module or CommonJS. */
  workerFile: string
  /** The most jobs that run at once, which share these threads when there are fewer; the number of cores if absent. */
  threads?: number
}

export interface JobOptions {
  /** Aborting ends the job's thread at once, and rejects with the signal's reason. */
  signal?: AbortSignal
  /** If it throws, the job is stopped and rejects with that error. */
  onProgress?: (progress: Progress) => void
}

/** Runs jobs on worker threads. An idle pool does not keep the process alive. */
export class Pool {
  private readonly piscina: Piscina
  private readonly cores: Cores

  constructor({ workerFile, threads = availableParallelism() }: PoolOptions) {
    this.cores = { workerFile, threads, jobs: new Int32Array(new SharedArrayBuffer(4)) }
    this.piscina = new Piscina({
      // Piscina replaces a lost worker only up to this count; with 0, queued jobs would wait for ever.
      minThreads: 1,
      maxThreads: threads,
      atomics: 'disabled',
      // Some flags of the parent, such as --input-type, stop a worker from starting.
      execArgv: [],
      recordTiming: false,
    })
    // Emitted when a worker dies with no job: nothing has failed, and it is replaced.
    this.piscina.on('error', () => {})
  }

  async run<Name extends JobName>(
    job: Name,
    input: JobInput<Name>,
    { signal, onProgress, threads }: JobOptions & Pick<Task, 'threads'> = {},
  ): Promise<JobOutput<Name>> {
    signal?.throwIfAborted()
    const stop = new AbortController()
    const cancel = () => stop.abort(signal?.reason)
    signal?.addEventListener('abort', cancel)
    const relay = (progress: Progress) => {
      try {
        if (!stop.signal.aborted) onProgress?.(progress)
      } catch (error) {
        stop.abort(error)
      }
    }
    const { port1: inbox, port2: progressPort } = new MessageChannel()
    inbox.on('message', relay)
    const { cores } = this
    Atomics.add(cores.jobs, 0, 1)
    try {
      const reply = await this.dispatch({ job, input, progressPort, cores, threads }, stop.signal)
      // The reply comes by another port, and can overtake the last reports.
      for (let late; (late = receiveMessageOnPort(inbox));) relay(late.message)
      stop.signal.throwIfAborted()
      if ('output' in reply) return reply.output as JobOutput<Name>
      throw new InputError(reply.refusal.fault, reply.refusal.mend, reply.refusal.location)
    } finally {
      Atomics.sub(cores.jobs, 0, 1)
      signal?.removeEventListener('abort', cancel)
      inbox.close()
    }
  }

  /** Ends the threads; jobs that have not finished reject. */
  close(): Promise<void> {
    return this.piscina.destroy()
  }

  private async dispatch(task: Task, signal: AbortSignal): Promise<Reply> {
    // Named here and not at construction, a worker file that fails to load fails the job that needed it.
    const options = { filename: this.cores.workerFile, signal, transferList: [task.progressPort] as never }
    try {
      return await this.piscina.run(task, options)
    } catch (error) {
      signal.throwIfAborted()
      const reason = error instanceof Error ? error.message : String(error)
      throw new Error(`The run failed: ${reason}`, { cause: error })
    }
  }
}
