// An instrument's export that is a table under fixed headings, with any amount of prose around it.
import { InputError } from '../../../base/errors.ts'
import { quoted } from '../../../base/wording.ts'
import { AXES, type Axis } from '../../../mesh/axes.ts'
import { isMissing, toNumber } from '../../tables/cell-numbers.ts'
import { noteRows } from '../../tables/ledger.ts'
import { isSummaryLabel } from '../../tables/row-labels.ts'
import { filledWidth } from '../../tables/sheet.ts'
import { widthError } from '../../tables/table.ts'
import { convertDifference, findUnit } from '../../tables/units.ts'
import type { Measured } from '../draft.ts'
import { ENDS } from '../electrode-columns.ts'
import { electrodeIndex } from '../electrode-table.ts'
import { badRowError, delimiterOf, splitCells, type TextLine } from '../text-lines.ts'
import type { Point } from '../upright.ts'

/** Patterns for a heading in lower case, without its unit, blanks and punctuation. */
export type MeasuredNames = Record<
  'resistance' | 'voltage' | 'current' | 'apparentResistivity' | 'repeatability',
  RegExp
>

export interface ExportRow extends TextLine {
  cells: string[]
}

/** A line with fewer is prose. */
const FEWEST_NUMBERS = 4
/** A remark may hold a delimiter, but decimal commas between commas add many cells. */
const SPARE_CELLS = 3
const SI_UNITS = { resistance: 'Ω', voltage: 'V', current: 'A', length: 'm' }
/** Spares the rows of numbers, exponents included, the search for headings. */
const HAS_WORDS = /[a-df-z]/i
const INFINITY = /^[+-]?inf(?:inity)?$/i

/** "VMN (mV)", "vmn_[mV]" and "Vmn" are all vmn, and "A(x)" is ax. */
function splitHeading(label: string): { name: string; unit?: string } {
  const text = label
    .slice(0, 100)
    .normalize('NFKC')
    .replace(/\(([xyz]|adr)\)/i, '$1')
  const [, stem = text, unit] = /^([^([]*)[([]([^)\]]*)[)\]]/.exec(text) ?? []
  return { name: stem.toLowerCase().replace(/[^a-z\d]/g, ''), unit }
}

function labelsOf(text: string): string[] {
  const delimiter = delimiterOf(text)
  const bare = text.replace(/^\s*[*#] /, '')
  return splitCells(delimiter === ' ' ? bare.replace(/(?<=\S) {1,2}(?=[([])/g, '') : bare, delimiter)
}

/** The line that has a heading for each of the patterns. */
export const findHeader = (lines: TextLine[], required: RegExp[]): TextLine | undefined =>
  lines.find(({ text }) => {
    if (!HAS_WORDS.test(text)) return false
    const names = labelsOf(text).map((label) => splitHeading(label).name)
    return required.every((pattern) => names.some((name) => pattern.test(name)))
  })

export class ExportTable {
  readonly rows: ExportRow[] = []
  readonly warnings: string[]
  private readonly headings: { name: string; unit?: string }[]

  constructor(
    lines: TextLine[],
    required: RegExp[],
    readonly file: string,
  ) {
    const header = findHeader(lines, required)
    if (!header)
      throw new InputError('The headings of the readings are missing.', 'Check that the file is whole.', {
        file,
      })
    this.headings = labelsOf(header.text).map(splitHeading)
    const delimiter = delimiterOf(header.text)
    const skipped: number[] = []
    for (const each of lines.slice(lines.indexOf(header) + 1)) {
      const cells = splitCells(each.text, delimiter)
      if (/^\s*[*#]/.test(each.text)) continue
      const numbers = cells.filter((cell) => !Number.isNaN(toNumber(cell)))
      if (numbers.length >= FEWEST_NUMBERS && !isSummaryLabel(cells.find(Boolean) ?? ''))
        this.rows.push({ ...each, cells: delimiter === ' ' ? this.aligned(cells) : cells })
      else skipped.push(each.line)
    }
    const wide =
      delimiter === ',' &&
      this.rows.find(({ cells }) => filledWidth(cells) > this.headings.length + SPARE_CELLS)
    if (wide) throw widthError({ file, delimiter, width: this.headings.length }, wide.cells.length, wide.line)
    this.warnings = noteRows(file, skipped, (some) => `Skipped ${some} of text`)
  }

  /** Between blanks, the name of an array may be several words. The numbers start after it. */
  private aligned(cells: string[]): string[] {
    if (this.headings[0].name !== 'elarray') return cells
    const numbers = cells.findIndex((cell) => !Number.isNaN(toNumber(cell)))
    return ['', ...cells.slice(numbers)]
  }

  /** −1 if there is none. */
  column(name: RegExp): number {
    return this.headings.findIndex((heading) => name.test(heading.name))
  }

  /** Reads a column in SI units. NaN stands for a missing cell, and for a missing column. */
  reader(name: RegExp, quantity?: keyof typeof SI_UNITS, assumedUnit?: string): (row: ExportRow) => number {
    const column = this.column(name)
    if (column < 0) return () => NaN
    const si = findUnit(quantity && SI_UNITS[quantity])
    const written = this.headings[column].unit ?? assumedUnit
    // Ω seldom survives a code page.
    const unit = findUnit(written) ?? (quantity === 'resistance' || !written ? si : undefined)
    if (si && unit?.quantity !== quantity)
      throw new InputError(
        `${quoted(written ?? '')} is not known as a unit of ${quantity}.`,
        `Export the file with ${si.symbol}.`,
        { file: this.file, column: column + 1 },
      )
    const scale = si && unit ? convertDifference(1, unit, si) : 1
    return ({ cells }) => (INFINITY.test(cells[column] ?? '') ? Infinity : scale * toNumber(cells[column]))
  }

  /** Without units in the headings, these instruments write mV and mA. */
  measurements(names: MeasuredNames): (row: ExportRow) => Measured {
    const resistance = this.reader(names.resistance, 'resistance')
    const voltage = this.reader(names.voltage, 'voltage', 'mV')
    const current = this.reader(names.current, 'current', 'mA')
    const [apparent, spread] = [this.reader(names.apparentResistivity), this.reader(names.repeatability)]
    const hasResistance =
      this.column(names.resistance) >= 0 ||
      Math.min(this.column(names.voltage), this.column(names.current)) >= 0
    return (row) => ({
      line: row.line,
      resistance: hasResistance ? resistance(row) || voltage(row) / current(row) : undefined,
      apparentResistivity: apparent(row),
      current: current(row),
      repeatability: spread(row) / 100,
    })
  }

  /** Reads the places of a, b, m and n from the columns that `nameOf` names. Only b and n may have none. */
  places(nameOf: (end: string, axis: Axis) => string): (row: ExportRow) => (Point | undefined)[] {
    const patternOf = (end: string, axis: Axis) => new RegExp(`^${nameOf(end, axis)}$`)
    const readers = ENDS.map((end) =>
      AXES.map((axis) =>
        axis !== 'x' && this.column(patternOf(end, axis)) < 0
          ? () => 0
          : this.reader(patternOf(end, axis), 'length'),
      ),
    )
    const firstColumns = ENDS.map((end) => this.column(patternOf(end, 'x')))
    return (row) =>
      readers.map((ofAxes, end) => {
        const place = ofAxes.map((read) => read(row)) as Point
        if (!place.some(Number.isNaN)) return place
        if (end % 2 === 1 && isMissing(row.cells[firstColumns[end]] ?? 'cut off')) return undefined
        throw badRowError(row, this.file, `a reading with the place of electrode ${ENDS[end].toUpperCase()}`)
      })
  }

  /** Reads the columns a, b, m and n as indices from 0. */
  ends(): (row: ExportRow) => number[] {
    const columns = ENDS.map((end) => this.column(new RegExp(`^${end}$`)))
    return ({ cells, line }) =>
      ENDS.map((end, at) => {
        const cell = cells[columns[at]]
        const number =
          at % 2 === 1 && cell !== undefined && (isMissing(cell) || cell === '-1') ? 0 : toNumber(cell)
        return electrodeIndex(end, Number.isNaN(number) ? undefined : number, { file: this.file, line })
      })
  }
}
