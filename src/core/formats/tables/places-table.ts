// A table of places, which is written back with one more column.
import Papa from 'papaparse'
import { InputError } from '../../base/errors.ts'
import { axesOf } from '../../mesh/axes.ts'
import type { Mesh } from '../../mesh/mesh.ts'
import { FORMULA_START } from '../results/csv-writer.ts'
import { formatExact } from '../results/numbers.ts'
import { encodeLines } from '../text.ts'
import { CellNumbers, looksNumeric } from './cell-numbers.ts'
import { parseHeading } from './headings.ts'
import { noteRows } from './ledger.ts'
import { NumberColumn } from './number-column.ts'
import { asProjected, findGeographicColumns, projectPlaces } from './readings/geographic.ts'
import { findPlaceColumns } from './readings/observation-columns.ts'
import { convertPlaces } from './readings/reading-units.ts'
import { readTable, type Table } from './table.ts'

export interface PlacesTable {
  /** `mesh.dimension` coordinates for each row that has a place. */
  points: Float64Array
  lines: number[]
  warnings: string[]
  /** The same rows as CSV, and then a value for each point. NaN is an empty cell. */
  withColumn(name: string, values: Float64Array): Uint8Array
}

function isPlacesHeader(cells: string[]): boolean {
  const headings = cells.map(parseHeading)
  return headings.some(({ meaning }) => meaning === 'x') || !!findGeographicColumns(headings)
}

/** Also those that readings would skip, such as a well that is called "Max". */
function rowsOf(table: Table): Map<number, string[]> {
  const rows = new Map<number, string[]>()
  table.forEachRow((cells, line) => !!rows.set(line, cells))
  for (const { cells, line, reason } of table.ledger.rows())
    if (reason === 'summary' || reason === 'note') rows.set(line, cells)
  return new Map([...rows].sort(([a], [b]) => a - b))
}

/** `length` is the mesh's unit. */
export function readPlaces(bytes: Uint8Array, file: string, mesh: Mesh, length?: string): PlacesTable {
  const table = readTable(bytes, file, isPlacesHeader)
  const { coordinates, warnings } = findPlaceColumns(table, axesOf(mesh))
  const rows = rowsOf(table)
  const numbers = new CellNumbers(file, table.delimiter)
  const columns = coordinates.map((index) => new NumberColumn(table, numbers, index))
  const hasPlace = ([line, cells]: [number, string[]]) =>
    table.ledger.has(line)
      ? coordinates.every((index) => looksNumeric(cells[index] ?? ''))
      : !columns.some((column) => column.isMissing(cells, line))
  const placed = new Map([...rows].filter(hasPlace))
  if (placed.size === 0) throw new InputError('The file has no places.', 'Add a row for each.', { file })
  const points = Float64Array.from(
    [...placed].flatMap(([line, cells]) => columns.map((column) => column.read(cells, line))),
  )
  numbers.checkDecimalMark()
  const lines = [...placed.keys()]
  const projected = projectPlaces(table, { coordinates, points, lines }, mesh)
  const headings = columns.map(({ heading }) => heading)
  const placeless = [...rows.keys()].filter((line) => !placed.has(line))

  // Decimal commas stay as they are, so the new column and the delimiter must go with them.
  const hasCommas = [...placed.values()].some((cells) =>
    coordinates.some((index) => cells[index].includes(',')),
  )
  const delimiter = hasCommas || table.delimiter === ';' ? ';' : ','
  const defused = (cell: string) =>
    FORMULA_START.test(cell) && !looksNumeric(cell) && cell.length > 1 ? `'${cell}` : cell
  const format = (cells: string[], last: string) =>
    Papa.unparse([[...table.headings.map((_, column) => defused(cells[column] ?? '')), last]], { delimiter })
  return {
    points,
    lines,
    warnings: [
      ...warnings,
      ...(projected ? [projected] : []),
      ...convertPlaces(points, projected ? asProjected(headings, length) : headings, length, { file }),
      ...noteRows(file, placeless, (count) => `Found no place in ${count}`),
    ],
    withColumn(name, values) {
      const texts = new Map(
        lines.map((line, i) => [line, Number.isNaN(values[i]) ? '' : formatExact(values[i])]),
      )
      const labels = table.headings.map(
        ({ label }, column) => label || (axesOf(mesh)[coordinates.indexOf(column)] ?? ''),
      )
      return encodeLines([
        format(labels, name),
        ...[...rows].map(([line, cells]) =>
          format(cells, (texts.get(line) ?? '').replace('.', hasCommas ? ',' : '.')),
        ),
      ])
    },
  }
}
