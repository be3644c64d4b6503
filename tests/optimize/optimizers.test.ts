import { describe, expect, it } from 'vitest'
import { inversionOf } from '../../src/core/inference/assemble.ts'
import { DISTRIBUTION_KINDS } from '../../src/core/likelihood/sketch/kinds.ts'
import { Workspace } from '../../src/core/linalg/workspace.ts'
import { OPTIMIZERS } from '../../src/core/optimize/kinds.ts'
import { recycled } from '../../src/core/optimize/recycled.ts'
import { solveState } from '../../src/core/physics/simulate.ts'
import { caseProblem, expectedOf, problemFrom, relativeError, smallProblem, solved } from '../problems.ts'

const HARD_PROBLEMS = {
  'a rod whose prior mean is 20 times too low': {
    mesh: { shape: 'interval', resolution: 300 },
    boundaries: { left: { flux: 1 }, right: { robin: 1 } },
    truth: { features: [{ kind: 'sine', amplitude: 1.5, wavelength: 0.4 }] },
    observations: { synthetic: { noise: 0.003 } },
    prior: { mean: -3, std: 1, correlationLength: 0.5 },
  },
  'a plate in kelvin with a contrast of 400': {
    mesh: { shape: 'rectangle', size: [0.2, 0.15], resolution: 24 },
    boundaries: { left: { flux: 4000 }, right: { value: 293 }, top: { robin: 15, ambient: 293 } },
    truth: {
      background: 2.7,
      features: [
        { kind: 'ball', amplitude: 3, center: [0.08, 0.06], radius: 0.03 },
        { kind: 'gaussian', amplitude: -3, center: [0.15, 0.1], width: 0.02 },
      ],
    },
    observations: { synthetic: { noise: 0.001 } },
    prior: { mean: 1, std: 1, correlationLength: 0.05 },
  },
  'an aquifer in map coordinates': {
    mesh: { shape: 'rectangle', size: [2000, 1500], origin: [5e5, 4e6], resolution: 28 },
    boundaries: { left: { value: 105 }, right: { value: 100 } },
    source: 5e-9,
    truth: {
      background: -7,
      features: [{ kind: 'gaussian', amplitude: 2, center: [500800, 4000700], width: 250 }],
    },
    observations: { synthetic: { sensors: { at: 'random', count: 400 }, noise: 1e-4 } },
    prior: { mean: -5, std: 1, correlationLength: 600 },
  },
  'data that barely move the prior': {
    mesh: { shape: 'disk', resolution: 16 },
    boundaries: { arc1: { flux: 1 }, arc3: { value: 0 } },
    truth: { background: 0.01 },
    observations: { synthetic: { noise: 0.9 } },
    prior: { std: 0.002, correlationLength: 1 },
  },
}

it.each(Object.keys(HARD_PROBLEMS))('the two optimizers agree on %s', (name) => {
  const problem = problemFrom(HARD_PROBLEMS[name])
  const [fast, reference] = OPTIMIZERS.map((optimizer) => solved(problem, { optimizer }))
  expect([fast.summary.converged, reference.summary.converged]).toEqual([true, true])
  expect(Math.abs(fast.summary.cost - reference.summary.cost)).toBeLessThan(1e-3)
  expect(relativeError(fast.logConductivity, reference.logConductivity, problem.prior.mean)).toBeLessThan(
    0.01,
  )
  const costs = fast.summary.history.map(({ cost }) => cost)
  expect(costs).toEqual([...costs].sort((a, b) => b - a))
})

it('reaches the optimum with a basis far smaller than the informed space', () => {
  Workspace.use((workspace) => {
    const start = inversionOf(workspace, caseProblem('fin')).startingPoint()
    const run = recycled(start, { maxRank: 60 })({ maxIterations: 200 })
    let next = run.next()
    while (!next.done) next = run.next()
    expect(next.value.stopReason).toBe('optimal')
    expect(Math.abs(next.value.point.cost - expectedOf('fin').cost)).toBeLessThan(1e-3)
  })
})

describe.each(OPTIMIZERS)('%s', (optimizer) => {
  it('returns the last iterate, with a warning, at the iteration limit', () => {
    const { summary } = solved(caseProblem('rod'), { optimizer, maxIterations: 2 })
    expect(summary).toMatchObject({
      converged: false,
      stopReason: 'iteration-limit',
      cost: summary.history.at(-1).cost,
    })
    expect(summary.cost).toBeLessThan(summary.history[0].cost)
    expect(summary.warnings[0]).toMatch(/limit of 2 iterations/)
  })

  it('stays at a prior mean that fits exactly', () => {
    const problem = caseProblem('rod')
    const values = solveState(problem, new Float64Array(1025))
    const observations = { ...problem.observations, points: problem.mesh.points, values }
    const { summary, logConductivity } = solved({ ...problem, observations }, { optimizer })
    expect(summary.converged).toBe(true)
    expect(Math.max(...logConductivity.map(Math.abs))).toBeLessThan(1e-9)
  })
})

describe('a sketched run', () => {
  it.each(DISTRIBUTION_KINDS)(
    'with %s has one optimum for both optimizers, and reports the true τ',
    (sketch) => {
      const problem = caseProblem('rod')
      const [fast, reference] = OPTIMIZERS.map((optimizer) =>
        solved(problem, { sketch, size: 60, seed: 4, optimizer }),
      )
      expect(Math.abs(fast.summary.sketch.cost - reference.summary.sketch.cost)).toBeLessThan(1e-3)
      const { tau, cost, priorCost } = fast.summary
      expect(tau).toBeCloseTo(fast.residuals.reduce((sum, r) => sum + r * r, 0) / 1025, 10)
      expect(cost).toBeCloseTo((1025 * tau) / 2 + priorCost, 8)
      expect(cost).toBeGreaterThan(expectedOf('rod').cost)
    },
  )

  it('repeats from its seed', () => {
    const field = (seed) => solved(smallProblem(2), { sketch: 'gaussian', size: 20, seed }).logConductivity
    expect(field(5)).toEqual(field(5))
    expect(field(5)).not.toEqual(field(6))
  })

  it('says so when the solver has fitted the sketch and not the data', () => {
    const { summary } = solved(caseProblem('fin'), { sketch: 'achlioptas', size: 50 })
    expect(summary.sketch.tau).toBeLessThan(0.01)
    expect(summary.tau).toBeGreaterThan(2)
    expect(summary.sketch.withinInterval).toBe(false)
    expect(summary.warnings).toHaveLength(1)
  })
})

it('weighs each reading by its own sigma', () => {
  const problem = smallProblem(2)
  const { points, values, sigma } = problem.observations
  const without = { points: points.subarray(2), values: values.subarray(1), sigma: sigma.subarray(1) }
  const distrusted = { points, values: values.with(0, 1000), sigma: sigma.with(0, 1e9) }
  const [a, b] = [without, distrusted].map((observations) => solved({ ...problem, observations }))
  expect(relativeError(a.logConductivity, b.logConductivity)).toBeLessThan(1e-3)
})

it('warns when sigma is far below the noise', () => {
  const problem = smallProblem(1)
  const observations = {
    ...problem.observations,
    sigma: problem.observations.sigma.map((sigma) => sigma / 5),
  }
  expect(solved({ ...problem, observations }).summary.warnings.join()).toMatch(/not fitted to their noise/)
})
