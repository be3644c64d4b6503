import { boundingBox, boxDiagonal } from '../../mesh/measure.ts'
import type { Mesh } from '../../mesh/mesh.ts'
import { nearestOf } from '../../mesh/nearest.ts'
import { median } from '../../base/median.ts'

/** Of the body's diagonal, where it is not driven from points. */
const PLAIN_REACH = 0.1

/** The size of what readings can tell apart at each node: its distance from the nearest site, and the sites' spacing. */
export function reachAtNodes(mesh: Mesh, sites: Float64Array): Float64Array {
  const spacing = median(nearestOf({ dimension: mesh.dimension, points: sites }, sites, true).distances)
  const { distances } = nearestOf(mesh, sites)
  return Number.isFinite(spacing)
    ? distances.map((distance) => spacing + distance)
    : distances.fill(PLAIN_REACH * boxDiagonal(boundingBox(mesh)))
}
