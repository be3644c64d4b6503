// The unified data format of pyGIMLi and BERT: a count and the electrodes' positions, then a count and the readings.
import { InputError } from '../../base/errors.ts'
import { AXES, type Axis } from '../../mesh/axes.ts'
import { parseDecimal } from '../results/numbers.ts'
import { checkLimit } from '../tables/sheet.ts'
import type { Table, TableRow } from '../tables/table.ts'
import { decodeText, isZipFile } from '../text.ts'
import { counted, quoted } from '../../base/wording.ts'

/** Of the electrodes' spread. */
const PLANE_TOLERANCE = 1e-6

interface Section {
  /** The last comment between the count and the rows, which names the columns. */
  names?: TableRow
  rows: TableRow[]
}

export interface UnifiedData {
  positions: Section
  readings: Table
}

const cellsOf = (text: string): string[] => text.split(/\s+/).filter(Boolean)

const dataOf = (line: string): string[] => cellsOf(line.split('#')[0])

function* sections(lines: string[], file: string): Generator<Section, undefined> {
  let section: Section | undefined
  let count = 0
  for (const [index, content] of lines.entries()) {
    const line = index + 1
    const [data, comment = ''] = content.split('#')
    const cells = cellsOf(data)
    if (cells.length === 0) {
      if (section?.rows.length === 0 && comment.trim()) section.names = { cells: cellsOf(comment), line }
    } else if (section) {
      if (section.rows.push({ cells, line }) < count) continue
      yield section
      section = undefined
    } else if (cells.length === 1 && /^[1-9]\d*$/.test(cells[0]))
      [section, count] = [{ rows: [] }, Number(cells[0])]
    else
      throw new InputError(
        `A count of readings should stand here, not ${quoted(data.trim())}.`,
        'Make the count of electrodes match their rows.',
        { file, line },
      )
  }
  const fault = section
    ? `The file announces ${counted(count, 'row')} and ends after ${section.rows.length}.`
    : 'The file has no readings.'
  throw new InputError(fault, 'Check that it is whole, and that its counts match its rows.', { file })
}

/** Undefined for a file that does not start with a lone count. What follows the readings, such as topography, is not used. */
export function openUnifiedData(bytes: Uint8Array, file: string): UnifiedData | undefined {
  if (isZipFile(bytes)) return undefined
  checkLimit('fileBytes', bytes.length, { file })
  const text = decodeText(bytes, file)
  const lines = text.split(/\r\n?|\n/)
  checkLimit('rows', lines.length, { file })
  const first = lines.find((line) => dataOf(line).length > 0) ?? ''
  if (!/^[1-9]\d*$/.test(dataOf(first).join(' '))) return undefined
  const found = sections(lines, file)
  const [positions, { names, rows }] = [found.next().value as Section, found.next().value as Section]
  const lastLine = rows[rows.length - 1].line
  const next = lines.slice(lastLine).findIndex((line) => dataOf(line).length > 0)
  if (next >= 0 && dataOf(lines[lastLine + next]).length > 1)
    throw new InputError(`There are more readings than the ${rows.length} announced.`, 'Correct the count.', {
      file,
      line: lastLine + next + 1,
    })
  const width = names?.cells.length ?? rows[0].cells.length
  function forEachRow(visit: (cells: string[], line: number) => unknown): void {
    for (const { cells, line } of rows) {
      if (cells.length !== width)
        throw new InputError(
          `The row has ${counted(cells.length, 'cell')}, but ${counted(width, 'column')} are named.`,
          'Give every row one cell for each column.',
          { file, line },
        )
      if (visit(cells, line) === false) return
    }
  }
  return {
    positions,
    readings: {
      file,
      delimiter: ' ',
      header: names,
      width,
      commentedRows: new Set(),
      forEachRow,
      warnings: () => [],
    },
  }
}

/** The electrodes in a mesh's own axes. Of three coordinates for a flat mesh, the one that does not vary is dropped. */
export function electrodePositions(
  { positions: { rows, names }, readings: { file } }: UnifiedData,
  axes: readonly Axis[],
): Float64Array {
  const width = rows[0].cells.length
  const numbers = rows.map(({ cells, line }) => {
    const point = cells.map(parseDecimal)
    if (point.length === width && width <= 3 && point.every(Number.isFinite)) return point
    throw new InputError(
      `${quoted(cells.join(' '))} is not a position like the first.`,
      'Give each electrode up to three numbers.',
      { file, line },
    )
  })
  const spreads = Array.from({ length: width }, (_, k) =>
    numbers.reduce((most, point) => Math.max(most, Math.abs(point[k] - numbers[0][k])), 0),
  )
  const labels =
    names?.cells.length === width ? names.cells.map((cell) => cell.toLowerCase()) : AXES.slice(0, width)
  const varying = [...spreads.keys()].filter((k) => spreads[k] > PLANE_TOLERANCE * Math.max(...spreads))
  const named = axes.map((axis) => labels.indexOf(axis))
  const fits = (columns: number[]) =>
    columns.length === axes.length && !columns.includes(-1) && varying.every((k) => columns.includes(k))
  const columns = [named, [...spreads.keys()], varying].find(fits)
  if (columns) return Float64Array.from(numbers.flatMap((point) => columns.map((k) => point[k])))
  throw new InputError(
    `The electrodes have ${counted(width, 'coordinate')}, of which ${varying.length} vary, and the mesh is ${axes.length}D.`,
    'Check that the mesh is the right one.',
    { file, line: rows[0].line },
  )
}
