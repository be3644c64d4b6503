import { InputError } from '../../../base/errors.ts'
import { quoted } from '../../../base/wording.ts'
import { Cursor } from '../raw-mesh/cursor.ts'
import { emptyMesh, SHAPES, type RawMesh } from '../raw-mesh/raw-mesh.ts'
import { Tally } from '../raw-mesh/size.ts'
import { BinaryFields, type Fields } from './fields.ts'
import { checkWholeness } from './missing-parts.ts'
import { CRACKED_SECTION, tagKey, type GmshFile } from './records.ts'
import { VERSION_2_SECTIONS } from './version2.ts'
import { VERSION_4_SECTIONS } from './version4.ts'

const SAVE_AGAIN = 'Save the mesh from Gmsh in format 4.1 or 2.2 (-format msh41).'

function readHeader(cursor: Cursor): { fields: Fields; sections: typeof VERSION_4_SECTIONS } {
  cursor.skipPast('$MeshFormat')
  const version = cursor.real()
  const isVersion2 = version >= 2 && version < 3
  if (!isVersion2 && version !== 4.1) throw cursor.error(`Gmsh format ${version} cannot be read.`, SAVE_AGAIN)
  const [fileType, dataSize] = [cursor.int(), cursor.int()]
  const binary = fileType === 1
  if (fileType !== 0 && !(binary && (dataSize === 8 || (dataSize === 4 && !isVersion2)))) {
    throw cursor.error(`File type ${fileType} with data size ${dataSize} cannot be read.`, SAVE_AGAIN)
  }
  cursor.skipLine()
  cursor.binary = binary
  const fields = binary ? new BinaryFields(cursor, dataSize) : cursor
  cursor.expect('$EndMeshFormat')
  return { fields, sections: isVersion2 ? VERSION_2_SECTIONS : VERSION_4_SECTIONS }
}

function readPhysicalNames(cursor: Cursor, names: Map<string, string>): void {
  for (let left = cursor.size(); left > 0; left--) {
    const key = tagKey(cursor.int(), Math.abs(cursor.int()))
    const name = cursor.restOfLine().replace(/^"(.*)"$/, '$1')
    if (name !== '') names.set(key, name)
  }
}

function nameGroups({ physicalsOfBlock, tally }: GmshFile, names: Map<string, string>): void {
  const taken = new Set(names.values())
  const nameByNumber = (tag: number): string => (taken.has(String(tag)) ? `group ${tag}` : String(tag))
  for (const [block, physicals] of physicalsOfBlock) {
    for (const [physical, elements] of physicals()) {
      // A minus sign only turns the entity round, and 0 stands for no group.
      const tag = Math.abs(physical)
      if (tag === 0) continue
      const name = names.get(tagKey(SHAPES[block.shape].dimension, tag)) ?? nameByNumber(tag)
      const members = block.groups.get(name)?.concat(elements) ?? elements
      tally.add('members', members.length)
      block.groups.set(name, members)
    }
  }
}

/** Reads formats 2.2 and 4.1, text and binary. */
export function readGmsh(bytes: Uint8Array, file: string): RawMesh {
  const cursor = new Cursor(bytes, file)
  const { fields, sections } = readHeader(cursor)
  const raw = emptyMesh(file)
  const gmsh: GmshFile = {
    cursor,
    fields,
    raw,
    tally: new Tally(file),
    entities: new Map(),
    filledEntities: new Set(),
    partitions: { held: new Set(), named: new Set() },
    physicalsOfBlock: new Map(),
  }
  const names = new Map<string, string>()
  const seen = new Set<string>()

  while (cursor.hasMore()) {
    const section = cursor.word()
    if (!section.startsWith('$'))
      throw cursor.error(`Expected a section such as $Nodes, but found ${quoted(section)}.`)
    if (section === '$ParametricNodes') {
      throw cursor.error('Parametric nodes cannot be read in format 2.2.', 'Save the mesh in format 4.1.')
    }
    if (section === `$${CRACKED_SECTION}`) raw.isCracked = true
    const end = `$End${section.slice(1)}`
    const read = section === '$PhysicalNames' ? () => readPhysicalNames(cursor, names) : sections.get(section)
    if (!read) {
      cursor.skipPast(end)
      continue
    }
    cursor.skipLine()
    read(gmsh)
    cursor.expect(end)
    seen.add(section)
  }
  const missing = ['$Nodes', '$Elements'].find((section) => !seen.has(section))
  if (missing) throw new InputError(`The file has no ${missing} section.`, SAVE_AGAIN, { file })
  nameGroups(gmsh, names)
  raw.warnings.push(...checkWholeness(gmsh, names))
  return raw
}
