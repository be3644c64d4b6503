import { DenseMatrix } from '../../linalg/dense.ts'
import { compose, transposeOf, type LinearOperator } from '../../linalg/operator.ts'
import type { Workspace } from '../../linalg/workspace.ts'
import type { Sketch } from './sketch.ts'
import { Misfit } from '../misfit.ts'

const FOLD_BUDGET_BYTES = 2 ** 30

/** SR as one dense matrix, whose size does not depend on the number of readings. */
function fold(workspace: Workspace, sketch: Sketch, observe: LinearOperator): LinearOperator {
  const rowsAsColumns = new DenseMatrix(workspace, observe.columns, sketch.rows)
  workspace.scoped(() => {
    const row = workspace.vector(sketch.columns)
    for (let j = 0; j < sketch.rows; j++) {
      sketch.row(j, row)
      observe.applyTranspose(row, rowsAsColumns.column(j))
    }
  })
  return transposeOf(rowsAsColumns)
}

/** ½‖Sr‖², for the residual r of another misfit. */
export function sketchedMisfit(workspace: Workspace, full: Misfit, sketch: Sketch): Misfit {
  const data = workspace.vector(sketch.rows)
  sketch.apply(full.data, data)

  const { rows: readings, columns: outputs } = full.operator
  const foldedEntries = sketch.rows * outputs
  const paysToFold =
    readings > 2 * outputs &&
    foldedEntries < sketch.applyCost + readings &&
    8 * foldedEntries <= Math.min(FOLD_BUDGET_BYTES, workspace.freeBytes / 2)
  return new Misfit(workspace, (paysToFold ? fold : compose)(workspace, sketch, full.operator), data)
}
