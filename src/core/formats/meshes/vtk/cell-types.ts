import { type Shape, SHAPES } from '../raw-mesh/raw-mesh.ts'
import { CELL } from './piece.ts'

/** One kind of element, of which a cell may be a chain. */
export interface CellLayout {
  shape: Shape
  /** The positions of the corners among the points of an element. */
  order: number[]
  /** Whether each further point starts a further element. Otherwise such points are of a higher order. */
  chain: boolean
}

const ANY = 0
/** VTK's type numbers, each with its count of points. The corners always come first. */
const POINTS_BY_TYPE: Record<Shape, Record<number, number>> = {
  point: { 1: 1, 2: ANY },
  segment: { 3: 2, 4: ANY, 21: 3, 35: 4, 68: ANY, 75: ANY },
  triangle: { 5: 3, 6: ANY, 22: 6, 34: 7, 69: ANY, 76: ANY },
  quadrilateral: { 8: 4, 9: 4, 23: 8, 28: 9, 30: 6, 70: ANY, 77: ANY },
  tetrahedron: { 10: 4, 24: 10, 71: ANY, 78: ANY },
  hexahedron: { 11: 8, 12: 8, 25: 20, 29: 27, 33: 24, 72: ANY, 79: ANY },
  prism: { 13: 6, 26: 15, 31: 12, 32: 18, 73: ANY, 80: ANY },
  // Gmsh gives its pyramids of second order the type of the linear one.
  pyramid: { 14: ANY, 27: 13, 37: 19, 74: ANY, 81: ANY },
}
const AROUND = [0, 1, 2, 3, 4, 5, 6, 7]
/** Pixels and voxels list their corners row by row. */
const BY_ROWS = [0, 1, 3, 2, 4, 5, 7, 6]

const TYPES = new Map<number, { layout: CellLayout; points: number }>()
for (const shape of Object.keys(POINTS_BY_TYPE) as Shape[]) {
  for (const [key, points] of Object.entries(POINTS_BY_TYPE[shape])) {
    const type = Number(key)
    const order = (type === CELL.pixel || type === CELL.voxel ? BY_ROWS : AROUND).slice(
      0,
      SHAPES[shape].corners,
    )
    const chain = [CELL.polyVertex, CELL.polyLine, CELL.strip].includes(type)
    TYPES.set(type, { layout: { shape, order, chain }, points })
  }
}

const [TRIANGLE, QUADRILATERAL, POLYHEDRON] = [5, 9, 42]

/** The layout of a cell or, to continue the sentence "Cell 12 …", why it has none. */
export function layoutOf(type: number, points: number): CellLayout | string {
  if (type === CELL.polygon) {
    if (points !== 3 && points !== 4) return `is a polygon with ${points} corners`
    return layoutOf(points === 3 ? TRIANGLE : QUADRILATERAL, points)
  }
  const known = TYPES.get(type)
  if (!known) return type === POLYHEDRON ? 'is a general polyhedron' : `is of VTK type ${type}`
  const fits = known.points === ANY ? points >= known.layout.order.length : points === known.points
  return fits ? known.layout : `is a ${known.layout.shape} of VTK type ${type} with ${points} points`
}
