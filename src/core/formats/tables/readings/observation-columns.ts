import { InputError } from '../../../base/errors.ts'
import type { Dimension } from '../../../mesh/mesh.ts'
import { AXES, type Axis } from '../../../mesh/axes.ts'
import { parseHeading } from '../headings.ts'
import type { Table } from '../table.ts'
import { counted, quoted, quotedList } from '../../../base/wording.ts'

/** Which column of a table, counted from 0, holds what. */
export interface ObservationColumns {
  /** One for each of the mesh's axes. */
  coordinates: number[]
  value: number
  sigma?: number
  experiment?: number
  /** Coordinates that the mesh lacks. Each must be the same in all rows. */
  outOfPlane?: number[]
}

const axisNames = (axis: Axis): string[] => [
  axis,
  `${axis}coord`,
  `${axis}coordinate`,
  `${axis}pos`,
  `${axis}position`,
]

/** The names of each role. A name in an earlier list wins over one in a later list. */
const NAMES = {
  x: [axisNames('x'), ['easting']],
  y: [axisNames('y'), ['northing']],
  z: [axisNames('z')],
  value: [
    ['value', 'values'],
    [
      'temperature',
      'temp',
      'head',
      'potential',
      'voltage',
      'pressure',
      'reading',
      'measurement',
      'observation',
    ],
    ['t'],
  ],
  sigma: [
    ['sigma', 'σ'],
    ['std', 'stdev', 'stddev', 'sd', 'standarddeviation', 'uncertainty'],
  ],
  experiment: [['experiment']],
}
type Role = keyof typeof NAMES

const KNOWN_NAMES = new Set(Object.values(NAMES).flat(2))
const TIME_UNIT = /^(?:m?s|sec|min|h|d|days?)$/i

export const isObservationHeader = (cells: string[]): boolean =>
  cells.filter((cell) => KNOWN_NAMES.has(parseHeading(cell).name)).length >= 2

/** Wider than this, a table whose columns have no known names is more likely a picture. */
const WIDEST_NAMELESS = 8

const matrixHint = ({ width }: Table): string =>
  width > WIDEST_NAMELESS
    ? " If it is a camera's matrix of pixels, read it as one, and give its corners (observations.matrix)."
    : ''

export function findExperimentColumn({ header }: Table): number | undefined {
  const column =
    header?.cells.findIndex((cell) => NAMES.experiment[0].includes(parseHeading(cell).name)) ?? -1
  return column < 0 ? undefined : column
}

function columnsByPosition(table: Table, dimension: Dimension, warnings: string[]): ObservationColumns {
  const { file, width } = table
  const names = [...AXES.slice(0, dimension), 'value'].join(',')
  if (width !== dimension + 1) {
    throw new InputError(
      `The file has ${counted(width, 'column')} and no header to say what they are.`,
      `Add a first line that names them; a ${dimension}D mesh needs ${names}.${matrixHint(table)}`,
      { file },
    )
  }
  warnings.push(`There is no header, so the columns were taken as ${names}.`)
  return { coordinates: [0, 1, 2].slice(0, dimension), value: dimension }
}

/** Finds the columns by their names. `axes` are those along which the mesh extends in its own file. */
export function guessColumns(
  table: Table,
  axes: readonly Axis[],
): { columns: ObservationColumns; warnings: string[] } {
  const dimension = axes.length as Dimension
  const warnings: string[] = []
  if (!table.header) return { columns: columnsByPosition(table, dimension, warnings), warnings }
  const { cells, line } = table.header
  const location = { file: table.file, line }
  const headings = cells.map(parseHeading)

  function find(role: Role): number | undefined {
    for (const names of NAMES[role]) {
      const found = [...headings.keys()].filter(
        (column) => names.includes(headings[column].name) && !TIME_UNIT.test(headings[column].unit ?? ''),
      )
      if (found.length === 1) return found[0]
      if (found.length === 0) continue
      const rivals = quotedList(found.map((column) => cells[column]))
      throw new InputError(
        `The columns ${rivals} could each be ${quoted(role)}.`,
        'Rename all but one.',
        location,
      )
    }
    return undefined
  }

  const usualAxes = AXES.slice(0, dimension)
  function need(role: Role): number {
    const column = find(role)
    if (column !== undefined) return column
    throw new InputError(
      `There is no column ${quoted(role)}; the header has ${quotedList(cells)}.`,
      `For a ${dimension}D mesh, name the columns ${[...usualAxes, 'value'].join(',')}, or choose them by number.${matrixHint(table)}`,
      location,
    )
  }

  const usedAxes = axes.every((axis) => find(axis) !== undefined) ? axes : usualAxes
  const coordinates = usedAxes.map(need)
  const outOfPlane = AXES.filter((axis) => !usedAxes.includes(axis)).flatMap((axis) => find(axis) ?? [])
  const [value, sigma, experiment] = [need('value'), find('sigma'), find('experiment')]

  const used = [...coordinates, ...outOfPlane, value, sigma, experiment]
  const ignored = cells.filter((name, column) => name !== '' && !used.includes(column))
  if (ignored.length > 0) {
    warnings.push(
      `Took the readings from column ${quoted(cells[value])}, and ignored ${quotedList(ignored)}.`,
    )
  }
  return { columns: { coordinates, value, sigma, experiment, outOfPlane }, warnings }
}
