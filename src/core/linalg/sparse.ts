import type { DenseMatrix } from './dense.ts'
import type { LinearOperator } from './operator.ts'
import { inRanges } from './team.ts'
import type { Indices, Vector, Workspace } from './workspace.ts'

/** The places of a sparse matrix's entries, by rows. Matrices on one mesh share it. */
export interface SparseLayout {
  columnCount: number
  rowStart: Indices
  columns: Indices
}

export class SparseMatrix implements LinearOperator {
  readonly rows: number
  readonly columns: number
  readonly values: Vector

  constructor(
    private readonly workspace: Workspace,
    readonly layout: SparseLayout,
    values?: ArrayLike<number>,
  ) {
    this.rows = layout.rowStart.length - 1
    this.columns = layout.columnCount
    this.values = workspace.vector(values ?? layout.columns.length)
  }

  apply(x: Vector, out: Vector): void {
    out.fill(0)
    this.addProduct(1, x, out)
  }

  applyTranspose(y: Vector, out: Vector): void {
    out.fill(0)
    this.addTransposeProduct(1, y, out)
  }

  /** out += scale · A x */
  addProduct(scale: number, x: Vector, out: Vector): void {
    const { workspace, rows, values } = this
    const [rowStart, columns, entries] = this.addresses()
    this.forEachVector(x, this.columns, out, rows, (from, to) => {
      const taskFor = (first: number, length: number) => [
        length,
        rowStart + 4 * first,
        columns,
        entries,
        scale,
        from,
        to + 8 * first,
      ]
      workspace.team.run('sparseProduct', inRanges(rows, values.length, taskFor))
    })
  }

  /** out += scale · Aᵀ y */
  addTransposeProduct(scale: number, y: Vector, out: Vector): void {
    const [rowStart, columns, entries] = this.addresses()
    this.forEachVector(y, this.rows, out, this.columns, (from, to) =>
      this.workspace.kernels.sparseTransposeProduct(this.rows, rowStart, columns, entries, scale, from, to),
    )
  }

  /** A copy, with each row divided by its own number. */
  dividedByRows(divisors: Float64Array): SparseMatrix {
    const copy = new SparseMatrix(this.workspace, this.layout, this.values)
    const { rowStart } = this.layout
    for (let row = 0; row < this.rows; row++) {
      for (let entry = rowStart[row]; entry < rowStart[row + 1]; entry++) copy.values[entry] /= divisors[row]
    }
    return copy
  }

  /** A new block, with a vector for each row. */
  denseRows(): Vector {
    const { rowStart, columns } = this.layout
    const block = this.workspace.vector(this.rows * this.columns)
    for (let row = 0; row < this.rows; row++) {
      for (let entry = rowStart[row]; entry < rowStart[row + 1]; entry++)
        block[row * this.columns + columns[entry]] += this.values[entry]
    }
    return block
  }

  /** out = X Aᵀ. The matrices' rows are a multiple of four. */
  applyToRows(x: DenseMatrix, out: DenseMatrix): void {
    this.withRows(this.workspace.kernels.sparseRowsProduct, x, out)
  }

  /** Sets each entry to that of XᵀY. */
  sampleProduct(x: DenseMatrix, y: DenseMatrix): void {
    this.withRows(this.workspace.kernels.sampledProduct, x, y)
  }

  private withRows(kernel: Workspace['kernels']['sampledProduct'], x: DenseMatrix, y: DenseMatrix): void {
    const { workspace } = this
    kernel(this.rows, ...this.addresses(), x.rows, workspace.address(x.values), workspace.address(y.values))
  }

  private addresses(): [rowStart: number, columns: number, values: number] {
    const { workspace, layout, values } = this
    return [workspace.address(layout.rowStart), workspace.address(layout.columns), workspace.address(values)]
  }

  /** Visits the addresses of each vector of two blocks. */
  private forEachVector(
    input: Vector,
    inputLength: number,
    out: Vector,
    outLength: number,
    visit: (from: number, to: number) => void,
  ): void {
    const { workspace } = this
    const count = input.length / inputLength
    if (out.length !== count * outLength) throw new RangeError('The blocks do not fit the matrix.')
    for (let k = 0; k < count; k++)
      visit(workspace.address(input) + 8 * k * inputLength, workspace.address(out) + 8 * k * outLength)
  }
}

/** From the [column, value] pairs of each row. */
export function sparseFromRows(
  workspace: Workspace,
  columnCount: number,
  rows: [number, number][][],
): SparseMatrix {
  const rowStart = workspace.indices(rows.length + 1)
  rows.forEach((row, k) => (rowStart[k + 1] = rowStart[k] + row.length))
  const entries = rows.flat()
  const columns = workspace.indices(entries.map(([place]) => place))
  return new SparseMatrix(
    workspace,
    { columnCount, rowStart, columns },
    entries.map(([, value]) => value),
  )
}

/** With the same number of entries in every row. */
export function sparseOfWidth(
  workspace: Workspace,
  columnCount: number,
  width: number,
  columns: ArrayLike<number>,
  values: ArrayLike<number>,
): SparseMatrix {
  const rowStart = workspace.indices(columns.length / width + 1)
  for (let row = 0; row < rowStart.length; row++) rowStart[row] = row * width
  return new SparseMatrix(workspace, { columnCount, rowStart, columns: workspace.indices(columns) }, values)
}

export function sparseIdentity(workspace: Workspace, size: number): SparseMatrix {
  const columns = Int32Array.from({ length: size }, (_, row) => row)
  return sparseOfWidth(workspace, size, 1, columns, new Float64Array(size).fill(1))
}
