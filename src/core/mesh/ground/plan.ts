// The triangles of a volume, as seen from above.
import type { Mesh } from '../mesh.ts'
import { scatteredOrder, triangulate } from '../outline/partition.ts'
import type { Point } from '../outline/plane.ts'
import { bodyWithin, crackedMesh } from './cracked.ts'
import { GradedSizing, refineGraded } from './graded.ts'
import { FAR } from './site.ts'
import { VOLUME } from './sizes.ts'

/** The bearings that are tried for the sides, within a right angle. */
const BEARINGS = 90

/** The corners of the shortest rectangle round these circles, anticlockwise. */
function rectangleRound(circles: { at: Point; margin: number }[]): Point[] {
  const [x, y] = circles[0].at
  let best = { length: Infinity, corners: [] as Point[] }
  for (let step = 0; step < BEARINGS; step++) {
    const angle = (step * Math.PI) / 2 / BEARINGS
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)]
    let [left, right, near, far] = [0, 0, 0, 0]
    for (const { at, margin } of circles) {
      const along = (at[0] - x) * cos + (at[1] - y) * sin
      const across = (at[1] - y) * cos - (at[0] - x) * sin
      left = Math.min(left, along - margin)
      right = Math.max(right, along + margin)
      near = Math.min(near, across - margin)
      far = Math.max(far, across + margin)
    }
    const length = right - left + far - near
    if (length >= best.length * (1 - 1e-9)) continue
    const corner = (u: number, v: number): Point => [x + u * cos - v * sin, y + u * sin + v * cos]
    best = {
      length,
      corners: [corner(left, near), corner(right, near), corner(right, far), corner(left, far)],
    }
  }
  return best.corners
}

/** Each site is a node, and the rim is the boundary `far`. */
export function meshPlan(sites: { at: Point; size: number; margin: number }[]): {
  plan: Mesh
  corners: Point[]
} {
  const corners = rectangleRound(sites)
  const edges = corners.map((_, from) => ({ from, to: (from + 1) % 4, owners: [] }))
  const triangulation = triangulate({ points: corners, edges })
  for (const k of scatteredOrder(sites.length)) triangulation.insert(...sites[k].at)
  const body = bodyWithin(triangulation)
  refineGraded(body, new GradedSizing(sites, VOLUME.growth))
  return { plan: crackedMesh(body, [], () => FAR), corners }
}
