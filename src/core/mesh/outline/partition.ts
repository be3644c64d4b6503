// The first triangulation of a drawing's lines, with its faces.
import { InputError } from '../../base/errors.ts'
import { findFaces, type Face } from './faces.ts'
import type { Graph } from './graph.ts'
import type { Path } from './loose-ends.ts'
import { boxOf } from './plane.ts'
import { Thinning } from './thinning.ts'
import { NONE, Triangulation } from './triangulation.ts'

/** Of the body's area, by drawing curves as chords. */
const AREA_ERROR = 0.002

export interface Partition {
  triangulation: Triangulation
  graph: Graph
  faces: Face[]
  area: number
}

/** Points that follow a line one by one would take a flip for each pair. Every 2ᵏ-th comes first instead. */
export const scatteredOrder = (count: number): number[] =>
  [...Array(count).keys()].sort((a, b) => (b & -b) - (a & -a) || a - b)

/** Each constraint's tag is the number of its edge. */
export function triangulate({ points, edges }: Graph): Triangulation {
  const used = [...new Set(edges.flatMap(({ from, to }) => [from, to]))]
  const triangulation = new Triangulation(boxOf(points))
  const vertices: number[] = Array(points.length).fill(NONE)
  for (const k of scatteredOrder(used.length)) vertices[used[k]] = triangulation.insert(...points[used[k]])
  edges.forEach(({ from, to }, tag) => triangulation.constrain(vertices[from], vertices[to], tag))
  return triangulation
}

function partition(graph: Graph, paths: Path[]): Partition {
  const triangulation = triangulate(graph)
  const faces = findFaces(triangulation, graph, paths)
  const { x, y, origin, face } = triangulation
  const area = face.reduce((sum, own, t) => {
    const tip = origin[3 * t + 2]
    return (
      sum + (faces[own].isBody ? triangulation.side(origin[3 * t], origin[3 * t + 1], x[tip], y[tip]) / 2 : 0)
    )
  }, 0)
  if (!(area > 0))
    throw new InputError(
      'The outline encloses nothing.',
      'Draw a closed one, or choose the layers that hold it.',
    )
  return { triangulation, graph, faces, area }
}

/** With as few points as keep its area. */
export function faithfulPartition(whole: Graph, paths: Path[], cellSize: number): Partition {
  const thinning = new Thinning(whole, cellSize)
  for (; ; thinning.tighten()) {
    const graph = thinning.graph((owners) => owners.some((owner) => paths[owner].role !== 'line'))
    const found = partition(graph, paths)
    if (graph.areaError <= AREA_ERROR * found.area) return found
  }
}
