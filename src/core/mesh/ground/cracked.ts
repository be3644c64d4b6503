// The triangles of a section as a mesh, with a node for each face that meets at a vertex.
import type { Mesh } from '../mesh.ts'
import { TriangulatedBody } from '../outline/body.ts'
import { floodFaces } from '../outline/faces.ts'
import type { Point } from '../outline/plane.ts'
import { next, NONE, triangleOf, Triangulation } from '../outline/triangulation.ts'
import { FAR, SURFACE } from './site.ts'

/** The mean of the corners of each face's largest triangle. */
export function pointsInFaces(mesh: Triangulation): Point[] {
  const { x, y, origin, face } = mesh
  const [points, areas]: [Point[], number[]] = [[], []]
  face.forEach((own, triangle) => {
    const [a, b, c] = origin.slice(3 * triangle, 3 * triangle + 3)
    const area = mesh.side(a, b, x[c], y[c])
    if (area <= areas[own]) return
    areas[own] = area
    points[own] = [(x[a] + x[b] + x[c]) / 3, (y[a] + y[b] + y[c]) / 3]
  })
  return points
}

const typed = (groups: Map<string, number[]>): Map<string, Int32Array> =>
  new Map([...groups].map(([name, members]) => [name, Int32Array.from(members)]))

/** A mesh that is all one region has none. */
export const groundMesh = (
  dimension: 2 | 3,
  parts: Record<'points' | 'cells', number[]> & Record<'boundaries' | 'regions', Map<string, number[]>>,
): Mesh => ({
  dimension,
  points: Float64Array.from(parts.points),
  cells: Int32Array.from(parts.cells),
  boundaries: typed(parts.boundaries),
  ...(parts.regions.size > 1 && { regions: typed(parts.regions) }),
})

/** All faces but the outside. */
export const bodyWithin = (mesh: Triangulation): TriangulatedBody =>
  new TriangulatedBody(
    mesh,
    floodFaces(mesh).map((_, face) => ({ isBody: face > 0 })),
  )

/** `boundaryOf` names an outer edge by its tag. */
export function crackedMesh(
  body: TriangulatedBody,
  regionOfFace: string[],
  boundaryOf: (tag: number) => string,
): Mesh {
  const { x, y, origin, twin, tag, face } = body.mesh
  const [points, cells]: number[][] = [[], []]
  const nodes = body.faces.map((): number[] => [])
  const boundaries = new Map<string, number[]>([SURFACE, FAR].map((name) => [name, []]))
  const regions = new Map<string, number[]>()
  face.forEach((own, triangle) => {
    if (!body.isBody(triangle)) return
    const nodeOf = (vertex: number) => (nodes[own][vertex] ??= points.push(x[vertex], y[vertex]) / 2 - 1)
    if (!regions.has(regionOfFace[own])) regions.set(regionOfFace[own], [])
    regions.get(regionOfFace[own])?.push(cells.length / 3)
    for (let edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
      cells.push(nodeOf(origin[edge]))
      if (tag[edge] !== NONE && !body.isBody(triangleOf(twin[edge])))
        boundaries.get(boundaryOf(tag[edge]))?.push(nodeOf(origin[edge]), nodeOf(origin[next(edge)]))
    }
  })
  return groundMesh(2, { points, cells, boundaries, regions })
}
