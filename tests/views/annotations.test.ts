import { expect, it } from 'vitest'
import { bandSeries } from '../../src/core/figures/band.ts'
import { annotationMarks } from '../../src/core/figures/fields/annotations.ts'
import { veilMarks, veilOf } from '../../src/core/figures/fields/fading.ts'
import { PAPER_INKS } from '../../src/core/figures/fields/marks.ts'
import { regionOutline } from '../../src/core/figures/fields/region-outline.ts'
import { cellsIn } from '../../src/core/mesh/region.ts'
import { framing } from '../../src/renderer/views/camera.ts'
import { layoutOf } from '../../src/renderer/views/furniture.ts'
import { spaceOf } from '../../src/renderer/views/geometry/space.ts'
import { lineChart } from '../../src/renderer/views/line.ts'
import { smallProblem } from '../problems.ts'

it('closes a band on each side of a gap', () => {
  const { x, y } = bandSeries('', [0, 1, 2, 2, 3], [0, 1, NaN, 2, 3], [5, 6, NaN, 7, 8])
  expect(x).toEqual([0, 1, 1, 0, NaN, 2, 3, 3, 2])
  expect(y).toEqual([5, 6, 1, 0, NaN, 7, 8, 3, 2])
})

it.each([0, 0.2, 0.4, 0.5])('veils a figure as the screen does, at a variance reduction of %d', (share) => {
  const sheet = {
    points: [0, 0, 9, 0, 0, 9],
    triangles: Int32Array.of(0, 1, 2),
    rim: Int32Array.of(0, 1, 1, 2, 2, 0),
  }
  const fading = { shares: new Float64Array(3).fill(share), below: 0.5 }
  const layers = veilMarks(sheet, fading, PAPER_INKS).filter(({ path }) => path)
  const shown = layers.reduce((left, { opacity }) => left * (1 - opacity), 1)
  expect(Math.abs(1 - shown - veilOf(fading)[0])).toBeLessThan(0.03)
})

it('draws each cell of a faded curve once, the unseen ones faintest', () => {
  const points = Float64Array.of(0, 1, 2, 3, 4, 5)
  const mesh = { dimension: 1, points, cells: Int32Array.of(0, 1, 1, 2, 2, 3, 3, 4, 4, 5) }
  const fading = { measure: 'variance reduction', shares: Float64Array.of(1, 1, 0, 0, 1, 1), below: 0.5 }
  const { series } = lineChart({ mesh, fading, field: { label: 'k', unit: '', values: points } })
  expect(series.map(({ x }) => x)).toEqual([[0, 1, NaN, 4, 5, NaN], [], [1, 2, NaN, 3, 4, NaN], [2, 3, NaN]])
})

it.each([1, 2, 3])('outlines the cells of a named region in %dD', (dimension) => {
  const { mesh } = smallProblem(dimension)
  const centre = Array(dimension).fill(0.5)
  const all = cellsIn(mesh, { centre, radius: 99 })
  const ends = regionOutline({ ...mesh, regions: new Map([['all', all]]) }, { name: 'all' })
  expect([Math.min(...ends), Math.max(...ends)]).toEqual([Math.min(...mesh.points), Math.max(...mesh.points)])
  expect(regionOutline(mesh, { centre, sides: centre })).toHaveLength(
    [1, 4, 12][dimension - 1] * 2 * dimension,
  )
})

it('keeps outlines and rings within the plot', () => {
  const picture = {
    outlines: [{ name: 'A', segments: Float64Array.of(-50, 40, 500, 40, 200, 0, 200, 90) }],
    ringed: { name: '', points: Float64Array.of(300, 300) },
  }
  const marks = annotationMarks(
    picture,
    (points) => points,
    { x: 0, y: 0, width: 100, height: 100 },
    PAPER_INKS,
  )
  expect(marks.filter(({ stroke }) => stroke).map(({ path }) => path)).toEqual([
    'M0 40L100 40',
    'M0 40L100 40',
  ])
})

it('starts the colour bar of a tall section under the zoom buttons', () => {
  const space = spaceOf({ dimension: 2, points: Float64Array.of(0, 0, 26, 18) })
  const { plot, bar } = layoutOf({ width: 820, height: 540 }, space, framing(space), undefined, true, true)
  expect(bar.y).toBeGreaterThan(48)
  expect(bar.y + bar.height).toBe(plot.y + plot.height)
})
