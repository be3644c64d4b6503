import { describe, expect, test } from 'vitest'
import { Random } from '../../src/core/base/random.ts'
import { ConductivitySpace } from '../../src/core/fem/conductivity.ts'
import { LinearElements } from '../../src/core/fem/linear-elements.ts'
import { logarithmicSurvey } from '../../src/core/likelihood/logarithmic.ts'
import { Workspace } from '../../src/core/linalg/workspace.ts'
import { meshGround } from '../../src/core/mesh/ground/mesh-ground.ts'
import { checkTangent } from '../../src/core/physics/derivative-check.ts'
import { besselK0, besselK1 } from '../../src/core/physics/ground/model/bessel.ts'
import { groundSurvey, uniformResistances } from '../../src/core/physics/ground/model/survey.ts'
import { fitWaves } from '../../src/core/physics/ground/model/wavenumbers.ts'
import { dipoleDipole, lineOf } from './surveys.ts'

const quadrupolesOf = (rows) => ({
  electrodes: Int32Array.from(rows.flatMap((row) => row.slice(0, 4).map((number) => number - 1))),
  currents: new Float64Array(rows.length).fill(1),
})
const siteOf = (points, more) => ({
  dimension: points[0].length,
  electrodes: Float64Array.from(points.flat()),
  depth: 12,
  ...more,
})

/** Each reading from `potential(source, reader)`. Electrode 0 is far away. */
function closedForm(points, rows, potential) {
  const between = (source, reader) =>
    source && reader ? potential(points[source - 1], points[reader - 1]) : 0
  return rows.map(([a, b, m, n]) => between(a, m) - between(a, n) - between(b, m) + between(b, n))
}

/** The region "other" has this resistivity, and the rest 1. */
function predict(site, rows, resistivity) {
  const { mesh } = meshGround(site)
  return Workspace.use((workspace) => {
    const space = new ConductivitySpace(new LinearElements(workspace, mesh), 'cells')
    const solution = groundSurvey(space, site.electrodes, quadrupolesOf(rows)).model.createLinearization()
    const u = workspace.vector(space.size)
    for (const cell of mesh.regions.get('other')) u[cell] = -Math.log(resistivity)
    solution.predict(u)
    return [...solution.output]
  })
}

const worstPercent = (found, exact) =>
  100 * Math.max(...exact.map((value, i) => Math.abs(found[i] / value - 1)))
const distance = (a, b) => Math.hypot(...a.map((value, axis) => value - b[axis]))

/** Of 1 Ω·m over another resistivity, by the images of a source on the surface. */
const overLayer = (depth, resistivity) => (source, reader) => {
  const reflection = (resistivity - 1) / (resistivity + 1)
  let sum = 1 / distance(source, reader)
  for (let n = 1; n < 300; n++)
    sum += (2 * reflection ** n) / Math.hypot(distance(source, reader), 2 * n * depth)
  return sum / (2 * Math.PI)
}

const LINE = lineOf(16)
const POLES = [
  [1, 0, 2, 0],
  [3, 0, 12, 0],
  [4, 0, 6, 7],
]
const GRID = [0, 2, 4, 6].flatMap((y) => lineOf(7).map(([x]) => [x, y, 0]))
const ON_GRID = [...dipoleDipole(7, 4), [1, 8, 15, 22], [8, 14, 10, 12], [1, 28, 10, 19]]

test('the Bessel functions have their tabulated values', () => {
  expect([0.1, 1, 5].map(besselK0)).toEqual(
    [2.427069, 0.4210244, 0.0036911].map((value) => expect.closeTo(value, 6)),
  )
  expect([0.1, 1, 5].map(besselK1)).toEqual(
    [9.8538448, 0.6019072, 0.0040446].map((value) => expect.closeTo(value, 6)),
  )
})

test.each([3, 40, 400, 10_000])('the waves sum to 1/r over distances that span a factor of %d', (longest) => {
  const waves = Workspace.use((workspace) => fitWaves(workspace, 1, 2.5 * longest))
  const potential = (r) =>
    2 * waves.reduce((sum, { wavenumber, weight }) => sum + weight * besselK0(wavenumber * r), 0)
  const distances = Array.from({ length: 20 }, (_, k) => longest ** (k / 19))
  const drops = distances.map((r) => potential(r) - potential(1.5 * r))
  expect(
    worstPercent(
      drops,
      distances.map((r) => 1 / (3 * r)),
    ),
  ).toBeLessThan(0.7)
})

describe('against closed forms', () => {
  test.each([0.1, 10])('a layer over %d times its resistivity', (resistivity) => {
    const site = siteOf(LINE, { interfaces: [{ points: Float64Array.of(0, -3, 30, -3), name: 'other' }] })
    const rows = [...dipoleDipole(16), POLES[2]]
    expect(
      worstPercent(predict(site, rows, resistivity), closedForm(LINE, rows, overLayer(3, resistivity))),
    ).toBeLessThan(1)
    expect(
      worstPercent(predict(site, POLES, resistivity), closedForm(LINE, POLES, overLayer(3, resistivity))),
    ).toBeLessThan(3)
  })

  test('an upright contact between electrodes', () => {
    const [contact, resistivity] = [15, 0.1]
    const site = siteOf(LINE, {
      interfaces: [{ points: Float64Array.of(contact, 0, contact, -50), name: 'other' }],
    })
    function potential([x], [u]) {
      const [own, other] = x < contact ? [1, resistivity] : [resistivity, 1]
      const reflection = (other - own) / (other + own)
      const isAcross = x < contact !== u < contact
      return (
        (own / (2 * Math.PI)) *
        (1 / Math.abs(x - u) + reflection / Math.abs(isAcross ? x - u : 2 * contact - x - u))
      )
    }
    const rows = dipoleDipole(16)
    expect(worstPercent(predict(site, rows, resistivity), closedForm(LINE, rows, potential))).toBeLessThan(
      1.5,
    )
  })

  test('a layer under a 3D survey', () => {
    const site = siteOf(GRID, {
      depth: 6,
      interfaces: [{ points: Float64Array.of(0, 0, -2, 12, 0, -2, 6, 6, -2), name: 'other' }],
    })
    expect(worstPercent(predict(site, ON_GRID, 3), closedForm(GRID, ON_GRID, overLayer(2, 3)))).toBeLessThan(
      3,
    )
  })

  test('a good conductor one spacing under a square grid, where neighbours share a cell', () => {
    const points = lineOf(6).flatMap(([y]) => lineOf(6).map(([x]) => [x, y, 0]))
    const rows = [0, 6, 12, 18].flatMap((first) =>
      dipoleDipole(6, 2).map((row) => row.map((number) => number + first)),
    )
    const site = siteOf(points, {
      depth: 6,
      interfaces: [{ points: Float64Array.of(0, 0, -2, 10, 0, -2, 0, 10, -2), name: 'other' }],
    })
    expect(worstPercent(predict(site, rows, 1), closedForm(points, rows, overLayer(2, 1)))).toBeLessThan(1e-6)
    expect(worstPercent(predict(site, rows, 0.1), closedForm(points, rows, overLayer(2, 0.1)))).toBeLessThan(
      7,
    )
  })

  test.each([
    [LINE.map(([x]) => [x, 0.4 * x]), [...dipoleDipole(16, 3), ...POLES]],
    [GRID.map(([x, y]) => [x, y, 0.3 * x - 0.2 * y]), ON_GRID],
  ])('a steady slope goes on beyond its electrodes (%#)', (points, rows) => {
    const site = siteOf(points, { depth: 6 })
    const found = uniformResistances(meshGround(site).mesh, site.electrodes, quadrupolesOf(rows))
    expect(worstPercent(found, closedForm(points, rows, overLayer(1, 1)))).toBeLessThan(0.01)
  })

  test('electrodes in boreholes', () => {
    const points = [0, 4].flatMap((x) => [-1, -2, -3, -4].map((z) => [x, z]))
    const rows = [
      [1, 5, 2, 6],
      [1, 4, 5, 8],
      [2, 0, 7, 0],
    ]
    const site = siteOf(points, { surface: Float64Array.of(0, 0, 4, 0) })
    const potential = (a, b) => (1 / distance(a, b) + 1 / distance([a[0], -a[1]], b)) / (4 * Math.PI)
    const found = uniformResistances(meshGround(site).mesh, site.electrodes, quadrupolesOf(rows))
    expect(worstPercent(found, closedForm(points, rows, potential))).toBeLessThan(1e-6)
  })

  // Each face of a right-angled ridge mirrors a source on the other. Its feet are too far to matter to short dipoles.
  test.each([2, 3])('a ridge in %dD', (dimension) => {
    const along = [-40, -20, -10, -6, -4, -3, -2, -1, 0, 1, 2, 3, 4, 6, 10, 20, 40]
    const place = (x, y) => (dimension === 2 ? [x, -Math.abs(x)] : [x, y, -Math.abs(x)])
    const points = (dimension === 2 ? [0] : [0, -1, 1]).flatMap((y) =>
      along.slice(4, 13).map((x) => place(x, y)),
    )
    const surface = Float64Array.from([-9, 9].flatMap((y) => along.flatMap((x) => place(x, y))))
    const site = siteOf(points, { surface, depth: 4 })
    const rows = [
      [3, 4, 5, 6],
      [3, 6, 4, 5],
      [4, 7, 5, 6],
      [4, 5, 6, 7],
    ]
    const potential = (a, b) =>
      (1 / distance(a, b) +
        1 /
          distance(
            a.map((value, axis) => (axis === 1 && dimension === 3 ? value : -value)),
            b,
          )) /
      (2 * Math.PI)
    const found = uniformResistances(meshGround(site).mesh, site.electrodes, quadrupolesOf(rows))
    expect(worstPercent(found, closedForm(points, rows, potential))).toBeLessThan(2)
  })
})

test.each([
  [
    'a hillside',
    lineOf(8).map(([x]) => [x, Math.sin(x / 3)]),
    [...dipoleDipole(8, 3), ...POLES.slice(0, 1)],
    'nodes',
  ],
  ['cells', lineOf(8), dipoleDipole(8, 3), 'cells'],
  ['a volume', GRID.slice(0, 14), dipoleDipole(7, 3), 'nodes'],
])('the Jacobian of the logarithms is right on %s', (_name, points, rows, at) => {
  const site = siteOf(points, { depth: 4 })
  const { mesh } = meshGround(site)
  const random = new Random(3)
  const errors = Workspace.use((workspace) => {
    const space = new ConductivitySpace(new LinearElements(workspace, mesh), at)
    const values = uniformResistances(mesh, site.electrodes, quadrupolesOf(rows))
    const { model } = logarithmicSurvey(
      workspace,
      groundSurvey(space, site.electrodes, quadrupolesOf(rows)),
      values,
    )
    const draw = () => workspace.vector(Array.from({ length: space.size }, () => 0.5 * random.normal()))
    return checkTangent(workspace, () => model.createLinearization(), {
      at: draw(),
      directions: draw(),
      scales: values.map(Math.abs),
      random,
    })
  })
  expect(errors.jacobian).toBeLessThan(1e-5)
  expect(errors.transpose).toBeLessThan(1e-10)
})
