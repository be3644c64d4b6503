import { drain } from '../../base/generators.ts'
import { Random } from '../../base/random.ts'
import { LaplacePosterior } from '../laplace/laplace.ts'
import { HessianSpectrum } from '../laplace/spectrum.ts'
import type { Optimum } from '../stage.ts'
import { addScaled, dot } from '../../linalg/dense.ts'
import { compose } from '../../linalg/operator.ts'
import type { Vector } from '../../linalg/workspace.ts'

/** What freeing one more unknown would do, by the model linearised at the optimum. */
export interface Score {
  /** Standard normal if it needs no freeing. Half its square is the cost that would be saved. */
  z: number
  /** The field's change, as a root mean square in its posterior standard deviations; absent without those. */
  harm?: number
  /** The amount that the readings ask for, where 1 is the change that was scored. */
  amount: number
}

const RESOLVED = 0.2
const STREAM = 29

/** Tests directions in which the predictions could be wrong, beyond what the field itself can mimic. */
export class Scorer {
  private readonly posterior: LaplacePosterior
  /** The optimum's, less what has been discounted. */
  readonly residual: Vector
  private readonly x: Vector

  constructor(private readonly optimum: Optimum) {
    const { point } = optimum.iterate
    const { workspace, misfit } = point.objective
    this.residual = workspace.vector(misfit.data.length)
    this.x = workspace.vector(point.x)
    misfit.residual(point.linearization.output, this.residual)
    const findPosterior = () => {
      const spectrum = new HessianSpectrum(point)
      drain(spectrum.resolveTo(RESOLVED))
      return new LaplacePosterior(point, spectrum)
    }
    this.posterior = optimum.uncertainty?.posterior ?? findPosterior()
  }

  /** What the fit would leave of white noise alone. */
  residualOfNoise(): Float64Array {
    const random = new Random(0, STREAM)
    return this.optimum.inversion.workspace.scoped(() => {
      const left = this.optimum.inversion.workspace.vector(this.residual.map(() => random.normal()))
      this.absorb(left)
      return left.slice()
    })
  }

  /**
   * A change a of the residual leaves the direction (a − 𝐉y, −y) among residual and prior. Projecting on that is safe
   * for an inexact y or optimum, as aᵀr is not. `rise` is what the change itself adds to the field.
   */
  score(change: Float64Array, rise = 0): Score {
    const { inversion, iterate, uncertainty } = this.optimum
    const { objective } = iterate.point
    const { workspace } = objective
    return workspace.scoped(() => {
      const left = workspace.vector(this.residual.length)
      inversion.readings.whiten(change, left)
      const { answer, colored } = this.absorb(left)
      const variance = dot(workspace, left, left) + objective.inner(answer, answer)
      if (!(variance > 0)) return { z: 0, amount: 0 }
      const amount = (objective.inner(answer, this.x) - dot(workspace, left, this.residual)) / variance
      inversion.view.combine?.(colored)
      const spreads = uncertainty?.fields.posteriorStd.subarray(0, inversion.view.fieldSize)
      const squares = spreads?.reduce((sum, std, i) => sum + ((amount * (rise - colored[i])) / std) ** 2, 0)
      return {
        z: amount * Math.sqrt(variance),
        amount,
        harm: spreads && Math.sqrt((squares ?? 0) / spreads.length),
      }
    })
  }

  /** Later scores are of what would be left after this much of a change. */
  discount(change: Float64Array, amount: number): void {
    const { workspace, readings } = this.optimum.inversion
    workspace.scoped(() => {
      const left = workspace.vector(this.residual.length)
      readings.whiten(change, left)
      addScaled(workspace, -amount, this.absorb(left).answer, this.x)
      addScaled(workspace, amount, left, this.residual)
    })
  }

  /** The field answers a change a with y = (I + H)⁻¹𝐉ᵀa, given in white coordinates and as unknowns. a becomes a − 𝐉y. */
  private absorb(change: Vector): { answer: Vector; colored: Vector } {
    const { objective, linearization } = this.optimum.iterate.point
    const { workspace, prior, misfit, size } = objective
    const jacobian = compose(workspace, misfit.operator, linearization)
    const [answer, colored, mimicked] = [size, size, change.length].map((length) => workspace.vector(length))
    jacobian.applyTranspose(change, answer)
    prior.pullBack(answer)
    this.posterior.respond(answer)
    prior.color(answer, colored)
    jacobian.apply(colored, mimicked)
    addScaled(workspace, -1, mimicked, change)
    return { answer, colored }
  }
}
