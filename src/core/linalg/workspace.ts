import { InputError } from '../base/errors.ts'
import { instantiateKernels, kernelModule, type Kernels } from './kernels/kernels.ts'
import { Team } from './team.ts'

declare const inWorkspace: unique symbol
/** A typed array whose bytes lie in a workspace, where the kernels can reach them. */
export type Resident<T> = T & { readonly [inWorkspace]: true }
export type Vector = Resident<Float64Array>
export type Indices = Resident<Int32Array>

const PAGE_BYTES = 65536
const MAX_PAGES = 65536
const MAX_BYTES = (MAX_PAGES - 1) * PAGE_BYTES
/** Enough for a small problem never to grow; pages cost nothing until they are written. */
const FIRST_PAGES = 1024
const ALIGNMENT = 64
/** The first page holds the kernels' constants. Each new thread writes them again, so it cannot hold scratch. */
const HEAP_START = PAGE_BYTES

const idle: Workspace[] = []

/**
 * One WebAssembly memory with its kernels, and a stack allocator over it.
 * The memory is shared, because only then do views stay valid when it grows.
 */
export class Workspace {
  /** What the machine can give one workspace, where that is less than WebAssembly's own limit. */
  static limitBytes = Infinity
  /** What this thread's workspaces have used or required. WebAssembly cannot give a page back, so it only rises. */
  static claimedBytes = 0
  /** Returns once this thread's workspaces may hold so much in all. It may block, but changes no result. */
  static awaitMemory?: (claimedBytes: number) => void
  readonly kernels: Kernels
  readonly team: Team
  private readonly memory = new WebAssembly.Memory({ initial: FIRST_PAGES, maximum: MAX_PAGES, shared: true })
  private readonly buffers = new WeakSet<ArrayBufferLike>()
  private buffer: ArrayBufferLike
  private top = HEAP_START
  private touched = HEAP_START
  private claimed = 0

  private constructor() {
    this.kernels = instantiateKernels(this.memory, kernelModule(), () => this.team.hasFailed)
    this.team = new Team(this.kernels, { memory: this.memory, module: kernelModule() })
    this.buffer = this.memory.buffer
    this.buffers.add(this.buffer)
  }

  /** Released workspaces are used again: the garbage collector is slow to free shared memory. */
  static acquire(): Workspace {
    // Pages that an earlier job left behind are no way round the queue.
    Workspace.awaitMemory?.(Workspace.claimedBytes)
    return idle.pop() ?? new Workspace()
  }

  static use<T>(work: (workspace: Workspace) => T): T {
    const workspace = Workspace.acquire()
    try {
      return work(workspace)
    } finally {
      workspace.release()
    }
  }

  /** Ends the life of every array allocated here. */
  release(): void {
    this.top = HEAP_START
    idle.push(this)
  }

  /** As if nothing else ran: sizes are chosen by this, and a result must not depend on other work. */
  get freeBytes(): number {
    return Math.min(Workspace.limitBytes, MAX_BYTES) - this.top
  }

  /** Claims this much more ahead of its use, so that a problem waits or is refused before it spends time. */
  require(bytes: number): void {
    if (bytes <= this.freeBytes) return this.claim(this.top + bytes)
    const gigabytes = (amount: number) => `${Number((amount / 2 ** 30).toPrecision(2))} GB`
    const isMachineShort = this.top + bytes < MAX_BYTES
    const limit = isMachineShort
      ? `there is ${gigabytes(Workspace.limitBytes)} for it`
      : `one solve can use ${gigabytes(MAX_BYTES)}`
    throw new InputError(
      `This problem needs at least ${gigabytes(this.top + bytes)} of memory, and ${limit}.`,
      `Use a coarser mesh or a smaller sketch${isMachineShort ? ', or a machine with more memory' : ''}.`,
    )
  }

  /** Gives the function that frees all that is allocated from now on, for work that yields. */
  mark(): () => void {
    const { top } = this
    return () => void (this.top = top)
  }

  /** Runs `work`, then frees what it allocated. */
  scoped<T>(work: () => T): T {
    const mark = this.top
    try {
      return work()
    } finally {
      this.top = mark
    }
  }

  /** Zeros of the given length, or a copy. */
  vector(from: number | ArrayLike<number>): Vector {
    return this.array(Float64Array, from)
  }

  /** For large stores that are written before they are read: pages never written cost no memory. */
  uninitialized(length: number): Vector {
    const offset = this.allocate(length * Float64Array.BYTES_PER_ELEMENT, false)
    return new Float64Array(this.buffer, offset, length) as Vector
  }

  indices(from: number | ArrayLike<number>): Indices {
    return this.array(Int32Array, from)
  }

  array<T extends { set(values: ArrayLike<number>): void }>(
    Type: { new (buffer: ArrayBuffer, offset: number, length: number): T; BYTES_PER_ELEMENT: number },
    from: number | ArrayLike<number>,
  ): Resident<T> {
    const length = typeof from === 'number' ? from : from.length
    const offset = this.allocate(length * Type.BYTES_PER_ELEMENT)
    const array = new Type(this.buffer as ArrayBuffer, offset, length)
    if (typeof from !== 'number') array.set(from)
    return array as Resident<T>
  }

  /** The pointer to hand to a kernel. */
  address(array: Resident<ArrayBufferView>): number {
    const { buffer } = array
    if (buffer !== this.buffer && !this.buffers.has(buffer))
      throw new TypeError('The array is not in this workspace.')
    return array.byteOffset
  }

  private claim(bytes: number): void {
    if (bytes <= this.claimed) return
    const total = Workspace.claimedBytes + bytes - this.claimed
    Workspace.awaitMemory?.(total)
    Workspace.claimedBytes = total
    this.claimed = bytes
  }

  private allocate(bytes: number, clear = true): number {
    this.require(bytes + ALIGNMENT)
    const start = this.top
    const end = start + Math.ceil(bytes / ALIGNMENT) * ALIGNMENT
    if (end > this.buffer.byteLength) this.grow(end)
    // Fresh pages are zero already, and cost no physical memory until they are written.
    if (clear && start < this.touched)
      new Uint8Array(this.buffer, start, Math.min(end, this.touched) - start).fill(0)
    this.top = end
    this.touched = Math.max(this.touched, end)
    return start
  }

  private grow(bytes: number): void {
    const needed = Math.ceil(bytes / PAGE_BYTES)
    const pages = this.buffer.byteLength / PAGE_BYTES
    this.memory.grow(Math.min(MAX_PAGES - 1, Math.max(needed, 2 * pages)) - pages)
    this.buffer = this.memory.buffer
    this.buffers.add(this.buffer)
  }
}

/** Entries `start` to `end` of a vector, without a copy. */
export const part = (vector: Vector, start: number, end: number): Vector =>
  vector.subarray(start, end) as Vector

/** Vector `index` of a block of vectors of one `length`. */
export const column = (block: Vector, length: number, index: number): Vector =>
  part(block, index * length, (index + 1) * length)
