import { compose, type LinearOperator } from '../linalg/operator.ts'
import type { Vector, Workspace } from '../linalg/workspace.ts'
import {
  withLinearizations,
  type ForwardModel,
  type Linearization,
  type Tangent,
} from '../physics/forward-model.ts'

/** A map from unknowns to a model's inputs. */
export interface Parameterization {
  /** Then it adds no curvature, and a model keeps its full Hessian. */
  readonly isLinear: boolean
  createTangent(): Tangent
}

export const linearMap = (workspace: Workspace, matrix: LinearOperator): Parameterization => ({
  isLinear: true,
  createTangent() {
    const output = workspace.vector(matrix.rows)
    return {
      rows: matrix.rows,
      columns: matrix.columns,
      output,
      predict(unknowns) {
        matrix.apply(unknowns, output)
        return true
      },
      apply: (x, out) => matrix.apply(x, out),
      applyTranspose: (y, out) => matrix.applyTranspose(y, out),
    }
  },
})

/** `outer` after `inner`. */
export const chained = (
  workspace: Workspace,
  outer: Parameterization,
  inner: Parameterization,
): Parameterization => ({
  isLinear: outer.isLinear && inner.isLinear,
  createTangent() {
    const [second, first] = [outer.createTangent(), inner.createTangent()]
    const predict = (unknowns: Vector) => first.predict(unknowns) && second.predict(first.output)
    return { ...compose(workspace, second, first), output: second.output, predict }
  },
})

/** The same model with the map's unknowns as its parameter. The result is a model too, so maps compose. */
export function parameterized(
  workspace: Workspace,
  model: ForwardModel,
  map: Parameterization,
): ForwardModel {
  function createLinearization(): Linearization {
    const [inner, tangent] = [model.createLinearization(), map.createTangent()]
    const inputsLike = (unknowns: Vector) =>
      workspace.uninitialized((unknowns.length / tangent.columns) * tangent.rows)
    /** Takes what `find` writes by the inputs to the unknowns. */
    const pullBack = (out: Vector, find: (byInputs: Vector) => void) =>
      workspace.scoped(() => {
        const byInputs = inputsLike(out)
        find(byInputs)
        tangent.applyTranspose(byInputs, out)
      })
    const fullHessian: Linearization['fullHessian'] = (directions, weigh, out) =>
      pullBack(out, (products) => {
        const changes = inputsLike(directions)
        tangent.apply(directions, changes)
        inner.fullHessian?.(changes, weigh, products)
      })
    return {
      ...compose(workspace, inner, tangent),
      output: inner.output,
      predict: (unknowns) => tangent.predict(unknowns) && inner.predict(tangent.output),
      fields: () => inner.fields(),
      inputs: () => inner.inputs?.() ?? tangent.output.slice(),
      gradient: (y, out) => pullBack(out, (gradient) => inner.gradient(y, gradient)),
      ...(map.isLinear && inner.fullHessian && { fullHessian }),
    }
  }
  return withLinearizations(model, createLinearization)
}
