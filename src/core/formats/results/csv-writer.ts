import Papa from 'papaparse'
import type { NamedFields } from '../../base/fields.ts'
import { axesOf } from '../../mesh/axes.ts'
import { nodeCount, type Mesh } from '../../mesh/mesh.ts'
import { encodeLines } from '../text.ts'
import { checkedFields } from './fields.ts'
import { formatExact } from './numbers.ts'

/** Text that a spreadsheet would run. Papa Parse's own pattern misses text of several lines. */
export const FORMULA_START = /^\s*[=+\-@]|^[\t\r]/

const formatCell = (value: number): string => (Number.isNaN(value) ? '' : formatExact(value))

const formatTexts = (texts: string[]): string => Papa.unparse([texts], { escapeFormulae: FORMULA_START })

/** Equally long, by their headings. */
export type Columns = Record<string, Float64Array | string[]>

export function writeColumnsCsv(columns: Columns): Uint8Array {
  const all = Object.values(columns)
  const format = (cell: number | string) =>
    typeof cell === 'number' ? formatCell(cell) : formatTexts([cell])
  const rows = Array.from({ length: all[0].length }, (_, row) =>
    all.map((cells) => format(cells[row])).join(','),
  )
  return encodeLines([formatTexts(Object.keys(columns)), ...rows])
}

/** A column for each heading, from values that give the first row, then the second, and so on. */
export function splitColumns(headings: readonly string[], values: Float64Array): Columns {
  const width = headings.length
  const columnAt = (k: number) =>
    new Float64Array(values.length / width).map((_, row) => values[row * width + k])
  return Object.fromEntries(headings.map((heading, k) => [heading, columnAt(k)]))
}

/** A row for each node: its coordinates, then the fields. `units` go into the headings: by name, and `length`. */
export function writeFieldCsv(
  mesh: Mesh,
  fields: NamedFields,
  units: Partial<Record<string, string>> = {},
): Uint8Array {
  const { dimension, points } = mesh
  const columns = checkedFields(mesh, fields)
  const heading = (name: string, unit?: string) => (unit ? `${name} [${unit}]` : name)
  const names = [
    ...axesOf(mesh).map((axis) => heading(axis, units.length)),
    ...columns.map(([name]) => heading(name, units[name])),
  ]
  const lines = [formatTexts(names)]
  for (let node = 0; node < nodeCount(mesh); node++) {
    const coordinates = points.subarray(node * dimension, (node + 1) * dimension)
    lines.push([...coordinates, ...columns.map(([, values]) => values[node])].map(formatCell).join(','))
  }
  return encodeLines(lines)
}

/** A matrix in row order, with no header and NaN as an empty cell. */
export function writeGridCsv(values: Float64Array, width: number): Uint8Array {
  if (!Number.isInteger(width) || width < 1 || values.length % width !== 0) {
    throw new RangeError(`${values.length} values do not fill rows of ${width}.`)
  }
  const lines: string[] = []
  for (let start = 0; start < values.length; start += width) {
    lines.push(Array.from(values.subarray(start, start + width), formatCell).join(','))
  }
  return encodeLines(lines)
}
