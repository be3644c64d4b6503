// Readings of electrodes from a table, in volts and amperes.
import { InputError, type InputLocation } from '../../base/errors.ts'
import { quoted, quotedList } from '../../base/wording.ts'
import { CellNumbers } from '../tables/cell-numbers.ts'
import { noteRows } from '../tables/ledger.ts'
import { findUnitColumns, NumberColumn } from '../tables/number-column.ts'
import { openSheet } from '../tables/open-sheet.ts'
import { checkedSigma, noReadingsError } from '../tables/readings/observations.ts'
import type { TableRow } from '../tables/sheet.ts'
import { agreedUnit, findStatements, statedNote, type Statement } from '../tables/stated-units.ts'
import { readTable, toTable, unusedColumns, type Table } from '../tables/table.ts'
import { convertDifference, findUnit, type Quantity, type Unit } from '../tables/units.ts'
import { isZipFile, utf16Encoding } from '../text.ts'
import {
  ENDS,
  findElectrodeColumns,
  isElectrodeHeader,
  quantityOfRole,
  type ElectrodeColumns,
  type ElectrodeRole,
  type NamedRole,
} from './electrode-columns.ts'
import { openUnifiedData, startsWithCount } from './unified-data.ts'

const SI_UNITS: Partial<Record<Quantity, string>> = {
  current: 'A',
  voltage: 'V',
  resistance: 'Ω',
  resistivity: 'Ω·m',
  length: 'm',
}
const PERCENT = 0.01
const GLANCE_BYTES = 16_384

export interface ElectrodeTable {
  table: Table
  isUnified: boolean
}

export interface ElectrodeRows {
  /** Four a reading, from 0; −1 is far away. */
  electrodes: number[]
  currents: number[]
  values: number[]
  sigmas: number[]
  lines: number[]
  hasOwnSigma: boolean
  warnings: string[]
}

export function openElectrodeTable(bytes: Uint8Array, file: string, sheet?: string): ElectrodeTable {
  const unified = openUnifiedData(bytes, file)
  return {
    table: unified?.readings ?? toTable(openSheet(bytes, file, sheet), isElectrodeHeader),
    isUnified: !!unified,
  }
}

/** Whether the file has the columns of electrodes, for a better message than the wrong reader would give. */
export function isElectrodeFile(bytes: Uint8Array): boolean {
  const end = bytes.indexOf(10, GLANCE_BYTES)
  const start =
    isZipFile(bytes) || end < 0
      ? bytes
      : bytes.subarray(0, end + (utf16Encoding(bytes) === 'utf-16le' ? 2 : 1))
  try {
    return (
      startsWithCount(bytes) ||
      isElectrodeHeader(readTable(start, '', isElectrodeHeader).headings.map(({ label }) => label))
    )
  } catch (error) {
    if (error instanceof InputError) return false
    throw error
  }
}

interface Measurement {
  current: number
  value: number
  factor?: number
  from: NamedRole
}

const inSI = (number: number, unit?: Unit): number =>
  unit ? convertDifference(number, unit, findUnit(SI_UNITS[unit.quantity]) ?? unit) : number

export function electrodeIndex(end: string, number: number | undefined, location: InputLocation): number {
  if (number !== undefined && Number.isInteger(number) && number >= 0 && number <= 2 ** 30) return number - 1
  throw new InputError(
    `Electrode ${end} is ${number ?? 'missing'}.`,
    'Number the electrodes from 1, with 0 for one that is far away.',
    location,
  )
}

export class ElectrodeReader {
  readonly numbers: CellNumbers
  readonly warnings: string[] = []
  private readonly columns = new Map<ElectrodeRole, NumberColumn>()
  private readonly units = new Map<ElectrodeRole, Unit | undefined>()
  private readonly statements: Statement[]

  constructor(
    private readonly table: Table,
    private readonly indices: ElectrodeColumns,
  ) {
    this.numbers = new CellNumbers(table.file, table.delimiter)
    // Notes may follow the readings, and their units are needed from the first row on.
    table.forEachRow(() => true)
    this.statements = findStatements(table.ledger.prose()).filter(({ subject }) => subject !== 'else')
    const unitColumns = findUnitColumns(table).map(({ column }) => column)
    for (const [role, index] of Object.entries(indices) as [ElectrodeRole, number][]) {
      const unitColumn = unitColumns.find((column) => column === index + 1)
      this.columns.set(role, new NumberColumn(table, this.numbers, index, { unitColumn, isDifference: true }))
    }
    const ignored = unusedColumns(table, [...Object.values(indices), ...unitColumns])
    if (ignored.length > 0)
      this.warnings.push(
        `${table.file}: Ignored the ${ignored.length > 1 ? 'columns' : 'column'} ${quotedList(ignored)}.`,
      )
  }

  /** As the file has it. */
  plain(role: ElectrodeRole, { cells, line }: TableRow): number | undefined {
    const column = this.columns.get(role)
    return !column || column.isMissing(cells, line) ? undefined : column.read(cells, line)
  }

  /** In SI units. */
  measured(role: NamedRole, row: TableRow): number | undefined {
    const number = this.plain(role, row)
    return number === undefined ? undefined : inSI(number, this.unitOf(role))
  }

  /** pyGIMLi fills the columns that a survey lacks with zeros, so a current of 0 defers to a resistance. */
  measurement(row: TableRow): Measurement | undefined {
    const [current, value] = [this.measured('current', row), this.measured('value', row)]
    const factor = this.measured('geometricFactor', row)
    const own = this.measured('resistance', row)
    const resistance = own || (factor ? (this.measured('apparentResistivity', row) ?? 0) / factor : 0)
    if (value !== undefined && current !== undefined && ((current && value) || !resistance))
      return { current, value, factor, from: 'value' }
    if (!resistance) return undefined
    return {
      current: current || 1,
      value: resistance * (current || 1),
      factor,
      from: own ? 'resistance' : 'apparentResistivity',
    }
  }

  /** In volts. Without a unit, a sigma has that of the reading, and an error is a share of it. */
  noise(
    role: 'sigma' | 'error',
    row: TableRow,
    { current, value, factor, from }: Measurement,
  ): { size: number; isShare: boolean } | undefined {
    const number = this.plain(role, row)
    if (number === undefined) return undefined
    const own = this.unitOf(role)
    if (own ? own.quantity === 'share' : role === 'error')
      return { size: number * (own ? PERCENT : 1) * Math.abs(value), isShare: true }
    const unit = own ?? this.unitOf(from)
    const quantity = unit?.quantity ?? quantityOfRole(from)
    const toVolts =
      quantity === 'voltage' ? 1 : quantity === 'resistance' ? current : current / (factor ?? NaN)
    return { size: inSI(number, unit) * Math.abs(toVolts), isShare: false }
  }

  /** Known once the column's first number has been read. */
  private unitOf(role: NamedRole): Unit | undefined {
    if (this.units.has(role)) return this.units.get(role)
    const { file, header } = this.table
    const { label = '', unit: written } = this.columns.get(role)?.heading ?? {}
    const quantity = quantityOfRole(role)
    const fitting = this.statements.filter(({ unit }) => unit.quantity === quantity && quantity !== 'length')
    const stated = written ? undefined : agreedUnit(fitting, file)
    const unit = stated?.unit ?? findUnit(written)
    const hasFactor = this.indices.geometricFactor !== undefined
    const allowed: Quantity[] = quantity
      ? [quantity]
      : ['voltage', 'resistance', 'share', ...(hasFactor ? ['resistivity' as const] : [])]
    if (written && !(unit && allowed.includes(unit.quantity)))
      throw new InputError(
        `The unit of ${quoted(label)} is not known as one of ${quantity ?? 'noise'}.`,
        `Use ${quantity ? SI_UNITS[quantity] : 'V, Ω or %'}, with k, m or µ before it if need be.`,
        { file, line: header?.line },
      )
    if (stated) this.warnings.push(statedNote(file, stated, quoted(label)))
    this.units.set(role, unit)
    return unit
  }
}

/** `sigma` serves where the table has none. */
export function readElectrodeRows({ table, isUnified }: ElectrodeTable, sigma?: number): ElectrodeRows {
  const { file, ledger } = table
  const { columns, warnings } = findElectrodeColumns(table, isUnified)
  const reader = new ElectrodeReader(table, columns)
  const rows: ElectrodeRows = {
    electrodes: [],
    currents: [],
    values: [],
    sigmas: [],
    lines: [],
    hasOwnSigma: true,
    warnings,
  }
  const swamped: number[] = []

  table.forEachRow((cells, line) => {
    const row = { cells, line }
    if (reader.plain('valid', row) === 0) return ledger.skip(row, 'invalid')
    const measured = reader.measurement(row)
    if (!measured) return ledger.skip(row, 'noValue')
    for (const end of ENDS) rows.electrodes.push(electrodeIndex(end, reader.plain(end, row), { file, line }))
    const noises = (['sigma', 'error'] as const).flatMap((role) => reader.noise(role, row, measured) ?? [])
    const relative = noises.find(({ isShare }) => isShare)?.size ?? 0
    const own = noises.find(({ isShare }) => !isShare)?.size
    if (relative > 0 && relative >= Math.abs(measured.value)) swamped.push(line)
    rows.hasOwnSigma &&= own !== undefined
    rows.currents.push(measured.current)
    rows.values.push(measured.value)
    rows.sigmas.push(
      relative +
        (own ?? (relative > 0 ? (sigma ?? 0) : checkedSigma(sigma, file, ', or in a column "sigma"'))),
    )
    return rows.lines.push(line) > 0
  })
  reader.numbers.checkDecimalMark()
  if (rows.lines.length === 0) throw noReadingsError(table)
  warnings.push(
    ...reader.warnings,
    ...table.warnings(),
    ...noteRows(
      file,
      swamped,
      (some) => `The error is the whole reading or more in ${some}; if it is in per cent, head it "err (%)"`,
    ),
  )
  return rows
}
