import { InputError } from '../../base/errors.ts'
import { AXES } from '../../mesh/axes.ts'
import { CellNumbers } from './cell-numbers.ts'
import { parseHeading } from './headings.ts'
import { NumberColumn } from './number-column.ts'
import { convertPlaces } from './readings/reading-units.ts'
import { readTable } from './table.ts'

/** x, y and z in metres of each row of a table of x and height, or of all three. */
export function readPoints(bytes: Uint8Array, file: string): Float64Array {
  const table = readTable(bytes, file, (cells) => cells.some((cell) => parseHeading(cell).meaning === 'x'))
  const named = AXES.flatMap((axis) => {
    const column = table.headings.findIndex(({ meaning }) => meaning === axis)
    return column < 0 ? [] : column
  })
  const indices = table.header ? named : [...table.headings.keys()]
  if (indices.length < 2 || indices.length > 3)
    throw new InputError(
      'The places cannot be told from these columns.',
      'Name them x and z, or x, y and z.',
      {
        file,
        line: table.header?.line,
      },
    )
  const numbers = new CellNumbers(file, table.delimiter)
  const columns = indices.map((index) => new NumberColumn(table, numbers, index))
  const rows: number[][] = []
  table.forEachRow((cells, line) => rows.push(columns.map((column) => column.read(cells, line))) > 0)
  numbers.checkDecimalMark()
  const points = Float64Array.from(rows.flat())
  convertPlaces(
    points,
    columns.map(({ heading }) => heading),
    'm',
    { file },
  )
  if (indices.length === 3) return points
  return Float64Array.from(rows.flatMap((_, row) => [points[2 * row], 0, points[2 * row + 1]]))
}
