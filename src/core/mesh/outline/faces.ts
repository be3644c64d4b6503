// Which of the faces between a drawing's lines are body, and which regions they lie in.
import type { Graph } from './graph.ts'
import type { Path } from './loose-ends.ts'
import { distance } from './plane.ts'
import { NONE, triangleOf, Triangulation } from './triangulation.ts'

export interface Face {
  isBody: boolean
  /** How many loops of the outline lie around it. */
  depth: number
  regions: string[]
}

/** Numbers the triangles' faces, from the outside, and gives the edges over which each borders another. */
export function floodFaces(mesh: Triangulation): { tag: number; face: number }[][] {
  const { face, twin, tag } = mesh
  const rims: number[][] = []
  const seeds = [triangleOf(twin.indexOf(NONE))]
  face.fill(NONE)
  for (const seed of seeds) {
    if (face[seed] !== NONE) continue
    const rim: number[] = []
    const reached = [seed]
    face[seed] = rims.push(rim) - 1
    for (const triangle of reached)
      for (let edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
        const other = triangleOf(twin[edge])
        if (tag[edge] !== NONE) {
          rim.push(edge)
          seeds.push(other)
        } else if (twin[edge] !== NONE && face[other] === NONE) {
          face[other] = face[seed]
          reached.push(other)
        }
      }
  }
  return rims.map((rim) => rim.map((edge) => ({ tag: tag[edge], face: face[triangleOf(twin[edge])] })))
}

/** How many faces wholly enclose each one, the outside included: the cut vertices above it, by Tarjan's search. */
function nestingDepths(neighbours: number[][]): number[] {
  const [entered, lowest, parent, tried] = [[0], [0], [0], [0]]
  const order = [0]
  for (const path = [0]; path.length > 0;) {
    const face = path[path.length - 1]
    const other = neighbours[face][tried[face]++]
    if (other === undefined)
      lowest[parent[face]] = Math.min(lowest[parent[face]], lowest[path.pop() as number])
    else if (entered[other] !== undefined) lowest[face] = Math.min(lowest[face], entered[other])
    else {
      entered[other] = lowest[other] = order.push(other) - 1
      ;[parent[other], tried[other]] = [face, 0]
      path.push(other)
    }
  }
  const depths = [0]
  for (const face of order.slice(1))
    depths[face] = depths[parent[face]] + (lowest[face] >= entered[parent[face]] ? 1 : 0)
  return depths
}

/** Sets each triangle's face. Its constraints are tagged with the numbers of the graph's edges. */
export function findFaces(mesh: Triangulation, { edges }: Graph, paths: Path[]): Face[] {
  const borders = floodFaces(mesh)
  const pathsOf = (tag: number) => edges[tag].owners.map((owner) => paths[owner])
  const isOutline = (tag: number) => pathsOf(tag).some(({ role }) => role === 'edge')
  const polygons = new Map<Path, string>()
  paths.forEach((path, at) => {
    const isClosed = distance(path.points[0], path.points[path.points.length - 1]) === 0
    polygons.set(path, JSON.stringify([path.role, path.layer, path.polygon ?? (isClosed ? -1 - at : null)]))
  })

  // Faces that only inner lines part are one room. Crossing a polygon's ring enters or leaves it.
  const rooms: number[] = []
  const within = [new Map<string | undefined, Path>()]
  borders.forEach((own, start) => {
    for (const { tag, face } of own) {
      if (within[face]) continue
      const inside = (within[face] = new Map(within[start]))
      for (const path of pathsOf(tag).filter(({ role }) => role === 'area' || role === 'region'))
        if (!inside.delete(polygons.get(path))) inside.set(polygons.get(path), path)
    }
    const reached = rooms[start] === undefined ? [start] : []
    for (const face of reached) {
      if (rooms[face] !== undefined) continue
      rooms[face] = start
      for (const border of borders[face]) if (!isOutline(border.tag)) reached.push(border.face)
    }
  })
  const neighbours = borders.map((): number[] => [])
  borders.forEach((own, face) => own.forEach((border) => neighbours[rooms[face]].push(rooms[border.face])))
  const depths = nestingDepths(neighbours)
  const hasZones = new Set(paths.filter(({ role }) => role === 'area').map(({ layer }) => layer)).size > 1
  return within.map((inside, face) => {
    const around = [...inside.values()]
    return {
      depth: depths[rooms[face]],
      isBody: depths[rooms[face]] % 2 === 1 || around.some(({ role }) => role === 'area'),
      regions: [
        ...new Set(around.filter(({ role }) => hasZones || role === 'region').map(({ layer }) => layer)),
      ],
    }
  })
}
