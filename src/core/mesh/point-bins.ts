import { boundingBox, boxDiagonal } from './measure.ts'
import type { Dimension } from './mesh.ts'

/** Points sorted into equal cubes. Only cubes that hold a point exist, so points on a surface cost no more. */
export class PointBins {
  /** The points of each cube. */
  readonly members: number[][] = []
  private readonly indexOfKey = new Map<number, number>()
  private readonly keys: Float64Array
  private readonly around: number[]

  /** Points of different `groups` share no cube, and are no neighbours. */
  constructor(dimension: Dimension, points: Float64Array, side: number, groups?: Int32Array) {
    const { min, max } = boundingBox({ dimension, points })
    // A spare cube at each end keeps neighbours from wrapping round.
    const strides = [1]
    for (let axis = 0; axis < dimension; axis++)
      strides.push(strides[axis] * (Math.floor((max[axis] - min[axis]) / side) + 3))
    this.around = strides
      .slice(0, dimension)
      .reduce((steps, stride) => steps.flatMap((step) => [step, step - stride, step + stride]), [0])
    this.keys = new Float64Array(points.length / dimension)
    for (let point = 0; point < this.keys.length; point++) {
      let key = (groups?.[point] ?? 0) * strides[dimension]
      for (let axis = 0; axis < dimension; axis++)
        key += (1 + Math.floor((points[point * dimension + axis] - min[axis]) / side)) * strides[axis]
      this.keys[point] = key
      const index = this.indexOfKey.get(key)
      if (index === undefined) this.indexOfKey.set(key, this.members.push([point]) - 1)
      else this.members[index].push(point)
    }
  }

  /** The points of this one's cube and of those that touch it. */
  near(point: number): number[] {
    return this.around.flatMap(
      (step) => this.members[this.indexOfKey.get(this.keys[point] + step) ?? -1] ?? [],
    )
  }
}

/** Points are counted in cubes of no less than this share of their box. */
const FINEST = 1e-4

/** Cubes that hold about `count` points each, whether those fill a volume, a surface or a line. */
export function binsHolding(
  count: number,
  dimension: Dimension,
  points: Float64Array,
  groups?: Int32Array,
): { bins: PointBins; side: number } {
  const total = points.length / dimension
  const extent = boxDiagonal(boundingBox({ dimension, points })) || 1
  let side = extent * Math.min(1, (count / total) ** (1 / dimension))
  for (let trial = 0; ; trial++) {
    const bins = new PointBins(dimension, points, side, groups)
    const ratio = (count * bins.members.length) / total
    if (trial === 3 || Math.abs(Math.log(ratio)) < 0.3) return { bins, side }
    side = Math.max(FINEST * extent, side * ratio ** (1 / dimension))
  }
}
