import { describe, expect, it } from 'vitest'
import { Cholesky, CholeskyAnalysis } from '../../src/core/linalg/solvers/cholesky.ts'
import { fillReducingOrder } from '../../src/core/linalg/ordering/index.ts'
import { entryIndex, patternOfGroups } from '../../src/core/linalg/pattern.ts'
import { Workspace } from '../../src/core/linalg/workspace.ts'
import { Random } from '../../src/core/base/random.ts'
import { normals, relativeError } from '../problems.ts'

/** A small multiple of I, plus a random vvᵀ on each of some random groups of rows. */
function randomMatrix(random, size, groupCount, arity) {
  const groups = Int32Array.from({ length: groupCount * arity }, () => Math.floor(random.uniform() * size))
  const pattern = patternOfGroups(size, groups, arity)
  const values = new Float64Array(pattern.columns.length)
  for (let row = 0; row < size; row++) values[entryIndex(pattern, row, row)] = 0.1
  for (let first = 0; first < groups.length; first += arity) {
    const v = normals(random, arity)
    v.forEach((a, i) =>
      v.forEach((b, j) => (values[entryIndex(pattern, groups[first + i], groups[first + j])] += a * b)),
    )
  }
  return { pattern, values }
}

function multiply({ pattern: { size, rowStart, columns }, values }, block) {
  return block.map((_, i) => {
    const row = i % size
    let sum = 0
    for (let entry = rowStart[row]; entry < rowStart[row + 1]; entry++)
      sum += values[entry] * block[i - row + columns[entry]]
    return sum
  })
}

const solverFor = (workspace, { pattern }, order = fillReducingOrder(pattern, 3)) =>
  new Cholesky(new CholeskyAnalysis(workspace, pattern, order))

describe('the sparse Cholesky', () => {
  it.each([
    ['one unknown', 1, 1, 1],
    ['a diagonal matrix', 9, 0, 2],
    ['scattered components', 200, 60, 2],
    ['a sparse graph', 700, 900, 3],
    ['panels wider than the limit', 333, 40, 60],
  ])('solves %s for blocks of every width', (_, size, groups, arity) => {
    for (let seed = 0; seed < 4; seed++) {
      Workspace.use((workspace) => {
        const random = new Random(seed)
        const matrix = randomMatrix(random, size, groups, arity)
        const reversed = Int32Array.from({ length: size }, (_, k) => size - 1 - k)
        const solver = solverFor(workspace, matrix, seed % 2 ? reversed : undefined)
        expect(solver.update(workspace.vector(matrix.values))).toBe(true)
        for (const count of [1, 2, 3, 4, 5, 11]) {
          const solution = normals(random, size * count)
          const block = workspace.vector(multiply(matrix, solution))
          solver.solve(block)
          expect(relativeError(block, solution)).toBeLessThan(1e-11)
        }
        expect([solver.factorizations, solver.solves]).toEqual([1, 26])
      })
    }
  })

  it.each([-1, NaN, Infinity])('refuses a diagonal entry of %s, and recovers', (bad) => {
    Workspace.use((workspace) => {
      const random = new Random(7)
      const matrix = randomMatrix(random, 80, 100, 3)
      const solver = solverFor(workspace, matrix)
      const spoilt = workspace.vector(matrix.values)
      spoilt[entryIndex(matrix.pattern, 40, 40)] = bad
      expect(solver.update(spoilt)).toBe(false)

      expect(solver.update(workspace.vector(matrix.values))).toBe(true)
      const solution = normals(random, 80)
      const block = workspace.vector(multiply(matrix, solution))
      solver.solve(block)
      expect(relativeError(block, solution)).toBeLessThan(1e-11)
    })
  })
})
