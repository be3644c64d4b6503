// Values between scattered points of the plane.
import { boxDiagonal } from '../measure.ts'
import { scatteredOrder } from '../outline/partition.ts'
import { boxOf, distance, nearestOn, shareAlong, type Point } from '../outline/plane.ts'
import { FRAME, previous, Triangulation } from '../outline/triangulation.ts'

/** The points that a value is the weighted mean of. */
export type Blend = { point: number; weight: number }[]

export const blended = (blend: Blend, valueAt: (point: number) => number): number =>
  blend.reduce(
    (sum, { point, weight }) => sum + weight * (valueAt(point) - valueAt(blend[0].point)),
    valueAt(blend[0].point),
  )

/** Linear within the points' triangles. Beyond them, it is as at the nearest place on their rim. */
export function blender(points: number[][]): (at: Point) => Blend {
  const plan = points.map(([x, y]): Point => [x, y])
  const box = boxOf(plan)
  if (boxDiagonal(box) === 0) return () => [{ point: 0, weight: 1 }]
  const mesh = new Triangulation(box)
  const pointOf: number[] = []
  for (const k of scatteredOrder(plan.length)) pointOf[mesh.insert(...plan[k])] ??= k
  const rim = [...mesh.origin.keys()]
    .filter((edge) => mesh.origin[previous(edge)] < FRAME)
    .map((edge) => [mesh.origin[edge], mesh.end(edge)])
    .filter((ends) => Math.min(...ends) >= FRAME)
    .map((ends) => ends.map((vertex) => pointOf[vertex]))

  function onRim(at: Point): Blend {
    const gaps = rim.map(([a, b]) => distance(at, nearestOn(plan[a], plan[b], at)))
    const [a, b] = rim[gaps.indexOf(Math.min(...gaps))]
    const share = Math.min(1, Math.max(0, shareAlong(plan[a], plan[b], at)))
    return [
      { point: a, weight: 1 - share },
      { point: b, weight: share },
    ]
  }
  return (at) => {
    if (at.some((value, axis) => value < box.min[axis] || value > box.max[axis])) return onRim(at)
    const first = 3 * mesh.locate(...at)
    const corners = mesh.origin.slice(first, first + 3)
    if (Math.min(...corners) < FRAME) return onRim(at)
    const areas = [1, 2, 3].map((k) => mesh.side(corners[k % 3], corners[(k + 1) % 3], ...at))
    const whole = areas[0] + areas[1] + areas[2]
    return corners.map((vertex, k) => ({ point: pointOf[vertex], weight: areas[k] / whole }))
  }
}

/** A height over each place. */
export type Terrain = (at: Point) => number

/** Through points of x, y and height. */
export function terrainThrough(points: number[][]): Terrain {
  const blend = blender(points)
  return (at) => blended(blend(at), (point) => points[point][2])
}
