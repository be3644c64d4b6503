import { withEdits } from '../base/edits.ts'
import { roughAt, settled, type RoughValue } from '../base/rough.ts'
import { combine, DenseMatrix } from '../linalg/dense.ts'
import { compose, copyRows, scaled, type LinearOperator } from '../linalg/operator.ts'
import { sparseIdentity, sparseOfWidth, type SparseMatrix } from '../linalg/sparse.ts'
import type { Vector, Workspace } from '../linalg/workspace.ts'
import { SensorShift } from './sensor-shift.ts'
import { withLinearizations, type Linearization } from '../physics/forward-model.ts'
import type { Physics } from '../physics/kinds.ts'
import { buildLoads } from '../physics/loads/build.ts'
import type { Stated } from '../physics/stated.ts'
import type { Survey } from '../physics/survey.ts'

/** Of a standard deviation: the step of the finite difference by a number. */
const STEP = 1e-4

const isOfSensors = ({ path }: RoughValue): boolean => path[0] === 'observations'

export const isShift = ({ path }: RoughValue): boolean => path[0] === 'observations' && path[1] === 'shift'

/**
 * A survey whose model takes some rough numbers after its own inputs, each in standard deviations, and whose output
 * is the readings. Their derivatives are finite differences, so a kind of physics need only `retune`.
 */
export function roughSurvey(
  workspace: Workspace,
  survey: Survey,
  physics: Physics,
  stated: Stated,
  numbers: RoughValue[],
): Survey {
  const { rows } = survey.observe
  const centre = settled(stated)
  const { offset: offset0 = 0, gain: gain0 = 1 } = centre.observations
  const shifts = numbers.filter(isShift)
  const mover =
    shifts.length > 0 &&
    survey.observeMoved &&
    new SensorShift(survey.observeMoved, physics.mesh.dimension, shifts)
  const createObserver = (): SparseMatrix =>
    mover
      ? sparseOfWidth(
          workspace,
          survey.observe.columns,
          mover.width,
          new Int32Array(rows * mover.width),
          new Float64Array(rows * mover.width),
        )
      : survey.observe
  const probeObserver = createObserver()
  const keysAt = (deviations: Float64Array) =>
    withEdits(
      centre,
      numbers.map((rough, k) => ({ path: rough.path, value: roughAt(rough, deviations[k]) })),
    )
  const hasLoads = !numbers.every(isOfSensors)
  const probe = hasLoads ? survey.model.createLinearization() : undefined

  function solve(model: Linearization, inputs: Vector, deviations: Float64Array): boolean {
    if (hasLoads) survey.retune?.({ ...physics, ...buildLoads(physics.mesh, keysAt(deviations)) })
    return model.predict(inputs)
  }

  /** The readings have been corrected by the centres, so only the change from those is left. Gives that of the gain. */
  function read(
    model: Linearization,
    deviations: Float64Array,
    observer: SparseMatrix,
    out: Vector,
    hasMoved: boolean,
  ): number {
    const { offset = 0, gain = 1, shift = [] } = keysAt(deviations).observations
    if (mover && hasMoved) mover.write(shift, observer)
    observer.addProduct(gain / gain0, model.output, out.fill((offset - offset0) / gain0))
    return gain / gain0
  }

  function createLinearization(): Linearization {
    const inner = survey.model.createLinearization()
    const size = inner.columns
    const columns = size + numbers.length
    const [output, inputs] = [workspace.vector(rows), workspace.vector(size)]
    const deviations = new Float64Array(numbers.length)
    const byNumbers = new DenseMatrix(workspace, rows, numbers.length)
    const observer = createObserver()
    let byInputs: LinearOperator = inner
    let isStale = true

    /** Found on first use, so that a rejected step does not pay for them. */
    function derivatives(): DenseMatrix {
      for (let k = 0; isStale && k < numbers.length; k++) {
        const moved = deviations.map((value, j) => value + (j === k ? STEP : 0))
        const model = probe && !isOfSensors(numbers[k]) ? probe : inner
        const slope = byNumbers.column(k)
        if (model === probe && !solve(probe, inputs, moved)) slope.set(output)
        else read(model, moved, isShift(numbers[k]) ? probeObserver : observer, slope, isShift(numbers[k]))
        combine(workspace, -1 / STEP, output, 1 / STEP, slope)
      }
      isStale = false
      return byNumbers
    }
    const apply = (directions: Vector, out: Vector) =>
      workspace.scoped(() => {
        const count = directions.length / columns
        const [head, tail] = [
          workspace.uninitialized(count * size),
          workspace.uninitialized(count * numbers.length),
        ]
        copyRows(directions, columns, 0, head, size, 0, size)
        copyRows(directions, columns, size, tail, numbers.length, 0, numbers.length)
        if (head.some(Boolean)) byInputs.apply(head, out)
        else out.fill(0)
        derivatives().addProduct(1, tail, out)
      })
    const applyTranspose = (weights: Vector, out: Vector) =>
      workspace.scoped(() => {
        const count = weights.length / rows
        const [head, tail] = [
          workspace.uninitialized(count * size),
          workspace.uninitialized(count * numbers.length),
        ]
        byInputs.applyTranspose(weights, head)
        derivatives().applyTranspose(weights, tail)
        copyRows(head, size, 0, out, columns, 0, size)
        copyRows(tail, numbers.length, 0, out, columns, size, numbers.length)
      })
    return {
      rows,
      columns,
      output,
      predict(parameter) {
        inputs.set(parameter.subarray(0, size))
        deviations.set(parameter.subarray(size))
        isStale = true
        if (!solve(inner, inputs, deviations)) return false
        const gain = read(inner, deviations, observer, output, true)
        byInputs = scaled(workspace, gain, compose(workspace, observer, inner))
        return true
      },
      fields: () => inner.fields(),
      inputs: () => inputs.slice(),
      apply,
      applyTranspose,
      gradient: applyTranspose,
    }
  }
  return {
    model: withLinearizations(survey.model, createLinearization),
    observe: sparseIdentity(workspace, rows),
  }
}
