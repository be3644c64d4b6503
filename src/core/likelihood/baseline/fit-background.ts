import { InputError } from '../../base/errors.ts'
import type { Readings } from '../../base/readings.ts'
import { OUTLIER, robustSigma } from '../robust.ts'
import { invertDefinite } from '../../linalg/dense-cholesky.ts'
import { DenseMatrix, maxAbs } from '../../linalg/dense.ts'
import type { Vector, Workspace } from '../../linalg/workspace.ts'
import type { Linearization } from '../../physics/forward-model.ts'
import type { InstrumentFit, Survey } from '../../physics/survey.ts'

const MAX_ITERATIONS = 60
const SETTLED = 1e-3
/** Of the log conductivity in one step. */
const MAX_RISE = 4
const MAX_FALL = 12

export interface Background {
  /** To add to the prior mean. */
  shift: number
  instrument?: ReturnType<InstrumentFit['found']>
  /** Of the model with that background and that instrument. */
  predictions: Float64Array
  /** What the fit misses, as a root mean square. */
  rmsError: number
}

/** A few unknowns, fitted by Gauss-Newton with their Jacobian in full. */
class BackgroundFit {
  readonly unknowns: Vector
  readonly predictions: Vector
  /** The predictions with any constants that the instrument adds. */
  readonly fitted: Vector
  readonly instrument?: InstrumentFit
  private readonly tangent: Linearization
  private readonly jacobian: DenseMatrix

  constructor(
    private readonly workspace: Workspace,
    private readonly survey: Survey,
    private readonly mean: Float64Array,
  ) {
    this.tangent = survey.model.createLinearization()
    this.instrument = survey.instrument?.(this.tangent)
    this.unknowns = workspace.vector(1 + (this.instrument?.count ?? 0))
    this.predictions = workspace.vector(survey.observe.rows)
    this.fitted = workspace.vector(survey.observe.rows)
    this.jacobian = new DenseMatrix(workspace, survey.observe.rows, this.unknowns.length)
  }

  linearize(): boolean {
    const { workspace, tangent, jacobian, instrument, unknowns } = this
    const { observe } = this.survey
    return workspace.scoped(() => {
      instrument?.choose(unknowns.subarray(1))
      if (!tangent.predict(workspace.vector(this.mean.map((value) => value + unknowns[0])))) return false
      const [output, change] = [workspace.vector(tangent.output), workspace.vector(tangent.rows)]
      jacobian.values.fill(0)
      tangent.apply(workspace.vector(tangent.columns).fill(1), change)
      observe.apply(change, jacobian.column(0))
      instrument?.differentiate(output, change, (unknown, scale) =>
        observe.addProduct(scale, change, jacobian.column(1 + unknown)),
      )
      observe.apply(tangent.output, this.predictions)
      observe.apply(output, this.fitted)
      return true
    })
  }

  /** Gives the step's largest entry. The model's own error sets the noise here, so it is taken from the residuals. */
  step({ values, sigma }: Readings): number {
    const { workspace, jacobian, unknowns } = this
    const count = unknowns.length
    return workspace.scoped(() => {
      const residual = workspace.vector(values.map((value, i) => value - this.fitted[i]))
      const noise = robustSigma(
        sigma,
        residual.map((value, i) => value / sigma[i]),
        OUTLIER,
        true,
      )
      for (const block of [residual, jacobian.values])
        block.forEach((value, i) => (block[i] = value / noise[i % noise.length]))
      const normal = new DenseMatrix(workspace, count, count)
      const [gradient, step] = [workspace.vector(count), workspace.vector(count)]
      jacobian.applyTranspose(jacobian.values, normal.values)
      jacobian.applyTranspose(residual, gradient)
      for (let j = 1; j < count; j++) {
        normal.column(j)[j] += 1
        gradient[j] -= unknowns[j]
      }
      if (!invertDefinite(workspace, normal)) return 0
      normal.apply(gradient, step)
      // The readings are nearly linear in the resistivity, so the step is taken in that. The instrument waits until it is near.
      const isNear = Math.abs(step[0]) < 0.5
      unknowns[0] += Math.max(-MAX_FALL, -Math.log(Math.max(1 - step[0], Math.exp(-MAX_RISE))))
      for (let j = 1; isNear && j < count; j++) unknowns[j] += step[j]
      return maxAbs(step)
    })
  }
}

/** The uniform change of the prior mean, and any unknowns of the instrument, that fit some readings best. */
export function fitBackground(
  workspace: Workspace,
  survey: Survey,
  readings: Readings,
  mean: Float64Array,
): Background {
  const fit = new BackgroundFit(workspace, survey, mean)
  for (let iteration = 0, change = Infinity; ; iteration++) {
    if (!fit.linearize()) {
      const fault = 'No uniform conductivity comes near these readings.'
      throw new InputError(fault, 'Check their units and signs, and the boundaries.', {
        file: readings.origin?.file,
      })
    }
    if (change < SETTLED || iteration === MAX_ITERATIONS) break
    change = fit.step(readings)
  }
  const squares = fit.fitted.reduce((sum, value, i) => sum + (value - readings.values[i]) ** 2, 0)
  return {
    shift: fit.unknowns[0],
    rmsError: Math.sqrt(squares / fit.fitted.length),
    instrument: fit.instrument?.found(),
    predictions: fit.predictions.slice(),
  }
}
