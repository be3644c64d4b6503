import type { LoadedBody } from '../fem/loads.ts'
import type { Interpolation } from '../fem/sensors.ts'
import type { LinearOperator } from '../linalg/operator.ts'
import type { SparseMatrix } from '../linalg/sparse.ts'
import type { Vector } from '../linalg/workspace.ts'
import type { ForwardModel, Linearization } from './forward-model.ts'

/** A model, and how a set of readings is taken from its output. */
export interface Survey {
  model: ForwardModel
  observe: SparseMatrix
  /** The places in the output that each reading is taken from, were every sensor moved by `shift`. */
  observeMoved?(shift: number[]): Interpolation
  /** Gives later predictions other numbers for the same loads. */
  retune?(physics: LoadedBody): void
  /** RᵀR for `observe` with its rows scaled, where that is cheaper than R and Rᵀ in turn. */
  normal?(scaled: SparseMatrix): LinearOperator
  /** Errors that the readings share: a pattern of unit variance in each column, in units of sigma. */
  sharedErrors?(fit: FitSoFar): SparseMatrix
  /** What a baseline tells of the instrument, beside the body. */
  instrument?(tangent: Linearization): InstrumentFit
}

export interface FitSoFar {
  /** The model's, now and at the prior mean. */
  output: Float64Array
  background: Float64Array
  sigma: Float64Array
  hasBaseline: boolean
}

/** A few unknowns of an instrument, each with a standard normal prior. */
export interface InstrumentFit {
  readonly count: number
  choose(unknowns: Float64Array): void
  /** May add constants to `output`. Calls `use` with each term of its derivatives: `change` × `scale`. */
  differentiate(output: Vector, change: Vector, use: (unknown: number, scale: number) => void): void
  /** What the result reports, and the parts of the physics that change with it. */
  found(): { report: Record<string, number[]>; physics: object }
}

export interface SurveyOptions {
  /** The layout's sensors, if they have been placed. */
  sensors?: Interpolation
  /** Weighted sums of the experiments, which take their place. */
  mixtures?: Float64Array[]
  /** Asks for `fullHessian` and `observeMoved`, even where a model without them would be faster. */
  needsWholeState?: boolean
}
