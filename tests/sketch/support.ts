import { expect } from 'vitest'
import { Workspace } from '../../src/core/linalg/workspace.ts'
import { Random } from '../../src/core/base/random.ts'
import { createSketch } from '../../src/core/likelihood/sketch/sketch.ts'

export const dot = (a, b) => a.reduce((sum, value, index) => sum + value * b[index], 0)
export const mean = (values, f = (value) => value) =>
  values.reduce((sum, value) => sum + f(value), 0) / values.length
export const largestDifference = (a, b) =>
  a.reduce((most, value, index) => Math.max(most, Math.abs(value - b[index])), 0)

export function normals(length, seed, stream = 0) {
  const random = new Random(seed, stream)
  return Float64Array.from({ length }, () => random.normal())
}

/** The rows of √n·S, end to end. */
export function unscaledEntries(settings, columns, options = {}) {
  return Workspace.use((workspace) => {
    const sketch = createSketch(workspace, settings, columns, options)
    const row = workspace.vector(columns)
    const entries = new Float64Array(sketch.rows * columns)
    for (let index = 0; index < sketch.rows; index++) {
      sketch.row(index, row)
      entries.set(row, index * columns)
    }
    return entries.map((value) => value * Math.sqrt(sketch.rows))
  })
}

/** Within five standard errors, for an average of `count` terms of this variance. */
export function expectAverage(actual, expected, variance, count) {
  expect(Math.abs(actual - expected)).toBeLessThanOrEqual(5 * Math.sqrt(variance / count) + 1e-9)
}

/** For two sequences of mean 0 and variance 1. */
export const expectUncorrelated = (a, b) => expectAverage(dot(a, b) / a.length, 0, 1, a.length)
