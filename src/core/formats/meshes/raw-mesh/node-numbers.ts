import { InputError } from '../../../base/errors.ts'
import { DAMAGED, type ElementBlock, elementError, type RawMesh, SHAPES } from './raw-mesh.ts'

/** Gives a node's position in the file from its number, or −1. */
export type NodeLookup = (number: number) => number

/** Beyond this, the square of an area overflows. */
const LARGEST_COORDINATE = 1e50

export function lookUpNodes({
  file,
  nodeNumbers,
  points,
}: Pick<RawMesh, 'file' | 'nodeNumbers' | 'points'>): NodeLookup {
  // Numbers up to a few times the count go in an array; the map takes those beyond a wide gap.
  const near = new Int32Array(4 * nodeNumbers.length + 1).fill(-1)
  const far = new Map<number, number>()
  const find: NodeLookup = (number) =>
    number >= 0 && number < near.length ? near[number] : (far.get(number) ?? -1)

  nodeNumbers.forEach((number, node) => {
    for (let i = 3 * node; i < 3 * node + 3; i++) {
      if (!(Math.abs(points[i]) <= LARGEST_COORDINATE))
        throw new InputError(`Node ${number} has the coordinate ${points[i]}.`, DAMAGED, { file })
    }
    const earlier = find(number)
    if (earlier < 0) {
      if (number >= 0 && number < near.length) near[number] = node
      else far.set(number, node)
    } else if ([0, 1, 2].some((axis) => points[3 * node + axis] !== points[3 * earlier + axis])) {
      throw new InputError(
        `Two nodes at different places have the number ${number}.`,
        'Renumber the nodes.',
        { file },
      )
    }
  })
  return find
}

export function cornerPositions(block: ElementBlock, find: NodeLookup, file: string): Int32Array {
  const positions = new Int32Array(block.corners.length)
  for (let i = 0; i < positions.length; i++) {
    positions[i] = find(block.corners[i])
    if (positions[i] >= 0) continue
    const element = Math.floor(i / SHAPES[block.shape].corners)
    const fault = `uses node ${block.corners[i]}, which the file does not list.`
    throw elementError(file, block, element, fault, 'Export the mesh again.')
  }
  return positions
}
