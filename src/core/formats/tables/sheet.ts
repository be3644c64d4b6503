import { InputError, type InputLocation } from '../../base/errors.ts'
import { TABLE_LIMITS } from '../limits.ts'

export interface TableRow {
  cells: string[]
  line: number
}

/** Return false to stop. */
export type RowVisitor = (cells: string[], line: number) => boolean | undefined

/** The rows of a file as trimmed text. They are parsed on each pass and not kept, as there may be millions. */
export interface Sheet {
  file: string
  /** A space stands for any run of blanks. A workbook has none, and its rows end at their last filled cell. */
  delimiter?: string
  /** Leaves out rows with no content, but for telling `onEmpty` how many cells they have. */
  forEachRow(visit: RowVisitor, onEmpty?: (cells: number, line: number) => void): void
  /** A line of a text file as it is written. */
  textOf?(line: number): string
  /** What the reader noticed; complete after a full pass. */
  warnings(): string[]
}

const LIMITED = {
  fileBytes: ['bytes', 'Keep fewer rows or columns.'],
  unpackedBytes: ['bytes in one part when unpacked', 'Keep fewer rows or columns, or save the sheet as CSV.'],
  rows: ['rows', 'Average neighbouring readings, or keep fewer.'],
  columns: ['columns', 'Keep only the columns that are needed.'],
  lineCharacters: ['characters in one line', 'Check that it is a table, with a line for each row.'],
  cells: ['cells or more', 'Keep only the columns that are needed.'],
  pixels: ['pixels or more', 'Crop the picture, or average neighbouring pixels.'],
  sheets: ['sheets', 'Copy the readings to a workbook of their own.'],
  xmlDepth: ['levels of nesting or more', 'Save the workbook again, or save the sheet as CSV.'],
} satisfies Record<keyof typeof TABLE_LIMITS, [unit: string, mend: string]>

export function limitError(
  count: number,
  limit: number,
  [unit, mend]: [string, string],
  location: InputLocation,
): InputError {
  const [found, most] = [count, limit].map((figure) => figure.toLocaleString('en-US'))
  return new InputError(`The file has ${found} ${unit}, and the limit is ${most}.`, mend, location)
}

export function checkLimit(limit: keyof typeof TABLE_LIMITS, count: number, location: InputLocation): void {
  if (count > TABLE_LIMITS[limit]) throw limitError(count, TABLE_LIMITS[limit], LIMITED[limit], location)
}

export const filledWidth = (cells: string[]): number => cells.findLastIndex((cell) => cell !== '') + 1

export function firstRows(sheet: Pick<Sheet, 'forEachRow'>, count: number): TableRow[] {
  const rows: TableRow[] = []
  sheet.forEachRow((cells, line) => rows.push({ cells, line }) < count)
  return rows.slice(0, count)
}

export const noNumbersError = (file: string): InputError =>
  new InputError('The file has no rows of numbers.', 'Check that it is the right file.', { file })
