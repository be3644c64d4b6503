// The .ohm file of ABEM's Lund imaging system. After a header that names the protocols, each station has its protocol's
// file, a count, its midpoint and a date, and then rows of A, B, M and N along the line, a resistance and its spread in %.
import { toNumber } from '../../tables/cell-numbers.ts'
import type { Draft, Measured } from '../draft.ts'
import { ENDS } from '../electrode-columns.ts'
import { electrodeIndex } from '../electrode-table.ts'
import { badRowError, countWarnings, leadingNumbers, loneNumber, type TextLine } from '../text-lines.ts'
import type { Point } from '../upright.ts'
import { isFar, numberByPlace } from './by-place.ts'
import type { Instrument } from './instrument.ts'

const SIGNATURE = /\{ *(?:first station coordinate|electrode take-out spacing|no\. of protocol files)/i
const VERSION = /^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d +ver\. \d/
const PROTOCOL_FILE = /\.(?:org|up|dwn)\b/i
/** Its array code for boreholes and grids, with which the rows have the electrodes' numbers. */
const TOMOGRAPHY = 12

interface Row {
  numbers: number[]
  line: number
  midpoint: number
}

function readStations(lines: TextLine[], file: string): { rows: Row[]; announced: number } {
  const rows: Row[] = []
  let [announced, midpoint, start] = [0, 0, -Infinity]
  for (const [at, each] of lines.entries()) {
    const numbers = leadingNumbers(each.text)
    if (PROTOCOL_FILE.test(each.text)) start = at
    else if (start < 0) continue
    else if (at === start + 1 && numbers.length < 5) announced += numbers[0]
    else if (at === start + 2 && numbers.length < 5) midpoint = loneNumber(each.text) || 0
    else if (numbers.length >= 5) rows.push({ numbers, line: each.line, midpoint })
    else if (numbers.length > 1 && at > start + 3)
      throw badRowError(each, file, 'four electrodes and a resistance')
  }
  return { rows, announced }
}

/** Places that count from their station's midpoint lie about 0, and places along the whole line about the stations. */
function countFromMidpoints(rows: Row[]): boolean {
  const middleOf = (values: number[]) =>
    (values.reduce((a, b) => Math.min(a, b), Infinity) + values.reduce((a, b) => Math.max(a, b), -Infinity)) /
    2
  const middle = middleOf(rows.flatMap(({ numbers }) => numbers.slice(0, 4).filter((x) => !isFar([x, 0, 0]))))
  return Math.abs(middle) < Math.abs(middle - middleOf(rows.map(({ midpoint }) => midpoint)))
}

function read(lines: TextLine[], file: string): Draft {
  const { rows, announced } = readStations(lines, file)
  const draft = {
    format: 'ABEM Lund',
    rows: rows.length,
    warnings: countWarnings(file, announced, rows.length),
  }
  const measure = ({ numbers, line }: Row): Measured => ({
    line,
    resistance: numbers[4],
    repeatability: numbers[5] / 100,
  })
  const protocols = lines
    .slice(
      0,
      lines.findIndex(({ text }) => PROTOCOL_FILE.test(text)),
    )
    .slice(-1)
  const isNumbered =
    protocols.some(({ text }) => toNumber(text.trim().split(/\s+/).at(-1)) === TOMOGRAPHY) &&
    rows.every(({ numbers }) =>
      numbers.slice(0, 4).every((number) => Number.isInteger(number) && number >= 0),
    )
  if (isNumbered) {
    const endsOf = ({ numbers, line }: Row) =>
      ENDS.map((end, at) =>
        isFar([numbers[at], 0, 0]) ? -1 : electrodeIndex(end, numbers[at], { file, line }),
      )
    return { ...draft, readings: rows.map((row) => ({ ...measure(row), ends: endsOf(row) })) }
  }
  const isRelative = countFromMidpoints(rows)
  const placesOf = ({ numbers, midpoint }: Row) =>
    numbers
      .slice(0, 4)
      .map((x): Point | undefined => (isFar([x, 0, 0]) ? undefined : [isRelative ? x + midpoint : x, 0, 0]))
  return { ...draft, ...numberByPlace(rows.map((row) => ({ ...measure(row), places: placesOf(row) }))) }
}

export const lund: Instrument = {
  fits: (start) => start.slice(0, 12).some(({ text }) => SIGNATURE.test(text) || VERSION.test(text)),
  read,
}
