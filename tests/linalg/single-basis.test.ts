import { expect, test } from 'vitest'
import { DenseMatrix } from '../../src/core/linalg/dense.ts'
import { SingleBasis } from '../../src/core/linalg/single-basis.ts'
import { Workspace } from '../../src/core/linalg/workspace.ts'
import { Random } from '../../src/core/base/random.ts'
import { normals, relativeError } from '../problems.ts'

test.each([
  [3, 3],
  [1030, 9],
  [9001, 70],
])('a basis of %i rows and %i vectors multiplies as its rounded matrix does', (rows, rank) => {
  Workspace.use((workspace) => {
    workspace.scoped(() => workspace.vector(2 * (rows + 4) * (rank + 4)).fill(NaN))
    const random = new Random(rows)
    const draw = (length) => workspace.vector(normals(random, length))
    const basis = new SingleBasis(workspace, rows, rank)
    const matrix = new DenseMatrix(
      workspace,
      rows,
      rank,
      workspace.vector(draw(rows * rank).map(Math.fround)),
    )
    for (let j = 0; j < rank; j++) basis.append(matrix.column(j))

    function expectProductsOf(reference, tolerance) {
      const [x, y] = [draw(reference.columns), draw(rows)]
      const [found, expected] = [basis, reference].map((operator) => {
        const [long, short] = [workspace.vector(y), workspace.vector(x)]
        operator.addProduct(-2, x, long)
        operator.applyTranspose(y, short)
        return Float64Array.of(...long, ...short)
      })
      expect(relativeError(found, expected)).toBeLessThan(tolerance)
    }
    expectProductsOf(matrix, 1e-13)

    const mixtures = draw(rank * (rank - 2))
    const rotated = new DenseMatrix(workspace, rows, rank - 2)
    matrix.apply(mixtures, rotated.values)
    basis.rotate(mixtures)
    expectProductsOf(rotated, 2e-7)
  })
})
