import { Board, MAX_TASKS, MAX_THREADS, type KernelFunction } from './board.ts'
import { instantiateKernels, type Kernels } from './kernels/kernels.ts'

export type KernelName = keyof Kernels
/** A kernel's arguments. The number of the thread that runs it follows them. */
export type Task = number[]

/** All that a helper thread needs. */
export interface Assignment {
  memory: WebAssembly.Memory
  module: WebAssembly.Module
  board: SharedArrayBuffer
  /** From 1: the leader is thread 0. */
  thread: number
}

/** Where helper threads come from. The core cannot start one itself. */
export interface Staff {
  /** The threads that may work at this moment, with the leader. */
  threads(): number
  /** Starts a thread that calls `help`, and tells the board if it ends. The work does not wait for it. */
  hire(assignment: Assignment): void
}

export { MAX_THREADS }

/**
 * Runs kernels on several threads that share a workspace. How work is cut into tasks must depend on the problem
 * alone: then results are the same to the last bit on any number of threads.
 */
export class Team {
  static staff?: Staff
  /** Starting a thread takes a core from the compilers, so it waits until this much work could have been shared. */
  static hireAfterMilliseconds = 300
  private board?: Board
  private hired = 1
  private unsharedMilliseconds = 0
  private readonly names: string[]
  private readonly functions: KernelFunction[]

  constructor(
    private readonly kernels: Kernels,
    private readonly shared: Pick<Assignment, 'memory' | 'module'>,
  ) {
    this.names = Object.keys(kernels)
    this.functions = Object.values(kernels)
  }

  napUnlessFailed(): boolean {
    return this.board?.napUnlessFailed() ?? false
  }

  /** Tasks begin in order, so one may wait for those before it. */
  run(name: KernelName, tasks: Task[]): void {
    const threads = tasks.length > 1 ? Math.min(MAX_THREADS, Team.staff?.threads() ?? 1) : 1
    if (threads > 1 && this.unsharedMilliseconds >= Team.hireAfterMilliseconds) {
      for (let first = 0; first < tasks.length; first += MAX_TASKS)
        this.share(name, tasks.slice(first, first + MAX_TASKS), threads)
      return
    }
    const kernel = this.kernels[name] as KernelFunction
    const started = threads > 1 ? performance.now() : 0
    for (const task of tasks) kernel(...task, 0)
    if (threads > 1) this.unsharedMilliseconds += performance.now() - started
  }

  private share(name: KernelName, tasks: Task[], threads: number): void {
    const board = (this.board ??= new Board())
    for (; this.hired < threads; this.hired++)
      Team.staff?.hire({ ...this.shared, board: board.buffer, thread: this.hired })
    board.post(this.names.indexOf(name), tasks, threads, this.shared.memory.buffer.byteLength / 2 ** 16)
    board.work(this.functions, 0)
    const trap = board.finish()
    if (trap !== undefined) throw new WebAssembly.RuntimeError(`${name} failed, ${trap}`)
  }
}

/** The life of a helper thread. It ends with the leader's. */
export function help({ memory, module, board: buffer, thread }: Assignment): never {
  const board = new Board(buffer)
  const kernels: KernelFunction[] = Object.values(
    instantiateKernels(memory, module, () => board.napUnlessFailed()),
  )
  let pages = 0
  const functions = kernels.map((kernel) => (...values: number[]) => {
    // V8 tells other threads of a memory's growth by an interrupt, which a task can overtake.
    if (pages < board.pages) pages = memory.grow(0)
    return kernel(...values)
  })
  for (;;) if (board.awaitWork(thread)) board.work(functions, thread)
}

/** Below this many numbers, handing work to another thread costs more than it saves. */
const LEAST_WORK = 2 ** 16
const MAX_PARTS = 16

/** Cuts `count` items, which hold `work` numbers in all, into ranges that begin at multiples of 8. */
export function inRanges(
  count: number,
  work: number,
  taskFor: (first: number, length: number) => Task,
  mostParts = MAX_PARTS,
): Task[] {
  const parts = Math.max(1, Math.min(MAX_PARTS, mostParts, 2 ** Math.floor(Math.log2(work / LEAST_WORK))))
  const length = 8 * Math.ceil(count / parts / 8)
  const tasks = []
  for (let first = 0; first < count; first += length)
    tasks.push(taskFor(first, Math.min(length, count - first)))
  return tasks
}
