import { dot, scale } from '../linalg/dense.ts'
import type { Vector } from '../linalg/workspace.ts'
import type { InstrumentErrors, Observations } from '../inference/problem.ts'
import type { ForwardModel } from '../physics/forward-model.ts'
import { freeScaleModel } from './free-scale.ts'
import { instrumentPatterns } from '../physics/electrodes/instrument-errors.ts'
import type { LinearElements } from '../fem/linear-elements.ts'
import type { Misfit } from './misfit.ts'
import { withNuisance } from './nuisance.ts'
import { OUTLIER, robustSigma } from './robust.ts'
import { surveyMisfit, type Survey } from '../physics/survey.ts'

export interface Weighing {
  isRobust?: boolean
  hasFreeScale?: boolean
  /** With the model's output at the prior mean. */
  instrument?: { errors: InstrumentErrors; background: Float64Array; hasBaseline: boolean }
}

/** A survey's readings as a misfit, whose weights may depend on the fit so far. */
export class WeighedReadings {
  readonly model: ForwardModel
  misfit: Misfit
  /** Larger than the readings' own for outliers. */
  private sigma: Float64Array
  private readonly gauge?: Vector

  constructor(
    private readonly elements: LinearElements,
    readonly survey: Survey,
    readonly observations: Observations,
    private readonly weighing: Weighing = {},
  ) {
    const { workspace } = elements
    this.sigma = observations.sigma
    this.gauge = weighing.hasFreeScale ? workspace.vector(survey.observe.columns) : undefined
    this.model = this.gauge ? freeScaleModel(workspace, survey.model, this.gauge) : survey.model
    this.misfit = this.weigh(weighing.instrument?.background)
  }

  get count(): number {
    return this.sigma.length
  }

  get dependsOnFit(): boolean {
    return !!(this.weighing.isRobust || this.weighing.instrument)
  }

  /** (prediction − reading)/σ, less the errors that the readings share. */
  residuals(output: Vector): Float64Array {
    const { workspace } = this.elements
    return workspace.scoped(() => {
      const all = workspace.vector(this.misfit.data.length)
      this.misfit.residual(output, all)
      return this.observations.sigma.map((own, i) => all[i] * (this.sigma[i] / own))
    })
  }

  /** The readings that a robust misfit trusts less than half as much as their sigma says. */
  countOutliers(output: Vector): number {
    return this.residuals(output).filter((residual) => Math.abs(residual) > Math.SQRT2 * OUTLIER).length
  }

  /** Replaces the misfit with that for this fit. Gives the largest relative change of a sigma. */
  reweigh(output: Vector): number {
    const before = this.sigma
    if (this.weighing.isRobust) this.sigma = robustSigma(this.observations.sigma, this.residuals(output))
    this.misfit = this.weigh(output)
    return before.reduce((most, sigma, i) => Math.max(most, Math.abs(Math.log(this.sigma[i] / sigma))), 0)
  }

  private weigh(output?: Float64Array): Misfit {
    const { elements, survey, sigma, gauge } = this
    const { workspace } = elements
    const { values, quadrupoles } = this.observations
    const { instrument } = this.weighing
    let misfit = surveyMisfit(elements, survey, values, sigma)
    if (instrument && quadrupoles && survey.electrodes && output) {
      const patterns = instrumentPatterns(workspace, instrument.errors, quadrupoles, sigma, {
        ...instrument,
        ...survey.electrodes,
        output,
      })
      misfit = withNuisance(workspace, misfit, patterns)
    }
    if (gauge) {
      misfit.operator.applyTranspose(misfit.data, gauge)
      scale(workspace, 1 / dot(workspace, misfit.data, misfit.data), gauge)
    }
    return misfit
  }
}
