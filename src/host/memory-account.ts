// One job's dealings with the memory budget. They lie in shared memory, because the job's thread computes
// without ever returning to its event loop, and should not have to wait for the budget's while there is plenty.

/** The unit of every amount in an account. */
export const MEGABYTE = 2 ** 20

const [THREAD, INHERITED, TAKEN, WANTED, GRANTED] = [0, 1, 2, 3, 4]
const WORDS = 5

/**
 * The job's side, for a thread that holds `inheritedBytes` from earlier jobs. Gives the function that blocks
 * until the thread may hold so many bytes in all. `ask` gets the budget's attention.
 */
export function drawOn(
  words: Int32Array,
  threadId: number,
  inheritedBytes: number,
  ask: () => void,
): (bytes: number) => void {
  Atomics.store(words, INHERITED, Math.ceil(inheritedBytes / MEGABYTE))
  Atomics.store(words, THREAD, threadId)
  return (bytes) => {
    const wanted = Math.max(1, Math.ceil(bytes / MEGABYTE), Atomics.load(words, WANTED))
    if (wanted <= Atomics.load(words, TAKEN)) return
    Atomics.store(words, WANTED, wanted)
    if (Atomics.load(words, GRANTED) < wanted) ask()
    for (let granted; (granted = Atomics.load(words, GRANTED)) < wanted;)
      Atomics.wait(words, GRANTED, granted)
    Atomics.store(words, TAKEN, wanted)
  }
}

/** The budget's side. Its fields are as of the last `recall` or `grant`. */
export class MemoryAccount {
  readonly words = new Int32Array(new SharedArrayBuffer(4 * WORDS))
  /** 0 until the job has a thread. */
  threadId = 0
  held = 0
  wanted = 0
  isShort = false
  /** Whether the job has used any memory, so that starting it again would lose work. */
  isUnderWay = false

  /** The job gets nothing until it can have all of `least`. */
  constructor(private readonly least = 0) {
    this.words[WANTED] = least
  }

  /** For the job's next start. With less than it has shown to need, it would only be evicted again. */
  renewed(): MemoryAccount {
    return new MemoryAccount(this.isUnderWay ? this.wanted : this.least)
  }

  /** Takes back what the job was granted and has not asked for. */
  recall(): void {
    const { words } = this
    // The job writes WANTED and then reads GRANTED. In the opposite order here, one side sees the other's write.
    const granted = Atomics.exchange(words, GRANTED, 0)
    this.wanted = Atomics.load(words, WANTED)
    this.threadId = Atomics.load(words, THREAD)
    const taken = Atomics.load(words, TAKEN)
    this.held = Math.max(taken, Atomics.load(words, INHERITED))
    this.isUnderWay = taken > 0
    this.isShort = true
    if (this.wanted <= granted) this.grant()
  }

  grant(): void {
    this.held = Math.max(this.held, this.wanted)
    this.isShort = false
    this.allow(this.wanted)
  }

  /** Lets the job take this much more without asking. */
  advance(amount: number): void {
    this.allow(this.held + amount)
  }

  private allow(total: number): void {
    Atomics.store(this.words, GRANTED, total)
    Atomics.notify(this.words, GRANTED)
  }
}
