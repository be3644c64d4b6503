import { multiplyEach } from '../linalg/operator.ts'
import type { Vector, Workspace } from '../linalg/workspace.ts'
import type { Parameterization } from './parameterization.ts'

/** The conductivities of sharp inclusions, as multiples of the background's: one below 1, one above, or both. */
export interface Inclusions {
  lower?: number
  higher?: number
  /** Whether they are known not to touch the body's surface. */
  awayFromSurface?: boolean
}

/** The least reach on a side that has no inclusions, which keeps the map smooth. */
const NONE = 1e-3

/**
 * Inclusions as a phase field x: 0 in the background, and saturating near −1 or 1 in those of the strongest
 * contrast. It is proportional to (k − 1)/(k + 1) for a contrast k. That is the share of the volume that perfect
 * inclusions would fill, so the readings are nearly linear in it at any contrast.
 */
export class Phases {
  private readonly below: number
  private readonly above: number
  private readonly unit: number

  constructor(
    readonly background: Float64Array,
    { lower = 1, higher = 1 }: Inclusions,
  ) {
    this.below = Math.max(NONE, (1 - lower) / (1 + lower))
    this.above = Math.max(NONE, (higher - 1) / (higher + 1))
    this.unit = Math.max(this.below, this.above)
  }

  /** The log conductivity u and du/dx at each node. */
  evaluate(phase: Float64Array, u: Float64Array, slopes: Float64Array): void {
    for (let i = 0; i < phase.length; i++) {
      const { share, slope } = this.saturate(phase[i])
      const mixed = share * (phase[i] < 0 ? this.below : this.above)
      u[i] = this.background[i] + 2 * Math.atanh(mixed)
      slopes[i] = (2 * this.unit * slope) / (1 - mixed * mixed)
    }
  }

  /** How full of its inclusion each node is, signed: from −1 to 1. */
  filling(phase: Float64Array): Float64Array {
    return phase.map((value) =>
      (value < 0 ? this.below : this.above) > NONE ? this.saturate(value).share : 0,
    )
  }

  /** y/(1 + y⁶)^(1/6) and its derivative, for y in units of its side's reach. */
  private saturate(phase: number): { share: number; slope: number } {
    const y = (phase * this.unit) / (phase < 0 ? this.below : this.above)
    const sum = 1 + (y * y * y) ** 2
    const root = 1 / Math.sqrt(Math.cbrt(sum))
    return { share: y * root, slope: root / sum }
  }
}

/** From the phase field to the log conductivity. */
export const phaseMap = (workspace: Workspace, phases: Phases): Parameterization => ({
  isLinear: false,
  createTangent() {
    const size = phases.background.length
    const [output, slopes] = [workspace.vector(size), workspace.vector(size)]
    const apply = (block: Vector, out: Vector) => multiplyEach(slopes, block, out)
    return {
      rows: size,
      columns: size,
      output,
      predict(phase) {
        phases.evaluate(phase, output, slopes)
        return true
      },
      apply,
      applyTranspose: apply,
    }
  },
})
