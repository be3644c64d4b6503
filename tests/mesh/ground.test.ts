import { describe, expect, test } from 'vitest'
import { Random } from '../../src/core/base/random.ts'
import { evaluateTruth } from '../../src/core/definition/truth.ts'
import { readMesh } from '../../src/core/formats/meshes/mesh-file.ts'
import { writeGmsh } from '../../src/core/formats/results/gmsh-writer.ts'
import { exteriorFacets } from '../../src/core/mesh/facets.ts'
import { layoutOf } from '../../src/core/mesh/ground/layout.ts'
import { meshGround } from '../../src/core/mesh/ground/mesh-ground.ts'
import { boundingBox, describeMesh, flatCells, measureRegions } from '../../src/core/mesh/measure.ts'
import { nodeCount } from '../../src/core/mesh/mesh.ts'
import { refineAt } from '../../src/core/mesh/places.ts'
import { refine } from '../../src/core/mesh/refine.ts'
import { fieldByRegion } from '../../src/core/mesh/region-mean.ts'
import { rows } from './meshes.ts'
import { circle, sharpCorners } from './outlines.ts'

const ROUNDS = Number(process.env.FUZZ_COUNT ?? 12)
const flat = (points) => Float64Array.from(points.flat())
const series = (count, each) => Array.from({ length: count }, (_, k) => each(k))
const uniforms =
  (seed, random = new Random(seed, 0)) =>
  () =>
    random.uniform()
const LINE = series(21, (k) => [2 * k, 0])
const grid = (height = () => 0) =>
  series(30, (k) => [k % 6, Math.floor(k / 6)]).map(([x, y]) => [x, y, height(x, y)])
const hole = (x, y, lean = 0) => series(8, (k) => [x + lean * k, y, -1 - k])
const turned = ([x, y, z]) => [500_000 + 0.8 * x - 0.6 * y, 5_600_000 + 0.6 * x + 0.8 * y, z]
const close = (sizes) =>
  Object.fromEntries(Object.entries(sizes).map(([name, size]) => [name, expect.closeTo(size, 6)]))

/** Once its cracks are closed, its whole skin is its two boundaries. */
function expectWhole(mesh) {
  const { dimension } = mesh
  const places = rows(mesh.points, dimension).map(String)
  const first = new Map(places.map((place, node) => [place, node]))
  const welded = (nodes) => nodes.map((node) => first.get(places[node]))
  const keys = (facets) =>
    rows(facets, dimension)
      .map((facet) => String(facet.sort()))
      .sort()
  const named = [...mesh.boundaries.values()].flatMap((facets) => [...welded(facets)])
  expect(keys(exteriorFacets({ ...mesh, cells: welded(mesh.cells) })).join(';')).toBe(
    keys(Int32Array.from(named)).join(';'),
  )
}

/** Meshes a site, and checks what every mesh of the ground must hold to. */
function meshed(electrodes, { surface, interfaces = [], ...rest } = {}) {
  const dimension = electrodes[0].length
  const { mesh, warnings } = meshGround({
    dimension,
    electrodes: flat(electrodes),
    depth: 10,
    surface: surface && flat(surface),
    interfaces: interfaces.map((points) => ({ points: flat(points) })),
    ...rest,
  })
  const known = new Set(rows(mesh.points, dimension).map(String))
  expect(electrodes.filter((at) => !known.has(String(at)))).toEqual([])
  expect(flatCells(mesh)).toEqual([])
  expectWhole(mesh)
  if (dimension === 2) {
    const { min, max } = boundingBox(mesh)
    const far = [...mesh.boundaries.get('far')].map((node) => mesh.points.subarray(2 * node, 2 * node + 2))
    expect(far.every(([x, z]) => x === min[0] || x === max[0] || z === min[1])).toBe(true)
  }
  return { mesh, warnings }
}

describe('a section', () => {
  test('is a small box of good triangles', () => {
    const { mesh, warnings } = meshed(LINE)
    expect(boundingBox(mesh)).toMatchObject({ min: [-5, -10], max: [45, 0] })
    expect([warnings, sharpCorners(mesh), mesh.regions]).toEqual([[], [], undefined])
    expect(nodeCount(mesh)).toBeLessThan(400)
    expect(nodeCount(meshed(LINE, { cellSize: 0.3 }).mesh)).toBeGreaterThan(2 * nodeCount(mesh))
  })

  test('holds any line, with boreholes, water and interfaces', () => {
    for (let seed = 1; seed <= ROUNDS; seed++) {
      const random = uniforms(seed)
      let [x, z] = [seed % 2 ? 0 : 4_500_000, 300]
      const line = series(15, () => {
        const step = random() < 0.1 ? 8 : 0.5 + 2 * random()
        return [(x += step), (z += step * (random() - 0.5) * (seed % 3))]
      })
      const inside = () => [line[0][0] + random() * (x - line[0][0]), z + 3 - 12 * random()]
      const buried = seed % 4 ? [] : series(6, (k) => [line[5][0], line[5][1] - 0.5 - k])
      const electrodes = [...line, line[3], ...buried].sort(() => random() - 0.5)
      const surface = seed % 4 > 1 ? undefined : line.map(([x, z]) => [x, z + 0.04 * (random() - 0.5)])
      expect(sharpCorners(meshed(electrodes, { surface }).mesh), `seed ${seed}`).toEqual([])
      const interfaces = series(seed % 4, () => series(2 + (seed % 2), inside).sort((a, b) => a[0] - b[0]))
      const { mesh } = meshed(electrodes, { surface, interfaces, waterLevel: z + random() - 0.3 })
      expect(nodeCount(mesh), `seed ${seed}`).toBeLessThan(4000)
    }
  })

  test('moves a given surface to electrodes that are just off it, and warns if they are far above', () => {
    const surface = series(200, (k) => [k / 4 - 5, 0.03])
    expect(boundingBox(meshed(LINE, { surface }).mesh).max[1]).toBe(0)
    expect(meshed(LINE, { surface: [[0, -3]] }).warnings).toEqual([
      expect.stringContaining('3 m below 21 electrodes'),
    ])
    expect(boundingBox(meshed(LINE, { surface: [[0, 3]] }).mesh).max[1]).toBe(3)
  })

  test('has water over electrodes on the bed, and under floating ones', () => {
    const bed = LINE.map(([x]) => [x, Math.min(1, Math.abs((x % 20) - 10) / 2 - 2)])
    expect(measureRegions(meshed(bed, { waterLevel: 0 }).mesh).water).toBeCloseTo(16)
    expect(measureRegions(meshed(LINE, { waterLevel: 0, surface: [[0, -2]] }).mesh).water).toBeCloseTo(100)
    expect(meshed(LINE, { waterLevel: 0 }).warnings).toEqual([expect.stringContaining('no water')])
  })

  test.each([
    ['level', [30, -3, 10, -3], 350],
    ['upright between electrodes', [21, 0, 21, -4], 240],
    ['upright at an electrode', [20, -30, 20, 5], 250],
    ['dipping from the surface', [10, 0, 20, -5], 350],
    ['closed', [10, -2, 20, -2, 20, -6, 10, -6, 10, -2], 40],
  ])('names the side of an interface that is %s', (_, points, area) => {
    const { mesh, warnings } = meshed(LINE, { interfaces: [points] })
    expect([measureRegions(mesh), warnings]).toEqual([close({ zone1: area, ground: 500 - area }), []])
  })

  test('thins a curve, and warns of an interface in the air', () => {
    const ring = circle([20, -5], 3)
    const { mesh, warnings } = meshed(LINE, {
      interfaces: [
        [...ring, ring[0]],
        [0, 3, 40, 3],
      ],
    })
    expect(measureRegions(mesh).zone1 / (9 * Math.PI)).toBeCloseTo(1, 1)
    expect(nodeCount(mesh)).toBeLessThan(450)
    expect(warnings).toEqual([expect.stringContaining('Interface 2 does not pass')])
  })

  test('keeps a crack in its file and when refined, and a truth is sharp there', () => {
    const { mesh } = meshed(LINE, { interfaces: [[0, -3, 40, -3]] })
    const read = readMesh(writeGmsh(mesh), 'field.msh').mesh
    expect([read.points, measureRegions(read)]).toEqual([mesh.points, close(measureRegions(mesh))])
    const truth = { features: [{ kind: 'box', center: [0, -503], size: [1000, 1000] }] }
    const sharp = fieldByRegion(mesh, { zone1: 1 }, 0, 'prior.meanByRegion')
    expect(evaluateTruth(mesh, truth)).toEqual(sharp)
    expectWhole(refineAt(mesh, [{ at: [20, -2.5], cellSize: 0.2 }]).mesh)
    const finer = refine(mesh)
    expect(evaluateTruth(finer.mesh, truth)).toEqual(finer.prolong(sharp))
  })
})

describe('a volume', () => {
  test('turns with its grid, and follows the topography', () => {
    expect(describeMesh(meshed(grid()).mesh).measure).toBeCloseTo(900)
    const { mesh } = meshed(grid((x, y) => Math.sin(x) + y / 2).map(turned))
    expect(describeMesh(meshed(grid().map(turned)).mesh).measure / 900).toBeCloseTo(1, 1)
    expect(nodeCount(mesh)).toBeLessThan(800)
  })

  test('holds scattered electrodes and leaning boreholes', () => {
    for (let seed = 1; seed <= ROUNDS / 4; seed++) {
      const random = uniforms(seed)
      const scattered = series(12, () => [12 * random(), 12 * random(), 0.02 * random()])
      const holes = [hole(2, 2), hole(9, 3, 0.1 * random()), hole(5, 9).map(([x, y, z]) => [x, y, 0.7 * z])]
      meshed([...scattered, ...holes.flat()], {
        surface: [[0, 0, 0]],
        interfaces: [[0, 0, -2 - 3 * random()]],
      })
    }
  })

  test('has layers and water, and refuses those that end', () => {
    const { mesh } = meshed(grid(), { waterLevel: 0, surface: [[0, 0, -1]], interfaces: [[0, 0, -3]] })
    expect(measureRegions(mesh)).toEqual(close({ water: 90, ground: 180, zone1: 630 }))
    expectWhole(refineAt(mesh, [{ at: [2, 2, -2.8], cellSize: 1 }]).mesh)
    expect(() =>
      meshed(
        grid((x) => x),
        { waterLevel: 2 },
      ),
    ).toThrow('has a shore')
    expect(() => meshed(grid(), { interfaces: [[0, 0, 1, 5, 0, -4]] })).toThrow('meets the surface')
  })
})

describe('a layout', () => {
  const line = LINE.map(([x]) => [x + 7, 0, -x / 10])

  test('is a line at any bearing, and if it is slightly crooked', () => {
    expect(layoutOf(flat(line))).toMatchObject({
      electrodes: flat(line.map(([x, , z]) => [x, z])),
      notes: [],
    })
    const backwards = layoutOf(flat(line.toReversed().map(turned)))
    expect(rows(backwards.electrodes, 2)[5]).toEqual([expect.closeTo(10, 6), -3])
    const bent = layoutOf(flat(series(21, (k) => [100 * Math.sin(k / 50), 100 * Math.cos(k / 50), 0])))
    expect([bent.electrodes[40], bent.notes]).toEqual([
      expect.closeTo(40, 2),
      [expect.stringContaining('stray')],
    ])
  })

  test('is a volume for two lines side by side, and for three boreholes', () => {
    expect(layoutOf(flat([...line, ...line.map(([x, , z]) => [x, 2, z])])).dimension).toBe(3)
    expect(layoutOf(flat([hole(0, 0), hole(5, 0), hole(2, 4)].flat())).dimension).toBe(3)
  })

  test('does not take a cliff for a borehole', () => {
    for (const side of [1, -1]) {
      const cliff = series(14, (k) => [
        side * Math.max(Math.min(k, 5), k - 3),
        0,
        Math.min(Math.max(k - 5, 0), 3),
      ])
      const { surface, electrodes } = layoutOf(flat(cliff))
      expect(surface).toBeUndefined()
      expect(describeMesh(meshed(rows(electrodes, 2)).mesh).measure).toBeCloseTo(150 + 3 * 7.5)
    }
  })

  test('finds the surface over boreholes', () => {
    const holes = [hole(10, 0), hole(15, 0)].flat()
    const heights = (points) => rows(layoutOf(flat(points)).surface, 2).map(([, z]) => z)
    expect(heights(holes)).toEqual([0])
    expect(heights(holes.map(([x, y, z]) => [x, y, z + 100]))).toEqual([99, 99])
    expect(heights([...line, ...hole(8, 0)])).toEqual(line.map(([, , z]) => z))
    expect(layoutOf(flat(line)).surface).toBeUndefined()
  })
})
