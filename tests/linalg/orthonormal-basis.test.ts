import { expect, test } from 'vitest'
import { OrthonormalBasis } from '../../src/core/linalg/orthonormal-basis.ts'
import { sparseOfWidth } from '../../src/core/linalg/sparse.ts'
import { Workspace } from '../../src/core/linalg/workspace.ts'
import { Random } from '../../src/core/base/random.ts'
import { innerProduct, normals, relativeError } from '../problems.ts'

test.each([0.1, 2e-3, 1e-6, 1e-11])(
  'stays orthonormal when each vector is new by a share of %s',
  (novelty) => {
    Workspace.use((workspace) => {
      const size = 61
      const random = new Random(3)
      const weights = normals(random, size).map(Math.exp)
      const basis = new OrthonormalBasis(
        workspace,
        sparseOfWidth(workspace, size, 1, [...weights.keys()], weights),
        size,
      )
      for (let k = 0; k < 2 * size; k++) {
        if (k === 31)
          basis.rotate(
            workspace.vector(
              Array.from({ length: 31 * 19 }, (_, i) => Number(i % 31 === 30 - Math.floor(i / 31))),
            ),
          )
        const given = workspace.vector(normals(random, size).map((value) => novelty * value))
        basis.addProduct(1, workspace.vector(normals(random, size)), given)
        const [coordinates, rebuilt] = [workspace.vector(size), workspace.vector(size)]
        basis.absorb(workspace.vector(given), coordinates)
        basis.addProduct(1, coordinates, rebuilt)
        expect(relativeError(rebuilt, given)).toBeLessThan(1e-7)
      }
      expect(basis.rank).toBe(size)
      const vectors = Array.from({ length: size }, (_, j) => basis.vector(j))
      const defects = vectors.flatMap((a, i) =>
        vectors.map((b, j) =>
          Math.abs(
            innerProduct(
              a.map((value, row) => value * weights[row]),
              b,
            ) - Number(i === j),
          ),
        ),
      )
      expect(Math.max(...defects)).toBeLessThan(1e-6)
    })
  },
)
