import { logTicks } from '../chart-scale.ts'
import { formatNumber } from '../format.ts'
import { colorAt } from './color-maps.ts'
import { shareOf, type ColorScale } from './color-scale.ts'
import {
  linePath,
  rectanglePath,
  textWidth,
  TICK_SIZE,
  tickText,
  titleText,
  type Inks,
  type Mark,
  type Rectangle,
} from './marks.ts'
import { roundTicks, type Tick } from './ticks.ts'

const BAR_WIDTH = 12
const STEPS = 128

function barTicks({ range, isLog }: ColorScale, height: number): Tick[] {
  if (!isLog) return roundTicks(range, Math.min(height / 42, 8))
  // A linear run of ticks, as a narrow range gets, crowds at its top.
  const spacing = range[1] - range[0] < 0.5 ? 32 : 20
  return logTicks(range, Math.min(height / spacing, 9)).map(({ position, label, exponent }) => ({
    value: position,
    label: exponent ? formatNumber(Number((10 ** position).toPrecision(2))) : label,
  }))
}

/** With its labels. It is the same for all short labels, so that a picture holds still as its range changes. */
export function colorBarWidth(scale: ColorScale, height: number): number {
  const widths = barTicks(scale, height).map(({ label }) => textWidth(label, TICK_SIZE))
  return Math.ceil(BAR_WIDTH + 7 + Math.max(33, ...widths) + 18)
}

/** An upright bar at the left of its area. `flagged` shares get a pointer, and the title may use `titleRoom`. */
export function colorBarMarks(
  scale: ColorScale,
  area: Rectangle,
  inks: Inks,
  { flagged = [] as number[], titleRoom = area.height } = {},
): Mark[] {
  const { x, y, height } = area
  const right = x + BAR_WIDTH
  const heightOf = (share: number) => y + (1 - share) * height
  // Each step runs on under the next ones, which leaves no seams.
  const steps = Array.from({ length: STEPS }, (_, step) => ({
    path: rectanglePath({ x, y, width: BAR_WIDTH, height: height * (1 - step / STEPS) }),
    fill: colorAt(scale.map, (step + 0.5) / STEPS),
  }))
  const ticks = barTicks(scale, height).map(({ value, label }) => ({
    label,
    at: heightOf(shareOf(value, scale.range)),
  }))
  const frame = rectanglePath({ x, y, width: BAR_WIDTH, height })
  return [
    ...steps,
    { path: frame + ticks.map(({ at }) => linePath(right, at, right + 4, at)).join(''), stroke: inks.line },
    ...ticks.map(({ label, at }) => tickText(label, right + 7, at + 4, 'start', inks.text)),
    ...flagged.map((share) => ({ path: `M${x} ${heightOf(share).toFixed(2)}l-7 -4v8Z`, fill: inks.text })),
    { ...titleText(scale.title, x + area.width - 4, y + height / 2, titleRoom, inks.text), isTurned: true },
  ]
}
