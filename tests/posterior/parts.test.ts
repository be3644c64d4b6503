import { describe, expect, it } from 'vitest'
import { normals, relativeError, solved } from '../problems.ts'
import { problemWith, SURVEYS } from '../survey/support.ts'
import { Random } from '../../src/core/base/random.ts'
import { inversionOf } from '../../src/core/inference/assemble.ts'
import { estimateRegion } from '../../src/core/inference/laplace/region.ts'
import { compose } from '../../src/core/linalg/operator.ts'
import { Workspace } from '../../src/core/linalg/workspace.ts'
import { cellCount } from '../../src/core/mesh/mesh.ts'
import { checkTangent } from '../../src/core/physics/derivative-check.ts'
import { simulateReadings } from '../../src/core/physics/simulate.ts'
import { STUDY_KINDS } from '../../src/core/study/settings.ts'
import { planStudy, runStudyTask, summarizeStudy } from '../../src/core/study/studies.ts'
import { taskId } from '../../src/core/study/study.ts'

const cellsFrom = (first, end) => Int32Array.from({ length: end - first }, (_, k) => first + k)
const LAYERS = { copper: cellsFrom(0, 8), steel: cellsFrom(8, 20) }
/** A unit flux through layers of 5 and 0.5 that meet at x = 0.4. */
const layeredState = (x) => (x > 0.4 ? (1 - x) / 0.5 : 0.6 / 0.5 + (0.4 - x) / 5)

function rod(
  prior,
  { regions = LAYERS, state = layeredState, sigma = 1e-3, noise = () => 0, from = 0 } = {},
) {
  const rows = Array.from({ length: 20 - from }, (_, k) => (from + k) / 20).map(
    (x) => `${x},${state(x) + noise()}`,
  )
  const problem = problemWith(
    {
      mesh: { shape: 'interval', resolution: 20 },
      boundaries: { left: { flux: 1 }, right: { value: 0 } },
      observations: { file: 'r.csv', sigma },
      prior: { std: 3, ...prior },
    },
    { 'r.csv': ['x,value', ...rows].join('\n') },
  )
  return { ...problem, mesh: { ...problem.mesh, regions: new Map(Object.entries(regions)) } }
}

function withHalves(problem) {
  const cells = cellCount(problem.mesh)
  const regions = new Map(Object.entries({ a: cellsFrom(0, cells >> 1), b: cellsFrom(cells >> 1, cells) }))
  const prior = { kind: 'regions', mean: 0.1, std: 1, correlationLength: Infinity }
  return { ...problem, mesh: { ...problem.mesh, regions }, prior }
}

it('a uniform rod has the conductivity and the spread of the closed form', () => {
  const { summary, logConductivity, posteriorStd } = solved(
    rod({ kind: 'uniform' }, { state: (x) => (1 - x) / 4 }),
  )
  const sensitivity = Math.hypot(...Array.from({ length: 20 }, (_, k) => (1 - k / 20) / 4 / 1e-3))
  const { value, std, interval } = summary.estimates.conductivity
  expect(value).toBeCloseTo(4, 4)
  expect((std * sensitivity) / 4).toBeCloseTo(1, 4)
  expect((interval[1] - interval[0]) / std).toBeCloseTo(2 * 1.96, 2)
  expect(Math.max(...logConductivity.map((u) => Math.abs(u - Math.log(value))))).toBeLessThan(1e-12)
  expect([summary.warnings, summary.uncertainty, posteriorStd]).toEqual([[], undefined, undefined])
})

it.each([{}, { optimizer: 'trust-region' }, { hessian: 'full' }, { sketch: 'informed', size: 5 }])(
  'layers that meet sharply are found exactly, with %j',
  (settings) => {
    const { estimates, converged, warnings } = solved(rod({ kind: 'regions' }), settings).summary
    expect(Object.keys(estimates)).toEqual(['conductivity.copper', 'conductivity.steel'])
    expect(estimates['conductivity.copper'].value).toBeCloseTo(5, 3)
    expect(estimates['conductivity.steel'].value).toBeCloseTo(0.5, 4)
    expect([converged, warnings]).toEqual([true, []])
  },
)

it('the intervals hold the truth 95 times in 100', () => {
  const random = new Random(5)
  const hits = Array.from({ length: 200 }, () => {
    const { estimates } = solved(rod({ kind: 'regions' }, { noise: () => 1e-3 * random.normal() })).summary
    return Object.values(estimates).map(
      ({ interval: [low, high] }, k) => low < [5, 0.5][k] && [5, 0.5][k] < high,
    )
  }).flat()
  expect(Math.abs(hits.filter(Boolean).length / hits.length - 0.95)).toBeLessThan(0.035)
})

it('the fields, a drawn region and the estimates agree', () => {
  const problem = rod({ kind: 'regions' })
  const { summary, logConductivity, posteriorStd, samples } = solved(problem, { uncertainty: true })
  const { value, std } = summary.estimates['conductivity.copper']
  const region = estimateRegion(problem, {}, logConductivity, LAYERS.copper, summary.estimates)
  expect([logConductivity[2], region.mean]).toEqual([0, 1].map(() => expect.closeTo(Math.log(value), 9)))
  expect([posteriorStd[2], region.std]).toEqual([0, 1].map(() => expect.closeTo(std / value, 4)))
  expect(Math.abs(samples[2] - logConductivity[2])).toBeLessThan(5 * posteriorStd[2])
  expect(samples).toHaveLength(12 * 21)
})

it('a region that no reading feels keeps its own prior, and says so', () => {
  const { estimates, warnings } = solved(
    rod({ kind: 'regions', meanByRegion: { copper: 2 } }, { from: 9 }),
  ).summary
  expect(estimates['conductivity.copper'].value).toBeCloseTo(Math.exp(2), 6)
  expect(warnings).toEqual([expect.stringMatching(/say little about "conductivity.copper"/)])
})

it.each([
  [{ copper: LAYERS.copper }, 'elsewhere', /No region names 12 cells/],
  [{ all: cellsFrom(0, 20), copper: LAYERS.copper }, 'all', /Regions overlap/],
  [{ ...LAYERS, all: cellsFrom(0, 20) }, 'steel', /no estimate for "all"/],
])('regions that do not divide the body are made to: %#', (regions, rest, warning) => {
  const { estimates, warnings } = solved(rod({ kind: 'regions' }, { regions })).summary
  expect(Object.keys(estimates)).toHaveLength(2)
  expect(estimates[`conductivity.${rest}`].value).toBeCloseTo(0.5, 4)
  expect(warnings.join()).toMatch(warning)
})

it.each([
  [{ kind: 'uniform' }, /true errors may be far larger/],
  [{ kind: 'regions', mean: 8, std: 1 }, /more than 3 standard deviations from the prior mean/],
  [{ kind: 'regions', correlationLength: 1 }, /prior.correlationLength has no effect/],
])('%j is solved with a warning', (prior, warning) =>
  expect(solved(rod(prior)).summary.warnings.join()).toMatch(warning),
)

it.each([
  [{ kind: 'regions' }, {}, /prior.kind: The mesh has no named regions/],
  [{ kind: 'regions', meanByRegion: { coper: 1 } }, LAYERS, /no region named "coper"/],
  [{ kind: 'uniform', meanByRegion: { copper: 1 } }, LAYERS, /A uniform body has one mean/],
  [{ kind: 'uniform', inclusions: { lower: 0.1 } }, LAYERS, /prior.inclusions: This describes a field/],
  [{ kind: 'field' }, LAYERS, /prior.correlationLength: This key is missing/],
])('%j is refused', (prior, regions, message) =>
  expect(() => solved(rod(prior, { regions }))).toThrow(message),
)

it('an automatic sigma finds the noise', () => {
  const random = new Random(2)
  const { sigma } = solved(
    rod({ kind: 'regions' }, { sigma: 'auto', noise: () => 0.01 * random.normal() }),
  ).summary
  expect(Math.abs(Math.log(sigma / 0.01))).toBeLessThan(0.4)
})

it.each(STUDY_KINDS)('the %s study runs on regions', (kind) => {
  const problem = rod({ kind: 'regions', std: 1 })
  const plan = planStudy(kind, problem, { sketches: ['gaussian'], sizes: [4, 8] })
  const outcomes = new Map(plan.tasks.map((task) => [taskId(task), runStudyTask(problem, plan, task)]))
  const { summary, gallery } = summarizeStudy(problem, plan, outcomes)
  expect(JSON.stringify(summary.results)).not.toContain('null')
  expect(gallery.filter(({ values }) => values.length !== 21)).toEqual([])
})

describe.each(Object.keys(SURVEYS))('with %s', (name) => {
  const problem = withHalves(problemWith(SURVEYS[name]))

  it('the derivatives by regions are right', () =>
    Workspace.use((workspace) => {
      const { model, readings } = inversionOf(workspace, problem)
      const { observe } = readings.survey
      // Without a ground, only the readings of the output have a meaning.
      function createTangent() {
        const [inner, output] = [model.createLinearization(), workspace.vector(observe.rows)]
        const predict = (u) => inner.predict(u) && (observe.apply(inner.output, output), true)
        return { ...compose(workspace, observe, inner), output, predict }
      }
      const random = new Random(1)
      const [at, directions] = [2, 4].map((length) => workspace.vector(normals(random, length)))
      const errors = checkTangent(workspace, createTangent, {
        at,
        directions,
        scales: problem.observations.sigma,
        random,
      })
      expect(Math.max(errors.jacobian, errors.transpose)).toBeLessThan(1e-5)
    }))

  it('a uniform body is found from its own readings', () => {
    const values = simulateReadings(
      problem,
      problem.observations,
      problem.truth.map(() => Math.log(3)),
    )
    const sigma = problem.observations.sigma.map((own) => own / 1000)
    const { estimates } = solved({
      ...problem,
      observations: { ...problem.observations, values, sigma },
    }).summary
    expect(Object.values(estimates).map(({ value }) => value)).toEqual([0, 1].map(() => expect.closeTo(3, 2)))
  })
})

it('the full Hessian by regions matches finite differences, even with few sensors', () =>
  Workspace.use((workspace) => {
    const problem = withHalves(problemWith(SURVEYS['experiments with few sensors']))
    const point = inversionOf(workspace, problem, { hessian: 'full' }).startingPoint()
    const [direction, origin, product] = [[1, -0.6], 2, 2].map((from) => workspace.vector(from))
    point.updateGradient()
    point.hessian('full', direction, product)
    const [ahead, behind] = [1e-5, -1e-5].map((step) => {
      point.moveAlong(origin, step, direction)
      point.updateGradient()
      return point.gradient.slice()
    })
    expect(
      relativeError(
        product,
        ahead.map((value, i) => (value - behind[i]) / 2e-5),
      ),
    ).toBeLessThan(1e-6)
  }))
