import type { Readings } from '../base/readings.ts'
import { freeScaleModel } from './free-scale.ts'
import { surveyMisfit, type Misfit } from './misfit.ts'
import { separating } from './nuisance.ts'
import { OUTLIER, robustSigma, settingOutliersAside, type RobustRule } from './robust.ts'
import { dot, scale } from '../linalg/dense.ts'
import type { LinearOperator } from '../linalg/operator.ts'
import type { Vector, Workspace } from '../linalg/workspace.ts'
import type { ForwardModel } from '../physics/forward-model.ts'
import type { Survey } from '../physics/survey.ts'

export interface Weighing {
  isRobust?: boolean
  /** In standard deviations, if not `OUTLIER`. Readings beyond such a limit are all but left out. */
  outlierLimit?: number
  hasFreeScale?: boolean
  /** For errors that the readings share: the model's output at the prior mean. */
  background?: Float64Array
  hasBaseline?: boolean
  /** Makes noise that is correlated between readings white. */
  decorrelation?: LinearOperator
}

/** A survey's readings as a misfit, whose weights may depend on the fit so far. */
export class WeighedReadings {
  readonly model: ForwardModel
  misfit: Misfit
  /** Larger than the readings' own for outliers. */
  private sigma: Float64Array
  private readonly gauge?: Vector
  /** From residuals in units of their own sigma to those of the misfit, where they are not the same. */
  private whitening?: LinearOperator

  constructor(
    private readonly workspace: Workspace,
    readonly survey: Survey,
    readonly observations: Readings,
    readonly weighing: Weighing = {},
  ) {
    this.sigma = observations.sigma
    this.gauge = weighing.hasFreeScale ? workspace.vector(survey.observe.columns) : undefined
    this.model = this.gauge ? freeScaleModel(workspace, survey.model, this.gauge) : survey.model
    this.misfit = this.weigh(weighing.background)
  }

  get count(): number {
    return this.sigma.length
  }

  get dependsOnFit(): boolean {
    return !!(this.weighing.isRobust || this.survey.sharedErrors)
  }

  private get outlierLimit(): number {
    return this.weighing.outlierLimit ?? OUTLIER
  }

  /** (prediction − reading)/σ, less the errors that the readings share. */
  residuals(output: Vector): Float64Array {
    const { workspace } = this
    return workspace.scoped(() => {
      const all = workspace.vector(this.misfit.data.length)
      if (this.weighing.decorrelation) {
        this.survey.observe.apply(output, all)
        return this.observations.sigma.map((own, i) => (all[i] - this.observations.values[i]) / own)
      }
      this.misfit.residual(output, all)
      return this.observations.sigma.map((own, i) => all[i] * (this.sigma[i] / own))
    })
  }

  /** What a change of the predictions does to the misfit's residual. */
  whiten(change: Float64Array, out: Vector): void {
    const scaled = change.map((value, i) => value / this.sigma[i])
    if (!this.whitening) return out.set(scaled)
    this.workspace.scoped(() => this.whitening?.apply(this.workspace.vector(scaled), out))
  }

  /** The readings that a robust misfit trusts less than half as much as their sigma says. */
  countOutliers(output: Vector): number {
    return this.residuals(output).filter((residual) => Math.abs(residual) > Math.SQRT2 * this.outlierLimit)
      .length
  }

  /** Replaces the misfit with that for this fit. Gives the largest relative change of a sigma. */
  reweigh(
    output: Vector,
    sigmaFor: RobustRule = this.weighing.outlierLimit ? settingOutliersAside(1, false) : robustSigma,
  ): number {
    const before = this.sigma
    if (this.weighing.isRobust)
      this.sigma = sigmaFor(this.observations.sigma, this.residuals(output), this.outlierLimit)
    this.misfit = this.weigh(output)
    return before.reduce((most, sigma, i) => Math.max(most, Math.abs(Math.log(this.sigma[i] / sigma))), 0)
  }

  private weigh(output?: Float64Array): Misfit {
    const { workspace, survey, sigma, gauge } = this
    const { background, hasBaseline = false } = this.weighing
    const patterns = output && background && survey.sharedErrors?.({ output, background, sigma, hasBaseline })
    this.whitening = patterns?.columns ? separating(workspace, patterns) : this.weighing.decorrelation
    const plain = surveyMisfit(workspace, survey, { values: this.observations.values, sigma })
    const misfit = this.whitening ? plain.through(this.whitening) : plain
    if (gauge) {
      misfit.operator.applyTranspose(misfit.data, gauge)
      scale(workspace, 1 / dot(workspace, misfit.data, misfit.data), gauge)
    }
    return misfit
  }
}
