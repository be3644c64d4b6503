export type KernelFunction = (...values: number[]) => unknown

/** Memory bounds the kernels, so more threads would add little. */
export const MAX_THREADS = 8
export const MAX_TASKS = 1024
const MAX_ARGUMENTS = 12
/** About a millisecond, which spans the serial work between two kernels; waking a thread takes a tenth of that. */
const SPINS = 200_000
const NAP_MILLISECONDS = 0.2

// Places among the board's words. Those that change often have a cache line each, as has each thread's BUSY.
const LINE = 16
const [UNCLAIMED, UNFINISHED, COUNT, KERNEL, ARITY, THREADS, FAILURE, PAGES] = [0, 16, 32, 33, 34, 35, 36, 37]
const [REASON, REASON_LENGTH, BUSY] = [48, 80, 128]
const WORDS = BUSY + LINE * MAX_THREADS

const [NONE, TRAPPED, THREAD_LOST] = [0, 1, 2]

/** The tasks of one kernel, which threads claim in order. */
export class Board {
  private readonly words: Int32Array
  private readonly numbers: Float64Array
  /** The message of the first trap, as character codes. */
  private readonly reason: Int32Array

  constructor(readonly buffer = new SharedArrayBuffer(4 * WORDS + 8 * MAX_TASKS * MAX_ARGUMENTS)) {
    this.words = new Int32Array(buffer, 0, WORDS)
    this.numbers = new Float64Array(buffer, 4 * WORDS)
    this.reason = this.words.subarray(REASON, REASON + REASON_LENGTH)
  }

  get hasFailed(): boolean {
    return Atomics.load(this.words, FAILURE) !== NONE
  }

  /** For a task that waits for another. True if it should give up. */
  napUnlessFailed(): boolean {
    Atomics.wait(this.words, FAILURE, NONE, NAP_MILLISECONDS)
    return this.hasFailed
  }

  /** The size of the leader's memory, as of its last offer. */
  get pages(): number {
    return this.words[PAGES]
  }

  /** The leader offers tasks to so many threads. */
  post(kernel: number, tasks: number[][], threads: number, pages: number): void {
    const { words, numbers } = this
    if (Atomics.exchange(words, THREADS, threads) !== threads) Atomics.notify(words, THREADS)
    tasks.forEach((task, k) => numbers.set(task, k * task.length))
    words[PAGES] = pages
    words[KERNEL] = kernel
    words[ARITY] = tasks[0].length
    words[COUNT] = words[UNFINISHED] = tasks.length
    Atomics.store(words, UNCLAIMED, tasks.length)
    Atomics.notify(words, UNCLAIMED)
  }

  /** A helper waits for tasks. False if they were not for it. */
  awaitWork(thread: number): boolean {
    this.waitWhile(UNCLAIMED, 0)
    const threads = Atomics.load(this.words, THREADS)
    if (thread >= threads) Atomics.wait(this.words, THREADS, threads)
    return thread < threads
  }

  /** The board cannot change while a claimed task is unfinished, so it is read only after the claim. */
  work(kernels: KernelFunction[], thread: number): void {
    const { words, numbers } = this
    Atomics.store(words, BUSY + LINE * thread, 1)
    for (let left; (left = Atomics.load(words, UNCLAIMED)) > 0;) {
      if (Atomics.compareExchange(words, UNCLAIMED, left, left - 1) !== left) continue
      const first = (words[COUNT] - left) * words[ARITY]
      try {
        if (!this.hasFailed) kernels[words[KERNEL]](...numbers.subarray(first, first + words[ARITY]), thread)
      } catch (error) {
        this.recordTrap(error instanceof Error ? error.message : String(error))
      }
      if (Atomics.sub(words, UNFINISHED, 1) === 1) Atomics.notify(words, UNFINISHED)
    }
    Atomics.store(words, BUSY + LINE * thread, 0)
  }

  /** The leader waits for the last task. Gives the message of a trap, if there was one. */
  finish(): string | undefined {
    const { words } = this
    const isLost = () => Atomics.load(words, FAILURE) === THREAD_LOST
    for (let left; (left = Atomics.load(words, UNFINISHED)) > 0 && !isLost();)
      this.waitWhile(UNFINISHED, left)
    const failure = Atomics.compareExchange(words, FAILURE, TRAPPED, NONE)
    if (failure === THREAD_LOST) throw new HelperLostError()
    if (failure === TRAPPED) return String.fromCharCode(...this.reason.filter(Boolean))
  }

  /** Called from outside the team when a helper has ended. One that held no task is not missed. */
  reportEnd(thread: number): void {
    const { words } = this
    if (!Atomics.load(words, BUSY + LINE * thread)) return
    Atomics.store(words, FAILURE, THREAD_LOST)
    // A leader that is about to sleep must find the word changed.
    Atomics.store(words, UNFINISHED, 0)
    Atomics.notify(words, UNFINISHED)
  }

  /** Later traps are of kernels that gave up waiting for the first. */
  private recordTrap(message: string): void {
    if (Atomics.compareExchange(this.words, FAILURE, NONE, TRAPPED) !== NONE) return
    for (let k = 0; k < REASON_LENGTH; k++) this.reason[k] = message.charCodeAt(k) || 0
  }

  private waitWhile(place: number, value: number): void {
    for (let spin = 0; spin < SPINS; spin++) if (Atomics.load(this.words, place) !== value) return
    Atomics.wait(this.words, place, value)
  }
}

/** Other helpers may still be writing, so the workspace cannot be used again. */
export class HelperLostError extends Error {
  constructor() {
    super('a helper thread ended in the middle of its task')
  }
}
