import { describe, expect, it } from 'vitest'
import { DISTRIBUTION_KINDS } from '../../src/core/likelihood/sketch/kinds.ts'
import { createSketch } from '../../src/core/likelihood/sketch/sketch.ts'
import { Workspace } from '../../src/core/linalg/workspace.ts'
import {
  dot,
  expectAverage,
  expectUncorrelated,
  largestDifference,
  mean,
  normals,
  unscaledEntries,
} from './support.ts'

const sparse = (s) => ({ fourth: s, eighth: s ** 3, zeros: 1 - 1 / s })
const LAWS = {
  gaussian: { fourth: 3, eighth: 105, zeros: 0 },
  uniform: { fourth: 9 / 5, eighth: 9, zeros: 0 },
  rademacher: sparse(1),
  achlioptas: sparse(3),
  sparse95: sparse(20),
  sparse99: sparse(100),
}
const COLUMNS = 100_000

function expectShare(values, test, share) {
  expectAverage(
    mean(values, (x) => Number(test(x))),
    share,
    share * (1 - share),
    values.length,
  )
}

describe.each(DISTRIBUTION_KINDS)('%s entries', (kind) => {
  const { fourth, eighth, zeros } = LAWS[kind]
  const entries = unscaledEntries({ kind, size: 10, seed: 1 }, COLUMNS)
  const row = (index) => entries.subarray(index * COLUMNS, (index + 1) * COLUMNS)

  it('have the moments and the zeros of their law', () => {
    expectAverage(mean(entries), 0, 1, entries.length)
    expectAverage(
      mean(entries, (x) => x * x),
      1,
      fourth - 1,
      entries.length,
    )
    expectAverage(
      mean(entries, (x) => (x * x) ** 2),
      fourth,
      eighth - fourth ** 2,
      entries.length,
    )
    expectShare(entries, (x) => x === 0, zeros)
  })

  it('have that law in the first and last columns too', () => {
    const narrow = unscaledEntries({ kind, size: 20_000, seed: 2 }, 3)
    for (const column of [0, 2]) {
      const values = narrow.filter((_, index) => index % 3 === column)
      expectAverage(
        mean(values, (x) => x * x),
        1,
        fourth - 1,
        values.length,
      )
    }
  })

  it('are independent along a row, in sign and in size', () => {
    const sizes = row(0).map((x) => (fourth > 1 ? (x * x - 1) / Math.sqrt(fourth - 1) : 0))
    for (const lag of [1, 2, 4, 8, 512, 2048, 32768]) {
      for (const values of [row(0), sizes]) expectUncorrelated(values.subarray(lag), values.subarray(0, -lag))
    }
  })

  it('are independent of other rows, seeds and kinds, and of noise from the same seed', () => {
    const nextSeed = unscaledEntries({ kind, size: 1, seed: 2 }, COLUMNS)
    const otherKinds = DISTRIBUTION_KINDS.filter((other) => other !== kind).map((other) =>
      unscaledEntries({ kind: other, size: 1, seed: 1 }, COLUMNS),
    )
    for (const other of [row(1), row(2), row(9), nextSeed, ...otherKinds, normals(COLUMNS, 1)]) {
      expectUncorrelated(row(0), other)
    }
    expectUncorrelated(row(1), nextSeed)
  })

  it('keep the squared length of a vector on average', () => {
    const [size, seeds] = [20, 500]
    const v = normals(700, 3).map((value) => value + 1)
    const ratios = Array.from({ length: seeds }, (_, seed) =>
      Workspace.use((workspace) => {
        const out = workspace.vector(size)
        createSketch(workspace, { kind, size, seed }, v.length).apply(workspace.vector(v), out)
        return dot(out, out) / dot(v, v)
      }),
    )
    // Var (ζᵀv)² = 2‖v‖⁴ + (Eζ⁴ − 3)·Σvᵢ⁴
    const variance = 2 + ((fourth - 3) * v.length * mean(v, (x) => x ** 4)) / dot(v, v) ** 2
    expectAverage(mean(ratios), 1, variance, size * seeds)
  })

  it('are the same in a sketch of fewer rows', () => {
    const fewer = unscaledEntries({ kind, size: 3, seed: 1 }, COLUMNS)
    expect(largestDifference(fewer, entries)).toBeLessThan(1e-13)
  })
})

it('gives Gaussian entries normal tails', () => {
  const entries = unscaledEntries({ kind: 'gaussian', size: 40, seed: 4 }, COLUMNS)
  for (const [bound, share] of [
    [0.1, 0.920344],
    [1, 0.317311],
    [2, 0.0455],
    [3, 0.0026998],
    [4, 6.334e-5],
  ]) {
    expectShare(entries, (x) => Math.abs(x) > bound, share)
  }
})

it('keeps uniform entries within ±√3', () => {
  const entries = unscaledEntries({ kind: 'uniform', size: 4, seed: 4 }, COLUMNS)
  expect(entries.every((x) => Math.abs(x) <= Math.sqrt(3))).toBe(true)
})

it('draws from a seed what earlier releases drew', () => {
  const columns = 40_000
  const fingerprints = DISTRIBUTION_KINDS.map((kind) => {
    const entries = unscaledEntries({ kind, size: 4, seed: 1 }, columns)
    const first = entries.findIndex((x) => x !== 0)
    const checksum = entries.reduce((sum, x, index) => sum + x * (1 + (index % 7)), 0)
    return `${kind}: ${entries[first].toFixed(7)} at ${first}, checksum ${checksum.toFixed(5)}`
  })
  expect(fingerprints).toMatchInlineSnapshot(`
    [
      "gaussian: 0.9601492 at 0, checksum 1667.66237",
      "rademacher: -1.0000000 at 0, checksum 525.00000",
      "achlioptas: 1.7320508 at 0, checksum -1539.79317",
      "sparse95: 4.4721360 at 66, checksum 3224.41002",
      "sparse99: -10.0000000 at 146, checksum 1980.00000",
      "uniform: -1.5617496 at 0, checksum -58.23974",
    ]
  `)
})
