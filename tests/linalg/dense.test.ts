import { describe, expect, it } from 'vitest'
import { DenseMatrix, dot } from '../../src/core/linalg/dense.ts'
import { symmetricEigen } from '../../src/core/linalg/symmetric-eigen.ts'
import { Workspace } from '../../src/core/linalg/workspace.ts'
import { Random } from '../../src/core/base/random.ts'
import { innerProduct, normals, relativeError } from '../problems.ts'

describe('dense matrices', () => {
  it.each([
    [1, 1, 1],
    [7, 6, 1],
    [1030, 9, 3],
    [2051, 13, 6],
  ])('multiply as the plain loops do: %i by %i, %i vectors', (rows, columns, count) => {
    Workspace.use((workspace) => {
      const random = new Random(rows)
      const values = workspace.vector(normals(random, (rows + 3) * (columns + 1)))
      const matrix = new DenseMatrix(workspace, rows + 3, columns + 1, values).view(rows, columns, 2, 1)
      const entry = (i, j) => values[(j + 1) * (rows + 3) + i + 2]
      const x = workspace.vector(normals(random, columns * count))
      const y = workspace.vector(normals(random, rows * count))
      const [product, transposed] = [workspace.vector(y), workspace.vector(x)]
      matrix.apply(x, product)
      matrix.applyTranspose(y, transposed)

      const sum = (length, term) => Array.from({ length }, (_, k) => term(k)).reduce((a, b) => a + b)
      const plain = y.map((_, at) =>
        sum(columns, (j) => entry(at % rows, j) * x[Math.floor(at / rows) * columns + j]),
      )
      expect(relativeError(product, plain)).toBeLessThan(1e-14)
      expect(innerProduct(transposed, x)).toBeCloseTo(innerProduct(plain, y), 9)
    })
  })

  it.each([1, 2, 3, 40])('give orthonormal eigenvectors at size %i, with repeated eigenvalues', (size) => {
    Workspace.use((workspace) => {
      const random = new Random(size)
      const original = new DenseMatrix(workspace, size, size)
      for (let k = 0; k < Math.ceil(size / 2); k++) {
        const v = workspace.vector(normals(random, size))
        original.addOuterProduct(k % 3 ? 1 : -10, v, v)
      }
      const vectors = new DenseMatrix(workspace, size, size, workspace.vector(original.values))
      const values = symmetricEigen(workspace, vectors)

      expect([...values]).toEqual([...values].sort((a, b) => b - a))
      const image = workspace.vector(size)
      for (let j = 0; j < size; j++) {
        original.apply(vectors.column(j), image)
        for (let i = 0; i < size; i++) {
          expect(dot(workspace, vectors.column(i), vectors.column(j))).toBeCloseTo(Number(i === j), 12)
          expect(dot(workspace, vectors.column(i), image)).toBeCloseTo(i === j ? values[j] : 0, 9)
        }
      }
    })
  })
})

describe('a workspace', () => {
  it('keeps its arrays when it grows, and clears what it hands out again', () => {
    Workspace.use((workspace) => {
      const early = workspace.vector([3, 4])
      workspace.scoped(() => workspace.vector(2 ** 21).fill(1))
      const late = workspace.vector(2 ** 21)
      expect([dot(workspace, early, early), dot(workspace, late, late)]).toEqual([25, 0])
    })
  })

  it('refuses a foreign array, and more than it can address', () => {
    Workspace.use((workspace) => {
      expect(() => workspace.address(new Float64Array(2))).toThrow(/not in this workspace/)
      expect(() => workspace.vector(2 ** 30)).toThrow(/8 GB.*coarser mesh/)
    })
  })
})
