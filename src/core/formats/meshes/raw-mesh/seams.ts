// Faults that a picture of the mesh does not show, though nothing flows across them.
import { exteriorFacets } from '../../../mesh/facets.ts'
import { OUTSIDE, PointLocator } from '../../../mesh/locate.ts'
import { type Mesh, nodeCount } from '../../../mesh/mesh.ts'
import { connectedParts } from '../../../mesh/parts.ts'
import { counted } from '../../../base/wording.ts'

/** How far to look to either side of a facet, as a share of its height. A narrower gap is taken for a seam. */
const REACH = 1e-4
/** Of the facets, evenly spread. It bounds the time where cells pile up, and a seam has many facets. */
const MOST_PROBES = 100_000

/** The cells with enough nodes on the skin to have a facet there. */
function skinCells(mesh: Mesh, skin: Int32Array): Int32Array {
  const { cells, dimension } = mesh
  const onSkin = new Uint8Array(nodeCount(mesh))
  for (const node of skin) onSkin[node] = 1
  const kept: number[] = []
  for (let start = 0; start < cells.length; start += dimension + 1) {
    let count = 0
    for (let i = 0; i <= dimension; i++) count += onSkin[cells[start + i]]
    if (count >= dimension) kept.push(...cells.subarray(start, start + dimension + 1))
  }
  return Int32Array.from(kept)
}

/** Square to the facet, and about as long as the facet is narrow. */
function across([o, a, b]: number[][]): number[] {
  const u = a.map((value, axis) => value - o[axis])
  if (!b) return [-u[1], u[0]]
  const v = b.map((value, axis) => value - o[axis])
  const longest = Math.max(Math.hypot(...u), Math.hypot(...v))
  return [1, 2, 0].map((i) => (u[i] * v[(i + 1) % 3] - u[(i + 1) % 3] * v[i]) / longest)
}

/** The centre of a facet that belongs to one cell only, yet has cells on both sides. */
function findSeam(mesh: Mesh): number[] | undefined {
  const { dimension, points } = mesh
  const skin = exteriorFacets(mesh)
  if (dimension === 1 || skin.length === 0) return undefined
  const locator = new PointLocator({ ...mesh, cells: skinCells(mesh, skin) })
  const step = dimension * Math.ceil(skin.length / dimension / MOST_PROBES)
  for (let start = 0; start < skin.length; start += step) {
    const corners = Array.from(skin.subarray(start, start + dimension), (node) => [
      ...points.subarray(node * dimension, (node + 1) * dimension),
    ])
    const centre = corners[0].map(
      (_, axis) => corners.reduce((sum, corner) => sum + corner[axis], 0) / dimension,
    )
    const normal = across(corners)
    const sides = [REACH, -REACH].map((reach) => {
      const [x, y, z] = centre.map((value, axis) => value + reach * normal[axis])
      return locator.locate(x, y, z)
    })
    // Within rounding, both sides can fall into the facet's own cell.
    if (!sides.includes(OUTSIDE) && sides[0] !== sides[1]) return centre
  }
  return undefined
}

export function describeSeams(mesh: Mesh): string[] {
  const notes: string[] = []
  const bodies = connectedParts(mesh).filter((part, node) => part === node).length
  if (bodies > 1)
    notes.push(`The mesh has ${counted(bodies, 'separate part')}, and nothing flows between them.`)
  const seam = findSeam(mesh)
  if (seam) {
    const place = seam.map((value) => Number(value.toPrecision(7))).join(', ')
    notes.push(
      `Cells touch or overlap near (${place}) without sharing a face, so the body is cracked there. If it should be whole, mesh it as one piece with no hanging nodes.`,
    )
  }
  return notes
}
