// What the presentations of all kinds are made of.
import type { Chart } from '../../figures/chart.ts'
import { formatCount, formatNumber } from '../../figures/format.ts'
import type { Cell, Column, TableData } from '../../figures/table.ts'
import { SKETCH_NAMES } from '../../inference/solver-names.ts'
import type { SketchKind } from '../../likelihood/sketch/kinds.ts'

interface Captioned {
  /** Unique in a study, and safe in a file name. */
  id: string
  title: string
  caption: string
}

export type StudyBlock = (Captioned & { chart: Chart }) | (Captioned & { table: TableData })

export interface Presentation {
  findings: string[]
  blocks: StudyBlock[]
}

/** The palette's neutral colour, kept for the full data and for theory. */
export const REFERENCE_COLOR = 6
export const colorOf = (index: number): number => index % REFERENCE_COLOR

/** Up to this τ, a field fits the readings to about their noise. */
export const FITTED_TAU = 1.2

export const FULL_NAME = 'Full data'
export const SIZE_AXIS = { label: 'Sketch size n', isLog: true }

export const sizeName = (size: number): string => `n = ${formatCount(size)}`

export const designName = ({ sketch, size }: { sketch: SketchKind; size: number }): string =>
  `${SKETCH_NAMES[sketch]}, ${sizeName(size)}`

export const counted = (count: number, noun: string): string =>
  `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`

export const listed = (items: string[]): string => new Intl.ListFormat('en-GB').format(items)

/** From the least to the largest, or one value where they read alike. */
export function spanOf(values: number[], format: (value: number) => string = formatNumber): string {
  const [low, high] = [format(Math.min(...values)), format(Math.max(...values))]
  return low === high ? low : `${low} to ${high}`
}

export const pointsOf = <Row extends { size: number }>(rows: Row[], valueOf: (row: Row) => number) => ({
  x: rows.map(({ size }) => size),
  y: rows.map(valueOf),
})

export interface SketchGroup<Row> {
  sketch: SketchKind
  name: string
  color: number
  /** By rising size. */
  rows: Row[]
  /** The text, with the sketch's name after it if there are several to tell apart. */
  label(text: string): string
}

export function bySketch<Row extends { sketch: SketchKind }>(rows: Row[]): SketchGroup<Row>[] {
  const sketches = [...new Set(rows.map(({ sketch }) => sketch))]
  return sketches.map((sketch, index) => ({
    sketch,
    name: SKETCH_NAMES[sketch],
    color: colorOf(index),
    rows: rows.filter((row) => row.sketch === sketch),
    label: (text) => (sketches.length > 1 ? `${text}: ${SKETCH_NAMES[sketch]}` : text),
  }))
}

export type ColumnOf<Row> = Column & { cell(row: Row): Cell }

export const tableOf = <Row>(rows: Row[], columns: ColumnOf<NoInfer<Row>>[]): TableData => ({
  columns: columns.map(({ label, latex, hint, format }) => ({ label, latex, hint, format })),
  rows: rows.map((row, index) => ({ key: String(index), cells: columns.map(({ cell }) => cell(row)) })),
})

/** A row without a sketch is of the full data. */
export const DESIGN_COLUMNS: ColumnOf<{ sketch?: SketchKind; size?: number }>[] = [
  { label: 'Sketch', cell: ({ sketch }) => (sketch ? SKETCH_NAMES[sketch] : FULL_NAME) },
  { label: 'n', latex: '$n$', format: formatCount, cell: ({ size }) => size },
]

export const UNCONVERGED_COLUMN: ColumnOf<{ unconverged: number }> = {
  label: 'Unconverged',
  format: formatCount,
  cell: ({ unconverged }) => unconverged,
}

export function unconvergedFinding(rows: { unconverged: number }[], seeds = 1): string[] {
  const count = rows.reduce((sum, { unconverged }) => sum + unconverged, 0)
  if (count === 0) return []
  const total = counted(rows.length * seeds, 'sketched inversion')
  return [`${formatCount(count)} of ${total} stopped before converging. The averages include them.`]
}
