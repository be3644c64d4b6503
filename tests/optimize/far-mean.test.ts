import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { drain } from '../../src/core/base/generators.ts'
import { buildProblem } from '../../src/core/definition/problem-builder.ts'
import { parseProblemFile } from '../../src/core/definition/problem-file.ts'
import { invert } from '../../src/core/inference/invert.ts'
import { cellCount } from '../../src/core/mesh/mesh.ts'
import { caseProblem, problemFrom, solved } from '../problems.ts'
import { exampleKeys } from '../survey/support.ts'
import { BODIES } from './bodies.ts'

function farMeanCase(name) {
  const read = (file) => readFileSync(`tests/fixtures/far-mean/${name}/${file}`)
  return buildProblem(parseProblemFile(read('problem.json'), 'problem.json'), 'problem.json', read)
}

const offBy = (keys, factor) =>
  problemFrom({ ...keys, prior: { ...keys.prior, mean: keys.prior.mean + Math.log(factor) } })
const average = (values) => values.reduce((sum, value) => sum + value) / values.length

describe.each(Object.entries(BODIES))('%s', (_, keys) => {
  it.each([1e-6, 1e-2, 1e2, 1e6])('starts at its level from a mean %d times the true one', (factor) => {
    const problem = offBy(keys, factor)
    expect(average(invert(problem).next().value.logConductivity)).toBeCloseTo(keys.prior.mean, 0)
    expect(solved(problem).summary.stopReason).toBe('optimal')
  })

  it('reaches one optimum by both optimizers', () => {
    const problem = offBy(keys, 1e3)
    const { summary } = solved(problem, { optimizer: 'trust-region' })
    expect(summary.converged).toBe(true)
    expect(summary.cost).toBeCloseTo(solved(problem).summary.cost, 2)
  })

  it('finds one conductivity in a step or two', () => {
    const problem = problemFrom({ ...keys, prior: { kind: 'uniform', mean: keys.prior.mean + 12, std: 5 } })
    const { summary, logConductivity } = solved(problem)
    expect(summary.newtonIterations).toBeLessThan(4)
    expect(logConductivity[0]).toBeCloseTo(keys.prior.mean, 0)
  })
})

it.each([
  ['strip', 43966.45],
  ['wells', 43.72],
])('the %s with precise readings reach the optimum of the stated prior', (name, cost) => {
  const { summary } = solved(farMeanCase(name), { maxIterations: 60 })
  expect(summary.stopReason).toBe('optimal')
  expect(summary.cost).toBeCloseTo(cost, 1)
})

it('finds the level from a weak well in a strong flow', () => {
  const keys = { ...BODIES['a pumped aquifer'], pointSources: [{ at: [610, 430], rate: -0.003 }] }
  expect(average(invert(offBy(keys, 1e3)).next().value.logConductivity)).toBeCloseTo(keys.prior.mean, 0)
})

it('raises all regions alike at the start', () => {
  const plate = problemFrom(BODIES['a heated plate'])
  const cells = Int32Array.from({ length: cellCount(plate.mesh) }, (_, cell) => cell)
  const regions = new Map([
    ['a', cells.slice(0, 60)],
    ['b', cells.slice(60)],
  ])
  const prior = { ...plate.prior, kind: 'regions', mean: -6, meanByRegion: { b: -5.5 }, std: 5 }
  const { logConductivity } = invert({ ...plate, mesh: { ...plate.mesh, regions }, prior }).next().value
  expect(Math.max(...logConductivity) - Math.min(...logConductivity)).toBeCloseTo(0.5, 10)
  expect(average(logConductivity)).toBeCloseTo(3, 0)
})

it('resumes to the same optimum while the prior is still weighted', () => {
  const problem = farMeanCase('strip')
  const [, , { checkpoint }] = invert(problem)
  expect(checkpoint.priorWeight).toBeGreaterThan(1)
  expect(drain(invert(problem, {}, checkpoint)).summary.cost).toBeCloseTo(43966.45, 1)
})

it('spends no solve on the level of a good mean', () => {
  const atStart = (problem) => invert(problem).next().value.pdeSolves
  expect(['rod', 'fin'].map((name) => atStart(caseProblem(name)))).toEqual([2, 2])
  expect(atStart(problemFrom(exampleKeys('wells')))).toBe(18)
})
