import { describe, expect, it } from 'vitest'
import { reportHtml } from '../../src/core/figures/report.ts'
import { normalShareBelow, REACH_95, twoSidedLimit } from '../../src/core/inference/laplace/normal.ts'
import { Random } from '../../src/core/base/random.ts'
import { runTable } from '../../src/renderer/compare/run-table.ts'
import { sceneOf } from '../../src/renderer/results/quantities.ts'
import { describeMethod } from '../../src/renderer/results/run-facts.ts'
import { runReport } from '../../src/renderer/results/run-report.ts'
import { calibrationFinding } from '../../src/renderer/results/uncertainty/findings.ts'
import { DEFAULT_POSTERIOR_VIEW } from '../../src/renderer/results/uncertainty/posterior-view.ts'
import { regionTable } from '../../src/renderer/results/uncertainty/regions.ts'
import {
  excludedWith,
  findOutliers,
  outlierTable,
  residualHistogram,
} from '../../src/renderer/results/uncertainty/residuals.ts'
import { smallProblem, solved } from '../problems.ts'
import { runOf, sourcesOf } from './support.ts'

function noise(count, seed, scale = 1) {
  const random = new Random(seed, 1)
  return Float64Array.from({ length: count }, () => scale * random.normal())
}

it('has the normal distribution, far into its tails', () => {
  expect(normalShareBelow(0)).toBe(0.5)
  expect(normalShareBelow(1)).toBeCloseTo(0.841344746068543, 13)
  expect(normalShareBelow(-5) / 2.866515719e-7).toBeCloseTo(1, 7)
  expect([-Infinity, 40].map(normalShareBelow)).toEqual([0, 1])
  expect(REACH_95).toBeCloseTo(1.959963985, 8)
  expect(twoSidedLimit(1e-7)).toBeCloseTo(5.326724, 5)
})

describe('pictures of the posterior', () => {
  const sources = (view = {}) =>
    sourcesOf({
      posteriorStd: Float64Array.of(0.5, Math.log(2)),
      varianceReduction: Float64Array.of(0.1, 0.9),
      samples: Float64Array.of(0, 0, 1, 2),
      view: { ...DEFAULT_POSTERIOR_VIEW, ...view },
    })

  it('takes the band from the logarithm', () => {
    const { band } = sceneOf('estimate', sources())
    expect(band.low[0]).toBeCloseTo(Math.exp(-0.98), 4)
    expect(band.high[1]).toBeCloseTo(4 * 2 ** 1.96, 2)
    expect(sceneOf('estimate', { ...sources(), isLog: true }).band.high[0]).toBeCloseTo(0.98, 4)
  })

  it('takes a threshold as a conductivity, whichever form is shown', () => {
    const { values } = sceneOf('exceedance', { ...sources({ threshold: 2 }), isLog: true }).field
    expect(values[1]).toBeCloseTo(84.134, 3)
  })

  it('shows all samples on one scale', () => {
    const [first, second] = [0, 1].map((sample) => sceneOf('samples', sources({ sample })).field)
    expect([...second.values]).toEqual([Math.E, Math.exp(2)])
    expect(first.range).toEqual(second.range)
  })
})

describe('outliers', () => {
  it.each([20, 2000])('are rare in %d readings of pure noise', (count) => {
    const alarms = Array.from({ length: 300 }, (_, seed) => findOutliers(noise(count, seed)).count)
    expect(alarms.filter(Boolean).length).toBeLessThan(9)
  })

  it('stand out from a poor fit, worst first, and stay in the histogram', () => {
    const residuals = noise(1000, 1, 10)
    residuals.set([80, -900], 7)
    const outliers = findOutliers(residuals)
    expect(outliers.worst).toEqual([8, 7])
    expect(residualHistogram(residuals, outliers).series[0].y.reduce((a, b) => a + b)).toBe(1000)
  })

  it('are listed by their lines', () => {
    const table = outlierTable(sourcesOf({ lines: Int32Array.of(12) }), Float64Array.of(7), { worst: [0] })
    expect(table.rows[0].cells).toEqual([12, 7, 3, 0.5])
  })

  it('join the lines that are left out already, of the same file only', () => {
    const draft = { observations: { file: 'a.csv', exclude: [30, 4] } }
    expect(excludedWith(draft, 'a.csv', [9, 4])).toEqual([4, 9, 30])
    expect(excludedWith(draft, 'b.csv', [9])).toBeUndefined()
  })
})

it('gives a region’s interval as a conductivity', () => {
  const region = { centre: [0.5], radius: 0.1 }
  const rows = [{ name: 'A', region, estimate: { mean: Math.log(3), std: 0.1, priorStd: 0.2 } }]
  const [, ...figures] = regionTable(rows, sourcesOf().words, false).rows[0].cells
  const expected = [3, 3 * Math.exp(-0.196), 3 * Math.exp(0.196), 0.75].map((value) =>
    expect.closeTo(value, 3),
  )
  expect(figures).toEqual([...expected, 'Interval of radius 0.1 m at (0.5)'])
})

it('marks an automatic choice on its curve', () => {
  const curve = [4, 1, 0.25].map((std, k) => ({ sigma: 1, std, tau: 1, logEvidence: [-9, -5, -7][k] }))
  const calibration = { rule: 'evidence', chose: { std: true }, sigma: 1, std: 2, curve }
  const { chart, title } = calibrationFinding({ calibration }, sourcesOf().words)
  expect(chart.series[0]).toMatchObject({ x: [0.25, 1, 4], y: [-2, 0, -4] })
  expect(chart.series[1]).toMatchObject({ x: [2], y: [-2] })
  expect(title).toBe('This run chose a prior standard deviation of 2')
})

describe('the wording of a run', () => {
  it('gives the size that a sketch reached', () => {
    const settings = { sketch: 'gaussian', size: 'auto', whiten: true }
    expect(describeMethod(settings, 64)).toBe('Gaussian sketch, whitened, grown to n = 64, seed 1')
    const run = { ...runOf('a', settings), settings }
    const { cells } = runTable([{ ...run, record: { ...run.record, solver: settings } }]).rows[0]
    expect(cells.slice(2, 4)).toEqual(['Gaussian, whitened', 50])
  })
})

it.each([1, 2, 3])('reports the uncertainty of a %dD problem', async (dimension) => {
  const problem = smallProblem(dimension)
  const { summary, ...fields } = solved(problem, { uncertainty: true })
  const definition = { mesh: {}, boundaries: {}, observations: { synthetic: {} }, prior: problem.prior }
  const record = {
    ...summary,
    problem: { ...definition, mesh: { shape: 'interval' } },
    application: { version: '1' },
  }
  const { mesh, observations } = problem
  const view = { ...DEFAULT_POSTERIOR_VIEW, fades: true }
  const sources = sourcesOf({
    ...fields,
    mesh,
    truth: undefined,
    sensors: observations.points,
    readings: observations.values,
    view,
  })
  const regions = [{ name: 'A', region: { name: '<b>' }, failure: 'It is gone.' }]
  const html = await reportHtml(
    runReport({ title: 'Rod', run: { ...runOf('a'), record }, record, runs: [], sources, regions }),
  )
  for (const text of [
    'Faded: variance reduction',
    'Std of log conductivity',
    'Mode 1',
    'Eigenvalue',
    'It is gone.',
  ])
    expect(html).toContain(text)
  expect(html).not.toMatch(/<b>|NaN|undefined/)
})
