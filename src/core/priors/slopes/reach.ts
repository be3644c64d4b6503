import { boundingBox, boxDiagonal } from '../../mesh/measure.ts'
import { nodeCount, type Mesh } from '../../mesh/mesh.ts'
import { median } from '../../base/median.ts'

/** Of the body's diagonal, where it is not driven from points. */
const PLAIN_REACH = 0.1

/** The size of what readings can tell apart at each node: its distance from the nearest site, and the sites' spacing. */
export function reachAtNodes(mesh: Mesh, sites: Float64Array): Float64Array {
  const { dimension, points } = mesh
  function nearest(from: Float64Array, index: number, beyond = -1): number {
    let least = Infinity
    for (let first = 0; first < sites.length; first += dimension) {
      let squared = 0
      for (let axis = 0; axis < dimension; axis++)
        squared += (sites[first + axis] - from[index * dimension + axis]) ** 2
      if (squared < least && squared > beyond) least = squared
    }
    return Math.sqrt(least)
  }
  const spacing = median(new Float64Array(sites.length / dimension).map((_, site) => nearest(sites, site, 0)))
  const reaches = new Float64Array(nodeCount(mesh))
  return Number.isFinite(spacing)
    ? reaches.map((_, node) => spacing + nearest(points, node))
    : reaches.fill(PLAIN_REACH * boxDiagonal(boundingBox(mesh)))
}
