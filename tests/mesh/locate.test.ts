import { describe, expect, it } from 'vitest'
import { OUTSIDE, PointLocator } from '../../src/core/mesh/locate.ts'
import { sampleGrid } from '../../src/core/mesh/sample-grid.ts'
import { buildShape } from '../../src/core/mesh/shapes/index.ts'
import { Random } from '../../src/core/base/random.ts'
import { mapCoordinates, meshOf, nodalField, rows, unitMesh } from './meshes.ts'

/** The point that the locator's weights stand for. */
function pointIn(mesh, cell, weights) {
  const { dimension, points, cells } = mesh
  return Array.from({ length: dimension }, (_, axis) =>
    weights.reduce(
      (sum, weight, i) => sum + weight * points[cells[cell * (dimension + 1) + i] * dimension + axis],
      0,
    ),
  )
}

function expectFinds(mesh, points, tolerance) {
  const locator = new PointLocator(mesh)
  for (const point of points) {
    const cell = locator.locate(...point)
    expect(cell).not.toBe(OUTSIDE)
    expect(Math.min(...locator.weights)).toBeGreaterThan(-1e-10)
    const errors = pointIn(mesh, cell, locator.weights).map((x, axis) => x - point[axis])
    expect(Math.hypot(...errors)).toBeLessThan(tolerance)
  }
}

describe.each([
  [1, 500],
  [2, 40],
  [3, 12],
])('point location in %dD', (dimension, resolution) => {
  it.each([
    ['an even mesh', (x) => x, 1e-14],
    ['a strongly graded mesh', (x) => 1e-6 ** (1 - x), 1e-14],
    ['map coordinates', (x) => 5e6 + 7 * x, 1e-8],
  ])('finds random points and all nodes of %s', (_, map, tolerance) => {
    const mesh = mapCoordinates(unitMesh(dimension, resolution), map)
    const random = new Random(1)
    const scattered = Float64Array.from({ length: 1000 * dimension }, () => map(random.uniform()))
    expectFinds(mesh, [...rows(scattered, dimension), ...rows(mesh.points, dimension)], tolerance)
  })

  it('snaps to the nearest point of a face, an edge or a corner, but not from afar', () => {
    const mesh = unitMesh(dimension, 5)
    const locator = new PointLocator(mesh)
    for (const near of [
      [1.004, 0.33, 0.71],
      [-1e-7, 1.002, 0.5],
      [1.001, -0.002, 1.003],
    ]) {
      const point = near.slice(0, dimension)
      const nearest = point.map((x) => Math.min(1, Math.max(0, x)))
      expect(locator.locate(...point)).toBe(OUTSIDE)
      expect(pointIn(mesh, locator.snap(...point), locator.weights)).toEqual(
        nearest.map((x) => expect.closeTo(x, 12)),
      )
      expect(locator.distance).toBeCloseTo(Math.hypot(...point.map((x, axis) => x - nearest[axis])), 12)
    }
    for (const x of [1.05, -1e9, NaN])
      expect(locator.snap(...[x, 0.5, 0.5].slice(0, dimension))).toBe(OUTSIDE)
  })
})

it('finds points in a fan of long slivers', () => {
  const count = 2000
  const rim = Array.from({ length: count }, (_, i) => (2 * Math.PI * i) / count).map((t) => [
    Math.cos(t),
    Math.sin(t),
  ])
  const mesh = meshOf(
    2,
    [0, 0, ...rim.flat()],
    rim.flatMap((_, i) => [0, i + 1, ((i + 1) % count) + 1]),
  )
  expectFinds(
    mesh,
    rim.map(([x, y], i) => [(y * i) / count, (0.9 * x * i) / count]),
    1e-12,
  )
})

it('snaps the true circle onto a coarse disk', () => {
  const locator = new PointLocator(buildShape({ shape: 'disk', resolution: 4 }))
  for (let angle = 0; angle < 6.3; angle += 0.01) {
    expect(locator.snap(Math.cos(angle), Math.sin(angle))).not.toBe(OUTSIDE)
    expect(locator.distance).toBeLessThan(1.0001 - Math.cos(Math.PI / 12))
  }
})

it('judges a snap by the nearest cell, not by a larger one further off', () => {
  const locator = new PointLocator(meshOf(1, [0, 0.01, 0.05, 10], [0, 1, 2, 3]))
  expect([0.0105, 0.02, 0.04].map((x) => locator.snap(x))).toEqual([0, OUTSIDE, 1])
})

describe('sampleGrid', () => {
  const sample = (dimension, slice) => {
    const mesh = unitMesh(dimension, 3)
    const field = nodalField(mesh, (x, y = 0, z = 0) => 4 * x + 40 * y + 400 * z)
    return Array.from(sampleGrid(mesh, field, 2, 2, slice), (value) => Number(value.toFixed(9)))
  }

  it('reads pixel centres, top row first', () => {
    expect(sample(1)).toEqual([1, 3, 1, 3])
    expect(sample(2)).toEqual([31, 33, 11, 13])
  })

  it('slices a solid', () => {
    expect(sample(3)).toEqual([231, 233, 211, 213])
    expect(sample(3, { axis: 0, at: 1 })).toEqual([314, 334, 114, 134])
    expect(() => sample(3, { axis: 1, at: 2 })).toThrow('y = 2 misses the body')
  })

  it('leaves the gaps between fins empty', () => {
    const mesh = buildShape({ shape: 'fin' })
    const image = sampleGrid(
      mesh,
      nodalField(mesh, () => 1),
      48,
      32,
    )
    expect(image.filter((value) => !Number.isNaN(value)).length).toBe(9 * 64)
    expect([image[0], image[31 * 48]]).toEqual([expect.closeTo(1), NaN])
  })
})
