import { invertDefinite } from '../linalg/dense-cholesky.ts'
import { addScaled, DenseMatrix } from '../linalg/dense.ts'
import type { LinearOperator } from '../linalg/operator.ts'
import type { SparseMatrix } from '../linalg/sparse.ts'
import { column, part, type Vector, type Workspace } from '../linalg/workspace.ts'

/** (I + UᵀU)⁻¹, for a U with few entries in a row. */
function amountsCovariance(
  workspace: Workspace,
  { layout, values, rows, columns }: SparseMatrix,
): DenseMatrix {
  const gram = new DenseMatrix(workspace, columns, columns)
  const entries = gram.values
  for (let j = 0; j < columns; j++) entries[j * (columns + 1)] = 1
  for (let row = 0; row < rows; row++) {
    const [first, end] = [layout.rowStart[row], layout.rowStart[row + 1]]
    for (let a = first; a < end; a++) {
      for (let b = first; b < end; b++)
        entries[layout.columns[a] * columns + layout.columns[b]] += values[a] * values[b]
    }
  }
  if (!invertDefinite(workspace, gram))
    throw new RangeError('The errors that the readings share are out of all scale with their noise.')
  return gram
}

/**
 * For a residual r that may also hold unknown amounts of the columns of U, each of unit variance. They are integrated
 * out, so they add no unknowns: r becomes r − Uc and then c, for the amounts c = (I + UᵀU)⁻¹Uᵀr.
 */
export function separating(workspace: Workspace, patterns: SparseMatrix): LinearOperator {
  const covariance = amountsCovariance(workspace, patterns)
  const { rows: readings, columns: count } = patterns
  const [overlaps, amounts] = [workspace.vector(count), workspace.vector(count)]
  const rows = readings + count
  const eachPair = (
    short: Vector,
    long: Vector,
    visit: (residual: Vector, rest: Vector, own: Vector) => void,
  ) => {
    for (let k = 0; k < short.length / readings; k++) {
      const both = column(long, rows, k)
      visit(column(short, readings, k), part(both, 0, readings), part(both, readings, rows))
    }
  }
  return {
    rows,
    columns: readings,
    apply: (x, out) =>
      eachPair(x, out, (residual, rest, own) => {
        patterns.applyTranspose(residual, overlaps)
        covariance.apply(overlaps, own)
        rest.set(residual)
        patterns.addProduct(-1, own, rest)
      }),
    applyTranspose: (y, out) =>
      eachPair(out, y, (residual, rest, own) => {
        patterns.applyTranspose(rest, overlaps)
        addScaled(workspace, -1, own, overlaps)
        covariance.apply(overlaps, amounts)
        residual.set(rest)
        patterns.addProduct(-1, amounts, residual)
      }),
  }
}
