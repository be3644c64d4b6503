import { existsSync, readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { drain } from '../../src/core/base/generators.ts'
import { Random } from '../../src/core/base/random.ts'
import { evaluateTruth } from '../../src/core/definition/truth.ts'
import { LinearElements } from '../../src/core/fem/linear-elements.ts'
import { invert } from '../../src/core/inference/invert.ts'
import { Workspace } from '../../src/core/linalg/workspace.ts'
import { PointLocator } from '../../src/core/mesh/locate.ts'
import { buildShape } from '../../src/core/mesh/shapes/index.ts'
import { simulateReadings } from '../../src/core/physics/simulate.ts'
import { reachAtNodes } from '../../src/core/priors/slopes/reach.ts'
import { SlopePrior } from '../../src/core/priors/slopes/slope-prior.ts'
import { findOutliers } from '../../src/renderer/results/uncertainty/residuals.ts'
import { dipoleDipole, groundProblem, lineOf, noisy, unified } from './surveys.ts'

const POINTS = lineOf(16)
const ROWS = dipoleDipole(16)

function solved(text, keys, settings) {
  const problem = groundProblem({ 'line.ohm': text }, keys)
  const solution = drain(invert(problem, settings))
  const locator = new PointLocator(problem.mesh)
  function at(field, x, z) {
    const cell = locator.snap(x, z, 0)
    return locator.weights.reduce(
      (sum, weight, k) => sum + weight * solution[field][problem.mesh.cells[3 * cell + k]],
      0,
    )
  }
  return { ...solution, problem, at, resistivityAt: (x, z) => Math.exp(-at('logConductivity', x, z)) }
}

/** On a mesh of its own, three times as fine. */
function simulated(points, truth, mesh = {}) {
  const problem = groundProblem({ 'line.ohm': unified(points, ROWS) }, { mesh: { cellSize: 0.33, ...mesh } })
  const values = simulateReadings(problem, problem.observations, evaluateTruth(problem.mesh, truth))
  return ROWS.map((row, i) => row.with(4, values[i]))
}

const BLOCK = {
  background: -Math.log(100),
  features: [{ kind: 'box', center: [15, -2.5], size: [8, 3], amplitude: Math.log(5) }],
}
const overBlock = simulated(POINTS, BLOCK)
const withErrors = (rows, share) =>
  unified(
    POINTS,
    rows.map((row) => [...row, share]),
    'r err',
  )

test('a uniform earth under a hill comes back uniform', () => {
  const hill = POINTS.map(([x]) => [x, 4 * Math.exp(-(((x - 14) / 6) ** 2))])
  const { logConductivity, summary } = solved(
    unified(hill, simulated(hill, { background: -Math.log(100), features: [] })),
  )
  expect(Math.max(...logConductivity.map((u) => Math.abs(Math.exp(-u) - 100)))).toBeLessThan(1)
  expect(summary).toMatchObject({ converged: true, verdict: 'sound' })
  expect(summary.calibration.std).toBeLessThan(0.01)
})

test('a block is found, in level ground if blocky, and the coverage fades with depth', () => {
  const text = withErrors(noisy(overBlock, 0.02), 0.02)
  const [smooth, blocky] = ['smooth', 'blocky'].map((kind) => solved(text, { prior: { kind } }))
  for (const { resistivityAt, summary } of [smooth, blocky]) {
    expect(resistivityAt(15, -2.5)).toBeLessThan(30)
    expect(resistivityAt(5, -1.5)).toBeCloseTo(100, -1.3)
    expect(summary).toMatchObject({ converged: true, verdict: 'sound' })
  }
  // A blocky section leaves the ground around the block level.
  const unevenness = ({ resistivityAt }) =>
    [3, 6, 9, 21, 24, 27].flatMap((x) => [-0.5, -2, -4].map((z) => resistivityAt(x, z)))
  const [gradual, level] = [smooth, blocky]
    .map(unevenness)
    .map((values) => Math.max(...values) - Math.min(...values))
  expect(level).toBeLessThan(0.8 * gradual)
  expect(smooth.at('coverage', 15, -2)).toBeGreaterThan(0.9)
  expect(smooth.at('coverage', 3, -6)).toBeLessThan(0.5)
  const { values } = smooth.problem.observations
  expect(smooth.residuals[0]).toBeCloseTo(
    (Math.log(smooth.predicted[0] / values[0]) / 0.02) * Math.sign(values[0]),
    6,
  )
})

test('noise beyond what is stated is not taken for structure', () => {
  const { summary, logConductivity } = solved(withErrors(noisy(ROWS, 0.08), 0.01))
  expect(summary.calibration.noiseFactor).toBeCloseTo(8, -0.5)
  expect(summary.findings).toContainEqual(expect.objectContaining({ id: 'noise-raised', level: 'doubt' }))
  expect(Math.max(...logConductivity.map((u) => Math.abs(u + Math.log(100))))).toBeLessThan(0.15)
})

test('a contrast of thousands is not taken for noise', () => {
  const features = [
    [9, 5],
    [21, -5],
  ].map(([x, amplitude]) => ({ kind: 'box', center: [x, -2.5], size: [8, 3], amplitude }))
  const { summary, resistivityAt } = solved(
    withErrors(noisy(simulated(POINTS, { ...BLOCK, features }), 0.02), 0.02),
  )
  expect(summary.calibration.noiseFactor).toBeLessThan(2)
  expect(resistivityAt(21, -2.5) / resistivityAt(9, -2.5)).toBeGreaterThan(500)
})

test('a few wild readings neither spoil the section nor raise the noise', () => {
  const rows = noisy(overBlock, 0.02).map((row, i) => (i % 30 === 7 ? row.with(4, 6 * row[4]) : row))
  const { summary, residuals, resistivityAt } = solved(withErrors(rows, 0.02))
  expect([summary.outliers, findOutliers(residuals).count, summary.verdict]).toEqual([2, 2, 'sound'])
  expect(summary.findings.map(({ id }) => id)).toContain('wild-readings')
  expect(summary.calibration.noiseFactor).toBeLessThan(1.5)
  expect(resistivityAt(15, -2.5)).toBeLessThan(30)
})

test('a poor fit is doubted, though its wild readings are set aside or its noise is large', () => {
  const doubtsOf = (text) =>
    solved(text)
      .summary.findings.filter(({ level }) => level === 'doubt')
      .map(({ id, message }) => `${id}: ${message}`)
      .join('\n')
  const rows = noisy(ROWS, 0.02)
  const spoilt = (isWild) =>
    withErrors(
      rows.map((row, i) => (isWild(row, i) ? row.with(4, (i % 2 ? 2 : 0.5) * row[4]) : row)),
      0.02,
    )
  expect(doubtsOf(spoilt((_, i) => [0, 6, 12, 29, 43, 47].includes(i)))).toMatch(
    /^many-unfitted: \d of 63 readings/,
  )
  const exchanged = POINTS.with(7, POINTS[8]).with(8, POINTS[7])
  expect(doubtsOf(unified(exchanged, rows))).toMatch(/lectrode [89] seems/)
  expect(doubtsOf(withErrors(noisy(ROWS, 0.25), 0.25))).toMatch(/^misfit-large/)
})

test('a stated std, a sketch and the uncertainty work with a smooth prior', () => {
  const text = withErrors(noisy(overBlock, 0.02), 0.02)
  const { at, resistivityAt, summary } = solved(
    text,
    { prior: { std: 0.3 } },
    { uncertainty: true, sketch: 'informed', size: 50 },
  )
  expect(summary.converged).toBe(true)
  expect(resistivityAt(15, -2.5)).toBeLessThan(30)
  expect(Math.abs(Math.log(resistivityAt(5, -1.5) / 100))).toBeLessThan(2 * at('posteriorStd', 5, -1.5))
  expect(summary.findings.map(({ id }) => id)).toContain('edges-fixed')
  expect(() => solved(text, {}, { optimizer: 'trust-region' })).toThrow('follows the edges')
})

test('water of a known resistivity keeps it, and the bed under it is found', () => {
  const bed = POINTS.map(([x]) => [x, -1 - Math.sin((x * Math.PI) / 30)])
  const mesh = { water: { level: 0, resistivity: 20 } }
  const fine = groundProblem({ 'line.ohm': unified(bed, ROWS) }, { mesh })
  const truth = new Float64Array(fine.mesh.cells.length / 3).fill(-Math.log(100))
  for (const cell of fine.mesh.regions.get('water')) truth[cell] = -Math.log(20)
  const values = simulateReadings(fine, fine.observations, truth, 'cells')
  const { resistivityAt } = solved(
    unified(
      bed,
      ROWS.map((row, i) => row.with(4, values[i])),
    ),
    { mesh },
  )
  expect(resistivityAt(15, -1)).toBeCloseTo(20, 1)
  expect(resistivityAt(15, -3)).toBeCloseTo(100, -1)
})

test("a slope prior's samples have its variance", () => {
  const mesh = buildShape({ shape: 'rectangle', resolution: 5 })
  Workspace.use((workspace) => {
    const settings = { kind: 'smooth', mean: 0, std: 0.7, correlationLength: [0.4, 0.1] }
    const prior = new SlopePrior(
      new LinearElements(workspace, mesh),
      settings,
      reachAtNodes(mesh, new Float64Array()),
    )
    const [sample, random, variance] = [workspace.vector(prior.mean.length), new Random(1), prior.variance()]
    const ratios = new Float64Array(sample.length)
    for (let draw = 0; draw < 2000; draw++) {
      prior.drawLoad(random, sample)
      prior.pullBack(sample)
      sample.forEach((value, node) => (ratios[node] += value ** 2 / variance[node] / 2000))
    }
    expect(Math.max(...ratios.map((ratio) => Math.abs(ratio - 1)))).toBeLessThan(0.12)
  })
})

const SHARED = '../shared/ground/synthetic'
describe.skipIf(!existsSync(SHARED))('the synthetic surveys in shared/ground', () => {
  test.each([
    ['blocks', 0.168],
    ['fault', 0.164],
  ])("%s is nearer its truth than pyGIMLi's best, %d", (name, best) => {
    const { resistivityAt } = solved(readFileSync(`${SHARED}/${name}/data.dat`, 'utf8'))
    const places = readFileSync(`${SHARED}/${name}/truth.csv`, 'utf8')
      .trim()
      .split('\n')
      .slice(1)
      .map((line) => line.split(',').map(Number))
    const squares = places.reduce(
      (sum, [x, z, truth]) => sum + Math.log10(resistivityAt(x, z) / truth) ** 2,
      0,
    )
    expect(Math.sqrt(squares / places.length)).toBeLessThan(best)
  })
})
