import { axesOf } from '../../mesh/axes.ts'
import type { Mesh } from '../../mesh/mesh.ts'
import { withUnit } from '../format.ts'
import { shareOf, type Range } from './color-scale.ts'
import {
  linePath,
  textWidth,
  TICK_SIZE,
  tickText,
  titleText,
  type Inks,
  type Mark,
  type Rectangle,
} from './marks.ts'
import { roundDown, roundTicks, type Tick } from './ticks.ts'

export interface Axis {
  range: Range
  title: string
}

/** The room that an axis needs under its plot. */
export const BOTTOM_AXIS_HEIGHT = 40

const widestLabel = (ticks: Tick[]) => Math.max(...ticks.map(({ label }) => textWidth(label, TICK_SIZE)))

export const leftAxisWidth = (range: Range): number => Math.ceil(widestLabel(roundTicks(range, 10)) + 31)

export function bottomAxisMarks({ range, title }: Axis, plot: Rectangle, inks: Inks): Mark[] {
  const y = plot.y + plot.height
  const spacing = Math.max(80, 2 * widestLabel(roundTicks(range, 10)) + 16)
  const ticks = roundTicks(range, plot.width / spacing)
  const xs = ticks.map(({ value }) => plot.x + shareOf(value, range) * plot.width)
  const line = linePath(plot.x, y, plot.x + plot.width, y)
  return [
    { path: line + xs.map((x) => linePath(x, y, x, y + 4)).join(''), stroke: inks.line },
    ...ticks.map(({ label }, i) => tickText(label, xs[i], y + 16, 'middle', inks.text)),
    titleText(title, plot.x + plot.width / 2, y + 33, plot.width + 60, inks.text),
  ]
}

function leftAxisMarks({ range, title }: Axis, plot: Rectangle, inks: Inks, isDownwards: boolean): Mark[] {
  const { x } = plot
  const ticks = roundTicks(range, Math.max(plot.height / 70, Math.min(plot.height / 35, 4)))
  const fromTop: Range = isDownwards ? range : [range[1], range[0]]
  const ys = ticks.map(({ value }) => plot.y + shareOf(value, fromTop) * plot.height)
  const line = linePath(x, plot.y, x, plot.y + plot.height)
  const titleX = Math.max(x - widestLabel(ticks) - 17, 12)
  return [
    { path: line + ys.map((y) => linePath(x - 4, y, x, y)).join(''), stroke: inks.line },
    ...ticks.map(({ label }, i) => tickText(label, x - 7, ys[i] + 4, 'end', inks.text)),
    { ...titleText(title, titleX, plot.y + plot.height / 2, plot.height + 60, inks.text), isTurned: true },
  ]
}

export const planeAxesMarks = (
  [across, up]: Range[],
  lengthUnit: string,
  plot: Rectangle,
  inks: Inks,
  names: readonly string[] = ['x', 'y'],
  isDownwards = false,
): Mark[] => [
  ...bottomAxisMarks({ range: across, title: withUnit(names[0], lengthUnit) }, plot, inks),
  ...leftAxisMarks({ range: up, title: withUnit(names[1], lengthUnit) }, plot, inks, isDownwards),
]

/** The titles of a 2D body's axes. */
export const axisTitles = (mesh: Mesh): readonly string[] =>
  axesOf(mesh)[1] === 'z' ? ['Distance x', 'Height z'] : axesOf(mesh)

/** For each axis, how much to exaggerate it: 1, unless the body would be too thin along it to show a field. */
export function stretchFactors(extents: number[]): number[] {
  const longest = Math.max(...extents)
  return extents.map((extent) => (extent > 0 && longest / extent > 25 ? roundDown(longest / extent / 3) : 1))
}
