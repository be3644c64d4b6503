import { InputError } from '../base/errors.ts'
import type { NamedFields } from '../base/fields.ts'
import type { Rough } from '../base/rough.ts'
import { Misfit } from '../likelihood/misfit.ts'
import { WeighedReadings } from '../likelihood/weighed-readings.ts'
import { part, Workspace } from '../linalg/workspace.ts'
import { Objective, ObjectivePoint, type Level } from '../optimize/objective.ts'
import { parameterized, type Parameterization } from '../parameters/parameterization.ts'
import type { ForwardModel } from '../physics/forward-model.ts'
import type { Prior } from '../priors/prior.ts'
import type { Counts } from './run-log.ts'

/** An unknown that is reported as a number: `scale` gives its value for the unknown's. */
export interface Estimated {
  key: string
  index: number
  scale: Rough
}

/** How the unknowns appear in a result. */
export interface View {
  /** The name of the main field. */
  field: string
  /** That field, from what the model's equation was given. */
  ofInputs(inputs: Float64Array): Float64Array
  /** A field like it, from a value for each unknown. */
  ofUnknowns(values: Float64Array): Float64Array
  /** More fields of the same unknowns. */
  derive?(unknowns: Float64Array): NamedFields
  /** For a coverage: the size of a body that could just be told apart at each node. */
  imagined?(): Float64Array
  estimated?: Estimated[]
  /** In place: adds any free level to the unknowns that it raises, so that they are what a result shows. */
  combine?(unknowns: Float64Array): void
  /** How many of the unknowns are the field's, where single numbers follow them. */
  fieldSize?: number
}

export interface InversionParts {
  workspace: Workspace
  prior: Prior
  /** From the unknowns to the inputs of the readings' models, unless they are the same. */
  map?: Parameterization
  allReadings: WeighedReadings
  /** Fitted in place of them all. */
  mixtures?: WeighedReadings
  /** Those that were solved on the way here, for their counts. */
  spentModels?: ForwardModel[]
  /** The most that one step may change any unknown. */
  largestStep?: number
  /** The prior of the leading unknowns, if raising them all alike raises the body's log conductivity by as much. */
  levelled?: Prior
  /** Whether gross residuals look like an error of the model, which a search can settle with, and not like faulty readings. */
  blamesModel?(residuals: Float64Array): boolean
  view: View
  /** What to do if the readings are not fitted, where the usual advice does not apply. */
  unfittedMend?: string
  /** What to do if the numbers overflow, and the file in which to do it. */
  overflow: { mend: string; file?: string }
}

function levelOf({ workspace, prior, levelled }: InversionParts): Level | undefined {
  if (!levelled?.whiten) return undefined
  const count = levelled.mean.length
  const rise = workspace.vector(prior.mean.length).fill(1, 0, count)
  return { rise, whiten: (out) => levelled.whiten?.(part(rise, 0, count), part(out, 0, count)) }
}

/** A model, readings and a prior in one workspace: all that a stage knows of what it inverts. */
export class Inversion {
  readonly workspace: Workspace
  readonly prior: Prior
  readonly view: View
  /** Those that are fitted. */
  readonly readings: WeighedReadings
  /** Theirs, as a function of the unknowns. */
  readonly model: ForwardModel

  constructor(readonly parts: InversionParts) {
    this.workspace = parts.workspace
    this.prior = parts.prior
    this.view = parts.view
    this.readings = parts.mixtures ?? parts.allReadings
    this.model = this.modelOf(this.readings)
  }

  /** Without a sketch. */
  get misfit(): Misfit {
    return this.readings.misfit
  }

  get counts(): Counts {
    const { allReadings, mixtures, spentModels = [] } = this.parts
    const models = [...spentModels, allReadings.model, mixtures?.model]
    const total = (count: 'pdeSolves' | 'factorizations') =>
      models.reduce((sum, model) => sum + (model?.[count] ?? 0), 0)
    return {
      pdeSolves: total('pdeSolves'),
      factorizations: total('factorizations'),
      priorSolves: this.prior.solves,
    }
  }

  modelOf({ model }: WeighedReadings): ForwardModel {
    const { workspace, map } = this.parts
    return map ? parameterized(workspace, model, map) : model
  }

  /** The main field at a point. */
  fieldAt(point: ObjectivePoint): Float64Array {
    return this.view.ofInputs(point.inputs())
  }

  /** The objective, evaluated at the prior mean or at `x`. */
  startingPoint(x?: Float64Array): ObjectivePoint {
    const { workspace, model, misfit, prior, parts } = this
    const objective = new Objective(workspace, model, misfit, prior, parts.largestStep, levelOf(parts))
    const point = new ObjectivePoint(objective)
    if (x) point.x.set(x)
    this.evaluate(point, 'the prior mean', 'prior.mean')
    return point
  }

  /** At a place that the setting `key` decides, so that an overflow is its fault. */
  evaluate(point: ObjectivePoint, place: string, key: string): void {
    point.evaluate()
    // The optimizers square gradients, which are themselves as large as the cost.
    if (point.cost < 1e100) return
    const { mend, file } = this.parts.overflow
    const fault = `The model cannot be compared with the readings at ${place}: the numbers overflow.`
    throw new InputError(fault, mend, { file, key })
  }
}
