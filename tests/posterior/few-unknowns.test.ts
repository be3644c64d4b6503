import { expect, it } from 'vitest'
import { drain } from '../../src/core/base/generators.ts'
import { Random } from '../../src/core/base/random.ts'
import { inversionOf } from '../../src/core/inference/assemble.ts'
import { quantifyUncertainty } from '../../src/core/inference/laplace/uncertainty.ts'
import { MapSearch } from '../../src/core/inference/map/map-search.ts'
import { BandLanczos } from '../../src/core/linalg/band-lanczos.ts'
import { DenseMatrix } from '../../src/core/linalg/dense.ts'
import { symmetricEigen } from '../../src/core/linalg/symmetric-eigen.ts'
import { Workspace } from '../../src/core/linalg/workspace.ts'
import { problemFrom, solved } from '../problems.ts'
import { denseVariance } from './support.ts'

const sizesFrom = (first) => Array.from({ length: 71 - first }, (_, k) => first + k)

function rod(nodes, places, sigma) {
  const problem = problemFrom({
    mesh: { shape: 'interval', resolution: nodes - 1 },
    boundaries: { left: { flux: 1 }, right: { value: 0 } },
    truth: { features: [] },
    observations: { synthetic: { sensors: { at: 'random', count: places.length }, noise: 0.01 } },
    prior: { mean: 0, std: 2, correlationLength: 0.25 },
  })
  const points = Float64Array.from(places)
  const values = points.map((x) => 20 * (1 - x))
  return { ...problem, observations: { points, values, sigma: points.map(() => sigma) } }
}

it.each(sizesFrom(1))('finds every eigenvalue of a matrix of size %i, whatever its rank', (size) => {
  for (const rank of new Set([0, 1, 2, 7, 9, size - 1, size].filter((rank) => rank <= size))) {
    Workspace.use((workspace) => {
      const random = new Random(size, rank)
      const [matrix, identity] = [0, 1].map(() => new DenseMatrix(workspace, size, size))
      for (let i = 0; i < size; i++) identity.column(i)[i] = 1
      for (let k = 0; k < rank; k++) {
        const row = Array.from({ length: size }, () => random.normal() * 0.7 ** k)
        row.forEach((a, j) => row.forEach((b, i) => (matrix.column(j)[i] += a * b)))
      }
      const multiply = (block, out) => matrix.apply(block, out)
      const lanczos = new BandLanczos(workspace, { multiply, metric: identity, capacity: size, random })
      while (lanczos.canStep) lanczos.step()
      const found = lanczos.projection().eigenvalues()
      const exact = symmetricEigen(workspace, matrix)
      expect(found).toHaveLength(size)
      found.forEach((value, k) => expect(Math.abs(value - exact[k])).toBeLessThanOrEqual(1e-10 * exact[0]))
    })
  }
})

it.each([...sizesFrom(2), 129, 140])('gives the dense posterior on a rod of %i nodes', (nodes) => {
  for (const [count, sigma] of [
    [1, 2],
    [3, 0.1],
    [40, 0.5],
  ]) {
    const places = Array.from({ length: count }, (_, k) => (0.9 * k) / count)
    Workspace.use((workspace) => {
      const map = drain(new MapSearch(inversionOf(workspace, rod(nodes, places, sigma)), {}).run())
      const { fields, eigenvalues, report } = drain(quantifyUncertainty(map))
      const errors = denseVariance(map.point).map((variance, i) =>
        Math.abs(fields.posteriorStd[i] / Math.sqrt(variance) - 1),
      )
      expect(Math.max(...errors)).toBeLessThan(nodes <= 70 ? 1e-6 : 0.02)
      expect(report.isResolved).toBe(true)
      expect(eigenvalues.length).toBeLessThanOrEqual(count)
    })
  }
})

it('gives one eigenvalue for one reading', () => {
  const { summary, posteriorStd } = solved(rod(17, [0], 2), { uncertainty: true })
  expect(summary.verdict).toBe('sound')
  expect(summary.eigenvalues).toEqual([expect.closeTo(229.5, 1)])
  expect([0, 8, 16].map((node) => posteriorStd[node].toFixed(3))).toEqual(['1.702', '0.750', '1.702'])
})
