import type { BoundingBox } from './measure.ts'
import type { Mesh } from './mesh.ts'

/** Ten digits show map coordinates to the millimetre, and hide rounding noise. */
export const formatNumber = (value: number, digits = 10): string => String(Number(value.toPrecision(digits)))

export function formatPoint(points: Float64Array, dimension: number, index: number): string {
  const point = points.subarray(index * dimension, (index + 1) * dimension)
  return `(${Array.from(point, (coordinate) => formatNumber(coordinate)).join(', ')})`
}

export const formatBox = ({ min, max }: BoundingBox): string =>
  min.map((low, axis) => `${'xyz'[axis]} from ${formatNumber(low)} to ${formatNumber(max[axis])}`).join(', ')

/** The mend for a boundary name that the mesh lacks. */
export function offerBoundaries({ boundaries }: Mesh): string {
  if (boundaries.size === 0)
    return 'It has no named boundaries: name them in the mesher (physical groups in Gmsh), or say "where" they are.'
  return `Use one of those it has: ${Array.from(boundaries.keys(), (name) => `"${name}"`).join(', ')}.`
}
