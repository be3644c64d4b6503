// A mesh is cracked where it has several nodes at exactly one place.
import { nodeCount, type Mesh } from './mesh.ts'
import { nodeFinder } from './node-finder.ts'

/** Of the way to the middle of a node's cells. */
const OFF = 0.25

/** For each node that shares its place, all the nodes there. */
export function twinNodes(mesh: Mesh): Map<number, number[]> {
  const { dimension, points } = mesh
  const find = nodeFinder(mesh)
  const twins = new Map<number, number[]>()
  for (let node = 0, at = 0; at < points.length; node++, at += dimension) {
    const other = find(points[at], dimension > 1 ? points[at + 1] : 0, dimension > 2 ? points[at + 2] : 0)
    if (other === undefined || other === node) continue
    const group = twins.get(other) ?? [other]
    group.push(node)
    twins.set(other, group).set(node, group)
  }
  return twins
}

/** The mesh's points, with each twin moved a little towards its own cells. */
export function pointsOffCracks(mesh: Mesh): Float64Array {
  const { dimension, points, cells } = mesh
  const twins = twinNodes(mesh)
  if (twins.size === 0) return points
  const corners = dimension + 1
  const [pulls, counts] = [new Float64Array(points.length), new Int32Array(nodeCount(mesh))]
  cells.forEach((node, at) => {
    if (!twins.has(node)) return
    const first = at - (at % corners)
    counts[node] += corners
    for (const other of cells.subarray(first, first + corners))
      for (let axis = 0; axis < dimension; axis++)
        pulls[node * dimension + axis] += points[other * dimension + axis] - points[node * dimension + axis]
  })
  return points.map((value, at) => value + (OFF * pulls[at]) / (counts[Math.floor(at / dimension)] || 1))
}
