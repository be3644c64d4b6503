import { parseDecimal } from '../../results/numbers.ts'
import type { Cursor } from '../raw-mesh/cursor.ts'
import { counted, quoted } from '../../../base/wording.ts'

const NOT_FINITE = /^[+-]?(?:nan|inf|1\.#)/i

export function readNumber(cursor: Cursor): number {
  const word = cursor.word()
  const value = parseDecimal(word)
  if (Number.isNaN(value) && !NOT_FINITE.test(word))
    throw cursor.error(`Expected a number, but found ${quoted(word)}.`)
  return value
}

export function readTextNumbers(cursor: Cursor, count: number): Float64Array {
  if (2 * count - 1 > cursor.bytes.length - cursor.position)
    throw cursor.error(`The data end before the ${counted(count, 'number')} that they should hold.`)
  const values = new Float64Array(count)
  for (let i = 0; i < count; i++) values[i] = readNumber(cursor)
  return values
}
