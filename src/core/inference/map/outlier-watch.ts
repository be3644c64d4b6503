import { median } from '../../base/median.ts'

/** A gross residual exceeds both this many sigmas and `CONTRAST` times the median one. */
const GROSS = 50
const CONTRAST = 10
/** Steps in which to halve them. Readings that a field can explain take a few. */
const PATIENCE = 20
/** Enough for a median. */
const SAMPLE = 1000

export function findGross(residuals: Float64Array): number[] {
  const stride = Math.ceil(residuals.length / SAMPLE)
  const sample = Float64Array.from({ length: Math.floor(residuals.length / stride) }, (_, k) =>
    Math.abs(residuals[k * stride]),
  )
  const limit = Math.max(GROSS, CONTRAST * median(sample))
  const gross: number[] = []
  for (let i = 0; i < residuals.length; i++) if (Math.abs(residuals[i]) > limit) gross.push(i)
  return gross
}

/**
 * Follows the readings that lie far beyond all others. A search would spend hundreds of steps on twisting the field
 * towards them, for an optimum that is of no use.
 */
export class OutlierWatch {
  private gross: number[] = []
  private firstSize = 0
  private steps = 0

  /** Whether the last step left the same ones about as far off as they were. */
  get arePersistent(): boolean {
    return this.gross.length > 0 && this.steps > 0
  }

  get hasStalled(): boolean {
    return this.arePersistent && this.steps >= PATIENCE
  }

  /** Takes the residuals of each iterate, in sigmas. */
  observe(residuals: Float64Array): void {
    const size = () => Math.sqrt(this.gross.reduce((sum, i) => sum + residuals[i] ** 2, 0))
    this.steps++
    if (size() > this.firstSize / 2) return
    this.gross = findGross(residuals)
    this.firstSize = size()
    this.steps = 0
  }
}
