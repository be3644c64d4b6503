// The data on the points and cells of a legacy VTK file.
import type { Cursor } from '../raw-mesh/cursor.ts'
import { passArray } from './legacy-arrays.ts'
import type { Attribute } from './piece.ts'

export interface Attributes {
  tuples: number
  arrays: Map<string, Attribute>
}

/** The attributes whose heading is a name and a type, with their counts of components. */
const COMPONENTS = new Map(
  Object.entries({
    VECTORS: 3,
    NORMALS: 3,
    TENSORS: 9,
    TENSORS6: 6,
    GLOBAL_IDS: 1,
    PEDIGREE_IDS: 1,
    EDGE_FLAGS: 1,
  }),
)

function readScalars(cursor: Cursor, { tuples, arrays }: Attributes): void {
  const [name, type] = [cursor.word(), cursor.word()]
  const components = cursor.lineHasMore() ? cursor.size() : 1
  if (cursor.sees('LOOKUP_TABLE')) {
    cursor.word()
    cursor.word()
  }
  const array = passArray(cursor, type, tuples, components)
  if (array) arrays.set(name.replaceAll('%20', ' '), array)
}

function readField(cursor: Cursor, attributes: Attributes): void {
  cursor.word()
  for (let left = cursor.size(); left > 0; left--) {
    const name = cursor.word()
    if (name === 'NULL_ARRAY') continue
    const [components, tuples] = [cursor.size(), cursor.size()]
    const array = passArray(cursor, cursor.word(), tuples, components)
    if (array && tuples === attributes.tuples) attributes.arrays.set(name.replaceAll('%20', ' '), array)
  }
}

/** False if the keyword starts no attribute. */
export function readAttribute(cursor: Cursor, keyword: string, attributes: Attributes): boolean {
  const { tuples } = attributes
  const components = COMPONENTS.get(keyword)
  const colour = cursor.binary ? 'unsigned_char' : 'float'
  if (keyword === 'SCALARS') readScalars(cursor, attributes)
  else if (keyword === 'FIELD') readField(cursor, attributes)
  else if (components) {
    cursor.word()
    passArray(cursor, cursor.word(), tuples, components)
  } else if (keyword === 'TEXTURE_COORDINATES') {
    const [, width, type] = [cursor.word(), cursor.size(), cursor.word()]
    passArray(cursor, type, tuples, width)
  } else if (keyword === 'COLOR_SCALARS' || keyword === 'LOOKUP_TABLE') {
    const [, count] = [cursor.word(), cursor.size()]
    if (keyword === 'COLOR_SCALARS') passArray(cursor, colour, tuples, count)
    else passArray(cursor, colour, count, 4)
  } else return false
  return true
}
