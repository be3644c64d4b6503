// A picture's numbers, without the titles, labels and margins that cameras write around them.
import { InputError } from '../../base/errors.ts'
import { counted } from '../../base/wording.ts'
import { CellNumbers, isMissing, looksNumeric } from './cell-numbers.ts'
import { checkLimit, type Sheet } from './sheet.ts'
import { isComment, type TableRow } from './table.ts'

export interface PixelRow {
  line: number
  /** NaN where a pixel has no reading. */
  values: Float64Array
}

export interface PixelGrid {
  /** From the top, and of one length. */
  rows: PixelRow[]
  titles: TableRow[]
  warnings: string[]
}

const MAX_TITLES = 500
const SAMPLE_ROWS = 20
/** Fewer numbers may count up by chance. */
const SHORTEST_COUNT = 4
/** Marks an empty cell, which unlike a NaN may be a margin. No cell is read as infinite. */
const EMPTY = Infinity
/** Marks text in the first cell, such as "Frame 1", which is right only in a margin or among labels. */
const LABEL = -Infinity

const isText = (cell: string): boolean => !isMissing(cell) && !looksNumeric(cell)
const isPixel = (cell: string): boolean => cell !== '' && !isText(cell)

/** A title has text, and fewer numbers than a row of pixels with a label or a slip would have. */
function findTitles(sheet: Sheet): TableRow[] {
  const leading: TableRow[] = []
  let widest = 0
  let sampled = 0
  sheet.forEachRow((cells, line) => {
    const pixels = isComment(cells) ? 0 : cells.filter(isPixel).length
    widest = Math.max(widest, pixels)
    if (pixels > Math.max(3, cells.length / 2) || !cells.some(isText)) sampled++
    return leading.push({ cells, line }) < MAX_TITLES && sampled < SAMPLE_ROWS
  })
  const isTitle = ({ cells }: TableRow) =>
    isComment(cells) || (cells.some(isText) && 2 * cells.filter(isPixel).length <= widest)
  const first = leading.findIndex((row) => !isTitle(row))
  if (first >= 0) return leading.slice(0, first)
  throw new InputError('The file has no rows of numbers.', 'Check that it is the right file.', {
    file: sheet.file,
  })
}

/** All cells below the titles, and whether rows of empty cells lie around them. */
function readRows(sheet: Sheet, lastTitle: number): { rows: PixelRow[]; hasEmptyRows: boolean } {
  const { file, delimiter } = sheet
  const numbers = new CellNumbers(file, delimiter)
  const rows: PixelRow[] = []
  let width = 0
  let hasEmptyRows = false
  sheet.forEachRow(
    (cells, line) => {
      if (line <= lastTitle || isComment(cells)) return true
      const hasLabel = rows.length === 0 && isText(cells[0])
      if (hasLabel) cells[0] = ''
      if (delimiter && rows.length > 0 && cells.length !== width)
        throw new InputError(
          `The row has ${counted(cells.length, 'cell')}, but line ${rows[0].line} has ${width}.`,
          'Keep one picture in the file, with a cell for each pixel and no text below it.',
          { file, line },
        )
      const values = new Float64Array(cells.length)
      cells.forEach((cell, column) => {
        values[column] =
          cell === '' ? EMPTY : isMissing(cell) ? NaN : numbers.read(cell, line, `${column + 1}`)
      })
      if (hasLabel) values[0] = LABEL
      width = Math.max(width, cells.length)
      checkLimit('pixels', rows.push({ line, values }) * width, { file })
      return true
    },
    (cells, line) => (hasEmptyRows ||= cells > 1 && line > lastTitle),
  )
  numbers.checkDecimalMark()
  if (!delimiter) hasEmptyRows = rows[0]?.line > lastTitle + 1
  for (const row of rows.filter(({ values }) => values.length < width)) {
    const padded = new Float64Array(width).fill(EMPTY)
    padded.set(row.values)
    row.values = padded
  }
  return { rows, hasEmptyRows }
}

/** A file may be double-spaced, but a single gap would shift every row below it. */
function checkSpacing(rows: PixelRow[], file: string): void {
  const gaps = rows.slice(1).map(({ line }, above) => line - rows[above].line)
  const least = gaps.reduce((a, b) => Math.min(a, b), Infinity)
  const uneven = gaps.findIndex((gap) => gap > least)
  if (uneven < 0) return
  throw new InputError(
    'This gap in the matrix may be a row of pixels with no readings, or the start of another picture.',
    'Fill the row with NaN, or keep one picture and delete the gap.',
    { file, line: rows[uneven].line + 1 },
  )
}

const keepColumns = (rows: PixelRow[], start: number, end?: number): PixelRow[] =>
  rows.map(({ line, values }) => ({ line, values: values.subarray(start, end) }))

function withoutMargins(rows: PixelRow[]): PixelRow[] {
  const isFilled = (_: number, column: number) =>
    rows.some(({ values }) => Math.abs(values[column]) !== Infinity)
  const { values } = rows[0]
  return keepColumns(rows, values.findIndex(isFilled), values.findLastIndex(isFilled) + 1)
}

const countsUp = (numbers: number[], shortest = SHORTEST_COUNT): boolean =>
  numbers.length >= shortest && [0, 1].some((first) => numbers.every((number, i) => number === first + i))

/** Even steps, to the digits that positions are printed with. */
function isScale(numbers: number[]): boolean {
  const step = (numbers[numbers.length - 1] - numbers[0]) / (numbers.length - 1)
  return numbers.every((number, i) => Math.abs(number - numbers[0] - i * step) < Math.abs(step) / 4)
}

/** Drops a first row and a first column that number the pixels. */
function withoutLabels(rows: PixelRow[], file: string, warn: (warning: string) => void): PixelRow[] {
  const across = [...rows[0].values]
  const down = rows.map(({ values }) => values[0])
  const edges = [across.slice(1), down.slice(1)]
  const isCornerFree = Math.abs(across[0]) === Infinity
  const hasBoth = edges.every((edge) => countsUp(edge, isCornerFree ? 2 : SHORTEST_COUNT))
  if (!hasBoth && isCornerFree && edges.every(isScale))
    throw new InputError(
      'The first row and the first column rise or fall evenly, so they may be positions rather than pixels.',
      'Delete them or, if they are pixels, write NaN in the first cell.',
      { file, line: rows[0].line },
    )
  const [hasRow, hasColumn] = [across, down].map((edge) => hasBoth || countsUp(edge))
  if (hasRow) warn(`Took the first row (line ${rows[0].line}) for labels of the columns, not for pixels.`)
  if (hasColumn) warn('Took the first column for labels of the rows, not for pixels.')
  return keepColumns(rows.slice(hasRow ? 1 : 0), hasColumn ? 1 : 0)
}

export function readPixelGrid(sheet: Sheet): PixelGrid {
  const { file } = sheet
  const titles = findTitles(sheet)
  const all = readRows(sheet, titles.at(-1)?.line ?? 0)
  const warnings = sheet.warnings()
  const warn = (warning: string) => warnings.push(`${file}: ${warning}`)
  const trimmed = withoutMargins(all.rows)
  const rows = withoutLabels(trimmed, file, warn)
  const width = rows[0]?.values.length ?? 0
  if (width < 2 || rows.length < 2)
    throw new InputError(
      `A picture needs at least 2 × 2 pixels, and this has ${width} × ${rows.length}.`,
      'Give a row of the file for each row of pixels.',
      { file },
    )
  if (rows[0].values[0] === LABEL)
    throw new InputError('The first pixel is text.', 'Put a number or NaN there.', {
      file,
      line: rows[0].line,
    })
  checkSpacing(rows, file)
  const hasMargin = all.hasEmptyRows || trimmed[0].values.length < all.rows[0].values.length
  const hasEmptyPixels = rows.some(({ values }) => values.includes(EMPTY))
  if (hasMargin && hasEmptyPixels)
    throw new InputError(
      'Both pixels and whole rows or columns at the edge are empty, so it is unclear where the picture ends.',
      'Write NaN in each pixel that has no reading.',
      { file },
    )
  for (const { values } of hasEmptyPixels ? rows : [])
    values.forEach((value, column) => (values[column] = value === EMPTY ? NaN : value))
  if (titles.length > 0 || hasMargin || hasEmptyPixels)
    warn(`Took lines ${rows[0].line} to ${rows[rows.length - 1].line} for ${width} × ${rows.length} pixels.`)
  return { rows, titles, warnings }
}
