import { InputError } from '../../../base/errors.ts'

export const DAMAGED = 'The file is damaged or incomplete; export the mesh again.'

/** A cell splits into at most `simplices`. */
export const SHAPES = {
  point: { dimension: 0, corners: 1, simplices: 1 },
  segment: { dimension: 1, corners: 2, simplices: 1 },
  triangle: { dimension: 2, corners: 3, simplices: 1 },
  quadrilateral: { dimension: 2, corners: 4, simplices: 2 },
  tetrahedron: { dimension: 3, corners: 4, simplices: 1 },
  pyramid: { dimension: 3, corners: 5, simplices: 2 },
  prism: { dimension: 3, corners: 6, simplices: 3 },
  hexahedron: { dimension: 3, corners: 8, simplices: 6 },
} as const

export type Shape = keyof typeof SHAPES

/** Elements of one shape. */
export interface ElementBlock {
  shape: Shape
  /** The corners of each element by the file's node numbers, in the order that Gmsh and VTK share. */
  corners: number[]
  /** The other nodes of higher-order elements. */
  extraNodes: number[]
  /** The file's number of each element. */
  numbers: number[]
  /** The line of each element; empty for a binary file. */
  lines: number[]
  /** The elements of each group, by their positions in the block. */
  groups: Map<string, number[]>
}

/** What a mesh file says, unchecked. Each format's reader gives one, and `assembleMesh` does the rest. */
export interface RawMesh {
  file: string
  /** x, y and z of each node. */
  points: number[]
  /** The file's number of each node. */
  nodeNumbers: number[]
  blocks: ElementBlock[]
  /** Whether the file says that its nodes at one place are meant to stay apart. */
  isCracked?: boolean
  warnings: string[]
}

export function emptyBlock(shape: Shape): ElementBlock {
  return { shape, corners: [], extraNodes: [], numbers: [], lines: [], groups: new Map() }
}

export const emptyMesh = (file: string): RawMesh => ({
  file,
  points: [],
  nodeNumbers: [],
  blocks: [],
  warnings: [],
})

/** The highest that any element has. */
export const bodyDimension = ({ blocks }: RawMesh): 0 | 1 | 2 | 3 =>
  blocks.reduce<0 | 1 | 2 | 3>((highest, { shape, numbers }) => {
    const { dimension } = SHAPES[shape]
    return numbers.length > 0 && dimension > highest ? dimension : highest
  }, 0)

/** The value at `key`, which is made if it is missing. */
export function entryOf<Key, Value>(map: Map<Key, Value>, key: Key, make: () => NoInfer<Value>): Value {
  let value = map.get(key)
  if (value === undefined) map.set(key, (value = make()))
  return value
}

/** `fault` continues the sentence "Element 12 …". */
export function elementError(
  file: string,
  block: ElementBlock,
  element: number,
  fault: string,
  mend: string,
): InputError {
  return new InputError(`Element ${block.numbers[element]} ${fault}`, mend, {
    file,
    line: block.lines[element],
  })
}
