// The .tx0 file of GeoTest, for Lippmann's 4point light: settings behind asterisks, and then a table.
import { InputError } from '../../../base/errors.ts'
import { highestElectrode, type Draft } from '../draft.ts'
import { ENDS } from '../electrode-columns.ts'
import { badRowError, leadingNumbers, loneNumber, type TextLine } from '../text-lines.ts'
import type { Point } from '../upright.ts'
import { ExportTable, findHeader, type MeasuredNames } from './export-table.ts'
import type { Instrument } from './instrument.ts'

const REQUIRED = [/^a$/, /^b$/, /^m$/, /^n$/, /^i$/, /^u$/]
const NAMES: MeasuredNames = {
  resistance: /^r$/,
  voltage: /^u$/,
  current: /^i$/,
  apparentResistivity: /^rho$/,
  repeatability: /^du$/,
}
const SIGNATURE = /^\W*\*.{0,200}(?:GeoTest|4-?Point ?light|\.tx0)/i
const POSITION = /\[ {0,9}(\d+)\] {0,9}x y z[^=]{0,20}=(.*)/i
const SPACING = /Electrode separation[^=]{0,20}=(.*)/i

/** By the electrodes' numbers. */
function listedPositions(lines: TextLine[], file: string): Map<number, Point> {
  const positions = new Map<number, Point>()
  for (const each of lines) {
    const [, number, rest] = POSITION.exec(each.text) ?? []
    if (!number) continue
    const place = leadingNumbers(rest)
    if (place.length !== 3) throw badRowError(each, file, "an electrode's x, y and z")
    positions.set(Number(number), place as Point)
  }
  return new Map([...positions].sort(([a], [b]) => a - b))
}

function read(lines: TextLine[], file: string): Draft {
  // Summaries with the same headings may come first.
  const header = findHeader(lines.toReversed(), REQUIRED)
  const table = new ExportTable(lines.slice(header && lines.indexOf(header)), REQUIRED, file)
  const [endsOf, measure] = [table.ends(), table.measurements(NAMES)]
  const readings = table.rows.map((row) => ({ ...measure(row), ends: endsOf(row) }))
  const draft: Draft = { format: 'Lippmann', rows: readings.length, readings, warnings: table.warnings }
  const listed = listedPositions(lines, file)
  if (listed.size === 0) {
    const spacing = loneNumber(lines.map(({ text }) => SPACING.exec(text)?.[1]).find(Boolean))
    const along = (_: unknown, at: number): Point => [at * spacing, 0, 0]
    return spacing > 0
      ? { ...draft, positions: Array.from({ length: highestElectrode(draft, file) }, along) }
      : draft
  }
  const indices = new Map([...listed.keys()].map((number, index) => [number - 1, index]))
  for (const [at, end] of ENDS.entries()) {
    const unlisted = readings.filter(({ ends }) => ends[at] >= 0 && !indices.has(ends[at]))
    if (unlisted.length === 0) continue
    const { ends, line } = unlisted[0]
    // A pole array's remote electrode is not on the cable, and is the same in all its readings.
    if (at % 2 === 0 || unlisted.length < 2 || unlisted.some((other) => other.ends[at] !== ends[at]))
      throw new InputError(
        `Electrode ${ends[at] + 1} is not among those whose positions the file lists.`,
        'Add its line to the list.',
        { file, line },
      )
    draft.warnings.push(
      `${file}: Electrode ${ends[at] + 1} has no position, so ${end.toUpperCase()} was taken to be far away.`,
    )
  }
  for (const reading of readings) reading.ends = reading.ends.map((end) => indices.get(end) ?? -1)
  return { ...draft, positions: [...listed.values()] }
}

export const lippmann: Instrument = {
  fits: (start) =>
    start.some(({ text }) => SIGNATURE.test(text)) || !!findHeader(start, [...REQUIRED, /^u90$/]),
  mayBeTable: true,
  read,
}
