import { describe, expect, it } from 'vitest'
import { inversionOf } from '../../src/core/inference/assemble.ts'
import { distortionFor, sizeFor } from '../../src/core/likelihood/sketch/guarantee.ts'
import { DISTRIBUTION_KINDS } from '../../src/core/likelihood/sketch/kinds.ts'
import { Workspace } from '../../src/core/linalg/workspace.ts'
import { STUDY_KINDS } from '../../src/core/study/settings.ts'
import { mean } from '../../src/core/study/statistics.ts'
import { planStudy, runStudyTask, summarizeStudy } from '../../src/core/study/studies.ts'
import { taskId } from '../../src/core/study/study.ts'
import { priorSamplePoint, sketchAt } from '../../src/core/study/trials.ts'
import { caseProblem, expectedOf, smallProblem, solved } from '../problems.ts'

const stored = (value) => JSON.parse(JSON.stringify(value))

function studied(kind, problem, settings?, order = (tasks) => tasks) {
  const plan = planStudy(kind, problem, settings)
  const outcomes = new Map(
    order(plan.tasks).map((task) => [taskId(task), stored(runStudyTask(problem, plan, task))]),
  )
  expect(outcomes.size).toBe(plan.tasks.length)
  const { summary, gallery } = summarizeStudy(problem, plan, outcomes)
  return { ...summary.results, gallery }
}

describe.each(STUDY_KINDS)('the %s study', (kind) => {
  it.each([1, 2, 3])('gives the same finite numbers in any order of tasks, in %iD', (dimension) => {
    const problem = smallProblem(dimension)
    const settings = {
      sketches: ['gaussian', 'srht'],
      sizes: [20, 5],
      ...(!['profile', 'spectrum'].includes(kind) && { seeds: 2 }),
    }
    const results = studied(kind, problem, settings)
    expect(JSON.stringify(results)).not.toContain('null')
    expect(studied(kind, problem, settings, (tasks) => tasks.toReversed())).toEqual(results)
  })
})

it.each([...DISTRIBUTION_KINDS, 'srht'])('Jₙ is unbiased with %s', (sketch) =>
  Workspace.use((workspace) => {
    const inversion = inversionOf(workspace, smallProblem(2))
    const point = priorSamplePoint(inversion, 1)
    const ratios = Array.from({ length: 2000 }, (_, seed) =>
      workspace.scoped(
        () =>
          sketchAt(inversion, point, { sketch, size: 10, seed }).cost(point.linearization.output) /
          point.misfitCost,
      ),
    )
    const standardError = Math.sqrt(mean(ratios.map((ratio) => (ratio - 1) ** 2)) / ratios.length)
    expect(standardError).toBeLessThan(0.02)
    expect(Math.abs(mean(ratios) - 1)).toBeLessThan(4 * standardError)
  }),
)

it('profile: the minimum of Jₙ comes to that of J, downhill from the sample', () => {
  const { steps, full, sketched } = studied('profile', caseProblem('fin'), { sizes: [5000] })
  expect(full.minimum).toMatchObject({ isAtEnd: false })
  expect(full.minimum.step).toBeLessThan(0)
  expect(full.minimum.cost).toBeLessThanOrEqual(Math.min(...full.costs))
  expect(sketched[0].minimum.step / full.minimum.step).toBeCloseTo(1, 1)
  steps.forEach((_, k) => expect(Math.abs(sketched[0].costs[k] / full.costs[k] - 1)).toBeLessThan(0.1))
})

describe('convergence', () => {
  it('has slopes near −1/2 where n is well above the rank', () => {
    const { full, fit, slopes, gallery } = studied('convergence', caseProblem('rod'), {
      sizes: [20, 400, 1600, 6400],
      seeds: 24,
    })
    expect(full.informedDirections).toBe(expectedOf('rod').eigenvaluesAboveOne)
    expect(fit).toEqual({ sizes: [400, 1600, 6400], isWellAboveRank: true })
    expect(Math.abs(slopes[0].field + 0.5)).toBeLessThan(0.1)
    expect(Math.abs(slopes[0].cost + 0.5)).toBeLessThan(0.15)
    expect(gallery.map(({ size }) => size)).toEqual([20, 400, 1600, 6400, undefined])
  })

  it('has Jₙ* biased low, and less so as n grows', () => {
    const { full, rows } = studied('convergence', caseProblem('rod'), { sizes: [10, 25, 60], seeds: 20 })
    const costs = [...rows.map(({ sketchCost }) => sketchCost), full.cost]
    expect(costs).toEqual(costs.toSorted((a, b) => a - b))
    expect(costs[2]).toBeLessThan(0.95 * full.cost)
  })
})

it("morozov: gives the paper's probabilities, and shows that they fail at small n", () => {
  const { rows, chosen } = studied('morozov', caseProblem('rod'), { sizes: [15, 50, 75, 100, 300] })
  expect(rows.slice(1, 4).map(({ probability }) => (100 * probability).toFixed(1))).toEqual([
    '79.0',
    '90.4',
    '95.6',
  ])
  expect(rows[0].shareInside).toBeLessThan(rows[0].probability / 2)
  expect(rows[4].shareInside).toBe(1)
  expect(Math.abs(chosen[0].meanSketchTau - 1)).toBeLessThan(0.2)
  const { summary } = solved(caseProblem('rod'), { sketch: 'achlioptas', size: 100 })
  expect(rows[3].first).toMatchObject({
    tau: summary.tau,
    sketchTau: summary.sketch.tau,
    interval: summary.sketch.interval,
  })
})

it('spectrum: a sketch of n rows has rank at most n', () => {
  const { full, sketched } = studied('spectrum', caseProblem('fin'))
  expect(sketched.map(({ rank }) => rank)).toEqual([30, 50, 100])
  expect(full.rank).toBeGreaterThan(150)
  expect(full.informedDirections).toBeGreaterThan(100)
})

it("cost: repeats the solver's own counts, with the paper's settings", () => {
  const problem = smallProblem(3)
  const { settings, tasks } = planStudy('cost', problem)
  expect(settings).toMatchObject({ sizes: [300], maxIterations: 15, optimizer: 'trust-region' })
  expect(tasks).toHaveLength(1 + 6 * 10)
  const { rows } = studied('cost', problem, { sketches: ['uniform'], seeds: 2 })
  const { summary } = solved(problem, {
    sketch: 'uniform',
    size: 300,
    seed: 2,
    optimizer: 'trust-region',
    maxIterations: 15,
  })
  expect(rows[0].trials[1]).toEqual({
    pdeSolves: summary.pdeSolves,
    tau: summary.tau,
    converged: summary.converged,
  })
})

describe('distortion', () => {
  it("measures the χ² tail of a Gaussian sketch, and errors within the paper's bound", () => {
    const { rows } = studied('distortion', smallProblem(2), {
      sketches: ['gaussian'],
      sizes: [2, 400],
      draws: 2000,
    })
    // χ²₂/2 is exponential, so P(|x − 1| > ½) = 1 − e^−½ + e^−3/2.
    expect(Math.abs(rows[0].failureRate - (1 - Math.exp(-0.5) + Math.exp(-1.5)))).toBeLessThan(0.04)
    expect(rows[1].meanError).toBeLessThan(rows[0].meanError)
    for (const row of rows) {
      expect(row.failureRate).toBeLessThanOrEqual(row.failureBound)
      expect(row.largestError).toBeLessThan(row.errorBound.value)
    }
  })

  it('converts between n, ε and the failure rate', () => {
    expect(sizeFor('achlioptas', 0.5, 0.044)).toBe(100)
    expect(distortionFor('achlioptas', 100, Math.exp(-100 / 32))).toBeCloseTo(0.5, 12)
  })
})

it('refuses settings that a study cannot use', () => {
  const plan = (kind, settings) => () => planStudy(kind, smallProblem(1), settings)
  expect(plan('profile', { seeds: 3 })).toThrow(/seeds: The profile study has no use/)
  expect(plan('morozov', { sketches: ['informed'] })).toThrow(/keeps lengths/)
  expect(plan('cost', { sketches: ['srht'], sizes: [151] })).toThrow(/at most 150 rows/)
  expect(plan('morozov', { sketches: ['srht'] })().settings.sizes).toEqual([25, 50, 100, 150])
})
