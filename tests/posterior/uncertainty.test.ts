import { describe, expect, it } from 'vitest'
import { drain } from '../../src/core/base/generators.ts'
import { Random } from '../../src/core/base/random.ts'
import { inversionOf } from '../../src/core/inference/assemble.ts'
import { LaplacePosterior } from '../../src/core/inference/laplace/laplace.ts'
import { estimateRegion } from '../../src/core/inference/laplace/region.ts'
import { HessianSpectrum } from '../../src/core/inference/laplace/spectrum.ts'
import { quantifyUncertainty } from '../../src/core/inference/laplace/uncertainty.ts'
import { MapSearch } from '../../src/core/inference/map/map-search.ts'
import { Workspace } from '../../src/core/linalg/workspace.ts'
import { cellCount } from '../../src/core/mesh/mesh.ts'
import { mean } from '../../src/core/study/statistics.ts'
import { caseProblem, expectedOf, problemFrom, smallProblem, solved } from '../problems.ts'
import { denseVariance, withTruthFromPrior } from './support.ts'

const ratios = (actual, expected) => Array.from(expected, (value, i) => actual[i] / value)
const worstError = (actual, expected) =>
  Math.max(...ratios(actual, expected).map((ratio) => Math.abs(ratio - 1)))
const atMap = (problem, use) =>
  Workspace.use((workspace) => use(drain(new MapSearch(inversionOf(workspace, problem), {}).run())))

it.each(['rod', 'fin', 'cube', 'cube-surface'])("matches hIPPYlib's dense posterior on %s", (name) => {
  const expected = expectedOf(name)
  const { summary, ...posterior } = solved(caseProblem(name), { uncertainty: true })
  expect(worstError(posterior.posteriorStd, expected.posteriorStd)).toBeLessThan(0.02)
  expect(worstError(summary.eigenvalues, expected.eigenvalues.slice(0, 20))).toBeLessThan(0.01)
  expect(summary.uncertainty).toMatchObject({
    data: 'full',
    isResolved: true,
    informedDirections: expected.eigenvaluesAboveOne,
  })
  expect(summary.pdeSolves).toBe(
    summary.history.at(-1).pdeSolves + summary.uncertainty.pdeSolves + unloggedSolves(name),
  )
  expect(summary.warnings).toEqual([])
})

/** What the optimizer spends after its last iterate. */
function unloggedSolves(name) {
  const { summary } = solved(caseProblem(name))
  return summary.pdeSolves - summary.history.at(-1).pdeSolves
}

it('is within 2 % of the dense posterior where the last directions lie on a few nodes', () => {
  const problem = problemFrom({
    mesh: { shape: 'box', size: [0.1, 0.05, 0.04], resolution: 9 },
    boundaries: { left: { flux: 2e4 }, right: { value: 20 } },
    truth: { features: [] },
    observations: { synthetic: { sensors: { at: 'nodes' }, noise: 0.01 } },
    prior: { mean: 1.5, std: 0.95, correlationLength: 0.007 },
  })
  problem.observations.sigma.fill(0.4)
  atMap(withTruthFromPrior(problem, 40), (map) => {
    const { posteriorStd } = drain(quantifyUncertainty(map)).fields
    expect(worstError(posteriorStd, denseVariance(map.point).map(Math.sqrt))).toBeLessThan(0.02)
  })
})

it('covers a truth drawn from the prior 93 to 97 % of the time', () => {
  const base = problemFrom({
    mesh: { shape: 'rectangle', resolution: 10 },
    boundaries: { left: { value: 0 }, right: { flux: 1 }, top: { robin: 1 } },
    truth: { features: [] },
    observations: { synthetic: { sensors: { at: 'random', count: 60 }, noise: 0.01 } },
    prior: { mean: 0, std: 0.2, correlationLength: 0.5 },
  })
  const shares = Array.from({ length: 200 }, (_, seed) => {
    const problem = withTruthFromPrior(base, seed)
    const { logConductivity, ...posterior } = solved(problem, { uncertainty: true })
    return mean(
      Array.from(problem.truth, (value, i) =>
        Number(Math.abs(value - logConductivity[i]) < 1.96 * posterior.posteriorStd[i]),
      ),
    )
  })
  expect(mean(shares)).toBeGreaterThan(0.93)
  expect(mean(shares)).toBeLessThan(0.97)
})

it('errs on the large side, and says so, when memory cuts the rank short', () => {
  const { fields, report, warnings } = atMap(caseProblem('fin'), (map) =>
    drain(quantifyUncertainty(map, 8 * 1425 * 100)),
  )
  const excess = ratios(fields.posteriorStd, expectedOf('fin').posteriorStd)
  expect(report).toMatchObject({ isResolved: false, rank: 88 })
  expect(Math.min(...excess)).toBeGreaterThan(1)
  expect(Math.max(...excess)).toBeLessThan(Math.sqrt(1 + report.largestUnresolved))
  expect(warnings.join()).toMatch(/too large/)
})

describe('after a sketched solve', () => {
  it.each(['achlioptas', 'informed'])('%s is no surer than the full data', (sketch) => {
    const { summary, ...posterior } = solved(caseProblem('fin'), { sketch, size: 50, uncertainty: true })
    expect(summary.uncertainty.data).toBe('whitened-sketch')
    expect(summary.uncertainty.informedDirections).toBeLessThanOrEqual(50)
    expect(Math.min(...ratios(posterior.posteriorStd, expectedOf('fin').posteriorStd))).toBeGreaterThan(1)
    expect(summary.warnings.some((warning) => warning.includes('not the most probable'))).toBe(
      sketch !== 'informed',
    )
  })

  it('of automatic size uses the full data', () => {
    const { summary, ...posterior } = solved(caseProblem('fin'), {
      sketch: 'informed',
      size: 'auto',
      uncertainty: true,
    })
    expect(summary.uncertainty.data).toBe('full')
    expect(mean(ratios(posterior.posteriorStd, expectedOf('fin').posteriorStd))).toBeCloseTo(1, 1)
  })
})

describe.each([1, 2, 3])('in %iD', (dimension) => {
  const problem = smallProblem(dimension)
  const { logConductivity, ...posterior } = solved(problem, { uncertainty: true })
  const samples = atMap(problem, ({ point }) => {
    const spectrum = new HessianSpectrum(point)
    drain(spectrum.resolveTo(0.01))
    const [laplace, random] = [new LaplacePosterior(point, spectrum), new Random(1)]
    return Array.from({ length: 4000 }, () =>
      laplace.drawChange(random).map((change, i) => point.u[i] + change),
    )
  })
  const spread = (values, centre) => Math.sqrt(mean(values.map((value) => (value - centre) ** 2)))

  it('samples have the standard deviation', () => {
    const measured = Array.from(logConductivity, (centre, i) =>
      spread(
        samples.map((sample) => sample[i]),
        centre,
      ),
    )
    expect(worstError(measured, posterior.posteriorStd)).toBeLessThan(0.05)
  })

  it("a region's mean has the spread of the samples' means", () => {
    // The cells of these meshes are all of one size.
    const cells = Array.from({ length: cellCount(problem.mesh) >> 2 }, (_, cell) => cell)
    const nodes = Array.from(problem.mesh.cells.subarray(0, cells.length * (dimension + 1)))
    const averageOf = (field) => mean(nodes.map((node) => field[node]))
    const region = estimateRegion(problem, {}, logConductivity, cells)
    expect(region.mean).toBeCloseTo(averageOf(logConductivity), 10)
    expect(region.std / spread(samples.map(averageOf), region.mean)).toBeCloseTo(1, 1)
    expect(region.priorStd).toBeGreaterThan(region.std)
  })
})

it('leaves the prior as it is where nothing drives the state', () => {
  const problem = { ...smallProblem(2), source: 0, boundaries: new Map([['left', { value: 2 }]]) }
  const { summary, ...posterior } = solved(problem, { uncertainty: true })
  expect(summary.uncertainty.informedDirections).toBe(0)
  expect(Math.max(...posterior.varianceReduction)).toBeLessThan(1e-9)
})
