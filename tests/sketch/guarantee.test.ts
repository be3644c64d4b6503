import { describe, expect, it } from 'vitest'
import { rateConstant, reportSketch } from '../../src/core/likelihood/sketch/guarantee.ts'

const run = (sketchTau, tau, size = 50) =>
  reportSketch({ kind: 'achlioptas', size, seed: 3 }, { sketchCost: 12, sketchTau, tau })

describe("the paper's guarantee", () => {
  it.each([
    { size: 100, sketchTau: 1.19, tau: 1.048, low: 0.793, high: 2.38, percent: 95.6 },
    { size: 50, sketchTau: 0.93, tau: 1.055, low: 0.62, high: 1.86, percent: 79.0 },
    { size: 75, sketchTau: 1.07, tau: 1.588, low: 0.713, high: 2.14, percent: 90.4 },
  ])('gives its table for n = $size', ({ size, sketchTau, tau, low, high, percent }) => {
    expect(run(sketchTau, tau, size)).toEqual({
      report: {
        kind: 'achlioptas',
        size,
        seed: 3,
        cost: 12,
        tau: sketchTau,
        interval: [expect.closeTo(low, 3), expect.closeTo(high, 3)],
        epsilon: 0.5,
        probability: expect.closeTo(percent / 100, 3),
        withinInterval: true,
      },
      warnings: [],
    })
  })

  it('is weaker for the two sparsest kinds only', () => {
    for (const kind of ['gaussian', 'rademacher', 'achlioptas', 'uniform'])
      expect(rateConstant(kind)).toBe(1 / 8)
    expect(rateConstant('sparse95')).toBeCloseTo(1 / (8 * 14.008535 ** 2), 9)
    expect(rateConstant('sparse99')).toBeCloseTo(1 / (8 * 90.78966 ** 2), 11)
  })
})

describe('the warning', () => {
  it.each([
    {
      sketchTau: 0.00004,
      tau: 3.4,
      words: /τ = 3.4, is above .* τ′ = 4.0e-5.* 1.84 times their noise.*larger sketch/,
    },
    { sketchTau: 0, tau: 2, words: /above the interval of 0 to 0 .*false ones/ },
    { sketchTau: 0.2, tau: 1.05, words: /above .*still matches the readings/ },
    { sketchTau: 2, tau: 0.95, words: /below the interval of 1.33 to 4 .*look larger.*still matches/ },
    { sketchTau: 9, tau: 4, words: /below .*2 times their noise.*check sigma/ },
    { sketchTau: 0.01, tau: 0.1, words: /above .*sigma is not too large/ },
  ])('explains τ = $tau beside τ′ = $sketchTau', ({ sketchTau, tau, words }) => {
    const { report, warnings } = run(sketchTau, tau)
    expect(report.withinInterval).toBe(false)
    expect(warnings).toEqual([expect.stringMatching(words)])
    expect(warnings[0].includes('misses the readings')).toBe(tau > 1.2)
  })
})
