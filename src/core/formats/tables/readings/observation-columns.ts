import { InputError, type InputLocation } from '../../../base/errors.ts'
import { counted, quoted, quotedList } from '../../../base/wording.ts'
import { AXES, type Axis } from '../../../mesh/axes.ts'
import type { Dimension } from '../../../mesh/mesh.ts'
import { meaningsIn, parseHeading, quantityOf, type Heading } from '../headings.ts'
import { columnLabel, unusedColumns, type Table } from '../table.ts'
import { findUnit, type Quantity } from '../units.ts'
import { meaningOf, QUANTITIES, wordsOf, type Meaning } from '../vocabulary.ts'
import { findGeographicColumns } from './geographic.ts'
import { findNameColumn } from './name-column.ts'

/** Which column of a table, counted from 0, holds what. */
export interface ObservationColumns {
  /** One for each of the mesh's axes. */
  coordinates: number[]
  value: number
  sigma?: number
  experiment?: number
  name?: number
  /** Coordinates that the mesh lacks. Each must be the same in all rows. */
  outOfPlane?: number[]
  /** By the user, who then needs no word of which holds the readings. */
  areChosen?: boolean
}

const axisNames = (axis: Axis): string[] =>
  ['', 'coord', 'coordinate', 'pos', 'position'].map((end) => axis + end)

/** The plainest names of each role. One in an earlier list wins over one in a later list, and over other languages. */
const NAMES = {
  x: [axisNames('x'), ['easting']],
  y: [axisNames('y'), ['northing']],
  z: [axisNames('z')],
  value: [
    ['value', 'values'],
    'temperature temp head potential voltage pressure reading measurement observation'.split(' '),
    ['t'],
  ],
  sigma: [['sigma', 'σ']],
  experiment: [['experiment']],
}
type Role = keyof typeof NAMES

const STATE_QUANTITIES: (Quantity | undefined)[] = ['temperature', 'length', 'voltage', 'pressure']
const NEVER_READINGS: (Meaning | undefined)[] = ['label', 'setting', 'sigma', 'error', 'position', ...AXES]

function roleOf({ name, meaning, unit }: Heading): Role | undefined {
  if (findUnit(unit)?.quantity === 'time') return undefined
  if (name === 't' || (meaning && STATE_QUANTITIES.includes(QUANTITIES[meaning]))) return 'value'
  return meaning && meaning in NAMES ? (meaning as Role) : undefined
}

const isDepth = ({ label }: Heading): boolean =>
  /bgl|bgs|btoc|\bdtw\b|below|depth|u\. ?GOK|flurabstand/i.test(label)

export const isObservationHeader = (cells: string[]): boolean =>
  new Set(cells.flatMap((cell) => roleOf(parseHeading(cell)) ?? [])).size >= 2 ||
  !!findGeographicColumns(cells.map(parseHeading))

/** Wider than this, a table whose columns have no known names is more likely a picture. */
const WIDEST_NAMELESS = 8

const matrixHint = ({ width }: Table): string =>
  width > WIDEST_NAMELESS
    ? " If it is a camera's matrix of pixels, read it as one, and give its corners (observations.matrix)."
    : ''

export function findExperimentColumn({ headings }: Table, hasExperiments = false): number | undefined {
  const column = headings.findIndex(({ name, meaning }) => (hasExperiments ? meaning : name) === 'experiment')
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

/** What the problem says of its readings. */
export interface ColumnHints {
  quantity?: Quantity
  hasExperiments?: boolean
}

class ColumnFinder {
  private readonly columns: number[]
  private readonly location: InputLocation

  constructor(
    private readonly table: Table,
    private readonly dimension: number,
    private readonly quantity?: Quantity,
  ) {
    this.columns = [...table.headings.keys()]
    this.location = { file: table.file, line: table.header?.line }
  }

  private where(fits: (heading: Heading) => boolean, among = this.columns): number[] {
    return among.filter((column) => fits(this.table.headings[column]))
  }

  /** The one column of the first list that has any. */
  private single(role: Role, lists: number[][]): number | undefined {
    const found = lists.find(({ length }) => length > 0) ?? []
    if (found.length < 2) return found[0]
    throw new InputError(
      `The columns ${quotedList(found.map((column) => columnLabel(this.table, column)))} could each be ${quoted(role)}.`,
      'Rename all but one, or choose the columns by number.',
      this.location,
    )
  }

  /** By their names, the plainest first. */
  private named(role: Role): number[][] {
    const all = this.where((heading) => roleOf(heading) === role)
    const plain = NAMES[role].map((names) => this.where(({ name }) => names.includes(name), all))
    return [...plain, all.filter((column) => this.table.numeric.includes(column))]
  }

  /** "N" may count the rows, so beside a mesh that lacks the axis only its plainest names are taken. */
  axis(axis: Axis, isNeeded: boolean): number | undefined {
    const along =
      this.dimension === 1 && axis === 'x' ? [this.where(({ meaning }) => meaning === 'position')] : []
    const lists = this.named(axis)
    return this.single(axis, isNeeded ? [...lists, ...along] : lists.slice(0, -1))
  }

  /** Longitude and latitude stand in where x or y is missing. */
  geographic(axes: readonly Axis[]): number[] | undefined {
    const columns = axes[1] === 'y' ? findGeographicColumns(this.table.headings) : undefined
    if (!columns || axes.slice(0, 2).every((axis) => this.axis(axis, true) !== undefined)) return undefined
    return [...columns, ...axes.slice(2).map((axis) => this.need(axis, this.axis(axis, true)))]
  }

  value(taken: (number | undefined)[]): number | undefined {
    const { quantity, table } = this
    const isTime = (heading: Heading) =>
      heading.stem === 't' && findUnit(heading.unit)?.quantity !== 'temperature'
    const named = this.named('value').map((list) =>
      this.where((heading) => !isTime(heading) && !isDepth(heading), list),
    )
    const suits = (heading: Heading) => !quantity || (quantityOf(heading) ?? quantity) === quantity
    const left = this.where(
      ({ stem, unit }) =>
        !wordsOf(stem).some(
          (word) =>
            word.length > 1 && NEVER_READINGS.includes(meaningOf(word)) && !/^(?:sensor|channel)$/.test(word),
        ) &&
        (!findUnit(unit) || STATE_QUANTITIES.includes(findUnit(unit)?.quantity)),
      table.numeric.filter((column) => !taken.includes(column) && !this.countsRows(column)),
    )
    const suiting = this.where(suits, left)
    // Many things are lengths, so that unit singles nothing out.
    const byUnit = this.where(({ unit }) => (findUnit(unit)?.quantity ?? 'length') !== 'length', suiting)
    const byWord = this.where(
      (heading) =>
        !isDepth(heading) &&
        meaningsIn(heading).some((meaning) => quantity && meaning && QUANTITIES[meaning] === quantity),
      suiting,
    )
    const evident = this.single('value', [...named.map((list) => this.where(suits, list)), byUnit, byWord])
    if (evident !== undefined) return evident
    // A name for another quantity, or a t that may be the time, is no better than an unknown name.
    const doubted = this.named('value').find(({ length }) => length > 0) ?? []
    const last = suiting.length > 0 || doubted.length > 0 ? suiting : left
    const unnamed = this.where(({ meaning, name, unit }) => !meaning && !!(name || unit), last)
    const withUnit = this.where(({ unit }) => !!quantity && findUnit(unit)?.quantity === quantity, unnamed)
    const rivals = [...new Set([...doubted.filter((column) => !this.countsRows(column)), ...unnamed])]
    const isAlone = doubted.length > 0 || last.length === 1
    return this.single('value', [last.length === 1 ? withUnit : [], isAlone ? rivals : [], doubted])
  }

  private countsRows(column: number): boolean {
    const numbers = this.table.sample.map((cells) => Number(cells[column]))
    const steps = numbers.filter((number, row) => number === numbers[row - 1] + 1).length
    return numbers.length > 3 && numbers.every(Number.isInteger) && 2 * steps >= numbers.length
  }

  /** An "error" may be a code, unless it has a unit like the reading's. */
  sigma(value: number): number | undefined {
    const quantity = quantityOf(this.table.headings[value]) ?? this.quantity
    const isOfAnother = (heading: Heading) =>
      meaningsIn(heading).some(
        (meaning) =>
          meaning &&
          meaning !== 'sigma' &&
          meaning !== 'value' &&
          (QUANTITIES[meaning] ?? meaning) !== (quantity ?? QUANTITIES[meaning]),
      )
    const errors = this.where(
      ({ meaning, unit }) => meaning === 'error' && !!quantity && findUnit(unit)?.quantity === quantity,
    )
    return this.single('sigma', [
      this.named('sigma')[0],
      this.where((heading) => heading.meaning === 'sigma' && !isOfAnother(heading)),
      errors,
    ])
  }

  need(role: Role, column?: number): number {
    if (column !== undefined) return column
    const { table, dimension } = this
    const found = quotedList(table.headings.map(({ label }) => label))
    throw new InputError(
      `There is no column ${quoted(role)}; the header has ${found}.`,
      `For a ${dimension}D mesh, name the columns ${[...AXES.slice(0, dimension), 'value'].join(',')}, or choose them by number.${matrixHint(table)}`,
      this.location,
    )
  }
}

/** Finds the columns by their names and units. `axes` are those along which the mesh extends in its own file. */
export function guessColumns(
  table: Table,
  axes: readonly Axis[],
  { quantity, hasExperiments }: ColumnHints = {},
): { columns: ObservationColumns; warnings: string[] } {
  const dimension = axes.length as Dimension
  const warnings: string[] = []
  const finder = new ColumnFinder(table, dimension, quantity)
  const { header, headings } = table
  if (
    !header ||
    (!headings.some(({ meaning }) => meaning === 'x') &&
      !findGeographicColumns(headings) &&
      (header.isRemark || !headings.some(({ name }) => /\D/.test(name))))
  )
    return { columns: columnsByPosition(table, dimension, warnings), warnings }

  const usedAxes = axes.every((axis) => finder.axis(axis, true) !== undefined)
    ? axes
    : AXES.slice(0, dimension)
  const coordinates =
    finder.geographic(axes) ?? usedAxes.map((axis) => finder.need(axis, finder.axis(axis, true)))
  const outOfPlane = AXES.filter((axis) => !usedAxes.includes(axis)).flatMap(
    (axis) => finder.axis(axis, false) ?? [],
  )
  const experiment = findExperimentColumn(table, hasExperiments)
  const value = finder.need('value', finder.value([...coordinates, ...outOfPlane, experiment]))
  const sigma = finder.sigma(value)
  const name = findNameColumn(table, [...coordinates, ...outOfPlane, value, sigma, experiment])
  return { columns: { coordinates, value, sigma, experiment, name, outOfPlane }, warnings }
}

/** For a table of places alone. Those of a section may be x and z. */
export function findPlaceColumns(
  table: Table,
  axes: readonly Axis[],
): { coordinates: number[]; warnings: string[] } {
  const { file, header, width } = table
  const finder = new ColumnFinder(table, axes.length)
  const geographic = finder.geographic(axes)
  if (geographic) return { coordinates: geographic, warnings: [] }
  if (!header && width === axes.length)
    return {
      coordinates: [...axes.keys()],
      warnings: [`${file}: There is no header, so the columns were taken as ${axes.join(',')}.`],
    }
  const hasOwn = axes.every((axis) => finder.axis(axis, true) !== undefined)
  const order = hasOwn ? new Set([...axes, ...AXES]) : AXES
  const found = [...order].flatMap((axis) => finder.axis(axis, axes.includes(axis)) ?? [])
  if (found.length < axes.length)
    throw new InputError(
      header
        ? `The places cannot be told from the headings ${quotedList(table.headings.map(({ label }) => label))}.`
        : 'The file has no header.',
      `For a ${axes.length}D result, name the columns ${axes.join(',')}.`,
      { file, line: header?.line },
    )
  const unused = found.slice(axes.length).map((column) => columnLabel(table, column))
  return {
    coordinates: found.slice(0, axes.length),
    warnings:
      unused.length > 0
        ? [`${file}: The result is ${axes.length}D, so ${quotedList(unused)} had no effect.`]
        : [],
  }
}

/** Says which column was read where that is not plain, and names each one that was not. */
export function columnNotes(
  table: Table,
  columns: ObservationColumns,
  unitColumns: (number | undefined)[],
): string[] {
  const { coordinates, outOfPlane = [], value, sigma, experiment, name } = columns
  const ignored = unusedColumns(table, [
    ...coordinates,
    ...outOfPlane,
    value,
    sigma,
    experiment,
    name,
    ...unitColumns,
  ])
  const took = `${table.file}: Took the readings from column ${quoted(columnLabel(table, value))}`
  const heading = table.headings[value]
  const isPlain = !heading.label || roleOf(heading) || columns.areChosen
  return [
    ...(ignored.length > 0 ? [`${took}, and ignored ${quotedList(ignored)}.`] : isPlain ? [] : [`${took}.`]),
    ...(isDepth(heading)
      ? [
          `${table.file}: ${quoted(heading.label)} looks like a depth. A head is a height: subtract each depth from the height that it was measured from.`,
        ]
      : []),
  ]
}
