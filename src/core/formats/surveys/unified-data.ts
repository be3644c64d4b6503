// The unified data format of pyGIMLi and BERT: a count and the electrodes' positions, then a count and the readings.
import { InputError } from '../../base/errors.ts'
import { counted, quoted } from '../../base/wording.ts'
import { recognizeForeign } from '../foreign-files.ts'
import { asNames, isUnitRow, mergeHeadings } from '../tables/header-names.ts'
import { parseHeading, type Heading } from '../tables/headings.ts'
import { Ledger } from '../tables/ledger.ts'
import { checkLimit, type TableRow } from '../tables/sheet.ts'
import type { HeaderTest } from '../tables/table-layout.ts'
import { widthError, type Table } from '../tables/table.ts'
import { decodeText, isCompoundFile, isZipFile, utf16Encoding } from '../text.ts'
import { isElectrodeHeader } from './electrode-columns.ts'

const GLANCE_BYTES = 65_536
const LONE_COUNT = /^[1-9]\d*$/
/** Of readings that no comment names. */
const DEFAULT_COLUMNS = ['a', 'b', 'm', 'n', 'rhoa', 'err']

interface Section {
  count: TableRow
  /** Between the count and the rows. One of them names the columns. */
  comments: TableRow[]
  rows: TableRow[]
}

export interface PointRows {
  headings: Heading[]
  rows: TableRow[]
}

export interface UnifiedData {
  positions: PointRows
  readings: Table
  topography?: PointRows
}

const cellsOf = (text: string): string[] => text.split(/\s+/).filter(Boolean)

const dataOf = (line: string): string[] => cellsOf(line.split('#')[0])

function* sections(lines: string[], file: string, ledger: Ledger): Generator<Section, undefined> {
  let section: Section | undefined
  let count = 0
  for (const [index, content] of lines.entries()) {
    const line = index + 1
    const cells = dataOf(content)
    if (cells.length === 0) {
      const comment = { cells: cellsOf(content), line }
      if (comment.cells.length === 0) continue
      if (section?.rows.length === 0) section.comments.push(comment)
      else ledger.skip(comment, count > 0 ? 'comment' : 'preamble')
    } else if (section) {
      if (section.rows.push({ cells, line }) < count) continue
      yield section
      section = undefined
    } else if (cells.length === 1 && LONE_COUNT.test(cells[0]))
      [section, count] = [
        { count: { cells: cellsOf(content), line }, comments: [], rows: [] },
        Number(cells[0]),
      ]
    else
      throw new InputError(
        `A count of readings should stand here, not ${quoted(cells.join(' '))}.`,
        'Make the count of electrodes match their rows.',
        { file, line },
      )
  }
  const fault = section
    ? `The file announces ${counted(count, 'row')} and ends after ${section.rows.length}.`
    : 'The file has no readings.'
  throw new InputError(fault, 'Check that it is whole, and that its counts match its rows.', { file })
}

/** The format's description writes "# x z position for each electrode". */
function withoutGloss(words: string[]): string[] {
  const gloss = words.findIndex((word, at) => word === 'for' && words[at + 1] === 'each')
  return gloss < 0 ? words : words.slice(0, /^positions?$/.test(words[gloss - 1]) ? gloss - 1 : gloss)
}

/** From the comment that names the columns, which remarks may precede or follow. */
function headingsOf({ count, comments, rows }: Section, namesColumns: HeaderTest, ledger: Ledger) {
  const width = rows[0].cells.length
  const namesOf = (row: TableRow) =>
    asNames({ ...row, cells: withoutGloss(row.cells) }, { delimiter: ' ' }, width)
  const fitting = comments.filter((row) => namesOf(row).length === width)
  const namesThem = (row: TableRow) => namesColumns(namesOf(row))
  const header = fitting.find(namesThem) ?? comments.find(namesThem)
  const units =
    header &&
    fitting.find((row) => row.line === header.line + 1 && isUnitRow(namesOf(row), [...row.cells.keys()]))
  for (const row of [count, ...comments])
    ledger.skip(row, [count, header, units].includes(row) ? 'heading' : 'comment')
  const named = (header ? namesOf(header) : rows[0].cells.map(() => '')).map(parseHeading)
  return {
    line: header?.line,
    headings: units ? mergeHeadings(named, namesOf(units), { line: units.line }) : named,
  }
}

const namesAxes = (names: string[]): boolean =>
  names.length <= 8 &&
  parseHeading(names[0] ?? '').meaning !== undefined &&
  names.some((name) => parseHeading(name).meaning === 'x')

const isCount = (cells: string[] = []): boolean => LONE_COUNT.test(cells.join(' '))

const firstData = (lines: string[]): string[][] => lines.map(dataOf).filter(({ length }) => length > 0)

/** By a glance at its start: a lone count, and a comment that names the electrodes' columns, or a second count in its place. */
export function startsWithCount(bytes: Uint8Array): boolean {
  const lines = new TextDecoder(utf16Encoding(bytes))
    .decode(bytes.subarray(0, GLANCE_BYTES))
    .split(/\r\n?|\n/)
  const isHeader = (line: string) =>
    line.trim().startsWith('#') && isElectrodeHeader(cellsOf(line.replace('#', '')))
  const [count, ...rows] = firstData(lines)
  if (!isCount(count)) return false
  if (lines.some(isHeader)) return true
  const [second, reading] = rows.slice(Number(count[0]))
  if (reading) return rows[0].length <= 3 && isCount(second) && reading.length > 4
  return (
    bytes.length > GLANCE_BYTES &&
    lines.some((line) => /^#\s*x\s+y\s+z\s*$/i.test(line)) &&
    rows[0]?.length === 3
  )
}

/** Undefined for a file that does not start with a lone count. What follows the readings is used only on the ground. */
export function openUnifiedData(
  bytes: Uint8Array,
  file: string,
  isOnGround = false,
): UnifiedData | undefined {
  checkLimit('fileBytes', bytes.length, { file })
  if (isZipFile(bytes) || isCompoundFile(bytes) || recognizeForeign(bytes, file)) return undefined
  const lines = decodeText(bytes, file).split(/\r\n?|\n/)
  checkLimit('rows', lines.length, { file })
  if (!isCount(dataOf(lines.find((line) => dataOf(line).length > 0) ?? ''))) return undefined
  const ledger = new Ledger(file)
  const found = sections(lines, file, ledger)
  const [places, data] = [found.next().value as Section, found.next().value as Section]
  for (const row of places.rows) ledger.skip(row, 'positions')
  const positions = { headings: headingsOf(places, namesAxes, ledger).headings, rows: places.rows }
  const { line, headings: named } = headingsOf(data, isElectrodeHeader, ledger)
  const isDefault = isOnGround && line === undefined && [5, 6].includes(named.length)
  const headings = isDefault ? DEFAULT_COLUMNS.slice(0, named.length).map(parseHeading) : named
  const { rows } = data
  const rest = linesAfter(lines, rows, file)
  const topography = isOnGround ? readTopography(rest, file) : undefined
  const end = topography?.rows.at(-1)?.line ?? 0
  // pyGIMLi ends each file with the count of its points of topography.
  for (const { cells, line, data } of rest.filter(({ line }) => line > end))
    ledger.skip({ cells, line }, data.length === 0 ? 'comment' : data.join() === '0' ? 'heading' : 'appendix')
  const width = headings.length
  const readings: Table = {
    file,
    delimiter: ' ',
    header: line === undefined ? undefined : { line, isRemark: false },
    headings,
    width,
    numeric: [...headings.keys()],
    sample: [rows[0].cells],
    ledger,
    forEachRow(visit) {
      for (const { cells, line } of rows) {
        if (cells.length !== width) throw widthError(readings, cells.length, line)
        if (visit(cells, line) === false) return
      }
    },
    warnings: () => ledger.warnings(),
  }
  return { positions, readings, topography }
}

type Line = TableRow & { data: string[] }

function linesAfter(lines: string[], readings: TableRow[], file: string): Line[] {
  const lastLine = readings[readings.length - 1].line
  const rest = lines
    .slice(lastLine)
    .map((content, at) => ({ cells: cellsOf(content), line: lastLine + at + 1, data: dataOf(content) }))
  const next = rest.find(({ data }) => data.length > 0)
  if (next && next.data.length > 1)
    throw new InputError(
      `There are more readings than the ${readings.length} announced.`,
      'Correct the count.',
      { file, line: next.line },
    )
  return rest.filter(({ cells }) => cells.length > 0)
}

function readTopography(rest: Line[], file: string): PointRows | undefined {
  const [count, ...points] = rest.filter(({ data }) => data.length > 0)
  if (!count || !LONE_COUNT.test(count.data[0])) return undefined
  const rows = points.slice(0, Number(count.data[0])).map(({ data, line }) => ({ cells: data, line }))
  if (rows.length < Number(count.data[0]))
    throw new InputError(
      `The file announces ${counted(Number(count.data[0]), 'point')} of topography and ends after ${rows.length}.`,
      'Check that it is whole, and that its counts match its rows.',
      { file, line: count.line },
    )
  const comments = rest.filter(({ line }) => line > count.line && line < rows[0].line)
  return { headings: headingsOf({ count, comments, rows }, namesAxes, new Ledger(file)).headings, rows }
}
