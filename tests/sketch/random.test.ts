import { describe, expect, it } from 'vitest'
import { Random } from '../../src/core/base/random.ts'
import { expectAverage, expectUncorrelated, mean, normals } from './support.ts'

const COUNT = 200_000

function expectEvenlySpread(values) {
  const bins = new Float64Array(100)
  for (const value of values) bins[Math.floor(value * bins.length)]++
  for (const bin of bins) expectAverage(bin / values.length, 0.01, 0.01 * 0.99, values.length)
}

describe('Random', () => {
  it('spreads uniform numbers evenly over (0, 1)', () => {
    const random = new Random(0)
    const values = Float64Array.from({ length: COUNT }, () => random.uniform())
    expect(values.every((value) => value > 0 && value < 1)).toBe(true)
    expectEvenlySpread(values)
  })

  it('spreads the first numbers of consecutive seeds and streams evenly', () => {
    expectEvenlySpread(Float64Array.from({ length: 50_000 }, (_, seed) => new Random(seed).uniform()))
    expectEvenlySpread(Float64Array.from({ length: 50_000 }, (_, stream) => new Random(1, stream).uniform()))
  })

  it('draws normal numbers, each independent of the one before', () => {
    const values = normals(COUNT, 1)
    expectAverage(mean(values), 0, 1, COUNT)
    expectAverage(
      mean(values, (x) => x ** 2),
      1,
      2,
      COUNT,
    )
    expectAverage(
      mean(values, (x) => x ** 4),
      3,
      96,
      COUNT,
    )
    expectUncorrelated(values.subarray(1), values.subarray(0, -1))
  })

  it.each([
    [2, 0],
    [1, 1],
    [0, 1],
    [-1, 0],
    [2 ** 32 + 1, 0],
    [1, 2 ** 32],
    [Number.MAX_SAFE_INTEGER, 0],
  ])('keeps seed %d, stream %d apart from seed 1', (seed, stream) =>
    expectUncorrelated(normals(COUNT, 1), normals(COUNT, seed, stream)),
  )

  it('refuses a seed that is not a safe integer', () => {
    for (const seed of [0.5, NaN, 2 ** 53]) expect(() => new Random(seed)).toThrow(RangeError)
  })

  it('draws what earlier releases drew', () => {
    const random = new Random(1)
    expect([random.uniform(), random.uniform(), random.normal().toFixed(12)]).toMatchInlineSnapshot(`
      [
        0.005273392698288526,
        0.7249193024537915,
        "-0.829248675374",
      ]
    `)
  })
})
