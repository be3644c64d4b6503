import type { Shape } from '../raw-mesh/raw-mesh.ts'

export interface ElementType {
  shape: Shape
  nodes: number
  /** A beam may name one more node, which only turns its section. */
  isBeam: boolean
}

// prettier-ignore
const FAMILIES: [pattern: RegExp, shapes: Record<number, Shape>][] = [
  [
    /^(?:(?:DCC|DC|AC|EMC|QC|Q|COH|C)3D|SC|CSS)(\d+)[A-UW-Z]*$/,
    { 4: 'tetrahedron', 10: 'tetrahedron', 5: 'pyramid', 13: 'pyramid', 6: 'prism', 15: 'prism', 18: 'prism',
      8: 'hexahedron', 20: 'hexahedron', 27: 'hexahedron' },
  ],
  [
    /^(?:CPS|CPEG?|(?:DCC|DC|AC|EMC|COH)2D|(?:DCC|DC|AC|CG|C)AX|D?S|STRI|(?:SFM|M|R)3D)(\d)[A-Z]*5?$/,
    { 3: 'triangle', 6: 'triangle', 4: 'quadrilateral', 8: 'quadrilateral', 9: 'quadrilateral' },
  ],
  [/^(?:T[23]D|(?:DCC|DC|AC)1D|R2D|RB[23]D)(\d)[A-Z]*$/, { 2: 'segment', 3: 'segment' }],
]

export function elementType(name: string): ElementType | undefined {
  // A beam's last digit is its order, and only the quadratic one has a middle node.
  const beam = /^B[23]([123])[A-Z]*$/.exec(name)
  if (beam) return { shape: 'segment', nodes: beam[1] === '2' ? 3 : 2, isBeam: true }
  for (const [pattern, shapes] of FAMILIES) {
    const nodes = Number(pattern.exec(name)?.[1])
    if (nodes in shapes) return { shape: shapes[nodes], nodes, isBeam: false }
  }
  return undefined
}

/** The corners of the faces S1, S2 and so on. */
// prettier-ignore
export const FACES: Record<Shape, number[][]> = {
  point: [],
  segment: [[0], [1]],
  triangle: [[0, 1], [1, 2], [2, 0]],
  quadrilateral: [[0, 1], [1, 2], [2, 3], [3, 0]],
  tetrahedron: [[0, 1, 2], [0, 3, 1], [1, 3, 2], [2, 3, 0]],
  pyramid: [[0, 1, 2, 3], [0, 4, 1], [1, 4, 2], [2, 4, 3], [3, 4, 0]],
  prism: [[0, 1, 2], [3, 5, 4], [0, 3, 4, 1], [1, 4, 5, 2], [2, 5, 3, 0]],
  hexahedron: [[0, 1, 2, 3], [4, 7, 6, 5], [0, 4, 5, 1], [1, 5, 6, 2], [2, 6, 7, 3], [3, 7, 4, 0]],
}
