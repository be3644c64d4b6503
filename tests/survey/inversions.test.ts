import { describe, expect, it } from 'vitest'
import { Random } from '../../src/core/base/random.ts'
import { relativeDistance } from '../../src/core/mesh/norm.ts'
import { ringQuadrupoles } from '../../src/core/physics/electrodes/layout.ts'
import { simulateReadings } from '../../src/core/physics/simulate.ts'
import { classOf } from '../../src/core/priors/sharp/classes.ts'
import { relativeError, smallProblem, solved } from '../problems.ts'
import { exampleKeys, problemWith, quadrupoleTable, SURVEYS } from './support.ts'

const fromTruth = (problem, { logConductivity }) =>
  relativeDistance(problem.mesh, logConductivity, problem.truth, problem.prior.mean)

/** Dice's overlap with the truth's lower and higher inclusions. */
function overlaps({ truth, prior }, { classLevel }) {
  return [1, 2].map((label) => {
    const found = Array.from(classLevel, (level) => classOf(level) === label)
    const real = Array.from(truth, (value) => Math.sign(value - prior.mean) === 2 * label - 3)
    const count = (flags) => flags.filter(Boolean).length
    return (2 * count(found.map((flag, node) => flag && real[node]))) / (count(found) + count(real))
  })
}

describe('a well field', () => {
  const problem = problemWith(exampleKeys('wells'))

  it('is recovered from pumping tests, for a solve a well and a test in each iteration', () => {
    const solution = solved(problem, { uncertainty: true })
    const { converged, tau, pdeSolves, factorizations, newtonIterations } = solution.summary
    expect({ converged, warnings: solution.summary.warnings }).toEqual({ converged: true, warnings: [] })
    expect(tau).toBeLessThan(1.2)
    expect(fromTruth(problem, solution)).toBeLessThan(0.45)
    expect(pdeSolves).toBe(6 * factorizations + 12 * (newtonIterations + 1))
  })

  it('is recovered better by all its tests than by one', () => {
    const keys = exampleKeys('wells')
    const single = problemWith({ ...keys, experiments: { well1: keys.experiments.well1 } })
    expect(fromTruth(problem, solved(problem))).toBeLessThan(0.7 * fromTruth(single, solved(single)))
  })
})

describe('many heaters under one camera', () => {
  const experiments = Object.fromEntries(
    Array.from({ length: 16 }, (_, k) => [
      `heater${k}`,
      { pointSources: [{ at: [(0.5 + (k % 4)) / 4, (0.5 + (k >> 2)) / 4], rate: 1 }] },
    ]),
  )
  const problem = problemWith({
    ...SURVEYS['experiments with many sensors'],
    mesh: { shape: 'rectangle', resolution: 16 },
    experiments,
    observations: { synthetic: { noise: 3e-5 } },
  })
  const full = solved(problem)

  it('give the full answer when all their mixtures are fitted', () => {
    const mixed = solved(problem, { encode: 16 })
    expect(mixed.summary.cost).toBeCloseTo(full.summary.cost, 2)
    expect(mixed.summary.encoding.tau).toBeCloseTo(mixed.summary.tau, 8)
  })

  it('are fitted by three mixtures in a third of the solves, with the τ of all the readings', () => {
    const { summary, residuals } = solved(problem, { encode: 3 })
    expect(residuals).toHaveLength(16 * 17 ** 2)
    expect(summary.tau).toBeCloseTo(
      residuals.reduce((sum, value) => sum + value ** 2, 0) / residuals.length,
      9,
    )
    expect(summary.tau).toBeLessThan(1.2)
    expect(summary.pdeSolves).toBeLessThan(full.summary.pdeSolves / 3)
  })

  it("take fewer solves with the paper's sketch across all the readings", () => {
    const { summary } = solved(problem, { sketch: 'achlioptas', size: 'auto' })
    expect(summary.tau).toBeLessThanOrEqual(1.2)
    expect(summary.pdeSolves).toBeLessThan(full.summary.pdeSolves)
  })

  it('cannot be mixed where their noise is not shared', () => {
    const sigma = problem.observations.sigma.map((value, i) => value * (1 + (i % 5)))
    expect(() =>
      solved({ ...problem, observations: { ...problem.observations, sigma } }, { encode: 3 }),
    ).toThrow(/differ by one factor/)
    expect(() => solved(problem, { encode: 17 })).toThrow(/only 16 experiments/)
  })
})

describe('a tank', () => {
  const keys = exampleKeys('tank')
  const tank = problemWith(keys)

  it('has its objects outlined better by the sharp prior than by the smooth one', () => {
    const sharp = solved(tank)
    const smooth = solved({ ...tank, prior: { mean: -3, std: 1, correlationLength: 0.1 } })
    expect(sharp.summary).toMatchObject({ converged: true, stopReason: 'settled', warnings: [] })
    expect(Math.min(...overlaps(tank, sharp))).toBeGreaterThan(0.85)
    expect(fromTruth(tank, sharp)).toBeLessThan(fromTruth(tank, smooth))
  })

  it('with only one kind of object allowed has only that class', () => {
    const { classLevel } = solved({ ...tank, prior: { ...tank.prior, inclusions: { lower: 0.02 } } })
    expect(new Set(Array.from(classLevel, classOf))).toEqual(new Set([0, 1]))
  })

  /** A finer tank, whose contacts, conductivity and channels the problem does not know. */
  function measuredElsewhere(drift) {
    const fine = problemWith({ ...keys, mesh: { ...keys.mesh, resolution: 128 } })
    const random = new Random(3)
    const contactImpedances = fine.electrodes.boundaries.map(() => 0.1 + 0.2 * random.uniform())
    const physics = { ...fine, electrodes: { ...fine.electrodes, contactImpedances } }
    const ring = ringQuadrupoles(16, 2, 0.001)
    const own = Array.from({ length: 16 }, (_, k) => [k, (k + 3) % 16, k, (k + 1) % 16]).flat()
    const quadrupoles = {
      electrodes: Int32Array.from([...ring.electrodes, ...own]),
      currents: Float64Array.from([...ring.currents, ...Array(16).fill(0.001)]),
    }
    const offsets = quadrupoles.currents.map(() => 5e-5 * random.normal())
    const table = (field) =>
      quadrupoleTable({
        quadrupoles,
        values: simulateReadings(physics, { quadrupoles }, field).map(
          (value, i) => value + offsets[i] + 4e-6 * random.normal(),
        ),
      })
    const files = {
      'empty.csv': table(fine.truth.map(() => -3)),
      'full.csv': table(fine.truth.map((value) => value + drift)),
    }
    return { contactImpedances, files }
  }
  const fromFiles = (baseline, errors?) => ({
    ...keys,
    electrodes: { ...keys.electrodes, errors },
    observations: { file: 'full.csv', sigma: 1e-5, relativeSigma: 0.002 },
    prior: { ...keys.prior, mean: 2 },
    baseline,
  })

  it('has its background and contacts fitted to a baseline, whose errors then cancel', () => {
    const { contactImpedances, files } = measuredElsewhere(0)
    const solution = solved(problemWith(fromFiles({ file: 'empty.csv' }), files))
    const { baseline, tau } = solution.summary
    expect(baseline.logConductivity).toBeCloseTo(-3, 1)
    expect(relativeError(baseline.contactImpedances, contactImpedances)).toBeLessThan(0.15)
    expect(tau).toBeLessThan(1.5)
    expect(Math.min(...overlaps(tank, solution))).toBeGreaterThan(0.85)
  })

  it('whose water has changed since the baseline is outlined better with a free background', () => {
    const { files } = measuredElsewhere(0.15)
    const solution = solved(
      problemWith(fromFiles({ file: 'empty.csv', freeBackground: true }, { contact: 0.05 }), files),
    )
    expect(solution.logConductivity.toSorted()[solution.logConductivity.length >> 1]).toBeCloseTo(-2.85, 1)
    expect(Math.min(...overlaps(tank, solution))).toBeGreaterThan(0.85)
    const fixed = solved(problemWith(fromFiles({ file: 'empty.csv' }), files))
    expect(Math.min(...overlaps(tank, fixed))).toBeLessThan(Math.min(...overlaps(tank, solution)))
  })

  it('refuses what needs the smooth prior', () => {
    expect(() => solved(tank, { uncertainty: true })).toThrow(/uncertainty: This needs the smooth prior/)
    expect(() => solved(tank, { encode: 2 })).toThrow(/mixing saves none/)
  })
})

it("a baseline cancels the offsets of a camera's pixels", () => {
  const problem = smallProblem(2)
  const { observations } = problem
  const random = new Random(1)
  const offsets = observations.sigma.map((sigma) => 10 * sigma * random.normal())
  const withOffsets = (values) => ({ ...observations, values: values.map((value, i) => value + offsets[i]) })
  const empty = withOffsets(
    simulateReadings(
      problem,
      observations,
      problem.truth.map(() => 0),
    ),
  )
  const biased = { ...problem, observations: withOffsets(observations.values) }
  expect(solved(biased).summary.tau).toBeGreaterThan(50)
  expect(solved({ ...biased, baseline: { observations: empty } }).summary.tau).toBeLessThan(1.3)
})

it('a robust misfit finds the outliers, and the field that the other readings give', () => {
  const problem = smallProblem(2)
  const { values, sigma } = problem.observations
  const spoilt = {
    ...problem,
    observations: {
      ...problem.observations,
      values: values.map((value, i) => value + (i % 30 === 7 ? 200 * sigma[i] : 0)),
    },
  }
  const [clean, plain, robust] = [problem, spoilt, { ...spoilt, isRobust: true }].map((each) => solved(each))
  expect(robust.summary).toMatchObject({ converged: true, outliers: 5 })
  expect(plain.summary.warnings).toContainEqual(
    expect.stringMatching(/comes from 3 of the .* "robust": true/),
  )
  expect([...clean.summary.warnings, ...robust.summary.warnings]).toEqual([])
  expect(robust.residuals[7]).toBeCloseTo(-200, -1)
  expect(relativeError(robust.logConductivity, clean.logConductivity, 0.2)).toBeLessThan(0.2)
  expect(relativeError(plain.logConductivity, clean.logConductivity, 0.2)).toBeGreaterThan(1)
})
