import { Cursor } from '../raw-mesh/cursor.ts'
import { emptyBlock, SHAPES, type ElementBlock, type RawMesh, type Shape } from '../raw-mesh/raw-mesh.ts'
import { Tally } from '../raw-mesh/size.ts'
import type { Fields } from './fields.ts'

/** A point, curve, surface or volume of the model. */
export interface Entity {
  dimension: number
  tag: number
  physicals: number[]
  /** The entities that bound it. */
  outline: number[]
  /** False for one that only stands for others, as a compound does. */
  hasExtent: boolean
  /** The `tagKey` of the entity that a partition has cut it from. */
  parent?: string
}

export interface Partitions {
  /** Format 2.2 does not state it. */
  count?: number
  /** Those whose cells the file has. */
  held: Set<number>
  /** Those, and their neighbours. */
  named: Set<number>
}

/** What the readers of the sections share. They grow arrays as records arrive, and never by a stated count. */
export interface GmshFile {
  cursor: Cursor
  fields: Fields
  raw: RawMesh
  tally: Tally
  /** By `tagKey`. */
  entities: Map<string, Entity>
  /** The keys of those that have elements. */
  filledEntities: Set<string>
  partitions: Partitions
  /** Gives the block's elements by physical number, once all sections are read. */
  physicalsOfBlock: Map<ElementBlock, () => Iterable<[number, number[]]>>
}

/** Entities and physical groups are numbered apart in each dimension. */
export const tagKey = (dimension: number, tag: number): string => `${dimension} ${tag}`

export interface ElementType {
  shape: Shape
  nodes: number
}

/** Gmsh's type numbers, each with its count of nodes. The corners always come first. */
const NODES_BY_TYPE: Record<Shape, Record<number, number>> = {
  point: { 15: 1 },
  segment: { 1: 2, 8: 3, 26: 4, 27: 5, 28: 6 },
  triangle: { 2: 3, 9: 6, 20: 9, 21: 10, 22: 12, 23: 15, 24: 15, 25: 21 },
  quadrilateral: { 3: 4, 10: 9, 16: 8, 36: 16, 37: 25, 38: 36 },
  tetrahedron: { 4: 4, 11: 10, 29: 20, 30: 35, 31: 56 },
  hexahedron: { 5: 8, 12: 27, 17: 20, 92: 64, 93: 125 },
  prism: { 6: 6, 13: 18, 18: 15, 90: 40, 91: 75 },
  pyramid: { 7: 5, 14: 14, 19: 13 },
}

const ELEMENT_TYPES = new Map(
  (Object.keys(NODES_BY_TYPE) as Shape[]).flatMap((shape) =>
    Object.entries(NODES_BY_TYPE[shape]).map(([type, nodes]) => [Number(type), { shape, nodes }]),
  ),
)

export function readElementType({ cursor, fields }: GmshFile): ElementType {
  const number = fields.int()
  const type = ELEMENT_TYPES.get(number)
  if (type) return type
  throw cursor.error(
    `Elements of Gmsh type ${number} cannot be read.`,
    'Export the mesh with elements of order 1 or 2.',
  )
}

export function readPoint({ fields, raw }: GmshFile): void {
  raw.points.push(fields.real(), fields.real(), fields.real())
}

export function startBlock(
  gmsh: GmshFile,
  shape: Shape,
  physicals: () => Iterable<[number, number[]]>,
): ElementBlock {
  const block = emptyBlock(shape)
  gmsh.tally.add('pieces', 1)
  gmsh.raw.blocks.push(block)
  gmsh.physicalsOfBlock.set(block, physicals)
  return block
}

export function readElementNodes(
  gmsh: GmshFile,
  block: ElementBlock,
  number: number,
  nodes: number,
  readNode: () => number,
): void {
  const { line } = gmsh.cursor
  gmsh.tally.add('entries', nodes)
  block.numbers.push(number)
  if (line !== undefined) block.lines.push(line)
  const { corners } = SHAPES[block.shape]
  for (let i = 0; i < corners; i++) block.corners.push(readNode())
  for (let i = corners; i < nodes; i++) block.extraNodes.push(readNode())
  if (gmsh.cursor.line !== line)
    throw gmsh.cursor.error(`Element ${number}, above this line, has too few nodes.`)
  gmsh.fields.endRecord()
}

/** An empty section of our own, which other programs skip. It keeps the nodes at one place from being merged. */
export const CRACKED_SECTION = 'Cracked'
