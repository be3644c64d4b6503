import { InputError } from '../../../base/errors.ts'
import { Cursor } from '../raw-mesh/cursor.ts'
import { DAMAGED, type RawMesh } from '../raw-mesh/raw-mesh.ts'
import { counted, quoted } from '../../../base/wording.ts'
import { type Attributes, readAttribute } from './legacy-attributes.ts'
import { LegacyGeometry } from './legacy-geometry.ts'
import { toRawMesh } from './to-raw-mesh.ts'

const keywordAt = (cursor: Cursor): string => cursor.word().toUpperCase()
const isEncoding = (cursor: Cursor): boolean => cursor.sees('ASCII') || cursor.sees('BINARY')

/** The version, a title that may be empty, and the encoding. */
function readHeader(cursor: Cursor): void {
  cursor.hasMore()
  cursor.skipLine()
  cursor.skipLine()
  if (!isEncoding(cursor)) throw cursor.error('Expected ASCII or BINARY after the title.')
  cursor.binary = keywordAt(cursor) === 'BINARY'
  if (keywordAt(cursor) !== 'DATASET') throw cursor.error('The file has no DATASET line, and so no mesh.')
}

/** Reads a .vtk file of any version up to 5.1, text or binary. */
export function readLegacyVtk(bytes: Uint8Array, file: string): RawMesh {
  const cursor = new Cursor(bytes, file)
  readHeader(cursor)
  const geometry = new LegacyGeometry(cursor, keywordAt(cursor))
  const sections: (Attributes & { of: 'cell' | 'point' })[] = []
  // A field before the first section describes the whole data set.
  let current: Attributes = { tuples: 0, arrays: new Map() }
  while (cursor.hasMore()) {
    const keyword = keywordAt(cursor)
    if (keyword === 'CELL_DATA' || keyword === 'POINT_DATA') {
      sections.push({
        of: keyword === 'CELL_DATA' ? 'cell' : 'point',
        tuples: cursor.size(),
        arrays: new Map(),
      })
      current = sections[sections.length - 1]
    } else if (!geometry.read(keyword) && !readAttribute(cursor, keyword, current)) {
      throw cursor.error(`Expected a section of this kind of data set, but found ${quoted(keyword)}.`)
    }
  }
  const grid = geometry.build()
  const data = { cell: new Map(), point: new Map() }
  for (const { of, tuples, arrays } of sections) {
    const count = of === 'cell' ? grid.types.length : grid.points.length / 3
    if (tuples !== count && arrays.size > 0)
      throw new InputError(`The file has ${counted(count, of)}, but data for ${tuples}.`, DAMAGED, { file })
    for (const [name, array] of arrays) data[of].set(name, array)
  }
  return toRawMesh([{ ...grid, cellData: data.cell, pointData: data.point }], file)
}
