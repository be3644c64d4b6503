import { drain } from '../../base/generators.ts'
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
}

const RESOLVED = 0.2

/** Tests directions in which the predictions could be wrong, beyond what the field itself can mimic. */
export class Scorer {
  private readonly posterior: LaplacePosterior
  private readonly residual: Vector

  constructor(private readonly optimum: Optimum) {
    const { point } = optimum.iterate
    const { workspace, misfit } = point.objective
    this.residual = workspace.vector(misfit.data.length)
    misfit.residual(point.linearization.output, this.residual)
    const findPosterior = () => {
      const spectrum = new HessianSpectrum(point)
      drain(spectrum.resolveTo(RESOLVED))
      return new LaplacePosterior(point, spectrum)
    }
    this.posterior = optimum.uncertainty?.posterior ?? findPosterior()
  }

  /**
   * For a change a of the predictions, the field answers with y = (I + H)⁻¹𝐉ᵀa, which leaves the direction
   * (a − 𝐉y, −y) among residual and prior. Projecting on that is safe for an inexact y or optimum, as aᵀr is not.
   * `rise` is what the change itself adds to the field.
   */
  score(change: Float64Array, rise = 0): Score {
    const { inversion, iterate, uncertainty } = this.optimum
    const { objective, linearization, x } = iterate.point
    const { workspace, prior, misfit, size } = objective
    return workspace.scoped(() => {
      const jacobian = compose(workspace, misfit.operator, linearization)
      const [left, mimicked] = [workspace.vector(jacobian.rows), workspace.vector(jacobian.rows)]
      const [answer, colored] = [workspace.vector(size), workspace.vector(size)]
      inversion.readings.whiten(change, left)
      jacobian.applyTranspose(left, answer)
      prior.pullBack(answer)
      this.posterior.respond(answer)
      prior.color(answer, colored)
      jacobian.apply(colored, mimicked)
      addScaled(workspace, -1, mimicked, left)
      const variance = dot(workspace, left, left) + objective.inner(answer, answer)
      if (!(variance > 0)) return { z: 0 }
      const amount = (objective.inner(answer, x) - dot(workspace, left, this.residual)) / variance
      inversion.view.combine?.(colored)
      const spreads = uncertainty?.fields.posteriorStd.subarray(0, inversion.view.fieldSize)
      const squares = spreads?.reduce((sum, std, i) => sum + ((amount * (rise - colored[i])) / std) ** 2, 0)
      return { z: amount * Math.sqrt(variance), harm: spreads && Math.sqrt((squares ?? 0) / spreads.length) }
    })
  }
}
