import { formatNumber, withUnit } from '../format.ts'
import { clampShare, type ColorMapName } from './color-maps.ts'
import { formatToStep, roundDown, roundLogOutwards, roundOutwards, type Range } from './ticks.ts'

export type { Range }

/** Numbers with what a colour bar or an axis needs to say of them. */
export interface Quantity {
  values: Float64Array
  label: string
  /** Empty if it has none. */
  unit: string
  /** A signed difference: a diverging colour map, centred on 0. */
  isCentred?: boolean
  /** `values` and `range` are then log₁₀ of the quantity, and users read and type the quantity itself. */
  isLog?: boolean
  /** In place of the values' own, so that several views can share a scale. */
  range?: Range
}

export interface ColorScale {
  map: ColorMapName
  range: Range
  /** With its unit. */
  title: string
  isLog?: boolean
}

/** Values that differ by less than this share of their size differ by rounding only. */
const ROUNDING = 1e-11

/** The least and the greatest finite value; zeros if there is none. */
export function finiteRange(values: ArrayLike<number>): Range {
  let low = Infinity
  let high = -Infinity
  for (let i = 0; i < values.length; i++) {
    const value = values[i]
    if (value < low && value > -Infinity) low = value
    if (value > high && value < Infinity) high = value
  }
  return low <= high ? [low, high] : [0, 0]
}

/** Never empty: a constant lies in the middle of its range. */
export function colorRange({ values, range, isCentred, isLog }: Omit<Quantity, 'label' | 'unit'>): Range {
  const [low, high] = finiteRange(range?.every(Number.isFinite) ? range : values)
  const size = Math.max(Math.abs(low), Math.abs(high))
  if (size < 1e-300) return [-1, 1]
  const padding = high - low > ROUNDING * size ? 0 : size / 10
  const limits: Range = isCentred ? [-size, size] : [low - padding, high + padding]
  if (range) return limits
  return isLog && !isCentred ? roundLogOutwards(limits) : roundOutwards(limits)
}

export const defaultScale = (quantity: Quantity): ColorScale => ({
  map: quantity.isCentred ? 'blue-red' : 'viridis',
  range: colorRange(quantity),
  title: withUnit(quantity.label, quantity.unit),
  ...(quantity.isLog && { isLog: true }),
})

type Scaling = Pick<ColorScale, 'range' | 'isLog'>

/** Between a value of a `Quantity` and the number that users know it by. */
export const toPlain = (value: number, { isLog }: Partial<Scaling>): number =>
  isLog ? Number((10 ** value).toPrecision(14)) : value
export const fromPlain = (plain: number, { isLog }: Partial<Scaling>): number =>
  isLog ? Math.log10(plain) : plain

/** The same number, with the digits that tell apart so many `parts` of the range. */
export function roundPlain(value: number, { range: [low, high], isLog }: Scaling, parts: number): number {
  if (isLog) return Number((10 ** value).toPrecision(3))
  const step = roundDown((high - low) / parts)
  return Math.round(value / step) * step
}

export function formatPlain(value: number, { range: [low, high], isLog }: Scaling, parts: number): string {
  if (isLog && Number.isFinite(value)) return formatNumber(10 ** value)
  return formatToStep(value, roundDown((high - low) / parts), Math.max(Math.abs(low), Math.abs(high)))
}

export const shareOf = (value: number, [low, high]: Range): number => (value - low) / (high - low)
export const valueAt = (share: number, [low, high]: Range): number => low + share * (high - low)

/** Positions along the colour bar. Single precision holds these, though it may not tell the values apart. */
export function sharesOf(values: Float64Array, range: Range): Float32Array {
  const shares = new Float32Array(values.length)
  for (let i = 0; i < values.length; i++) {
    const share = shareOf(values[i], range)
    // Unclamped, so that a cell's colours are right up to where it leaves the range.
    shares[i] = Math.abs(share) < 1e6 ? share : clampShare(share)
  }
  return shares
}
