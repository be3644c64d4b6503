// The arrays of a legacy VTK file. Binary ones are big-endian, and start on the line after their heading.
import { Cursor } from '../raw-mesh/cursor.ts'
import { quoted } from '../../../base/wording.ts'
import { decodeNumbers, NUMBER_TYPES, type NumberType } from './number-types.ts'
import type { Attribute } from './piece.ts'
import { readNumber, readTextNumbers } from './text-numbers.ts'

const C_TYPES = new Map(
  Object.entries({
    char: 'int8',
    signed_char: 'int8',
    unsigned_char: 'uint8',
    short: 'int16',
    unsigned_short: 'uint16',
    int: 'int32',
    unsigned_int: 'uint32',
    long: 'int64',
    unsigned_long: 'uint64',
    vtkidtype: 'int32',
    float: 'float32',
    double: 'float64',
  }),
)

function numberType(cursor: Cursor, name: string): NumberType {
  const type = NUMBER_TYPES.get(C_TYPES.get(name) ?? name.replace(/^vtktype/, ''))
  if (type) return type
  throw cursor.error(
    `Arrays of the type ${quoted(name)} cannot be read.`,
    'Save the mesh without that array.',
  )
}

function endHeading(cursor: Cursor): void {
  if (!cursor.binary) return
  cursor.endRecord()
  cursor.skipLine()
}

/** Names of components, which may be empty lines, and then keys up to an empty line. */
function skipMetadata(cursor: Cursor, components: number): void {
  if (!cursor.sees('METADATA')) return
  cursor.word()
  cursor.skipLine()
  for (let line = cursor.restOfLine(); line !== ''; line = cursor.restOfLine()) {
    if (line.toUpperCase() !== 'COMPONENT_NAMES') continue
    for (let i = 0; i < components && cursor.position < cursor.bytes.length; i++) cursor.skipLine()
  }
}

export function readArray(cursor: Cursor, typeName: string, tuples: number, components = 1): Float64Array {
  const type = numberType(cursor, typeName.toLowerCase())
  endHeading(cursor)
  const values = cursor.binary
    ? decodeNumbers(cursor.take(tuples * components * type.bytes), type, false)
    : readTextNumbers(cursor, tuples * components)
  skipMetadata(cursor, components)
  return values
}

/** In text, a line each. In binary, the top two bits of a string's length tell how many bytes that length has. */
function skipStrings(cursor: Cursor, count: number): void {
  cursor.skipLine()
  for (let i = 0; i < count; i++) {
    if (cursor.position >= cursor.bytes.length) throw cursor.error('The file ends too early.')
    if (!cursor.binary) cursor.skipLine()
    else {
      const [first, ...rest] = cursor.take(8 >> (cursor.bytes[cursor.position] >> 6))
      cursor.take(rest.reduce((length, byte) => 256 * length + byte, first & 0x3f))
    }
  }
}

/** Moves past an array. One of single numbers can be read later. */
export function passArray(
  cursor: Cursor,
  typeName: string,
  tuples: number,
  components: number,
): Attribute | undefined {
  const [name, count] = [typeName.toLowerCase(), tuples * components]
  const later = new Cursor(cursor.bytes, cursor.file, cursor.line)
  later.position = cursor.position
  later.binary = cursor.binary
  const isString = name === 'string' || name === 'utf8_string'
  const type = isString || name === 'bit' ? undefined : numberType(cursor, name)
  if (isString) skipStrings(cursor, count)
  else {
    endHeading(cursor)
    if (cursor.binary) cursor.take(type ? count * type.bytes : Math.ceil(count / 8))
    else for (let i = 0; i < count; i++) readNumber(cursor)
  }
  skipMetadata(cursor, components)
  return type && components === 1
    ? { whole: type.whole, read: () => readArray(later, name, tuples) }
    : undefined
}
