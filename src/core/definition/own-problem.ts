// What a library user gives with their own model. It is no part of a problem file, which never names code.
import { z } from 'zod'
import { InputError, refusalAt, requireFinite } from '../base/errors.ts'
import { checkValues } from '../base/readings.ts'
import { oneOfForms } from '../base/schema-parts.ts'
import { counted, quoted } from '../base/wording.ts'
import { correlationLengthSchema } from './prior-schema.ts'
import { checkAgainst } from './problem-issues.ts'
import type { OwnProblem } from '../inference/own-subject.ts'
import { nodeCount, type Mesh } from '../mesh/mesh.ts'
import { latticeMesh } from '../mesh/shapes/lattice.ts'
import { checkMesh } from '../physics/loads/check.ts'
import { modelFault, type OwnModel } from '../physics/own-model.ts'
import { checkLengthCount, requirePositive } from '../priors/check.ts'

const isList = (value: unknown): boolean =>
  Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value)

/** A gap passes, and is refused later as NaN. */
function requireNumbers(given: number | ArrayLike<unknown>, context: z.RefinementCtx): void {
  const entries = typeof given === 'number' ? [] : Array.from(given)
  const index = entries.findIndex((entry) => typeof (entry ?? NaN) !== 'number')
  if (index < 0) return
  const entry = entries[index]
  const message =
    typeof entry === 'string'
      ? `This is the text ${quoted(entry)}.\nGive a number; Number() converts text.`
      : 'This is not a number.\nGive one flat array of numbers.'
  context.addIssue({ code: 'custom', path: [index], message })
}

const toNumbers = (values: ArrayLike<number>) => Float64Array.from(values, (value) => value ?? NaN)

const list = z
  .custom<ArrayLike<number>>(isList, oneOfForms('an array of numbers'))
  .superRefine(requireNumbers)
  .transform(toNumbers)

// Not a union, whose message would be that of one form alone.
const numbers = z
  .custom<number | ArrayLike<number>>(
    (given) => typeof given === 'number' || isList(given),
    oneOfForms('a number, or an array of numbers'),
  )
  .superRefine(requireNumbers)
  .transform((given) => (typeof given === 'number' ? given : toNumbers(given)))

const isFlat = (given: unknown): boolean => isList(given) && typeof (given as unknown[])[0] === 'number'

const axes = z
  .custom<ArrayLike<number>[]>((given) => !isFlat(given), {
    error: 'This is one array of numbers.\nGive an array for each axis: [x], or [x, y].',
  })
  .pipe(z.array(list).min(1).max(3))

const ownProblemSchema = z.strictObject({
  readings: z.strictObject({ values: list, sigma: numbers, robust: z.boolean().optional() }),
  prior: z.strictObject({
    mean: numbers,
    std: numbers,
    correlationLength: correlationLengthSchema.optional(),
    mesh: z.object({ dimension: z.literal([1, 2, 3]), points: list, cells: list }).optional(),
    grid: axes.optional(),
  }),
})

export type OwnProblemInput = z.input<typeof ownProblemSchema>
type Checked = z.output<typeof ownProblemSchema>

const refuse = (key: string, fault: string, mend: string) => new InputError(fault, mend, { key })

function oneForEach(given: number | Float64Array, count: number, each: string, key: string): Float64Array {
  if (typeof given === 'number') return new Float64Array(count).fill(given)
  if (given.length === count) return given
  throw refuse(
    key,
    `There are ${counted(given.length, 'number')} for ${counted(count, each)}.`,
    `Give one number, or one for each ${each}.`,
  )
}

function meshOf({ mesh, grid = [] }: Checked['prior']): Mesh {
  if (!mesh) {
    const axis = grid.findIndex(
      (ticks) =>
        ticks.length < 2 || ticks.some((at, i) => !(at > (ticks[i - 1] ?? -Infinity) && at < Infinity)),
    )
    if (axis < 0) return latticeMesh(grid.map((ticks) => [...ticks]))
    throw refuse(
      `prior.grid.${axis}`,
      'These are not the coordinates of an axis.',
      'Give at least two, in rising order.',
    )
  }
  const { dimension, points, cells } = mesh
  const nodes = points.length / dimension
  const isNode = (node: number) => Number.isInteger(node) && node >= 0 && node < nodes
  if (cells.length % (dimension + 1) !== 0 || !cells.every(isNode) || new Set(cells).size !== nodes) {
    throw refuse(
      'prior.mesh',
      'The cells do not fit the points.',
      `Give ${dimension} coordinates a node and ${dimension + 1} nodes a cell, numbered from 0, with every node in a cell.`,
    )
  }
  const built = { dimension, points, cells: Int32Array.from(cells), boundaries: new Map() }
  checkMesh(built)
  return built
}

function priorOf(given: Checked['prior'], parameters: number): OwnProblem['prior'] {
  const { std, correlationLength, mesh, grid } = given
  const mean = oneForEach(given.mean, parameters, 'parameter', 'prior.mean')
  const stds = oneForEach(std, parameters, 'parameter', 'prior.std')
  for (const value of mean) requireFinite(value, 'prior.mean')
  for (const value of stds) requirePositive(value, 'prior.std')
  if (!correlationLength && !mesh && !grid) return { mean, std: stds }
  if (!correlationLength || !mesh === !grid || typeof std !== 'number') {
    throw refuse(
      'prior',
      'A Matérn prior has one std, a correlationLength, and either a mesh or a grid.',
      'Give these, or only mean and std for independent parameters.',
    )
  }
  const body = meshOf(given)
  checkLengthCount(body, correlationLength)
  if (nodeCount(body) === parameters) return { mean, std, correlationLength, mesh: body }
  throw refuse(
    mesh ? 'prior.mesh' : 'prior.grid',
    `It has ${counted(nodeCount(body), 'node')}, and the model has ${counted(parameters, 'parameter')}.`,
    'Give a node for each parameter.',
  )
}

function checkModel(model: Partial<OwnModel> | undefined): OwnModel {
  const { parameters = 0, largestStep = 1, predict } = model ?? {}
  if (!Number.isInteger(parameters) || parameters < 1 || typeof predict !== 'function')
    throw modelFault(
      'createModel did not give a model.',
      'Return { parameters, predict }: a count of at least 1, and a function.',
    )
  if (!(largestStep > 0))
    throw modelFault(`The model's largestStep is ${largestStep}.`, 'Give a positive number.')
  return model as OwnModel
}

/** `model` is whatever the user's `createModel` gave. */
export function buildOwnProblem(given: Partial<OwnModel> | undefined, input: OwnProblemInput): OwnProblem {
  const { readings, prior } = checkAgainst(ownProblemSchema, input)
  const { values, robust } = readings
  const model = checkModel(given)
  const sigma = oneForEach(readings.sigma, values.length, 'reading', 'readings.sigma')
  try {
    checkValues({ values, sigma })
  } catch (error) {
    throw error instanceof InputError ? refusalAt(error, { key: 'readings' }) : error
  }
  return { model, readings: { values, sigma }, isRobust: robust, prior: priorOf(prior, model.parameters) }
}
