import { describe, expect, it } from 'vitest'
import { Random } from '../../src/core/base/random.ts'
import { inversionOf } from '../../src/core/inference/assemble.ts'
import { InformedRows } from '../../src/core/likelihood/sketch/informed.ts'
import { createSketch } from '../../src/core/likelihood/sketch/sketch.ts'
import { hadamardSketch } from '../../src/core/likelihood/sketch/srht.ts'
import { whitening } from '../../src/core/likelihood/sketch/whitening.ts'
import { compose } from '../../src/core/linalg/operator.ts'
import { Workspace } from '../../src/core/linalg/workspace.ts'
import { caseProblem, innerProduct, normals, relativeError, smallProblem, solved } from '../problems.ts'

function rowsOf(workspace, operator) {
  return Array.from({ length: operator.rows }, (_, j) => {
    const [unit, row] = [workspace.vector(operator.rows), workspace.vector(operator.columns)]
    unit[j] = 1
    operator.applyTranspose(unit, row)
    return row
  })
}

function expectOrthogonal(rows, squaredLength) {
  rows.forEach((a, i) =>
    rows.forEach((b, j) => expect(innerProduct(a, b)).toBeCloseTo(i === j ? squaredLength : 0, 8)),
  )
}

describe('a Hadamard sketch', () => {
  it('has orthogonal rows of ±1/√n on a power of two', () =>
    Workspace.use((workspace) => {
      const rows = rowsOf(workspace, hadamardSketch(workspace, 16, 64, 1))
      expectOrthogonal(rows, 64 / 16)
      expect(new Set(rows.flatMap((row) => [...row]))).toEqual(new Set([0.25, -0.25]))
    }))

  it.each([1, 2, 37, 100])('applies its rows to %i readings', (readings) =>
    Workspace.use((workspace) => {
      const size = Math.ceil(readings / 3)
      const sketch = hadamardSketch(workspace, size, readings, 2)
      const x = workspace.vector(normals(new Random(1), readings))
      const image = workspace.vector(size)
      sketch.apply(x, image)
      rowsOf(workspace, sketch).forEach((row, j) => expect(image[j]).toBeCloseTo(innerProduct(row, x), 12))
    }),
  )

  it('keeps its rows as it grows', () =>
    Workspace.use((workspace) => {
      const [few, many] = [4, 16].map((size) => rowsOf(workspace, hadamardSketch(workspace, size, 50, 3)))
      few.forEach((row, j) => expect([...row]).toEqual([...many[j]].map((entry) => 2 * entry)))
    }))
})

describe('whitening', () => {
  it.each(['gaussian', 'achlioptas'])('makes %s rows orthonormal', (kind) =>
    Workspace.use((workspace) => {
      const sketch = createSketch(workspace, { kind, size: 19, seed: 1 }, 60)
      expectOrthogonal(rowsOf(workspace, compose(workspace, whitening(workspace, sketch), sketch)), 1)
    }),
  )

  it('with as many rows as readings gives the full-data solution', () => {
    const problem = smallProblem(2)
    const [full, whitened] = [
      solved(problem),
      solved(problem, { sketch: 'gaussian', size: 150, whiten: true }),
    ]
    expect(whitened.summary.cost).toBeCloseTo(full.summary.cost, 2)
    expect(whitened.summary.sketch.tau).toBeCloseTo(whitened.summary.tau, 8)
    expect(relativeError(whitened.logConductivity, full.logConductivity)).toBeLessThan(0.01)
  })

  it('survives the empty rows of a very sparse sketch', () => {
    const { summary } = solved(smallProblem(2), { sketch: 'sparse99', size: 100, whiten: true })
    expect(summary.converged).toBe(true)
    expect(summary.tau).toBeLessThan(2)
  })

  it('is refused without a sketch, or with more rows than readings', () => {
    expect(() => solved(smallProblem(1), { whiten: true })).toThrow(/needs a sketch/)
    expect(() => solved(smallProblem(1), { sketch: 'gaussian', size: 151, whiten: true })).toThrow(
      /at most 150/,
    )
  })
})

describe('an informed sketch', () => {
  it('has orthonormal rows for two solves each, even past the rank of the Jacobian', () =>
    Workspace.use((workspace) => {
      const inversion = inversionOf(workspace, smallProblem(1))
      const { linearization } = inversion.startingPoint()
      const sketch = new InformedRows(inversion, 1, 40).addRandom(40, linearization)
      expect(inversion.model.pdeSolves).toBe(1 + 2 * 40)
      expectOrthogonal(rowsOf(workspace, sketch), 1)
    }))

  it('fits fin with 50 rows, where a random one does not', () => {
    const tauOf = (sketch) => solved(caseProblem('fin'), { sketch, size: 50 }).summary.tau
    expect(tauOf('informed')).toBeLessThan(1.1)
    expect(tauOf('achlioptas')).toBeGreaterThan(2)
  })
})
