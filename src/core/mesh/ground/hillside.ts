// Beyond its electrodes the ground is taken to be level, unless they all lie on one steady slope.
import { boundingBox, boxDiagonal } from '../measure.ts'
import { medianSpacing, type Electrode } from './electrodes.ts'
import type { Site } from './site.ts'

/** In spacings: how far an electrode may be from the plane. */
const OFF_PLANE = 0.01
/** In the survey's diagonals: further than any section's margin. */
const REACH = 3

/** The corners of that slope, far out, as a site's surface. Undefined on level or uneven ground. */
export function steadySlope(
  { dimension, electrodes: points }: Site,
  electrodes: Electrode[],
): Float64Array | undefined {
  const up = dimension - 1
  const centre = electrodes[0].at.map(
    (_, axis) => electrodes.reduce((sum, { at }) => sum + at[axis], 0) / electrodes.length,
  )
  const offsets = electrodes.map(({ at }) => [
    at[0] - centre[0],
    up > 1 ? at[1] - centre[1] : 0,
    at[up] - centre[up],
  ])
  const moment = (a: number, b: number) => offsets.reduce((sum, offset) => sum + offset[a] * offset[b], 0)
  // Least squares for the height. A line has no y.
  const [xx, xy, yy, xz, yz] = [
    moment(0, 0),
    moment(0, 1),
    up > 1 ? moment(1, 1) : 1,
    moment(0, 2),
    moment(1, 2),
  ]
  const determinant = xx * yy - xy * xy
  const heightAt = (x: number, y: number) => (x * (xz * yy - yz * xy) + y * (yz * xx - xz * xy)) / determinant
  const slack = OFF_PLANE * medianSpacing(electrodes)
  const isLevel = offsets.every(([, , z]) => Math.abs(z) <= slack)
  if (isLevel || !offsets.every(([x, y, z]) => Math.abs(z - heightAt(x, y)) <= slack)) return undefined
  const reach = REACH * boxDiagonal(boundingBox({ dimension, points }))
  const corners = (up > 1 ? [-reach, reach] : [0]).flatMap((y) => [-reach, reach].map((x) => [x, y]))
  return Float64Array.from(
    corners.flatMap(([x, y]) => [
      centre[0] + x,
      ...(up > 1 ? [centre[1] + y] : []),
      centre[up] + heightAt(x, y),
    ]),
  )
}
