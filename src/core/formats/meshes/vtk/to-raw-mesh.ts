import { InputError } from '../../../base/errors.ts'
import {
  DAMAGED,
  type ElementBlock,
  emptyBlock,
  emptyMesh,
  entryOf,
  type RawMesh,
  type Shape,
  SHAPES,
} from '../raw-mesh/raw-mesh.ts'
import { Tally } from '../raw-mesh/size.ts'
import { counted } from '../../../base/wording.ts'
import { layoutOf } from './cell-types.ts'
import type { Piece } from './piece.ts'
import { readTags } from './tags.ts'

const EMPTY_CELL = 0
/** Bits of vtkGhostType. A refined cell is covered by finer ones. */
const [HIDDEN_POINT, REFINED_CELL, HIDDEN_CELL] = [2, 8, 32]
const TETRAHEDRALIZE = 'Export cells of the usual shapes; in ParaView, apply Tetrahedralize or Triangulate.'

function hiddenCells({ cellData, pointData }: Piece): (cell: number, points: Float64Array) => boolean {
  const [ofCell, ofPoint] = [cellData, pointData].map((data) => data.get('vtkGhostType')?.read())
  return (cell, points) =>
    Boolean(ofCell && ofCell[cell] & (REFINED_CELL | HIDDEN_CELL)) ||
    Boolean(ofPoint && points.some((point) => ofPoint[point] & HIDDEN_POINT))
}

/** Joins the pieces. Points and cells are numbered from 0 through all of them, as ParaView shows them. */
export function toRawMesh(pieces: Piece[], file: string): RawMesh {
  const raw = emptyMesh(file)
  const tally = new Tally(file)
  const tags = readTags(pieces, raw.warnings)
  const blocks = new Map<Shape, ElementBlock>()
  let number = 0
  let hidden = 0
  const refuse = (fault: string, mend = DAMAGED) => new InputError(`Cell ${number} ${fault}.`, mend, { file })

  function addCell(type: number, points: Float64Array, firstNode: number, tag: number): void {
    const layout = layoutOf(type, points.length)
    if (typeof layout === 'string') throw refuse(`${layout}, which cannot be read`, TETRAHEDRALIZE)
    const { shape, order, chain } = layout
    const block = entryOf(blocks, shape, () => emptyBlock(shape))
    const elements = chain ? points.length - order.length + 1 : 1
    tally.add('cells', elements * SHAPES[shape].simplices)
    for (let start = 0; start < elements; start++) {
      if (!Number.isNaN(tag)) entryOf(block.groups, String(tag), () => []).push(block.numbers.length)
      block.numbers.push(number)
      // `| 0` keeps the arrays in the engine's compact form for small integers.
      for (const corner of order) block.corners.push((firstNode + points[start + corner]) | 0)
    }
    if (!chain)
      for (let i = order.length; i < points.length; i++) block.extraNodes.push(firstNode + points[i])
  }

  pieces.forEach((piece, index) => {
    const { connectivity, ends, types } = piece
    const [firstNode, nodes] = [raw.nodeNumbers.length, piece.points.length / 3]
    for (let node = 0; node < nodes; node++) raw.nodeNumbers.push(firstNode + node)
    for (const coordinate of piece.points) raw.points.push(coordinate)
    const isHidden = hiddenCells(piece)
    for (let cell = 0, start = 0; cell < types.length; start = ends[cell++], number++) {
      const end = ends[cell]
      if (!(Number.isInteger(end) && start <= end && end <= connectivity.length))
        throw refuse(`has the offset ${end}, which is out of order`)
      const points = connectivity.subarray(start, end)
      for (const point of points) {
        if (!(Number.isInteger(point) && point >= 0 && point < nodes))
          throw refuse(`uses point ${point}, but the points are numbered from 0 to ${nodes - 1}`)
      }
      if (types[cell] === EMPTY_CELL || isHidden(cell, points)) hidden++
      else addCell(types[cell], points, firstNode, tags ? tags[index][cell] : NaN)
    }
  })
  if (hidden > 0)
    raw.warnings.push(`Dropped ${counted(hidden, 'cell')} that the file marks as hidden or empty.`)
  raw.blocks = [...blocks.values()]
  return raw
}
