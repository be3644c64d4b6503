// An axis of a chart. A logarithmic one is a linear axis of log₁₀, so that its ticks can be chosen here.
import { nice, range as sequence } from 'd3-array'
import type { ChartAxis } from './chart.ts'
import { colorRange, type Range } from './fields/color-scale.ts'
import { roundTicks } from './fields/ticks.ts'
import { formatCount, formatNumber } from './format.ts'

export interface AxisTick {
  position: number
  label: string
  /** Raised after the label, as in 10⁶. */
  exponent?: string
}

export interface AxisScale {
  range: Range
  ticks: AxisTick[]
}

/** NaN for a value that the axis cannot show. */
export function positionOn({ isLog }: ChartAxis, value: number): number {
  const position = isLog ? Math.log10(value) : value
  return Number.isFinite(position) ? position : NaN
}

function linearTicks(range: Range, count: number, isInteger?: boolean): AxisTick[] {
  const ticks = roundTicks(range, count).map(({ value, label }) => ({ position: value, label }))
  if (!isInteger) return ticks
  return ticks
    .filter(({ position }) => Number.isInteger(position))
    .map(({ position }) => ({ position, label: formatCount(position).replace('-', '−') }))
}

export function logTicks([low, high]: Range, count: number): AxisTick[] {
  const isInside = ({ position }: AxisTick) => position >= low - 1e-9 && position <= high + 1e-9
  const decades = sequence(Math.floor(low), Math.ceil(high) + 1)
  const isPlain = low > -3.5 && high < 4.5
  const tick = (lead: number, decade: number): AxisTick => ({
    position: decade + Math.log10(lead),
    ...(isPlain
      ? { label: formatNumber(Number(`${lead}e${decade}`)) }
      : { label: lead === 1 ? '10' : `${lead}×10`, exponent: formatNumber(decade) }),
  })
  const within = (leads: number[], stride = 1) =>
    decades
      .filter((decade) => decade % stride === 0)
      .flatMap((decade) => leads.map((lead) => tick(lead, decade)))
      .filter(isInside)

  if (high - low < 0.5) {
    const ticks = linearTicks([10 ** low, 10 ** high], count)
    return ticks.map(({ position, label }) => ({ position: Math.log10(position), label }))
  }
  // From the finest to the coarsest.
  const fine = high - low < 2.7 ? [within([1, 2, 5]), within([1, 3])] : []
  const finest = high - low < 0.9 ? [within([1, 1.5, 2, 3, 5, 7])] : []
  const choices = [...finest, ...fine, ...decades.map((_, index) => within([1], index + 1))]
  const usable = choices.filter(({ length }) => length >= 2)
  return usable.find(({ length }) => length <= count + 1) ?? usable[usable.length - 1]
}

/** `extent` is that of the positions to show, and `count` about the number of ticks that there is room for. */
export function axisScale(axis: ChartAxis, extent: Range, count: number): AxisScale {
  const given = axis.range?.map((end) => positionOn(axis, end))
  const isGiven = !!given && given[0] < given[1]
  let [low, high] = isGiven ? given : colorRange({ values: Float64Array.from(extent) })
  if (axis.isLog) {
    const margin = isGiven ? 0 : (high - low) / 20
    const range: Range = [low - margin, high + margin]
    return { range, ticks: logTicks(range, count) }
  }
  if (!isGiven) {
    if (axis.isInteger && extent[0] === extent[1]) [low, high] = [extent[0], extent[0] + 1]
    ;[low, high] = nice(low, high, Math.max(Math.round(count), 4))
  }
  return { range: [low, high], ticks: linearTicks([low, high], count, axis.isInteger) }
}
