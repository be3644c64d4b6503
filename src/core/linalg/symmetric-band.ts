import { DenseMatrix } from './dense.ts'
import { tridiagonalEigenvalues } from './symmetric-eigen.ts'
import type { Workspace } from './workspace.ts'

/** A symmetric matrix whose entries lie within `width` of the diagonal, or the lower factor of one. */
export class SymmetricBand {
  private readonly entries: Float64Array

  constructor(
    readonly size: number,
    readonly width: number,
  ) {
    this.entries = new Float64Array(size * (width + 1))
  }

  /** For column ≤ row ≤ column + width. */
  get(row: number, column: number): number {
    return this.entries[column * this.width + row]
  }

  set(row: number, column: number, value: number): void {
    this.entries[column * this.width + row] = value
  }

  /** A copy of the leading block, with `shift` added to its diagonal. */
  leading(size: number, shift = 0, width = this.width): SymmetricBand {
    const copy = new SymmetricBand(size, width)
    for (let j = 0; j < size; j++) {
      for (let i = j; i <= Math.min(j + this.width, size - 1); i++)
        copy.set(i, j, this.get(i, j) + (i === j ? shift : 0))
    }
    return copy
  }

  /**
   * Cholesky in place, of the first `columns`; the rest becomes their Schur complement.
   * A pivot that rounding has taken below `leastPivot` is raised to it. One that it has taken to zero or below has
   * only rounding error beneath it, which is dropped: divided by the pivot, it would grow until it overflowed.
   */
  factorize(leastPivot: number, columns = this.size): this {
    for (let j = 0; j < columns; j++) {
      const last = Math.min(j + this.width, this.size - 1)
      const isLost = this.get(j, j) <= 0
      const root = Math.sqrt(Math.max(this.get(j, j), leastPivot))
      this.set(j, j, root)
      for (let i = j + 1; i <= last; i++) {
        this.set(i, j, isLost ? 0 : this.get(i, j) / root)
        for (let k = j + 1; k <= i; k++) this.set(i, k, this.get(i, k) - this.get(i, j) * this.get(k, j))
      }
    }
    return this
  }

  toDense(workspace: Workspace): DenseMatrix {
    const dense = new DenseMatrix(workspace, this.size, this.size)
    for (let j = 0; j < this.size; j++) {
      for (let i = j; i <= Math.min(j + this.width, this.size - 1); i++)
        dense.column(j)[i] = dense.column(i)[j] = this.get(i, j)
    }
    return dense
  }

  /** x ← L⁻¹x, after `factorize`. */
  solve(x: Float64Array): void {
    for (let i = 0; i < this.size; i++) {
      for (let j = Math.max(0, i - this.width); j < i; j++) x[i] -= this.get(i, j) * x[j]
      x[i] /= this.get(i, i)
    }
  }

  /** x ← L⁻ᵀx */
  solveTransposed(x: Float64Array): void {
    for (let j = this.size - 1; j >= 0; j--) {
      for (let i = Math.min(j + this.width, this.size - 1); i > j; i--) x[j] -= this.get(i, j) * x[i]
      x[j] /= this.get(j, j)
    }
  }

  /** Largest first. Schwarz's reduction: each entry outside the tridiagonal is rotated away, and its bulge chased off. */
  eigenvalues(): Float64Array {
    const { size, width } = this
    const band = this.leading(size, 0, width + 1)
    for (let j = 0; j < size - 2; j++) {
      for (let i = Math.min(j + width, size - 1); i > j + 1; i--) {
        for (let row = i, column = j; row < size; column = row - 1, row += width) band.annihilate(row, column)
      }
    }
    const diagonal = Float64Array.from({ length: size }, (_, j) => band.get(j, j))
    return tridiagonalEigenvalues(
      diagonal,
      diagonal.map((_, j) => (j + 1 < size ? band.get(j + 1, j) : 0)),
    )
  }

  /** Zeroes an entry by a rotation of its row with the one above, and of those two columns. */
  private annihilate(row: number, column: number): void {
    const { entries, width } = this
    const above = row - 1
    const [x, y] = [this.get(above, column), this.get(row, column)]
    if (y === 0) return
    const radius = Math.sqrt(x * x + y * y) || Math.hypot(x, y)
    const c = x / radius
    const s = y / radius
    const rotate = (first: number, second: number) => {
      const kept = entries[first]
      entries[first] = c * kept + s * entries[second]
      entries[second] = c * entries[second] - s * kept
    }
    for (let j = column; j < above; j++) rotate(j * width + above, j * width + row)
    for (let i = Math.min(above + width, this.size - 1); i > row; i--)
      rotate(above * width + i, row * width + i)
    const [a, b, d] = [this.get(above, above), this.get(row, above), this.get(row, row)]
    const mixed = s * (d - a) + 2 * c * b
    this.set(above, above, a + s * mixed)
    this.set(row, row, d - s * mixed)
    this.set(row, above, c * mixed - b)
    this.set(row, column, 0)
  }
}
