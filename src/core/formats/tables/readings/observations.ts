import { InputError } from '../../../base/errors.ts'
import type { Readings } from '../../../base/readings.ts'
import { counted, quoted } from '../../../base/wording.ts'
import { CellNumbers, isMissing } from '../cell-numbers.ts'
import { parseHeading } from '../headings.ts'
import { openSheet } from '../open-sheet.ts'
import { mappedColumns, type ColumnMapping } from './column-mapping.ts'
import { experimentFinder } from './experiment-column.ts'
import { guessColumns, isObservationHeader, type ObservationColumns } from './observation-columns.ts'
import { convertReadings, type FileUnits, type ProblemUnits } from './reading-units.ts'
import { cellAt, toTable, type Table } from '../table.ts'
import { AXES, type Axis } from '../../../mesh/axes.ts'
import type { Dimension } from '../../../mesh/mesh.ts'

export interface ObservationOptions {
  dimension: Dimension
  /** For a file without a sigma column. */
  sigma?: number
  /** From `readMesh`: lets the sensors of a mesh in the xz plane be given by x and z. */
  axes?: readonly Axis[]
  /** The columns are found by their headings if absent. */
  columns?: ColumnMapping
  /** Of a workbook; needed only where several hold numbers. */
  sheet?: string
  /** Columns whose headings name other units are converted to these. */
  units?: ProblemUnits
  /** The names of the problem's experiments, if it has any. */
  experiments?: string[]
  /** Runs each step, and is told the key of the problem file with which its faults lie. */
  blame?: <Value>(key: string, step: () => Value) => Value
}

/** Where readings were taken. */
export interface PointLayout extends Pick<Readings, 'origin'> {
  /** `mesh.dimension` coordinates a reading. */
  points: Float64Array
  /** Each reading's index among the problem's experiments, if it has any. */
  experiments?: Int32Array
}

export interface ObservationReading<Layout = PointLayout> {
  observations: Readings & Layout
  /** A warning for each key that had no effect on them. */
  unusedKeys?: string[]
  /** Whether the file gave every reading its sigma. */
  hasOwnSigma?: boolean
  warnings: string[]
}

/** What loggers and GIS programs write where they have no reading. */
export const NO_DATA_VALUES = [-999, -9999, -99999, -999.25]
/** Relative to the sensors' spread. */
const PLANE_TOLERANCE = 1e-6

const columnName = (table: Table, column: number): string => table.header?.cells[column] ?? String(column + 1)

export function noteRows(file: string, lines: number[], describe: (rows: string) => string): string[] {
  if (lines.length === 0) return []
  const shown = lines.slice(0, 5).join(', ') + (lines.length > 5 ? ', …' : '')
  return [`${file}: ${describe(counted(lines.length, 'row'))} (line${lines.length > 1 ? 's' : ''} ${shown}).`]
}

function checkInPlane(
  table: Table,
  column: number,
  offsets: number[],
  points: number[],
  lines: number[],
): void {
  const dimension = points.length / lines.length
  const spread = points.reduce(
    (widest, value, i) => Math.max(widest, Math.abs(value - points[i % dimension])),
    0,
  )
  const row = offsets.findIndex((offset) => Math.abs(offset - offsets[0]) > PLANE_TOLERANCE * spread)
  if (row < 0) return
  throw new InputError(
    `Column ${quoted(columnName(table, column))} varies, but the mesh is ${dimension}D and does not extend that way.`,
    'Check that the mesh is the right one, or delete the column.',
    { file: table.file, line: lines[row] },
  )
}

export function checkedSigma(sigma: number | undefined, file: string, otherPlace = ''): number {
  if (sigma !== undefined && sigma > 0 && sigma < Infinity) return sigma
  throw new InputError(
    sigma === undefined ? 'The readings have no sigma.' : `Sigma is ${sigma}, but it must be positive.`,
    `Give the standard deviation of the noise as observations.sigma in the problem file${otherPlace}.`,
    { file },
  )
}

function fileUnits(table: Table, { coordinates, value, sigma }: ObservationColumns): FileUnits {
  const labelled = (column: number) => {
    const label = columnName(table, column)
    return { label, unit: parseHeading(label).unit }
  }
  return {
    coordinates: coordinates.map(labelled),
    value: labelled(value),
    sigma: sigma === undefined ? undefined : labelled(sigma),
  }
}

/** `sigma` serves where the columns have none. */
export function tableToObservations(
  table: Table,
  columns: ObservationColumns,
  sigma?: number,
  names?: string[],
): ObservationReading {
  const { file } = table
  if (columns.sigma === undefined) checkedSigma(sigma, file, ', or in a column "sigma"')
  const numbers = new CellNumbers(file, table.delimiter)
  const points: number[] = []
  const values: number[] = []
  const sigmas: number[] = []
  const lines: number[] = []
  const dropped: number[] = []
  const outOfPlane = (columns.outOfPlane ?? []).map((column) => ({ column, offsets: [] as number[] }))
  const experiments: number[] = []
  const findExperiment = experimentFinder(file, names)

  const read = (cells: string[], column: number, line: number): number =>
    numbers.read(cellAt(table, cells, column, line), line, columnName(table, column))

  function readSigma(cells: string[], column: number, line: number): number {
    const own = read(cells, column, line)
    if (own > 0) return own
    throw new InputError(
      `Sigma is ${cells[column]}, but it must be positive.`,
      "Give the standard deviation of this reading's noise.",
      { file, line },
    )
  }

  table.forEachRow((cells, line) => {
    if (isMissing(cellAt(table, cells, columns.value, line))) {
      dropped.push(line)
      return true
    }
    for (const column of columns.coordinates) points.push(read(cells, column, line))
    for (const { column, offsets } of outOfPlane) offsets.push(cells[column] ? read(cells, column, line) : 0)
    values.push(read(cells, columns.value, line))
    if (columns.sigma !== undefined) sigmas.push(readSigma(cells, columns.sigma, line))
    if (columns.experiment !== undefined)
      experiments.push(findExperiment(cellAt(table, cells, columns.experiment, line), line))
    lines.push(line)
    return true
  })
  numbers.checkDecimalMark()
  if (values.length === 0) {
    throw new InputError('The file has no readings.', 'Add a row with a value for each sensor.', { file })
  }
  for (const { column, offsets } of outOfPlane) checkInPlane(table, column, offsets, points, lines)

  const suspect = lines.filter((_, row) => NO_DATA_VALUES.includes(values[row]))
  return {
    observations: {
      points: new Float64Array(points),
      values: new Float64Array(values),
      sigma:
        columns.sigma === undefined
          ? new Float64Array(values.length).fill(Number(sigma))
          : new Float64Array(sigmas),
      ...(names && columns.experiment !== undefined && { experiments: Int32Array.from(experiments) }),
      origin: { file, lines: new Int32Array(lines) },
    },
    warnings: [
      ...table.warnings(),
      ...noteRows(file, dropped, (rows) => `Dropped ${rows} with an empty or NaN reading`),
      ...noteRows(file, [...table.commentedRows], (rows) => `Skipped ${rows} marked as a comment`),
      ...noteRows(
        file,
        suspect,
        (rows) => `Kept ${rows} with a value like -9999; empty it if it means "no reading"`,
      ),
    ],
  }
}

export function readObservations(
  bytes: Uint8Array,
  file: string,
  options: ObservationOptions,
): ObservationReading {
  const {
    dimension,
    axes = AXES.slice(0, dimension),
    sigma,
    columns,
    sheet,
    units = {},
    blame = (_key, step) => step(),
  } = options
  const table = blame('observations.file', () => toTable(openSheet(bytes, file, sheet), isObservationHeader))
  const guess = blame('observations.columns', () =>
    columns ? { columns: mappedColumns(table, axes, columns), warnings: [] } : guessColumns(table, axes),
  )
  const lacksSigma = sigma === undefined && guess.columns.sigma === undefined
  const { observations, warnings } = blame(lacksSigma ? 'observations.sigma' : 'observations.file', () =>
    tableToObservations(table, guess.columns, sigma, options.experiments),
  )
  const converted = blame('observations.file', () =>
    convertReadings(observations, fileUnits(table, guess.columns), units, { file, line: table.header?.line }),
  )
  const guessed = guess.warnings.map((warning) => `${file}: ${warning}`)
  const hasOwnSigma = guess.columns.sigma !== undefined
  return {
    observations,
    ...(hasOwnSigma && { hasOwnSigma }),
    warnings: [...guessed, ...warnings, ...converted],
  }
}
