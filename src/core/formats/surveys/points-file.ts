// A table of the electrodes' positions, or of points of the ground.
import { InputError } from '../../base/errors.ts'
import { counted, quotedList } from '../../base/wording.ts'
import { AXES } from '../../mesh/axes.ts'
import { CellNumbers, toNumber } from '../tables/cell-numbers.ts'
import { parseHeading, type Heading } from '../tables/headings.ts'
import { noteRows } from '../tables/ledger.ts'
import { NumberColumn } from '../tables/number-column.ts'
import { findGeographicColumns } from '../tables/readings/geographic.ts'
import { convertPlaces } from '../tables/readings/reading-units.ts'
import { noNumbersError, type TableRow } from '../tables/sheet.ts'
import { readTable, type Table } from '../tables/table.ts'
import { interpolate } from './profile.ts'
import { checkSurveyLimit } from './survey-limits.ts'
import { upright, withHeightFromY, type Point } from './upright.ts'

export interface PointsFile {
  /** Absent for points that a problem lists. */
  file?: string
  /** In metres, with z up. */
  points: Point[]
  /** Such as "7", or "2 7" for the seventh electrode of the second string. */
  labels?: string[]
  buried?: boolean[]
  warnings: string[]
}

interface Columns {
  /** −1 for an axis that the table lacks. */
  axes: number[]
  labels: number[]
  buried?: number
}

const HEIGHT = /^(?:h|height|elevation|elev|altitude|alt|topo|topography|hohe)$/
const LABEL =
  /^(?:label|name|id|no|nr|num|number|string|cable|(?:ele[ck]trode?|elec|el)(?:id|no|nr|number)?)$/
const YES = /^(?:1(?:[.,]0*)?|true|yes)$/i

const isAlong = ({ meaning }: Heading): boolean => meaning === 'x' || meaning === 'position'

function isPointsHeader(cells: string[]): boolean {
  const headings = cells.map(parseHeading)
  return headings.some(isAlong) || !!findGeographicColumns(headings)
}

function namedColumns({ headings, file, header }: Table): Columns {
  const [x, y, z] = AXES.map((axis) => headings.findIndex(({ meaning }) => meaning === axis))
  const named = (pattern: RegExp) => [...headings.keys()].filter((at) => pattern.test(headings[at].name))
  const along = x < 0 ? headings.findIndex(isAlong) : x
  if (along < 0 || (z < 0 && named(/^depth$/).length > 0))
    throw new InputError(
      `The positions cannot be told from the headings ${quotedList(headings.map(({ label }) => label))}.`,
      'Give lengths, not degrees or depths, and name the columns x and z, or x, y and z, with z up.',
      { file, line: header?.line },
    )
  return {
    axes: [along, y, z < 0 ? (named(HEIGHT)[0] ?? -1) : z],
    labels: named(LABEL),
    buried: named(/^buried$/)[0],
  }
}

/** The last three numbers are x, y and z, and what stands before them labels the point. */
function unnamedColumns({ sample, numeric, width, file }: Table): Columns {
  const column = (at: number) => sample.map((cells) => toNumber(cells[at]))
  const countsRows = (at: number) => column(at).every((number, row) => number === row + 1)
  // R2's own table ends with 1 for a buried electrode.
  const endsWithFlag =
    numeric.length === 4 && !countsRows(0) && column(3).every((flag) => flag === 0 || flag === 1)
  const isNumberedLine =
    numeric.length === 3 && countsRows(0) && column(1).every((x, row, all) => row === 0 || x > all[row - 1])
  const coordinates = endsWithFlag ? numeric.slice(0, 3) : numeric.slice(isNumberedLine ? -2 : -3)
  if (width > 5 || (numeric.length > 3 && !endsWithFlag && !column(numeric[0]).every(Number.isInteger)))
    throw new InputError(
      `The file has ${counted(width, 'column')} and no header.`,
      'Name the columns x, y and z.',
      { file },
    )
  const [x, second = -1, third] = coordinates
  return {
    axes: third === undefined ? [x, -1, second] : [x, second, third],
    labels: [...Array(x).keys()],
    buried: endsWithFlag ? 3 : undefined,
  }
}

/** Heights are often levelled at only some of the electrodes. */
function fillHeights(points: Point[]): void {
  const along = [0]
  for (const [at, [x, y]] of points.slice(1).entries())
    along.push(along[at] + Math.hypot(x - points[at][0], y - points[at][1]))
  const known = [...points.keys()].filter((at) => !Number.isNaN(points[at][2]))
  const [places, heights] = [known.map((at) => along[at]), known.map((at) => points[at][2])]
  for (const [at, point] of points.entries())
    if (Number.isNaN(point[2])) point[2] = known.length > 0 ? interpolate(places, heights, along[at]) : 0
}

/** Electrodes with only x and y may be a grid. The ground and an interface need a height, so their y is one. */
export function readPointsFile(bytes: Uint8Array, file: string, needsHeight = false): PointsFile {
  checkSurveyLimit('fileBytes', bytes.length, { file })
  const table = readTable(bytes, file, isPointsHeader)
  const isNamed = table.header && !table.header.isRemark
  const { axes, labels, buried } = isNamed ? namedColumns(table) : unnamedColumns(table)
  if (needsHeight && Math.max(axes[1], axes[2]) < 0)
    throw new InputError('The points have no heights.', 'Name the columns x and z, or x, y and z.', { file })
  const numbers = new CellNumbers(file, table.delimiter)
  const columns = axes.map((index) => (index < 0 ? undefined : new NumberColumn(table, numbers, index)))
  const rows: (TableRow & { point: number[] })[] = []
  table.forEachRow((cells, line) => {
    const point = columns.map((column, axis) =>
      !column ? 0 : axis === 2 && column.isMissing(cells, line) ? NaN : column.read(cells, line),
    )
    return rows.push({ cells, line, point }) > 0
  })
  numbers.checkDecimalMark()
  if (rows.length === 0) throw noNumbersError(file)
  const flat = Float64Array.from(rows.flatMap(({ point }) => point.filter((_, axis) => columns[axis])))
  const headings = columns.flatMap((column) => column?.heading ?? [])
  const warnings = [...table.warnings(), ...convertPlaces(flat, headings, 'm', { file })]
  let next = 0
  const points = rows.map(() => columns.map((column) => (column ? flat[next++] : 0)) as Point)
  const lacking = rows.filter(({ point }) => Number.isNaN(point[2])).map(({ line }) => line)
  fillHeights(points)
  if (lacking.length < rows.length)
    warnings.push(...noteRows(file, lacking, (some) => `Interpolated the height in ${some}`))
  if (!isNamed && labels.length > 0)
    warnings.push(
      `${file}: There is no header, so the positions were taken to start in column ${axes[0] + 1}.`,
    )
  const labelOf = ({ cells }: TableRow) =>
    labels
      .map((at) => cells[at])
      .join(' ')
      .replace(/\s+/g, ' ')
  return {
    file,
    points: needsHeight && axes[2] < 0 ? withHeightFromY(points) : upright(points, file, warnings),
    labels: labels.length > 0 ? rows.map(labelOf) : undefined,
    buried: buried === undefined ? undefined : rows.map(({ cells }) => YES.test(cells[buried] ?? '')),
    warnings,
  }
}
