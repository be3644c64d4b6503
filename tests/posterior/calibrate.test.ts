import { describe, expect, it } from 'vitest'
import { calibrated } from '../../src/core/inference/calibrate/automatic.ts'
import { mean } from '../../src/core/study/statistics.ts'
import { caseProblem, relativeError, smallProblem, solved } from '../problems.ts'
import { withTruthFromPrior } from './support.ts'

const withSigma = (problem, change) => ({
  ...problem,
  observations: { ...problem.observations, sigma: problem.observations.sigma.map(change) },
})

function unknown(problem, automatic) {
  const prior = { ...problem.prior, ...(automatic.std && { std: 1 }) }
  return { ...(automatic.sigma ? withSigma(problem, () => 1) : problem), prior, automatic }
}

describe('an automatic sigma', () => {
  it.each(['rod', 'fin', 'cube', 'cube-surface'])('is within a tenth of the noise on %s', (name) => {
    const problem = caseProblem(name)
    const { summary } = solved(unknown(problem, { sigma: true }))
    expect(Math.abs(summary.sigma / problem.observations.sigma[0] - 1)).toBeLessThan(0.1)
    expect(summary).toMatchObject({ converged: true, warnings: [] })
  })

  it('gives the run that its value would, and a curve that peaks there', () => {
    const problem = unknown(caseProblem('fin'), { sigma: true })
    const { summary, logConductivity } = solved(problem)
    const repeated = solved(calibrated(problem, summary.calibration))
    const peak = summary.calibration.curve.reduce((best, at) =>
      at.logEvidence > best.logEvidence ? at : best,
    )
    expect(Math.abs(summary.cost - repeated.summary.cost)).toBeLessThan(1e-3)
    expect(relativeError(logConductivity, repeated.logConductivity)).toBeLessThan(0.01)
    expect(Math.abs(peak.sigma / summary.sigma - 1)).toBeLessThan(0.06)
    expect(summary.history.map(({ iteration }) => iteration)).toEqual([...summary.history.keys()])
  })

  it.each([1e-7, 1e7])('does not depend on a first guess %d times the noise', (factor) => {
    const problem = { ...caseProblem('rod'), automatic: { sigma: true } }
    const guessed = withSigma(problem, (sigma) => factor * sigma)
    expect(solved(guessed).summary.sigma / solved(problem).summary.sigma).toBeCloseTo(1, 2)
  })

  it('warns where there are too few readings to tell noise from signal', () => {
    const { observations, ...rest } = smallProblem(2)
    const few = {
      points: observations.points.slice(0, 6),
      values: observations.values.slice(0, 3),
      sigma: observations.sigma.slice(0, 3),
    }
    expect(solved(unknown({ ...rest, observations: few }, { sigma: true })).summary.warnings.join()).toMatch(
      /say little about sigma/,
    )
  })
})

describe('a robust calibration', () => {
  function withDeadSensors(problem, count) {
    const values = problem.observations.values.map((value, i) => (i % 7 === 0 && i < 7 * count ? -50 : value))
    return { ...problem, isRobust: true, observations: { ...problem.observations, values } }
  }

  it.each([
    [0, { sigma: true }],
    [1, { sigma: true }],
    [20, { sigma: true }],
    [3, { sigma: true, std: 'evidence' }],
    [3, { std: 'evidence' }],
  ])('is not led by %i dead sensors of 150, with %o', (count, automatic) => {
    const clean = unknown(smallProblem(2), automatic)
    const expected = solved(clean).summary.calibration
    const { calibration, outliers } = solved(withDeadSensors(clean, count)).summary
    expect(Math.abs(calibration.sigma / expected.sigma - 1)).toBeLessThan(0.1)
    expect(Math.abs(calibration.std / expected.std - 1)).toBeLessThan(0.25)
    expect(outliers).toBe(count)
  })
})

it('the limit on iterations bounds the calibration, which says that it was cut short', () => {
  const { summary } = solved(unknown(smallProblem(2), { sigma: true, std: 'evidence' }), { maxIterations: 2 })
  expect(summary.calibration.solves).toBe(1)
  expect(summary.newtonIterations).toBeLessThanOrEqual(5)
  expect(summary.warnings.join()).toMatch(/had not settled at the limit of 2 iterations/)
})

describe('an automatic std', () => {
  it.each([{ std: 'evidence' }, { std: 'evidence', sigma: true }])(
    'finds the prior that drew the truth, with %o',
    (automatic) => {
      const fin = caseProblem('fin')
      const runs = [1, 2, 3].map((seed) => solved(unknown(withTruthFromPrior(fin, seed), automatic)).summary)
      expect(mean(runs.map(({ calibration }) => calibration.std)) / fin.prior.std).toBeCloseTo(1, 0.7)
      expect(mean(runs.map(({ sigma }) => sigma)) / fin.observations.sigma[0]).toBeCloseTo(1, 1)
    },
  )

  it("makes τ = 1 by Morozov's principle, and warns that its intervals are narrow", () => {
    const { summary } = solved(unknown(caseProblem('fin'), { std: 'morozov' }), { uncertainty: true })
    expect(summary.calibration.rule).toBe('morozov')
    expect(summary.tau).toBeCloseTo(1, 2)
    expect(summary.warnings.join()).toMatch(/too narrow/)
  })

  it.each([0.3, 100])('falls back on the evidence where sigma is %d times the noise', (factor) => {
    const problem = withSigma(smallProblem(1), (sigma) => factor * sigma)
    const { summary } = solved(unknown(problem, { std: 'morozov' }))
    expect(summary.calibration.rule).toBe('evidence')
    expect(summary.warnings.join()).toMatch(factor < 1 ? /too small/ : /too large/)
  })
})
