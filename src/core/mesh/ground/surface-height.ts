import { PointLocator } from '../locate.ts'
import type { Dimension, Mesh } from '../mesh.ts'
import { SURFACE } from './site.ts'

/** The height of a ground mesh's top at a point, whose own height is ignored; NaN beyond the mesh. */
export function surfaceHeights({
  dimension,
  points,
  boundaries,
}: Mesh): (point: ArrayLike<number>) => number {
  const isHeight = (index: number) => index % dimension === dimension - 1
  const heights = points.filter((_, index) => isHeight(index))
  const plan = new PointLocator({
    dimension: (dimension - 1) as Dimension,
    points: points.filter((_, index) => !isHeight(index)),
    cells: boundaries.get(SURFACE) ?? new Int32Array(),
    boundaries: new Map(),
  })
  return (point) => plan.valueAt(heights, point[0], dimension === 3 ? point[1] : 0)
}
