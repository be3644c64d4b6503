import { InputError } from '../../base/errors.ts'
import { quoted, quotedList } from '../../base/wording.ts'
import { splitColumns, type Columns } from '../../formats/results/csv-writer.ts'
import { openUnifiedData } from '../../formats/surveys/unified-data.ts'
import { CellNumbers, isMissing } from '../../formats/tables/cell-numbers.ts'
import { openSheet } from '../../formats/tables/open-sheet.ts'
import {
  checkedSigma,
  noteRows,
  type ObservationReading,
} from '../../formats/tables/readings/observations.ts'
import { cellAt, toTable, type Table } from '../../formats/tables/table.ts'
import type { ElectrodeLayout, PlacedElectrodes } from './electrodes.ts'
import { readingPlaces } from './layout.ts'

const NAMES = {
  a: ['a', 'c1'],
  b: ['b', 'c2'],
  m: ['m', 'p1'],
  n: ['n', 'p2'],
  current: ['current', 'i'],
  value: ['value', 'voltage', 'potential', 'u', 'v'],
  resistance: ['resistance', 'r'],
  apparentResistivity: ['rhoa'],
  geometricFactor: ['k'],
  sigma: ['sigma'],
  relativeError: ['err', 'error'],
  valid: ['valid'],
}
type Role = keyof typeof NAMES
const ENDS = ['a', 'b', 'm', 'n'] as const

const GLANCE_BYTES = 16384
const PREFIXES: Record<string, number> = { '': 1, k: 1e3, m: 1e-3, u: 1e-6, µ: 1e-6, μ: 1e-6 }
const UNITS: Partial<Record<Role, RegExp>> = {
  current: /^([kmuµμ]?)A$/,
  value: /^([kmuµμ]?)V$/,
  sigma: /^([kmuµμ]?)V$/,
  resistance: /^([kmuµμ]?)(?:[oO]hms?|Ω)$/,
}

interface Column {
  index: number
  /** To volts, amperes and ohms. */
  scale: number
}

const splitHeading = (cell: string): [name: string, unit: string] => {
  const [name, unit = ''] = cell.split(/[([/]/)
  return [name.trim().toLowerCase(), unit.replace(/[)\]]/, '').trim()]
}

const isElectrodeHeader = (cells: string[]): boolean =>
  ENDS.every((end) => cells.some((cell) => NAMES[end].includes(splitHeading(cell)[0])))

/** By a glance at its start, for a better message than the wrong reader would give. */
export function isElectrodeFile(bytes: Uint8Array): boolean {
  const lines = String.fromCharCode(...bytes.subarray(0, GLANCE_BYTES)).split(/[\r\n]+/)
  return lines.some((line) => isElectrodeHeader(line.split(/[\s,;#"]+/)))
}

function findColumns(
  { header, width, file, delimiter }: Table,
  isUnified: boolean,
): Partial<Record<Role, Column>> {
  const plain =
    !isUnified && (width === 6 || width === 7) && delimiter
      ? ['a', 'b', 'm', 'n', 'current', 'value', 'sigma'].slice(0, width)
      : []
  const cells = header?.cells ?? plain
  const location = { file, line: header?.line }
  if (!isElectrodeHeader(cells)) {
    const found = header ? `its header has ${quotedList(cells)}` : 'it has no header'
    throw new InputError(
      `The problem has electrodes, and the file does not say which are used: ${found}.`,
      'Name the columns a, b, m, n, current and value.',
      location,
    )
  }
  const columns: Partial<Record<Role, Column>> = {}
  cells.forEach((cell, index) => {
    const [name, unit] = splitHeading(cell)
    const role = (Object.keys(NAMES) as Role[]).find((each) => NAMES[each].includes(name))
    if (!role) return
    if (columns[role])
      throw new InputError(
        `Two columns could be the ${role}: ${quotedList([cells[columns[role].index], cell])}.`,
        'Rename or delete one.',
        location,
      )
    const prefix = unit && UNITS[role] ? UNITS[role].exec(unit)?.[1] : ''
    if (prefix === undefined)
      throw new InputError(
        `The unit of ${quoted(cell)} is not known.`,
        'Use V, A or ohm, with k, m or µ before it if need be.',
        location,
      )
    columns[role] = { index, scale: unit === '%' ? 0.01 : PREFIXES[prefix] }
  })
  return columns
}

type Read = (role: Role) => number | undefined

/** pyGIMLi fills the columns that a survey lacks with zeros, so a current of 0 defers to a resistance. */
function measurementOf(read: Read): { current: number; value: number } | undefined {
  const [current, value] = [read('current'), read('value')]
  const factor = read('geometricFactor')
  const resistance = read('resistance') || (factor ? (read('apparentResistivity') ?? 0) / factor : 0)
  if (value !== undefined && current !== undefined && ((current && value) || !resistance))
    return { current, value }
  return resistance ? { current: current || 1, value: resistance * (current || 1) } : undefined
}

/** As a file numbers them: from 1, with 0 for one that is far away. */
export const electrodeColumns = ({ quadrupoles: { electrodes, currents } }: ElectrodeLayout): Columns => ({
  ...splitColumns(
    ENDS,
    Float64Array.from(electrodes, (index) => index + 1),
  ),
  current: currents,
})

export interface ElectrodeOptions {
  physics: PlacedElectrodes
  sigma?: number
  sheet?: string
}

/** A table of a, b, m, n, current and value, or the unified data format. Electrodes count from 1, and 0 is far away. */
export function readElectrodeReadings(
  bytes: Uint8Array,
  file: string,
  { physics, sigma, sheet }: ElectrodeOptions,
): ObservationReading<ElectrodeLayout> {
  const unified = openUnifiedData(bytes, file)
  const table = unified?.readings ?? toTable(openSheet(bytes, file, sheet), isElectrodeHeader)
  const columns = findColumns(table, !!unified)
  if (
    !(columns.current && columns.value) &&
    !columns.resistance &&
    !(columns.apparentResistivity && columns.geometricFactor)
  )
    throw new InputError(
      'The file has no measurements that can be used.',
      'Give a current and a value, a resistance r, or rhoa with its factor k.',
      { file, line: table.header?.line },
    )
  const numbers = new CellNumbers(file, table.delimiter)
  const kept = {
    electrodes: [] as number[],
    currents: [] as number[],
    values: [] as number[],
    sigmas: [] as number[],
    lines: [] as number[],
  }
  const dropped: number[] = []
  let hasOwnSigma = true

  table.forEachRow((cells, line) => {
    const read: Read = (role) => {
      const column = columns[role]
      const cell = column && cellAt(table, cells, column.index, line)
      return cell === undefined || isMissing(cell)
        ? undefined
        : numbers.read(cell, line, table.header?.cells[column?.index ?? 0] ?? role) * (column?.scale ?? 1)
    }
    const measured = read('valid') === 0 ? undefined : measurementOf(read)
    if (!measured) return dropped.push(line) > 0
    for (const end of ENDS) {
      const number = read(end)
      if (number === undefined || !Number.isInteger(number) || number < 0 || number > 2 ** 30)
        throw new InputError(
          `Electrode ${end} is ${number ?? 'missing'}.`,
          'Number the electrodes from 1, with 0 for one that is far away.',
          { file, line },
        )
      kept.electrodes.push(number - 1)
    }
    const relative = (read('relativeError') ?? 0) * Math.abs(measured.value)
    const absolute =
      read('sigma') ?? (relative > 0 ? (sigma ?? 0) : checkedSigma(sigma, file, ', or in a column "sigma"'))
    hasOwnSigma &&= read('sigma') !== undefined
    kept.currents.push(measured.current)
    kept.values.push(measured.value)
    kept.sigmas.push(absolute + relative)
    return kept.lines.push(line) > 0
  })
  numbers.checkDecimalMark()
  if (kept.lines.length === 0)
    throw new InputError('The file has no readings.', 'Add a row with a value for each.', { file })

  const quadrupoles = {
    electrodes: Int32Array.from(kept.electrodes),
    currents: Float64Array.from(kept.currents),
  }
  return {
    observations: {
      points: readingPlaces(physics, quadrupoles),
      values: Float64Array.from(kept.values),
      sigma: Float64Array.from(kept.sigmas),
      quadrupoles,
      origin: { file, lines: Int32Array.from(kept.lines) },
    },
    hasOwnSigma,
    warnings: [
      ...table.warnings(),
      ...noteRows(file, dropped, (rows) => `Dropped ${rows} with an empty, NaN or invalid reading`),
      ...noteRows(file, [...table.commentedRows], (rows) => `Skipped ${rows} marked as a comment`),
    ],
  }
}
