import { InputError } from '../base/errors.ts'
import { Attic } from './attic.ts'
import { instantiateKernels, kernelModule, type Kernels } from './kernels/kernels.ts'
import { Team } from './team.ts'

declare const inWorkspace: unique symbol
/** A typed array whose bytes lie in a workspace, where the kernels can reach them. */
export type Resident<T> = T & { readonly [inWorkspace]: true }
export type Vector = Resident<Float64Array>
export type Indices = Resident<Int32Array>

/** Numbers that take memory only as they are added. */
export interface GrowingVector {
  /** Makes it at least so long, within its capacity. New entries are not cleared. */
  extendTo(length: number): void
  /** Any allocation or extension in the workspace may move the numbers, so this must be read anew after one. */
  readonly values: Vector
}

const PAGE_BYTES = 65536
const MAX_BYTES = 2 ** 32 - PAGE_BYTES
/** Windows charges for every page of a memory, written or not. So it grows by what is needed, in steps of 4 MB. */
const STEP_PAGES = 64
const ALIGNMENT = 64
/** The first page holds the kernels' constants. Each new thread writes them again, so it cannot hold scratch. */
const HEAP_START = PAGE_BYTES

const idle: Workspace[] = []

const aligned = (bytes: number): number => Math.ceil(bytes / ALIGNMENT) * ALIGNMENT
const pagesFor = (bytes: number): number =>
  Math.min(MAX_BYTES / PAGE_BYTES, STEP_PAGES * Math.ceil(bytes / PAGE_BYTES / STEP_PAGES))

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
  /** How much address space a new memory may take. It takes that of its maximum at once, being shared. */
  static addressSpace = (): number => Infinity
  readonly kernels: Kernels
  readonly team: Team
  private readonly memory: WebAssembly.Memory
  private readonly attic: Attic
  private readonly buffers = new WeakSet<ArrayBufferLike>()
  private buffer: ArrayBufferLike
  private top = HEAP_START
  private touched = HEAP_START
  private claimed = 0

  private constructor(private readonly maxBytes: number) {
    if (maxBytes < STEP_PAGES * PAGE_BYTES) throw new RangeError('could not allocate a WebAssembly memory')
    this.memory = new WebAssembly.Memory({
      initial: STEP_PAGES,
      maximum: maxBytes / PAGE_BYTES,
      shared: true,
    })
    // Guard pages may have taken far more than the maximum.
    if (Workspace.addressSpace() < 0) throw new RangeError('could not allocate beside a WebAssembly memory')
    this.attic = new Attic(ALIGNMENT, maxBytes, (bytes) => this.cover(bytes))
    this.kernels = instantiateKernels(this.memory, kernelModule(), () => this.team.napUnlessFailed())
    this.team = new Team(this.kernels, { memory: this.memory, module: kernelModule() })
    this.buffer = this.memory.buffer
    this.buffers.add(this.buffer)
  }

  /** Released workspaces are used again: the garbage collector is slow to free shared memory. */
  static acquire(): Workspace {
    // Pages that an earlier job left behind are no way round the queue.
    Workspace.awaitMemory?.(Workspace.claimedBytes)
    const largest = idle.sort((a, b) => a.maxBytes - b.maxBytes).pop()
    return largest ?? new Workspace(PAGE_BYTES * pagesFor(Workspace.addressSpace()))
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
    this.rewind(HEAP_START)
    idle.push(this)
  }

  /** As if nothing else ran: sizes are chosen by this, and a result must not depend on other work. */
  get freeBytes(): number {
    return Math.min(Workspace.limitBytes, this.maxBytes) - this.promised
  }

  /** Claims this much more ahead of its use, so that a problem waits or is refused before it spends time. */
  require(bytes: number): void {
    if (bytes <= this.freeBytes) return this.claim(this.promised + bytes)
    const gigabytes = (amount: number) => `${Number((amount / 2 ** 30).toPrecision(2))} GB`
    if (this.promised + bytes <= Math.min(Workspace.limitBytes, MAX_BYTES))
      throw new RangeError(`could not allocate ${gigabytes(this.promised + bytes)}`)
    const isMachineShort = this.promised + bytes < MAX_BYTES
    const limit = isMachineShort
      ? `there is ${gigabytes(Workspace.limitBytes)} for it`
      : `one solve can use ${gigabytes(MAX_BYTES)}`
    throw new InputError(
      `This problem needs at least ${gigabytes(this.promised + bytes)} of memory, and ${limit}.`,
      `Use a coarser mesh or a smaller sketch${isMachineShort ? ', or a machine with more memory' : ''}.`,
    )
  }

  /** Gives the function that frees all that is allocated from now on, for work that yields. */
  mark(): () => void {
    const { top } = this
    return () => this.rewind(top)
  }

  /** Runs `work`, then frees what it allocated. */
  scoped<T>(work: () => T): T {
    const mark = this.top
    try {
      return work()
    } finally {
      this.rewind(mark)
    }
  }

  /** Zeros of the given length, or a copy. */
  vector(from: number | ArrayLike<number>): Vector {
    return this.array(Float64Array, from)
  }

  /** For numbers that are written before they are read. */
  uninitialized(length: number): Vector {
    const offset = this.allocate(length * Float64Array.BYTES_PER_ELEMENT, false)
    return new Float64Array(this.buffer, offset, length) as Vector
  }

  /** Its whole capacity counts against `freeBytes`, so extending it is never refused. */
  growing(capacity: number): GrowingVector {
    const { attic, top: mark } = this
    this.require(8 * capacity + 2 * ALIGNMENT)
    // A place on the stack tells its life apart from that of the scopes that follow.
    this.allocate(ALIGNMENT, false)
    const store = attic.add(mark, aligned(8 * capacity), this.top)
    const view = () => new Float64Array(this.buffer, store.start, store.bytes / 8) as Vector
    return {
      extendTo: (length) => {
        if (length > capacity) throw new RangeError('A vector has outgrown its capacity.')
        if (8 * length > store.bytes) attic.arrange(this.top, store, aligned(8 * length))
      },
      get values() {
        return view()
      },
    }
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

  private get promised(): number {
    return this.top + this.attic.capacity
  }

  private rewind(mark: number): void {
    this.top = mark
    this.attic.drop(mark)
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
    const { top: start, touched } = this
    const end = start + aligned(bytes)
    if (end > this.attic.floor) this.attic.arrange(end)
    this.cover(end)
    // Fresh pages are zero already, and cost no physical memory until they are written.
    if (clear && start < touched) new Uint8Array(this.buffer, start, Math.min(end, touched) - start).fill(0)
    this.top = end
    return start
  }

  /** Makes the memory at least so long, for writing. */
  private cover(bytes: number): ArrayBufferLike {
    if (bytes <= this.touched) return this.buffer
    if (bytes > this.buffer.byteLength) {
      this.memory.grow(pagesFor(bytes) - this.buffer.byteLength / PAGE_BYTES)
      this.buffer = this.memory.buffer
      this.buffers.add(this.buffer)
    }
    this.touched = bytes
    return this.buffer
  }
}

/** Entries `start` to `end` of a vector, without a copy. */
export const part = (vector: Vector, start: number, end: number): Vector =>
  vector.subarray(start, end) as Vector

/** Vector `index` of a block of vectors of one `length`. */
export const column = (block: Vector, length: number, index: number): Vector =>
  part(block, index * length, (index + 1) * length)
