import { withEdits } from '../base/edits.ts'
import { roughAt, settled, type RoughValue } from '../base/rough.ts'
import { combine, DenseMatrix } from '../linalg/dense.ts'
import { compose, copyRows, type LinearOperator } from '../linalg/operator.ts'
import { sparseIdentity, type SparseMatrix } from '../linalg/sparse.ts'
import type { Vector, Workspace } from '../linalg/workspace.ts'
import { withLinearizations, type Linearization } from '../physics/forward-model.ts'
import type { Physics } from '../physics/kinds.ts'
import { buildLoads } from '../physics/loads/build.ts'
import type { Stated } from '../physics/stated.ts'
import type { Survey } from '../physics/survey.ts'

/** Of a standard deviation: the step of the finite difference by a number. */
const STEP = 1e-4

const isOfSensors = ({ path }: RoughValue): boolean => path[0] === 'observations'

/**
 * Readings as a smooth function of the sensors' shift: the parabola through those at one standard deviation to each
 * side. Exact interpolation would have a kink wherever a row of pixels crosses a cell's edge.
 */
function shiftStencil(survey: Survey, dimension: number, numbers: RoughValue[]) {
  const shifts = numbers.filter(({ path }) => path[0] === 'observations' && path[1] === 'shift')
  const arms = shifts.map((rough) => {
    const axis = Number(rough.path[2])
    const reach = Math.abs(roughAt(rough, 1) - rough.about)
    const moved = (by: number) =>
      survey.observeMoved?.(Array.from({ length: dimension }, (_, k) => (k === axis ? by : 0))) ??
      survey.observe
    return { axis, reach, about: rough.about, ahead: moved(reach), behind: moved(-reach) }
  })
  return (shift: number[]): [SparseMatrix, number][] => {
    const terms = arms.flatMap(({ axis, reach, about, ahead, behind }): [SparseMatrix, number][] => {
      const s = (shift[axis] - about) / reach
      return [
        [ahead, (s * (s + 1)) / 2],
        [behind, (s * (s - 1)) / 2],
      ]
    })
    return [...terms, [survey.observe, terms.reduce((rest, [, weight]) => rest - weight, 1)]]
  }
}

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
  const stencil = shiftStencil(survey, physics.mesh.dimension, numbers)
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

  /** The readings have been corrected by the centres, so only the change from those is left. */
  function responseAt(
    deviations: Float64Array,
  ): LinearOperator & { read(output: Vector, out: Vector): void } {
    const { offset = 0, gain = 1, shift = [] } = keysAt(deviations).observations
    const terms = stencil(shift)
    const sum = (product: 'addProduct' | 'addTransposeProduct') => (block: Vector, out: Vector) => {
      out.fill(0)
      for (const [matrix, weight] of terms)
        if (weight !== 0) matrix[product]((weight * gain) / gain0, block, out)
    }
    const apply = sum('addProduct')
    function read(output: Vector, out: Vector): void {
      apply(output, out)
      for (let i = 0; i < rows; i++) out[i] += (offset - offset0) / gain0
    }
    return { rows, columns: survey.observe.columns, apply, applyTranspose: sum('addTransposeProduct'), read }
  }

  function createLinearization(): Linearization {
    const inner = survey.model.createLinearization()
    const size = inner.columns
    const columns = size + numbers.length
    const [output, inputs] = [workspace.vector(rows), workspace.vector(size)]
    const deviations = new Float64Array(numbers.length)
    const byNumbers = new DenseMatrix(workspace, rows, numbers.length)
    let byInputs: LinearOperator = inner
    let isStale = true

    /** Found on first use, so that a rejected step does not pay for them. */
    function derivatives(): DenseMatrix {
      for (let k = 0; isStale && k < numbers.length; k++) {
        const moved = deviations.map((value, j) => value + (j === k ? STEP : 0))
        const model = probe && !isOfSensors(numbers[k]) ? probe : inner
        const slope = byNumbers.column(k)
        if (model === probe && !solve(probe, inputs, moved)) slope.set(output)
        else responseAt(moved).read(model.output, slope)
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
        const response = responseAt(deviations)
        response.read(inner.output, output)
        byInputs = compose(workspace, response, inner)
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
