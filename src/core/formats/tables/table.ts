import { InputError } from '../../base/errors.ts'
import { counted } from '../../base/wording.ts'
import { Ledger, noteRows } from './ledger.ts'
import { openSheet } from './open-sheet.ts'
import { RowSieve } from './row-sieve.ts'
import { filledWidth, type RowVisitor, type Sheet, type TableRow } from './sheet.ts'
import { findLayout, type HeaderTest, type TableLayout } from './table-layout.ts'

/** A sheet with all but its data set aside. `forEachRow` gives the rows of data, and enters the others in the ledger. */
export interface Table extends Sheet, Pick<TableLayout, 'headings' | 'header' | 'numeric' | 'sample'> {
  /** The count of columns. */
  width: number
  ledger: Ledger
}

export function widthError(
  { file, delimiter, width }: Pick<Table, 'file' | 'delimiter' | 'width'>,
  cells: number,
  line: number,
): InputError {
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

export const columnLabel = ({ headings }: Table, column: number): string =>
  headings[column].label || `${column + 1}`

/** Those of the columns that have a heading or content, for a warning. */
export const unusedColumns = ({ headings, sample }: Table, used: (number | undefined)[]): string[] =>
  headings
    .map(
      ({ label }, column) => label || (sample.some((cells) => cells[column]) ? `column ${column + 1}` : ''),
    )
    .filter((label, column) => label !== '' && !used.includes(column))

/** Words in the header's row that stand over no data. */
export const notesBesideHeader = ({ header, headings, sample }: Table): TableRow[] =>
  header
    ? [
        {
          line: header.line,
          cells: headings
            .filter((_, column) => !sample.some((cells) => cells[column]))
            .map(({ label }) => label),
        },
      ]
    : []

export function toTable(sheet: Sheet, isHeader: HeaderTest): Table {
  const layout = findLayout(sheet, isHeader)
  const { file, delimiter } = sheet
  const width = layout.headings.length
  const ledger = new Ledger(file)
  const overlong = new Set<number>()
  for (const row of layout.leading) ledger.skip(row, row.reason)

  function forEachRow(visit: RowVisitor): void {
    const sieve = new RowSieve(sheet, layout, ledger, isHeader, (cells, line) => {
      const isLong = cells.length > width && filledWidth(cells) > width
      // Between blanks an empty cell leaves no trace, and would shift the cells after it.
      if ((delimiter === ' ' && cells.length < width) || (delimiter && isLong))
        throw widthError(table, filledWidth(cells), line)
      // A workbook's cells cannot shift, so notes beside its table do no harm.
      if (isLong) overlong.add(line)
      return visit(cells, line)
    })
    sieve.run()
  }
  const warnings = () => [
    ...sheet.warnings(),
    ...ledger.warnings(),
    ...noteRows(file, [...overlong], (rows) => `Ignored the cells to the right of the table in ${rows}`),
  ]
  const table: Table = { ...sheet, ...layout, width, ledger, forEachRow, warnings }
  return table
}

export const readTable = (bytes: Uint8Array, file: string, isHeader: HeaderTest): Table =>
  toTable(openSheet(bytes, file), isHeader)
