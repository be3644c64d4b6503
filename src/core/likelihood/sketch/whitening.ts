import { DenseMatrix } from '../../linalg/dense.ts'
import { inverseRoot } from '../../linalg/dense-cholesky.ts'
import { transposeOf, type LinearOperator } from '../../linalg/operator.ts'
import { column, part, type Workspace } from '../../linalg/workspace.ts'
import type { Sketch } from './sketch.ts'

/** Rows that share a pass over the sketch. */
const BLOCK = 8
/** A row with less than this share of its squared length outside the earlier rows' span repeats them. */
const DEPENDENT = 1e-10

function gramMatrix(workspace: Workspace, sketch: Sketch): DenseMatrix {
  const { rows, columns } = sketch
  const gram = new DenseMatrix(workspace, rows, rows)
  const block = workspace.vector(BLOCK * columns)
  for (let first = 0; first < rows; first += BLOCK) {
    const count = Math.min(BLOCK, rows - first)
    for (let k = 0; k < count; k++) sketch.row(first + k, column(block, columns, k))
    sketch.apply(part(block, 0, count * columns), part(gram.values, first * rows, (first + count) * rows))
  }
  return gram
}

/** The W that makes the rows of WS orthonormal. Dependent rows become zero. */
export function whitening(workspace: Workspace, sketch: Sketch): LinearOperator {
  const { rows } = sketch
  const weights = new DenseMatrix(workspace, rows, rows)
  workspace.scoped(() => inverseRoot(workspace, gramMatrix(workspace, sketch), weights, DEPENDENT))
  return transposeOf(weights)
}
