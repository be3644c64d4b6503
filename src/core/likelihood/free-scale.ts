import { mapFields } from '../base/fields.ts'
import { addScaled, combine, dot, scale } from '../linalg/dense.ts'
import { column, type Vector, type Workspace } from '../linalg/workspace.ts'
import { withLinearizations, type ForwardModel, type Linearization } from '../physics/forward-model.ts'

/**
 * The model's output z times the factor 1/aᵀz, so that a change of the whole body's conductivity is not seen.
 * With a = Rᵀd/‖d‖² for a misfit's operator and data, that factor is the one that fits the data.
 */
export function freeScaleModel(workspace: Workspace, model: ForwardModel, gauge: Vector): ForwardModel {
  function createLinearization(): Linearization {
    const inner = model.createLinearization()
    const { rows, columns } = inner
    const output = workspace.vector(rows)
    const parameter = workspace.vector(columns)
    let factor = 1
    /** factor · (I − xyᵀ) times a block */
    const project = (block: Vector, x: Vector, y: Vector) => {
      for (let k = 0; k < block.length / rows; k++) {
        const vector = column(block, rows, k)
        addScaled(workspace, -dot(workspace, y, vector), x, vector)
      }
      scale(workspace, factor, block)
      return block
    }
    const applyTranspose = (loads: Vector, out: Vector) =>
      workspace.scoped(() => inner.applyTranspose(project(workspace.vector(loads), gauge, output), out))
    return {
      rows,
      columns,
      output,
      predict(u) {
        parameter.set(u)
        if (!inner.predict(u)) return false
        factor = 1 / dot(workspace, gauge, inner.output)
        combine(workspace, factor, inner.output, 0, output.fill(0))
        return factor > 0 && factor < Infinity
      },
      fields: () => mapFields(inner.fields(), (field) => field.map((value) => factor * value)),
      inputs: () => parameter.map((value) => value - Math.log(factor)),
      apply(directions, out) {
        inner.apply(directions, out)
        project(out, output, gauge)
      },
      applyTranspose,
      gradient: applyTranspose,
    }
  }
  return withLinearizations(model, createLinearization)
}
