// The CSV of the open resistivity meter OhmPi, which has only the electrodes' numbers.
import type { Draft } from '../draft.ts'
import type { TextLine } from '../text-lines.ts'
import { ExportTable, findHeader, type MeasuredNames } from './export-table.ts'
import type { Instrument } from './instrument.ts'

const REQUIRED = [/^a$/, /^b$/, /^m$/, /^n$/, /^vmn$/, /^(?:nbstack|injtime|injectionduration|rstd)$/]
const NAMES: MeasuredNames = {
  resistance: /^r$/,
  voltage: /^vmn$/,
  current: /^i(?:ab)?$/,
  apparentResistivity: /^rhoa$/,
  repeatability: /^rstd$/,
}

function read(lines: TextLine[], file: string): Draft {
  const table = new ExportTable(lines, REQUIRED, file)
  const [endsOf, measure] = [table.ends(), table.measurements(NAMES)]
  const readings = table.rows.map((row) => ({ ...measure(row), ends: endsOf(row) }))
  return { format: 'OhmPi', rows: readings.length, readings, warnings: table.warnings }
}

export const ohmpi: Instrument = { fits: (start) => !!findHeader(start, REQUIRED), mayBeTable: true, read }
