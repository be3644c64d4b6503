import { availableParallelism } from 'node:os'
import { MessageChannel, receiveMessageOnPort, type MessagePort } from 'node:worker_threads'
import { InputError } from '../core/base/errors.ts'
import type { Progress } from '../core/inference/result.ts'
import { describeFailure } from './failure.ts'
import { processBudget, type Tenant } from './memory-budget.ts'
import { memoryLimitBytes } from './memory.ts'
import type { Cores, JobInput, JobName, JobOutput, Notice, Reply, Task } from './messages.ts'
import { Seats } from './seats.ts'
import { watchHelper } from './staff.ts'
import { Threads } from './threads.ts'

export interface PoolOptions {
  /** A build of `worker.ts`, as an ES module or CommonJS. */
  workerFile: string
  /** The most jobs that run at once, which share these threads when there are fewer; the number of cores if absent. */
  threads?: number
  /** For short jobs that somebody is waiting to see: they get memory ahead of runs. */
  isUrgent?: boolean
}

export interface JobOptions<Step = Progress> {
  /** Aborting ends the job's thread at once, and rejects with the signal's reason. */
  signal?: AbortSignal
  /** If it throws, the job is stopped and rejects with that error. */
  onProgress?: (progress: Step) => void
}

export interface RunOptions<Step = Progress> extends JobOptions<Step>, Pick<Task, 'threads'> {
  /** Told when the job begins and ceases to wait for memory. */
  onWaiting?: (isWaiting: boolean) => void
}

type Order = Pick<Task, 'job' | 'input' | 'threads' | 'limitBytes'>

const EVICTED = Symbol('evicted')

/** A port to send to a thread. `close` first delivers what has come, since a reply can overtake it. */
function openInbox<Message>(receive: (message: Message) => void): { port: MessagePort; close(): void } {
  const { port1: inbox, port2: port } = new MessageChannel()
  inbox.on('message', receive)
  const close = () => {
    for (let late; (late = receiveMessageOnPort(inbox));) receive(late.message)
    inbox.close()
  }
  return { port, close }
}

/** Runs jobs on worker threads, within the process's memory budget. An idle pool does not keep the process alive. */
export class Pool {
  private readonly cores: Cores
  private readonly isUrgent: boolean
  private readonly seats: Seats
  private readonly threads: Threads
  private readonly unfinished = new Set<AbortController>()

  constructor({ workerFile, threads = availableParallelism(), isUrgent = false }: PoolOptions) {
    this.cores = { workerFile, threads, jobs: new Int32Array(new SharedArrayBuffer(4)) }
    this.isUrgent = isUrgent
    this.seats = new Seats(threads)
    this.threads = new Threads(threads, (threadId) => processBudget.threadEnded(threadId))
  }

  async run<Name extends JobName, Step = Progress>(
    job: Name,
    input: JobInput<Name>,
    { signal, threads, ...listeners }: RunOptions<Step> = {},
  ): Promise<JobOutput<Name>> {
    signal?.throwIfAborted()
    const order = { job, input, threads, limitBytes: memoryLimitBytes() }
    const stop = new AbortController()
    const cancel = () => stop.abort(signal?.reason)
    signal?.addEventListener('abort', cancel)
    this.unfinished.add(stop)
    try {
      const turn = this.seats.take(stop.signal)
      if (turn) await turn
      const reply = await this.runSeated(order, stop, listeners)
      if ('output' in reply) return reply.output as JobOutput<Name>
      throw new InputError(reply.refusal.fault, reply.refusal.mend, reply.refusal.location)
    } finally {
      this.unfinished.delete(stop)
      signal?.removeEventListener('abort', cancel)
    }
  }

  /** Ends the threads; jobs that have not finished reject. */
  close(): Promise<void> {
    const ended = this.threads.endAll()
    for (const stop of this.unfinished)
      stop.abort(new Error('The run was stopped, because its pool has closed.'))
    return ended
  }

  /** An evicted job keeps its seat: memory granted to a job with no thread could be held for ever. */
  private async runSeated<Step>(
    order: Order,
    stop: AbortController,
    listeners: RunOptions<Step>,
  ): Promise<Reply> {
    const { jobs } = this.cores
    const tell = <Value>(listener: ((value: Value) => void) | undefined, value: Value) => {
      try {
        if (!stop.signal.aborted) listener?.(value)
      } catch (error) {
        stop.abort(error)
      }
    }
    let attempt = new AbortController()
    stop.signal.addEventListener('abort', () => attempt.abort(stop.signal.reason))
    const onWaiting = (isWaiting: boolean) => {
      // The cores of a waiting job go to the others.
      Atomics.add(jobs, 0, isWaiting ? -1 : 1)
      tell(listeners.onWaiting, isWaiting)
    }
    const applicant = { isUrgent: this.isUrgent, onWaiting, evict: () => attempt.abort(EVICTED) }
    Atomics.add(jobs, 0, 1)
    const tenant = processBudget.enter(applicant, order.limitBytes)
    try {
      for (let reported = 0; ; attempt = new AbortController()) {
        stop.signal.throwIfAborted()
        let made = 0
        const reply = await this.attempt(order, tenant, attempt, (progress: Step) => {
          // A job that starts again repeats its reports.
          if (++made <= reported) return
          reported = made
          tell(listeners.onProgress, progress)
        })
        stop.signal.throwIfAborted()
        if (reply !== EVICTED) return reply
      }
    } finally {
      if (!tenant.isWaiting) Atomics.sub(jobs, 0, 1)
      this.seats.release()
      processBudget.leave(tenant)
    }
  }

  private async attempt<Step>(
    order: Order,
    tenant: Tenant,
    stop: AbortController,
    report: (progress: Step) => void,
  ): Promise<Reply | typeof EVICTED> {
    const progress = openInbox(report)
    const notices = openInbox((notice: Notice) => {
      if (notice.kind === 'short') processBudget.settle()
      else if (notice.kind === 'hired') watchHelper(notice)
      else stop.abort(new Error(notice.message, { cause: notice.cause }))
    })
    const ports = { progressPort: progress.port, noticePort: notices.port }
    const task = { ...order, ...ports, cores: this.cores, account: tenant.account.words }
    try {
      return await this.threads.run(task, stop.signal)
    } catch (error) {
      if (stop.signal.reason === EVICTED) return EVICTED
      stop.signal.throwIfAborted()
      throw new Error(describeFailure(error), { cause: error })
    } finally {
      progress.close()
      notices.close()
      const giveBack = () => void (this.seats.areAllFree && this.threads.endAll())
      processBudget.vacate(tenant, (threadId) => (this.threads.isAlive(threadId) ? giveBack : undefined))
    }
  }
}
