import { CELL, type CellList } from './piece.ts'

const structuredCellCount = (dimensions: number[]): number =>
  dimensions.reduce((count, points) => count * Math.max(points - 1, 1), 1)

/** A box in d dimensions splits into d! simplices. */
export const structuredSimplices = (dimensions: number[]): number =>
  structuredCellCount(dimensions) * [1, 1, 2, 6][dimensions.filter((points) => points > 1).length]

/** The cells of a grid whose points run fastest along its first direction. A direction may have one point. */
export function structuredCells(dimensions: number[]): CellList & { types: Float64Array } {
  const [nx, ny] = dimensions
  const strides = [1, nx, nx * ny].filter((_, axis) => dimensions[axis] > 1)
  const corners = strides.reduce((found, stride) => [...found, ...found.map((at) => at + stride)], [0])
  const count = structuredCellCount(dimensions)
  const [cx, cy, cz] = dimensions.map((points) => Math.max(points - 1, 1))
  const connectivity = new Float64Array(count * corners.length)
  let length = 0
  for (let k = 0; k < cz; k++) {
    for (let j = 0; j < cy; j++) {
      for (let i = 0; i < cx; i++) {
        for (const corner of corners) connectivity[length++] = i + nx * (j + ny * k) + corner
      }
    }
  }
  return {
    connectivity,
    ends: new Float64Array(count).map((_, cell) => (cell + 1) * corners.length),
    types: new Float64Array(count).fill([CELL.polyVertex, CELL.line, CELL.pixel, CELL.voxel][strides.length]),
  }
}

/** Every combination of an x, a y and a z. */
export function latticePoints([xs, ys, zs]: Float64Array[]): Float64Array {
  const points = new Float64Array(3 * xs.length * ys.length * zs.length)
  let length = 0
  for (const z of zs) {
    for (const y of ys) {
      for (const x of xs) {
        points[length++] = x
        points[length++] = y
        points[length++] = z
      }
    }
  }
  return points
}
