// The geometry of triangles and tetrahedra, from their barycentric coordinates λ.
import { exteriorSides } from './facets.ts'
import { cellDeterminant, cellMeasure } from './measure.ts'
import type { Mesh } from './mesh.ts'

/** A facet on the outside of a mesh. */
export interface Side {
  cell: number
  /** The cell's corner that it lacks. */
  opposite: number
  nodes: number[]
  /** Outwards, of length 1. */
  normal: number[]
  centre: number[]
  measure: number
}

/** Writes ∇λ of each corner, `dimension` numbers a corner. */
export function barycentricSlopes(mesh: Mesh, cell: number, out: Float64Array): void {
  const { dimension, points, cells } = mesh
  const first = cell * (dimension + 1)
  const edge = (corner: number, axis: number) =>
    points[cells[first + 1 + corner] * dimension + axis] - points[cells[first] * dimension + axis]
  const determinant = cellDeterminant(mesh, cell)
  for (let axis = 0; axis < dimension; axis++) {
    out[axis] = 0
    for (let corner = 0; corner < dimension; corner++) {
      const [b, c, y, z] = [
        (corner + 1) % dimension,
        (corner + 2) % 3,
        (axis + 1) % dimension,
        (axis + 2) % 3,
      ]
      const cofactor =
        dimension === 1
          ? 1
          : dimension === 2
            ? (corner === axis ? 1 : -1) * edge(b, y)
            : edge(b, y) * edge(c, z) - edge(b, z) * edge(c, y)
      out[axis] -= out[(corner + 1) * dimension + axis] = cofactor / determinant
    }
  }
}

export function sidesOf(mesh: Mesh): Side[] {
  const { dimension, points, cells } = mesh
  const corners = dimension + 1
  const slopes = new Float64Array(corners * dimension)
  return exteriorSides(mesh).map((side) => {
    const [cell, opposite] = [Math.floor(side / corners), side % corners]
    barycentricSlopes(mesh, cell, slopes)
    const inwards = Array.from(slopes.subarray(opposite * dimension, (opposite + 1) * dimension))
    const steepness = Math.hypot(...inwards)
    const nodes = Array.from(cells.subarray(cell * corners, (cell + 1) * corners))
    nodes.splice(opposite, 1)
    return {
      cell,
      opposite,
      nodes,
      normal: inwards.map((value) => -value / steepness),
      centre: inwards.map(
        (_, axis) => nodes.reduce((sum, node) => sum + points[node * dimension + axis], 0) / dimension,
      ),
      measure: dimension * cellMeasure(mesh, cell) * steepness,
    }
  })
}

export const innerProduct = (a: ArrayLike<number>, b: ArrayLike<number>): number =>
  a[0] * b[0] + a[1] * b[1] + (a.length > 2 ? a[2] * b[2] : 0)
