/** So many places, given out in the order asked for. */
export class Seats {
  private taken = 0
  private readonly queue = new Set<() => void>()

  constructor(private readonly count: number) {}

  get areAllFree(): boolean {
    return this.taken === 0
  }

  /** Gives a promise only if there is a wait. Aborting ends the wait, and takes no seat. */
  take(signal: AbortSignal): Promise<void> | undefined {
    if (this.taken < this.count) return void this.taken++
    return new Promise((resolve, reject) => {
      this.queue.add(resolve)
      signal.addEventListener('abort', () => this.queue.delete(resolve) && reject(signal.reason))
    })
  }

  release(): void {
    const [next] = this.queue
    if (!next) return void this.taken--
    this.queue.delete(next)
    next()
  }
}
