import { InputError } from '../../base/errors.ts'
import { counted, quoted } from '../../base/wording.ts'
import { looksNumeric } from './cell-numbers.ts'
import { isUnit, parseHeading } from './headings.ts'
import { openSheet } from './open-sheet.ts'
import { filledWidth, type RowVisitor, type Sheet } from './sheet.ts'

export interface TableRow {
  cells: string[]
  line: number
}

/** A sheet with its titles and comments set aside. `forEachRow` gives the rows of data. */
export interface Table extends Sheet {
  header?: TableRow
  /** The count of columns. */
  width: number
  /** Lines that hold numbers but were taken for comments; complete after a full pass. */
  commentedRows: Set<number>
}

/** Tells the row of column names from titles and units. */
export type HeaderTest = (cells: string[]) => boolean

const LEADING_ROWS = 500
/** A spreadsheet's #N/A or #DIV/0! is a cell, not a comment. */
const COMMENT_MARK = /^(?:#+(?!N\/A|[A-Z/0]+[!?])|%+|\/\/)\s*/
const SUMMARY_LABEL = /^(?:(?:grand |sub)?totals?|sum|mean|average):?$/i

export const isComment = (cells: string[]): boolean => COMMENT_MARK.test(cells[0])

/** Mostly numbers, unlike a title's "Emissivity, 0.95". */
function isData(cells: string[]): boolean {
  return !isComment(cells) && 2 * cells.filter(looksNumeric).length > cells.filter(Boolean).length
}

/** NumPy writes the header as a comment; and blanks part "x (mm)", which is one name. */
export function asNames(cells: string[], delimiter?: string): string[] {
  const names = cells.with(0, cells[0].replace(COMMENT_MARK, ''))
  if (delimiter !== ' ') return names
  const joined: string[] = []
  for (const name of names.filter(Boolean)) {
    joined.push(/^[([]/.test(name) && joined.length > 0 ? `${joined.pop()} ${name}` : name)
  }
  return joined
}

/** The header, if there is one, and the last line that is not data. */
function findHeader(
  sheet: Sheet,
  isHeader: HeaderTest,
): { header?: TableRow; lastLine: number; first?: TableRow } {
  const leading: TableRow[] = []
  let first: TableRow | undefined
  sheet.forEachRow((cells, line) => {
    if (isData(cells)) first = { cells, line }
    else leading.push({ cells, line })
    return !first && leading.length < LEADING_ROWS
  })
  const namesOf = ({ cells }: TableRow): string[] => asNames(cells, sheet.delimiter)
  const plain = leading.filter(({ cells }) => !isComment(cells))
  const row =
    plain.find((row) => isHeader(namesOf(row))) ??
    plain.findLast(
      ({ cells }) => !cells.some(looksNumeric) && filledWidth(cells) >= filledWidth(first?.cells ?? []),
    ) ??
    leading.findLast((row) => isHeader(namesOf(row)))
  // Without a header a title cannot be told from a mistyped row, so only rows with no number are skipped.
  if (!row) {
    const suspect = plain.find(({ cells }) => cells.some(looksNumeric))
    return { first, lastLine: ((suspect ?? first)?.line ?? 1) - 1 }
  }
  const names = namesOf(row)
  const next = plain.find(({ line }) => line > row.line)
  if (!next?.cells.some(isUnit) || next.cells.some(looksNumeric)) {
    return { header: { cells: names, line: row.line }, lastLine: row.line }
  }
  const units = next.cells.map((unit) => unit.replace(/^[([]|[)\]]$|^-$/g, ''))
  const cells = names.map((name, column) =>
    units[column] && parseHeading(name).unit !== units[column] ? `${name} (${units[column]})` : name,
  )
  return { header: { cells, line: row.line }, lastLine: next.line }
}

function widthError({ file, delimiter, width }: Table, cells: number, line: number): InputError {
  const mend =
    delimiter === ',' && cells > width
      ? 'Name every column; if the commas are decimal commas, part the cells by semicolons.'
      : 'Give every row one cell for each column.'
  return new InputError(
    `The row has ${counted(cells, 'cell')}, but the table has ${counted(width, 'column')}.`,
    mend,
    { file, line },
  )
}

/** The cell of a column that the caller needs. Rows may leave out only the trailing columns that it does not. */
export function cellAt(table: Table, cells: string[], column: number, line: number): string {
  if (column >= cells.length && table.delimiter) throw widthError(table, cells.length, line)
  return cells[column] ?? ''
}

export function toTable(sheet: Sheet, isHeader: HeaderTest): Table {
  const { header, lastLine, first } = findHeader(sheet, isHeader)
  const width = filledWidth((header ?? first)?.cells ?? [])
  if (width === 0)
    throw new InputError('The file has no rows of numbers.', 'Check that it is the right file.', {
      file: sheet.file,
    })

  // Files that were joined end to end repeat their header.
  const repeatsHeader = (cells: string[]): boolean =>
    header?.cells.every((name, i) => name === cells[i]) ?? false
  const forEachRow = (visit: RowVisitor): void =>
    sheet.forEachRow((cells, line) => {
      if (line <= lastLine || repeatsHeader(cells)) return true
      if (isComment(cells)) {
        if (cells.length >= width && cells.some(looksNumeric)) table.commentedRows.add(line)
        return true
      }
      if (SUMMARY_LABEL.test(cells[0])) {
        throw new InputError(`The row ${quoted(cells[0])} sums up other rows.`, 'Delete it.', {
          file: sheet.file,
          line,
        })
      }
      // Between blanks an empty cell leaves no trace, and would shift the cells after it.
      const isShort = sheet.delimiter === ' ' && cells.length < width
      // A workbook's cells cannot shift, so notes beside its table do no harm.
      if (isShort || (sheet.delimiter && filledWidth(cells) > width))
        throw widthError(table, filledWidth(cells), line)
      return visit(cells, line)
    })
  const table: Table = { ...sheet, header, width, commentedRows: new Set(), forEachRow }
  return table
}

export const readTable = (bytes: Uint8Array, file: string, isHeader: HeaderTest): Table =>
  toTable(openSheet(bytes, file), isHeader)

export function previewRows(table: Sheet, count: number): TableRow[] {
  const rows: TableRow[] = []
  table.forEachRow((cells, line) => rows.push({ cells, line }) < count)
  return rows.slice(0, count)
}
