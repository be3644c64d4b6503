// The .tx0 file of GeoTest, for Lippmann's 4point light: settings behind asterisks, and then a table.
import { InputError } from '../../../base/errors.ts'
import { highestElectrode, type Draft } from '../draft.ts'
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
  const table = new ExportTable(lines, REQUIRED, file)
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
  for (const reading of readings)
    reading.ends = reading.ends.map((end) => {
      const index = end < 0 ? end : indices.get(end)
      if (index !== undefined) return index
      throw new InputError(
        `Electrode ${end + 1} is not among those whose positions the file lists.`,
        'Add its line to the list.',
        { file, line: reading.line },
      )
    })
  return { ...draft, positions: [...listed.values()] }
}

export const lippmann: Instrument = {
  fits: (start) =>
    start.some(({ text }) => SIGNATURE.test(text)) || !!findHeader(start, [...REQUIRED, /^u90$/]),
  mayBeTable: true,
  read,
}
