import { SHAPES } from '../raw-mesh/raw-mesh.ts'
import type { Fields } from './fields.ts'
import { type GmshFile, readElementNodes, readElementType, readPoint, startBlock, tagKey } from './records.ts'

function readTags(fields: Fields): number[] {
  const tags: number[] = []
  for (let left = fields.size(); left > 0; left--) tags.push(fields.int())
  return tags
}

function readEntities({ fields, physicalsOfEntity }: GmshFile, partitioned: boolean): void {
  const counts = [fields.size(), fields.size(), fields.size(), fields.size()]
  counts.forEach((count, dimension) => {
    for (let i = 0; i < count; i++) {
      const tag = fields.int()
      let parentDimension = dimension
      if (partitioned) {
        parentDimension = fields.int()
        fields.int() // the parent
        readTags(fields) // the partitions
      }
      for (let j = dimension === 0 ? 3 : 6; j > 0; j--) fields.real() // the bounding box
      const physicals = readTags(fields)
      if (dimension > 0) readTags(fields) // the bounding entities
      // A cut between partitions repeats the groups of the body that it cuts, but is no part of them.
      physicalsOfEntity.set(tagKey(dimension, tag), parentDimension === dimension ? physicals : [])
    }
  })
}

function readPartitionedEntities(gmsh: GmshFile): void {
  gmsh.fields.size() // the count of partitions
  for (let left = 2 * gmsh.fields.size(); left > 0; left--) gmsh.fields.int() // ghost entities
  readEntities(gmsh, true)
}

/** The blocks' counts of records must add up to the total in the header. */
function readBlocks(
  { cursor, fields, tally }: GmshFile,
  records: 'nodes' | 'cells',
  readBlock: (readCount: () => number) => void,
): void {
  const [blocks, total] = [fields.size(), fields.size()]
  fields.size() // the lowest number
  fields.size() // the highest
  tally.add(records, total)
  let found = 0
  function readCount(): number {
    const count = fields.size()
    found += count
    if (found > total) throw cursor.error(`The section announces ${total} ${records}, but holds more.`)
    return count
  }
  for (let block = 0; block < blocks; block++) readBlock(readCount)
  if (found !== total) throw cursor.error(`The section announces ${total} ${records}, but holds ${found}.`)
}

function readNodes(gmsh: GmshFile): void {
  const { fields, raw } = gmsh
  readBlocks(gmsh, 'nodes', (readCount) => {
    const [dimension, , parametric, count] = [fields.int(), fields.int(), fields.int(), readCount()]
    for (let i = 0; i < count; i++) raw.nodeNumbers.push(fields.size())
    for (let i = 0; i < count; i++) {
      readPoint(gmsh)
      if (parametric) for (let j = 0; j < dimension; j++) fields.real()
      fields.endRecord()
    }
  })
}

function readElements(gmsh: GmshFile): void {
  const { fields } = gmsh
  const readSize = (): number => fields.size()
  readBlocks(gmsh, 'cells', (readCount) => {
    const [, entity, type, count] = [fields.int(), fields.int(), readElementType(gmsh), readCount()]
    const block = startBlock(gmsh, type.shape, () => {
      const all = block.numbers.map((_, element) => element)
      const physicals = gmsh.physicalsOfEntity.get(tagKey(SHAPES[type.shape].dimension, entity)) ?? []
      return physicals.map((physical) => [physical, all])
    })
    for (let i = 0; i < count; i++) readElementNodes(gmsh, block, fields.size(), type.nodes, readSize)
  })
}

export const VERSION_4_SECTIONS = new Map<string, (gmsh: GmshFile) => void>([
  ['$Entities', (gmsh) => readEntities(gmsh, false)],
  ['$PartitionedEntities', readPartitionedEntities],
  ['$Nodes', readNodes],
  ['$Elements', readElements],
])
