import { InputError } from '../../../base/errors.ts'
import { counted } from '../../../base/wording.ts'
import { AXES, type Axis } from '../../../mesh/axes.ts'
import type { Dimension } from '../../../mesh/mesh.ts'
import type { NodeLookup } from './node-numbers.ts'
import { SHAPES, type ElementBlock, type RawMesh } from './raw-mesh.ts'

/** A block with its corners as positions in the file's list of nodes. */
export interface PlacedBlock {
  block: ElementBlock
  corners: Int32Array
}

export interface MeshNodes {
  points: Float64Array
  axes: Axis[]
  /** The mesh's node for each of the file's; −1 for one that was dropped. */
  renumbered: Int32Array
}

/** Out-of-plane scatter, relative to the body's width, that single-precision exports can leave. */
const PLANE_TOLERANCE = 1e-6
/** Relative to the body's size. Gmsh places the nodes of two copies of a curve about 1e-12 apart. */
const SAME_PLACE = 1e-9

function measureExtents(points: number[], nodes: number[]): { extents: number[]; rounding: number } {
  let largest = 0
  const extents = AXES.map((_, axis) => {
    let [low, high] = [Infinity, -Infinity]
    for (const node of nodes) {
      low = Math.min(low, points[3 * node + axis])
      high = Math.max(high, points[3 * node + axis])
    }
    largest = Math.max(largest, -low, high)
    return high - low
  })
  return { extents, rounding: 8 * Number.EPSILON * largest }
}

function spannedAxes(extents: number[], rounding: number, dimension: Dimension, file: string): number[] {
  const widestFirst = [0, 1, 2].sort((a, b) => extents[b] - extents[a])
  const tolerance = PLANE_TOLERANCE * extents[widestFirst[dimension - 1]] + rounding
  if (dimension < 3 && extents[widestFirst[dimension]] > tolerance) {
    const [fault, group] =
      dimension === 2
        ? ['has no volume cells, and its surface cells do not lie in one coordinate plane', 'Volume']
        : ['has only line cells, and they do not lie along one coordinate axis', 'Surface']
    throw new InputError(
      `The mesh ${fault}.`,
      `Mesh the inside of the body too (in Gmsh, give it a Physical ${group}), or turn the mesh to the axes.`,
      { file },
    )
  }
  return widestFirst.slice(0, dimension).sort()
}

/** In the maximum norm. */
function distance(points: number[], a: number, b: number): number {
  return Math.max(
    Math.abs(points[3 * a] - points[3 * b]),
    Math.abs(points[3 * a + 1] - points[3 * b + 1]),
    Math.abs(points[3 * a + 2] - points[3 * b + 2]),
  )
}

function shortestEdge(points: number[], cells: PlacedBlock[]): number {
  let shortest = Infinity
  for (const { block, corners } of cells) {
    const width = SHAPES[block.shape].corners
    for (let start = 0; start < corners.length; start += width) {
      for (let i = start + 1; i < start + width; i++) {
        for (let j = start; j < i; j++) {
          const length = distance(points, corners[i], corners[j])
          if (length > 0 && length < shortest) shortest = length
        }
      }
    }
  }
  return shortest
}

/** For each node that repeats the place of one earlier among `nodes`, the first of those. */
function findTwins(points: number[], nodes: number[], tolerance: number): Map<number, number> {
  // Sweep along a direction to which no grid is aligned, so that only true neighbours are compared.
  const depth = new Float64Array(points.length / 3)
  for (const node of nodes) {
    const offset = (axis: number): number => points[3 * node + axis] - points[3 * nodes[0] + axis]
    depth[node] = (offset(0) + offset(1) / Math.E + offset(2) / Math.PI) / 2
  }
  const places: number[][] = []
  for (const node of nodes.toSorted((a, b) => depth[a] - depth[b])) {
    let twins: number[] | undefined
    for (let i = places.length - 1; !twins && i >= 0 && depth[node] - depth[places[i][0]] <= tolerance; i--) {
      if (distance(points, node, places[i][0]) <= tolerance) twins = places[i]
    }
    if (twins) twins.push(node)
    else places.push([node])
  }
  const rank = new Int32Array(depth.length)
  nodes.forEach((node, i) => (rank[node] = i))
  const earlier = new Map<number, number>()
  for (const twins of places) {
    if (twins.length === 1) continue
    const [first, ...rest] = twins.sort((a, b) => rank[a] - rank[b])
    for (const node of rest) earlier.set(node, first)
  }
  return earlier
}

/** Keeps the corners of the cells, in the file's order, with one node for each place unless it is cracked. */
export function selectNodes(
  raw: RawMesh,
  { cells, facets }: Record<'cells' | 'facets', PlacedBlock[]>,
  find: NodeLookup,
  warnings: string[],
): MeshNodes {
  const dimension = SHAPES[cells[0].block.shape].dimension as Dimension
  const [UNUSED, EXTRA, CORNER] = [0, 1, 2]
  const role = new Uint8Array(raw.nodeNumbers.length)
  for (const { block } of cells) for (const number of block.extraNodes) role[find(number)] = EXTRA
  for (const { corners } of cells) for (let i = 0; i < corners.length; i++) role[corners[i]] = CORNER
  const used = [...role.keys()].filter((node) => role[node] === CORNER)

  const { extents, rounding } = measureExtents(raw.points, used)
  const axes = spannedAxes(extents, rounding, dimension, raw.file)
  // The bound by the shortest edge keeps the two sides of a very thin cell apart.
  const tolerance = Math.min(
    SAME_PLACE * Math.max(...extents) + rounding,
    shortestEdge(raw.points, cells) / 4,
  )
  // A tagged face may have copies of the nodes of its cell, as it does in another piece of a VTU file.
  const copies = new Set<number>()
  for (const { corners } of facets) for (const node of corners) if (role[node] !== CORNER) copies.add(node)
  const twins = raw.isCracked
    ? new Map<number, number>()
    : findTwins(raw.points, [...used, ...copies], tolerance)
  const merged = used.filter((node) => twins.has(node)).length

  const renumbered = new Int32Array(role.length).fill(-1)
  const points = new Float64Array((used.length - merged) * dimension)
  let count = 0
  for (const node of used) {
    const twin = twins.get(node)
    renumbered[node] = twin === undefined ? count++ : renumbered[twin]
    if (twin !== undefined) continue
    for (let i = 0; i < dimension; i++)
      points[renumbered[node] * dimension + i] = raw.points[3 * node + axes[i]]
  }
  for (const node of copies) renumbered[node] = renumbered[twins.get(node) ?? node]

  const unused = role.filter((kind) => kind === UNUSED).length
  if (unused > 0) warnings.push(`Dropped ${counted(unused, 'node')} that no cell uses.`)
  if (merged > 0) {
    warnings.push(
      `Merged ${counted(merged, 'node')} with others at the same place, which joins the cells there.`,
    )
  }
  const names = axes.map((axis) => AXES[axis])
  if (axes.some((axis, i) => axis !== i)) {
    const span = names.join(' and ')
    warnings.push(
      `The mesh extends along ${span}; results call that ${AXES.slice(0, dimension).join(' and ')}.`,
    )
  }
  return { points, axes: names, renumbered }
}
