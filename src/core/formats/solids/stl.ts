// Whether an STL file encloses a body. Gmsh's own word on one that does not is obscure, or a wrong mesh.
import { InputError } from '../../base/errors.ts'
import { counted } from '../../base/wording.ts'
import { boundingBox, boxDiagonal } from '../../mesh/measure.ts'
import { connectedParts } from '../../mesh/parts.ts'
import { SimplexSet } from '../../mesh/simplex-set.ts'
import { formatPoint } from '../../mesh/wording.ts'
import { isBinaryStl } from '../foreign/solids.ts'
import { Tally } from '../meshes/raw-mesh/size.ts'

/** Of the body's size: corners that round to the same multiple of this are one. */
const WELD = 1e-8
const REPAIR = 'Export the solid again, as STEP if you can, or repair the surface in a tool such as MeshLab.'

/** Three coordinates a corner, and three corners a triangle. */
function readCorners(bytes: Uint8Array): Float64Array {
  if (isBinaryStl(bytes)) {
    const view = new DataView(bytes.buffer, bytes.byteOffset)
    return new Float64Array(9 * view.getUint32(80, true)).map((_, i) =>
      view.getFloat32(96 + 50 * Math.floor(i / 9) + 4 * (i % 9), true),
    )
  }
  const corners: number[] = []
  for (const [, x, y, z] of new TextDecoder()
    .decode(bytes)
    .matchAll(/^[ \t]*vertex[ \t]+(\S+)[ \t]+(\S+)[ \t]+(\S+)/gim))
    corners.push(Number(x), Number(y), Number(z))
  return Float64Array.from(corners)
}

/** For each corner, the first one at its place. */
function weld(points: Float64Array): Int32Array {
  const box = boundingBox({ dimension: 3, points })
  const step = WELD * boxDiagonal(box)
  const firsts = new Map<string, number>()
  return new Int32Array(points.length / 3).map((_, corner) => {
    const key = box.min.map((least, axis) => Math.round((points[3 * corner + axis] - least) / step)).join()
    if (!firsts.has(key)) firsts.set(key, corner)
    return firsts.get(key) as number
  })
}

/** The separate closed surfaces that some triangles make. */
export function countShells(triangles: Int32Array, nodes: number): number {
  const parts = connectedParts({
    dimension: 2,
    points: new Float64Array(2 * nodes),
    cells: triangles,
    boundaries: new Map(),
  })
  return new Set(triangles.map((node) => parts[node])).size
}

/** Throws unless each edge has exactly two triangles. Gives the number of shells. */
export function checkStl(bytes: Uint8Array, file: string): number {
  const points = readCorners(bytes)
  new Tally(file).add('cells', Math.floor(points.length / 9))
  if (points.length === 0 || points.length % 9 !== 0 || !points.every(Number.isFinite))
    throw new InputError('This STL file is damaged or cut short.', 'Export it again.', { file })
  const welded = weld(points)
  const triangles = welded.filter((_, i) => new Set(welded.subarray(i - (i % 3), i - (i % 3) + 3)).size === 3)
  const edges = new SimplexSet(2, triangles.length)
  const uses = new Int32Array(triangles.length)
  const edgeOfCorner = triangles.map((node, i) => {
    const edge = [node, triangles[i % 3 === 2 ? i - 2 : i + 1]]
    edges.add(edge, 0)
    return edges.indexOf(edge, 0)
  })
  for (const edge of edgeOfCorner) uses[edge]++
  function refuseEdges(isFaulty: (count: number) => boolean, fault: string): void {
    const corner = edgeOfCorner.findIndex((edge) => isFaulty(uses[edge]))
    if (corner < 0) return
    const where = `${counted(uses.filter(isFaulty).length, 'edge')}, as at ${formatPoint(points, 3, triangles[corner])}`
    throw new InputError(`${fault} along ${where}.`, REPAIR, { file })
  }
  refuseEdges((count) => count === 1, 'This surface encloses no body: it is open')
  refuseEdges((count) => count > 2, 'This is not the surface of one body: more than two triangles meet')
  return countShells(triangles, welded.length)
}
