import { InputError } from '../../base/errors.ts'
import { quoted } from '../../base/wording.ts'
import { parseDecimal } from '../results/numbers.ts'
import { findUnit, type Unit } from './units.ts'

const MISSING =
  /^(?:|[+-]?nan|<?na>?|#?n\/[ad]|#nv|#н\/д|[nk]\. ?[ad]\.?|n\.?[dmr]\.?|not (?:measured|available)|null|none|nil|missing|no ?data|dry|trocken|[-–—−*?.]+)$/i
const NUMBER_AND_UNIT = /^([+−-]?[\d.,]{1,30}(?:e[+-]?\d+)?)\s*([^\d\s].{0,15})$/i
const GROUPED_WITH_POINT = /^[+−-]?[1-9]\d{0,2}(?:(?:,\d{3})+\.\d+|(?:[\s'’]\d{3})+(?:\.\d+)?)$/
const GROUPED_WITH_COMMA = /^[+−-]?[1-9]\d{0,2}(?:[.\s'’]\d{3})+,\d+$/
/** 1,234 is either a little over one or a little over a thousand. */
const COMMA_OR_THOUSANDS = /^[+−-]?[1-9]\d{0,2},\d{3}$/

/** What stands for a workbook's cell that holds no number to trust. */
export const DATE_CELL = '(a date)'
export const UNCOMPUTED_CELL = '(a formula)'
const WORKBOOK_FAULTS = new Map([
  [DATE_CELL, ['holds a date or a time', 'Format the cell as a number, and type its value again.']],
  [
    UNCOMPUTED_CELL,
    [
      'holds a formula that has not been computed',
      'Recalculate the workbook in a spreadsheet program, and save it.',
    ],
  ],
])

/** A quick test that spares most cells the slower ones. */
export const endsWithDigit = (cell: string): boolean => {
  const code = cell.charCodeAt(cell.length - 1)
  return code >= 48 && code <= 57
}

export const isMissing = (cell: string): boolean => MISSING.test(cell)

/** Drops the separators of thousands where the cell itself shows that they are such. */
function ungrouped(cell: string): string {
  if (GROUPED_WITH_POINT.test(cell)) return cell.replace(/[,\s'’]/g, '')
  return GROUPED_WITH_COMMA.test(cell) ? cell.replace(/[.\s'’]/g, '') : cell
}

const parseEitherMark = (cell: string): number => parseDecimal(cell.replace(/,(?=\d)/, '.'))

/** With either decimal mark. NaN for anything else. */
export const toNumber = (cell = ''): number => parseEitherMark(ungrouped(cell))

const isBareNumber = (cell: string): boolean => !Number.isNaN(toNumber(cell))

/** Of a cell such as "98.6 °F". */
export function splitUnit(cell: string): [number: string, unit: Unit] | undefined {
  const [, number, text] = NUMBER_AND_UNIT.exec(cell) ?? []
  const unit = number && isBareNumber(number) && findUnit(text)
  return unit ? [number, unit] : undefined
}

export const looksNumeric = (cell: string): boolean => isBareNumber(cell) || !!splitUnit(cell)

export const isText = (cell = ''): boolean => !isMissing(cell) && !looksNumeric(cell)

interface Sighting {
  cell: string
  line: number
}

/** Reads the numbers of one table, and holds them to one decimal mark. */
export class CellNumbers {
  private point?: Sighting
  private comma?: Sighting
  private commaIsDecimal: boolean

  /** Spreadsheets part cells by semicolons just where the comma is the decimal mark. */
  constructor(
    private readonly file: string,
    delimiter?: string,
  ) {
    this.commaIsDecimal = delimiter === ';'
  }

  /** A finite number, or an error that names the column. */
  read(cell: string, line: number, column: string): number {
    let plain = cell
    let value = parseDecimal(cell)
    if (Number.isNaN(value)) {
      plain = ungrouped(cell)
      value = parseEitherMark(plain)
      if (plain.includes(',')) {
        this.comma ??= { cell, line }
        this.commaIsDecimal ||= !COMMA_OR_THOUSANDS.test(cell)
      }
    }
    if (!Number.isFinite(value)) {
      const [fault, mend] = WORKBOOK_FAULTS.get(cell) ?? [
        cell === '' ? 'is empty' : `holds ${quoted(cell)}, which is not a finite number`,
        'Put a plain number there, or delete the row.',
      ]
      throw new InputError(`Column ${quoted(column)} ${fault}.`, mend, { file: this.file, line })
    }
    if (!this.point && plain.includes('.')) this.point = { cell, line }
    return value
  }

  /** Call after the last cell: only the whole table shows what its commas mean. */
  checkDecimalMark(): void {
    const { file, point, comma } = this
    const mend = 'Write all numbers with a decimal point and without separators of thousands.'
    if (comma && point) {
      throw new InputError(
        `Numbers have both commas (${quoted(comma.cell)}, line ${comma.line}) and points (${quoted(point.cell)}, line ${point.line}), so the decimal mark is unclear.`,
        mend,
        { file, line: Math.max(comma.line, point.line) },
      )
    }
    if (comma && !this.commaIsDecimal) {
      throw new InputError(`The comma in ${quoted(comma.cell)} may mark decimals or thousands.`, mend, {
        file,
        line: comma.line,
      })
    }
  }
}
