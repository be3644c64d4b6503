import { describe, expect, it } from 'vitest'
import { innerProduct, normals, solved } from '../problems.ts'
import { problemWith, quadrupoleTable, SURVEYS } from '../survey/support.ts'
import { Random } from '../../src/core/base/random.ts'
import { inversionOf } from '../../src/core/inference/assemble.ts'
import { decorrelation } from '../../src/core/likelihood/correlated-noise.ts'
import { Workspace } from '../../src/core/linalg/workspace.ts'
import { exteriorFacets } from '../../src/core/mesh/facets.ts'
import { describeMesh } from '../../src/core/mesh/measure.ts'
import { nodeCount } from '../../src/core/mesh/mesh.ts'
import { refine } from '../../src/core/mesh/refine.ts'
import { buildShape } from '../../src/core/mesh/shapes/index.ts'
import { checkTangent } from '../../src/core/physics/derivative-check.ts'
import { simulateReadings } from '../../src/core/physics/simulate.ts'

const table = (header, rows) => [header, ...rows].join('\n')
const uniform = ({ mesh }, conductivity) => new Float64Array(nodeCount(mesh)).fill(Math.log(conductivity))

const PLACES = Array.from({ length: 40 }, (_, k) => 0.02 + k / 42)
/** A fin with k = 2, c = 18 and an ambient of 5, heated by 3 at one end and insulated at the other. */
const finState = (x) => 5 + (3 / (2 * 3)) * (Math.cosh(3 * (1 - x)) / Math.sinh(3))

const fin = (keys = {}, observations = {}, read = finState) =>
  problemWith(
    {
      mesh: { shape: 'interval', resolution: 400 },
      boundaries: { left: { flux: 3 } },
      exchange: { rate: 18, ambient: 5 },
      prior: { kind: 'uniform', std: 2 },
      ...keys,
      observations: { file: 'r.csv', sigma: 1e-4, ...observations },
    },
    {
      'r.csv': table(
        'x,value',
        PLACES.map((x) => `${x},${read(x)}`),
      ),
    },
  )

it('an exchange gives the closed form of a fin, and needs no boundary to fix its level', () => {
  const problem = fin()
  const readings = simulateReadings(problem, problem.observations, uniform(problem, 2))
  readings.forEach((reading, k) => expect(reading).toBeCloseTo(finState(PLACES[k]), 4))
})

it.each([
  ['boundaries.left.flux', 3, { boundaries: { left: { flux: { about: 4, std: 2 } } } }],
  ['exchange.rate', 18, { exchange: { rate: { about: 5, factor: 4 }, ambient: 5 } }],
  ['exchange.ambient', 5, { exchange: { rate: 18, ambient: { about: 4, std: 2 } } }],
  ['source', 0, { source: { about: 1, std: 2 } }],
  ['observations.offset', 0.3, {}, { offset: { about: 1, std: 1 } }, (x) => finState(x) + 0.3],
  ['observations.gain', 1.9, {}, { gain: { about: 2, std: 0.2 }, offset: 7 }, (x) => 1.9 * finState(x) + 7],
  ['observations.shift.0', 0.015, {}, { shift: [{ about: 0, std: 0.01 }] }, (x) => finState(x + 0.015)],
])('a rough %s is found with the conductivity', (key, truth, keys, observations, read = finState) => {
  const { summary, predicted } = solved(fin(keys, observations, read))
  const { value, std } = summary.estimates[key]
  expect(Math.abs(value - truth)).toBeLessThan(std)
  expect(std).toBeLessThan(0.01 * Math.max(1, truth))
  expect(summary.estimates.conductivity.value).toBeCloseTo(2, 2)
  expect(predicted[7]).toBeCloseTo(read(PLACES[7]), 4)
  expect(summary.verdict).toBe('sound')
})

it('a flux that the readings cannot tell from the level passes its whole spread to the field', () => {
  const rod = (flux, prior) =>
    fin(
      { exchange: undefined, boundaries: { left: { flux }, right: { value: 0 } }, prior },
      {},
      (x) => 1.5 * (1 - x),
    )
  const rough = { about: 3, factor: 1.2 }
  const { conductivity } = solved(rod(rough, { kind: 'uniform', std: 20 })).summary.estimates
  expect(conductivity.std / conductivity.value).toBeCloseTo(Math.log(1.2), 3)

  const prior = { mean: 'auto', std: 0.3, correlationLength: 0.5 }
  const [exact, widened] = [3, rough].map((flux) => solved(rod(flux, prior), { uncertainty: true }))
  expect(exact.logConductivity[200]).toBeCloseTo(Math.log(2), 2)
  expect(Math.sqrt(widened.posteriorStd[200] ** 2 - exact.posteriorStd[200] ** 2)).toBeCloseTo(
    Math.log(1.2),
    2,
  )
  // Without the posterior, a CG solve gives the same spread.
  expect(solved(rod(rough, prior)).summary.estimates['prior.mean'].std).toBeCloseTo(
    widened.summary.estimates['prior.mean'].std,
    2,
  )
})

it('point sources and currents are totals over the thickness', () => {
  for (const keys of [
    SURVEYS['contacts in 2D'],
    {
      ...SURVEYS['experiments with few sensors'],
      boundaries: { left: { value: 0 } },
      experiments: undefined,
      pointSources: [{ at: [0.6, 0.5], rate: 1 }],
    },
  ]) {
    const [sheet, slab] = [undefined, 4].map((thickness) => problemWith({ ...keys, thickness }))
    const [thin, thick] = [sheet, slab].map((problem) =>
      simulateReadings(problem, sheet.observations, sheet.truth),
    )
    thin.forEach((reading, k) => expect(4 * thick[k]).toBeCloseTo(reading, 10))
  }
})

describe.each(['experiments with few sensors', 'experiments with many sensors'])('with %s', (name) => {
  const { observations } = problemWith(SURVEYS[name])
  const names = Object.keys(SURVEYS[name].experiments)
  const rows = Array.from(observations.values, (value, i) =>
    [...observations.points.subarray(2 * i, 2 * i + 2), value, names[observations.experiments[i]]].join(),
  )
  const about = (centre) => ({ about: centre, std: 0.3 })
  const keys = {
    ...SURVEYS[name],
    boundaries: {
      left: { value: about(300) },
      right: { robin: { about: 2, factor: 2 }, ambient: about(299) },
    },
    experiments: {
      ...SURVEYS[name].experiments,
      well: { pointSources: [{ at: [0.31, 0.62], rate: about(-1) }] },
    },
    exchange: { rate: { about: 1, factor: 2 }, ambient: about(299) },
    observations: { file: 'r.csv', sigma: 0.01, offset: about(0), gain: { about: 1, std: 0.001 } },
  }

  it.each([
    [{}, {}],
    [{ shift: [0, { about: 0, std: 0.01 }] }, { mean: 'auto' }],
    [{}, { mean: 'auto', inclusions: { lower: 0.1, higher: 10 } }],
    [{}, { mean: 'auto', kind: 'uniform' }],
  ])('the derivatives by every rough number are right: %j, %j', (response, prior) =>
    Workspace.use((workspace) => {
      const given = {
        ...keys,
        observations: { ...keys.observations, ...response },
        prior: { ...keys.prior, ...prior },
      }
      const problem = problemWith(given, { 'r.csv': table('x,y,value,experiment', rows) })
      const {
        model,
        prior: { mean },
      } = inversionOf(workspace, problem)
      const random = new Random(3)
      const [at, directions] = [1, 2].map((count) =>
        workspace.vector(normals(random, count * mean.length).map((value) => value / 3)),
      )
      const errors = checkTangent(workspace, () => model.createLinearization(), {
        at,
        directions,
        scales: problem.observations.sigma,
        random,
      })
      expect(errors.jacobian).toBeLessThan(1e-3)
      expect(errors.transpose).toBeLessThan(1e-9)
    }),
  )
})

it.each([
  [{ shift: [0, 0] }, {}, /observations.shift: Readings of electrodes are not taken at points/],
  [{ correlation: { length: 1, share: 0.5 } }, {}, /observations.correlation: Readings of electrodes/],
  [
    { gain: { about: 1, std: 0.1 } },
    { errors: { gain: 0.01 } },
    /observations.gain: A rough value does not go with electrodes.errors/,
  ],
  [{ gain: 0 }, {}, /A gain of 0/],
  [{ offset: { about: 0, factor: 2 } }, {}, /No factor changes 0/],
  [{ offset: { about: 1 } }, {}, /observations.offset/],
])('electrodes refuse %j', (response, more, message) => {
  const keys = SURVEYS['contacts in 2D']
  const given = {
    ...keys,
    electrodes: { ...keys.electrodes, ...more },
    observations: { file: 'r.csv', sigma: 0.01, ...response },
  }
  expect(() =>
    solved(problemWith(given, { 'r.csv': quadrupoleTable(problemWith(keys).observations) })),
  ).toThrow(message)
})

it.each([1.5, 6])('noise correlated over %d pixels is made white', (length) =>
  Workspace.use((workspace) => {
    const [side, share] = [24, 0.7]
    const points = Float64Array.from({ length: 2 * side ** 2 }, (_, i) =>
      i % 2 ? Math.floor(i / 2 / side) : (i / 2) % side,
    )
    const whitening = decorrelation(workspace, 2, { points }, { length, share })
    const rows = Array.from({ length: 12 }, (_, k) => {
      const [unit, row] = [0, 1].map(() => workspace.vector(side ** 2))
      whitening.applyTranspose(unit.fill(1, 290 + k, 291 + k), row)
      return row
    })
    const covariance = (i, j) =>
      i === j
        ? 1
        : share *
          Math.exp(
            -((points[2 * i] - points[2 * j]) ** 2 + (points[2 * i + 1] - points[2 * j + 1]) ** 2) /
              (2 * length ** 2),
          )
    rows.forEach((row, k) => {
      const image = row.map((_, i) => row.reduce((sum, weight, j) => sum + weight * covariance(i, j), 0))
      rows.forEach((other, j) =>
        expect(Math.abs(innerProduct(other, image) - Number(j === k))).toBeLessThan(0.08),
      )
    })
  }),
)

it.each(['interval', 'rectangle', 'box'])('a refined %s has the same body, and conforms', (shape) => {
  const coarse = buildShape({ shape, resolution: 3 })
  const { mesh, prolong } = refine(coarse)
  const [before, after] = [coarse, mesh].map(describeMesh)
  expect(after.measure).toBeCloseTo(before.measure, 12)
  expect(after.boundaries.left).toBeCloseTo(before.boundaries.left, 12)
  expect(exteriorFacets(mesh)).toHaveLength(exteriorFacets(coarse).length * 2 ** (mesh.dimension - 1))
  const alongX = ({ points, dimension }) => points.filter((_, i) => i % dimension === 0)
  expect(prolong(alongX(coarse))).toEqual(alongX(mesh))
})
