import { addScaled } from '../linalg/dense.ts'
import type { Vector, Workspace } from '../linalg/workspace.ts'
import { withLinearizations, type ForwardModel, type Linearization } from './forward-model.ts'

/** The tangent of a model at `origin`, where `tangent` has been solved: output + 𝐉(u − origin). */
export function linearModel(
  workspace: Workspace,
  model: ForwardModel,
  tangent: Linearization,
  origin: Vector,
): ForwardModel {
  function createLinearization(): Linearization {
    const output = workspace.vector(tangent.rows)
    const change = workspace.vector(tangent.columns)
    return {
      rows: tangent.rows,
      columns: tangent.columns,
      output,
      predict(parameter) {
        change.set(parameter)
        addScaled(workspace, -1, origin, change)
        tangent.apply(change, output)
        addScaled(workspace, 1, tangent.output, output)
        return true
      },
      fields: () => tangent.fields(),
      apply: (x, out) => tangent.apply(x, out),
      applyTranspose: (y, out) => tangent.applyTranspose(y, out),
      gradient: (y, out) => tangent.applyTranspose(y, out),
    }
  }
  return withLinearizations(model, createLinearization)
}
