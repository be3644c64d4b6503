import type { Checkpoint, Iterate, Work } from './result.ts'
import type { Step } from './stage.ts'

export type Measured = Omit<Iterate, 'iteration' | 'seconds'>

export type Counts = Omit<Work, 'cgIterations'>

/** The history and the work of a run, which may pass through several inversions. */
export class RunLog {
  readonly history: Iterate[]
  /** Of the inversions that have ended. */
  work: Work
  private readonly started: number

  constructor(resumed?: Checkpoint) {
    // The last iterate is met again as the first.
    this.history = resumed?.history.slice(0, -1) ?? []
    this.work = resumed?.work ?? { pdeSolves: 0, factorizations: 0, priorSolves: 0, cgIterations: 0 }
    this.started = performance.now() - 1000 * (resumed?.history.at(-1)?.seconds ?? 0)
  }

  get seconds(): number {
    return (performance.now() - this.started) / 1000
  }

  add(measured: Measured, field: Float64Array, activity?: string): Step {
    this.history.push({
      iteration: this.history.length,
      ...measured,
      pdeSolves: this.work.pdeSolves + measured.pdeSolves,
      cgIterations: this.work.cgIterations + measured.cgIterations,
      seconds: this.seconds,
    })
    return this.latest(field, activity)
  }

  latest(field: Float64Array, activity?: string): Step {
    return {
      ...this.history[this.history.length - 1],
      field,
      ...(activity && { activity }),
    }
  }

  /** With that of an inversion that has yet to end. */
  workWith({ pdeSolves, factorizations, priorSolves }: Counts): Work {
    return {
      pdeSolves: this.work.pdeSolves + pdeSolves,
      factorizations: this.work.factorizations + factorizations,
      priorSolves: this.work.priorSolves + priorSolves,
      cgIterations: this.history[this.history.length - 1].cgIterations,
    }
  }

  end(counts: Counts): void {
    this.work = this.workWith(counts)
  }
}
