// The .stg file of AGI's Sting and SuperSting. A record is: number, USER, date, time, V/I, error in tenths of a per cent,
// current in mA, apparent resistivity, command file, and x, y and z of A, B, M and N. IP and settings may follow.
import { InputError } from '../../../base/errors.ts'
import { quoted } from '../../../base/wording.ts'
import { toNumber } from '../../tables/cell-numbers.ts'
import { noteRows } from '../../tables/ledger.ts'
import type { Draft } from '../draft.ts'
import { badRowError, countWarnings, delimiterOf, splitCells, type TextLine } from '../text-lines.ts'
import type { Point } from '../upright.ts'
import { isFar, numberByPlace, type PlacedReading } from './by-place.ts'
import type { Instrument } from './instrument.ts'

const RECORD =
  /^[\s"]{0,20}\d+[\s"]{0,20}[,;\t][\s"]{0,20}[a-z][\w -]{0,20}"?[,;\t][\s"]{0,20}\d[\d/.-]{5,9}[\s"]{0,20}[,;\t][\s"]{0,20}\d\d?:\d\d/i
const FIRST_COORDINATE = 9
const FOOT = 0.3048

function lengthUnit(prose: TextLine[], file: string): number {
  for (const { text, line } of prose) {
    const name = /\bUnits?: *(\w+)/i.exec(text)?.[1]
    if (!name) continue
    if (/^(?:m|met(?:er|re)s?)$/i.test(name)) return 1
    if (/^(?:ft|feet|foot)$/i.test(name)) return FOOT
    throw new InputError(`The unit ${quoted(name)} is not known.`, 'Write "Unit: meter" or "Unit: feet".', {
      file,
      line,
    })
  }
  return 1
}

function readRecord(record: TextLine, metres: number, file: string): PlacedReading {
  const numbers = splitCells(record.text, delimiterOf(record.text)).map(toNumber)
  const [resistance, spread, current, apparent] = numbers.slice(4)
  const coordinates = numbers.slice(FIRST_COORDINATE, FIRST_COORDINATE + 12)
  if (coordinates.filter(Number.isFinite).length < 12)
    throw badRowError(record, file, 'a record with x, y and z of four electrodes')
  const placeOf = (end: number) => coordinates.slice(3 * end, 3 * end + 3) as Point
  return {
    line: record.line,
    places: [0, 1, 2, 3]
      .map(placeOf)
      .map((place) => (isFar(place) ? undefined : (place.map((at) => at * metres) as Point))),
    resistance,
    apparentResistivity: apparent * metres,
    current: current / 1000,
    repeatability: spread / 1000,
  }
}

function read(lines: TextLine[], file: string): Draft {
  const first = lines.findIndex(({ text }) => RECORD.test(text))
  const prose = first < 0 ? lines : lines.slice(0, first)
  const rest = lines.slice(prose.length)
  const isRecord = ({ text }: TextLine) => /^[\s"]*\d/.test(text)
  const metres = lengthUnit(prose, file)
  const placed = numberByPlace(rest.filter(isRecord).map((record) => readRecord(record, metres, file)))
  const announced = Number(prose.map(({ text }) => /Records: *(\d+)/.exec(text)?.[1]).find(Boolean))
  const skipped = rest.filter((each) => !isRecord(each)).map(({ line }) => line)
  return {
    format: 'AGI Sting',
    ...placed,
    warnings: [
      ...countWarnings(file, announced, placed.rows),
      ...noteRows(file, skipped, (some) => `Skipped ${some} of text`),
    ],
  }
}

export const sting: Instrument = {
  fits: (start) =>
    /^\W*Advanced Geosciences/.test(start[0]?.text ?? '') ||
    start.slice(0, 10).some(({ text }) => RECORD.test(text) && /\bUSER\b/.test(text)),
  read,
}
