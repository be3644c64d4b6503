// The text export of IRIS Instruments' Prosys II and III.
import { AXES, type Axis } from '../../../mesh/axes.ts'
import type { Draft } from '../draft.ts'
import { ENDS } from '../electrode-columns.ts'
import type { TextLine } from '../text-lines.ts'
import type { Point } from '../upright.ts'
import { numberByPlace } from './by-place.ts'
import { ExportTable, findHeader, type MeasuredNames } from './export-table.ts'
import type { Instrument } from './instrument.ts'

const REQUIRED = [/^(?:spa1|(?:global)?xa)$/, /^(?:spa3|(?:global)?xm)$/, /^(?:vp|vmn|rho)$/]
const NAMES: MeasuredNames = {
  resistance: /^resistance$/,
  voltage: /^(?:vp|vmn)$/,
  current: /^(?:in|iab)$/,
  apparentResistivity: /^rho$/,
  repeatability: /^dev(?:rho)?$/,
}

/** Spa.1 to Spa.4 are the x of A, B, M and N, Spa.5 to Spa.8 their y, and Spa.9 to Spa.12 their z. */
const localName = (end: string, axis: Axis): string =>
  `(?:${axis}${end}|spa${4 * AXES.indexOf(axis) + 'abmn'.indexOf(end) + 1})`

function read(lines: TextLine[], file: string): Draft {
  const table = new ExportTable(lines, REQUIRED, file)
  // After a roll-along, only the global places tell the stations apart.
  const globals = [/^globalxa$/, /^globalxm$/, /^globalza$/].map((name) => table.reader(name, 'length'))
  const isGlobal = table.rows.some((row) => globals.some((global) => global(row)))
  const placesOf = table.places(isGlobal ? (end, axis) => `global${axis}${end}` : localName)
  const depths = ENDS.map((end) => table.reader(new RegExp(`^depth${end}$`), 'length'))
  const numbers = ENDS.map((end) => table.reader(new RegExp(`^no?electrode${end}$`)))
  const measure = table.measurements(NAMES)
  const placed = numberByPlace(
    table.rows.map((row) => ({
      ...measure(row),
      places: placesOf(row).map(
        (place, end): Point | undefined =>
          place && [place[0], place[1], place[2] - Math.abs(depths[end](row) || 0)],
      ),
      numbers: numbers.map((number) => number(row)),
    })),
  )
  // Prosys makes its apparent resistivities with the surface's factor, in boreholes too.
  return { format: 'Syscal', ...placed, nominal: { positions: placed.positions }, warnings: table.warnings }
}

export const syscal: Instrument = { fits: (start) => !!findHeader(start, REQUIRED), read }
