// The electrodes of a survey's file, in a mesh's own axes and unit.
import { InputError, type InputLocation } from '../../base/errors.ts'
import { counted, quoted, quotedList } from '../../base/wording.ts'
import { AXES, type Axis } from '../../mesh/axes.ts'
import { parseDecimal } from '../results/numbers.ts'
import {
  convertPlaces,
  convertReadings,
  type Labelled,
  type ProblemUnits,
} from '../tables/readings/reading-units.ts'
import { withStatedUnits } from '../tables/readings/title-units.ts'
import type { TableRow } from '../tables/sheet.ts'
import type { PointRows, UnifiedData } from './unified-data.ts'
import type { Point } from './upright.ts'

/** Of the electrodes' spread. */
const PLANE_TOLERANCE = 1e-6

interface Coordinate extends Labelled {
  axis: Axis
  values: number[]
}

function readCoordinates({ rows, headings }: PointRows, file: string, warnings: string[]): Coordinate[] {
  const width = rows[0].cells.length
  const isNamed = headings.length === width && headings.some(({ label }) => label)
  const axisOf = (column: number) =>
    isNamed ? AXES.find((axis) => axis === headings[column].meaning) : AXES[column]
  const columns = [...rows[0].cells.keys()]
  // The height is often called h or elevation.
  const height =
    isNamed && !columns.some((column) => axisOf(column) === 'z')
      ? headings.findIndex(({ name }) => /^(?:h|height|elevation|elev|topo)$/.test(name))
      : -1
  const ignored = columns.filter((column) => !axisOf(column) && column !== height)
  if (isNamed && ignored.length > 0)
    warnings.push(
      `${file}: Ignored ${quotedList(ignored.map((column) => headings[column].label))} among the electrodes' positions.`,
    )
  const read = ({ cells, line }: TableRow, column: number): number => {
    const value = parseDecimal(cells[column] ?? '')
    if (cells.length === width && (isNamed || width <= 3) && Number.isFinite(value)) return value
    throw new InputError(
      `${quoted(cells.join(' '))} is not a position like the first.`,
      'Give each electrode up to three numbers, or name the columns in a comment such as "# x y z id".',
      { file, line },
    )
  }
  return columns
    .filter((column) => !ignored.includes(column))
    .map((column) => {
      const axis = axisOf(column) ?? 'z'
      const { label, unit } = isNamed ? headings[column] : { label: axis, unit: undefined }
      return { axis, label, unit, values: rows.map((row) => read(row, column)) }
    })
}

/** Of three coordinates for a flat mesh, one that is 0 throughout is dropped, or else one that does not vary. */
function inAxes(all: Coordinate[], axes: readonly Axis[], location: InputLocation): Coordinate[] {
  const spreads = all.map(({ values }) =>
    values.reduce((most, value) => Math.max(most, Math.abs(value - values[0])), 0),
  )
  const tolerance = PLANE_TOLERANCE * Math.max(...spreads)
  const varying = all.filter((_, at) => spreads[at] > tolerance)
  const used = all.filter((each) => varying.includes(each) || Math.abs(each.values[0]) > tolerance)
  const named = axes.flatMap((axis) => all.find((each) => each.axis === axis) ?? [])
  const holds = (some: Coordinate[], needed: Coordinate[]) =>
    some.length === axes.length && needed.every((each) => some.includes(each))
  const chosen =
    [named, used].find((some) => holds(some, used)) ??
    [named, all, varying].find((some) => holds(some, varying))
  if (chosen) return chosen
  throw new InputError(
    `The electrodes have ${counted(all.length, 'coordinate')}, of which ${varying.length} vary, and the mesh is ${axes.length}D.`,
    'Check that the mesh is the right one.',
    location,
  )
}

function choose(
  all: Coordinate[],
  axes: readonly Axis[],
  location: InputLocation,
  warnings: string[],
): Coordinate[] {
  const { file } = location
  const chosen = inAxes(all, axes, location)
  for (const { label, values } of all.filter((each) => !chosen.includes(each) && each.values[0] !== 0))
    warnings.push(
      `${file}: Dropped ${quoted(label)} = ${values[0]} from the electrodes' positions, as the mesh is ${axes.length}D.`,
    )
  if (all.length > chosen.length && chosen.some(({ axis }, at) => axis !== axes[at]))
    warnings.push(
      `${file}: Took the electrodes' ${chosen.map(({ axis }) => axis).join(', ')} for the mesh's ${axes.join(', ')}.`,
    )
  return chosen
}

/** A problem without a unit of length is in metres, as the format is. */
export function electrodePositions(
  unified: UnifiedData,
  axes: readonly Axis[],
  { length = 'm' }: ProblemUnits = {},
): { points: Float64Array; warnings: string[] } {
  const { file } = unified.readings
  const location = { file, line: unified.positions.rows[0].line }
  const warnings: string[] = []
  const all = readCoordinates(unified.positions, file, warnings)
  const chosen = choose(all, axes, location, warnings)
  return { points: inUnit(chosen, length, unified, warnings), warnings }
}

/** The same for x, y and z in metres, as an instrument's file gives them. */
export function surveyPositions(
  positions: Float64Array,
  file: string,
  axes: readonly Axis[],
  { length = 'm' }: ProblemUnits = {},
): { points: Float64Array; warnings: string[] } {
  const warnings: string[] = []
  const all = AXES.map((axis, at) => ({
    axis,
    label: axis,
    unit: 'm',
    values: [...positions.filter((_, index) => index % 3 === at)],
  }))
  const chosen = choose(all, axes, { file }, warnings)
  const points = pointByPoint(chosen)
  return { points, warnings: [...warnings, ...convertPlaces(points, chosen, length, { file })] }
}

const pointByPoint = (coordinates: Coordinate[]): Float64Array =>
  Float64Array.from(coordinates[0].values.flatMap((_, row) => coordinates.map(({ values }) => values[row])))

/** The coordinates point by point, from the unit that their headings or the file's comments state. */
function inUnit(
  coordinates: Coordinate[],
  length: NonNullable<ProblemUnits['length']>,
  { positions, readings: { file, ledger } }: UnifiedData,
  warnings: string[],
): Float64Array {
  const points = pointByPoint(coordinates)
  const given = { coordinates, value: { label: '', unit: 'V' } }
  const stated = withStatedUnits(given, {
    file,
    prose: ledger.prose(),
    units: { length },
    quantity: 'voltage',
  })
  const none = new Float64Array()
  const location = { file, line: positions.rows[0].line }
  const converted = convertReadings({ points, values: none, sigma: none }, stated.units, { length }, location)
  warnings.push(...stated.warnings, ...converted)
  return points
}

/** The file's electrodes or its topography in metres, with 0 for an axis that it lacks. */
export function pointsInMetres(rows: PointRows, unified: UnifiedData, warnings: string[]): Point[] {
  const all = readCoordinates(rows, unified.readings.file, warnings)
  const flat = inUnit(all, 'm', unified, warnings)
  const columns = AXES.map((axis) => all.findIndex((each) => each.axis === axis))
  return rows.rows.map((_, row) => columns.map((at) => (at < 0 ? 0 : flat[row * all.length + at])) as Point)
}
