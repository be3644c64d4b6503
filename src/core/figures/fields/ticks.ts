import { ticks, tickStep } from 'd3-array'

export type Range = [number, number]

export interface Tick {
  value: number
  label: string
}

const exponentOf = (value: number): number => Math.floor(Math.log10(value) + 1e-9)

/** With the digits that tell apart numbers `step` apart, in the one style that suits numbers up to `size`. */
export function formatToStep(value: number, step: number, size = Math.abs(value)): string {
  if (!Number.isFinite(value)) return 'no value'
  if (Math.abs(value) < step / 2) return '0'
  const isExponential = size < 1e-3 || size >= 1e8 || step >= 1e5
  const decimals = (isExponential ? exponentOf(Math.abs(value)) : 0) - exponentOf(step)
  const digits = Math.min(Math.max(decimals, 0), 16)
  const text = isExponential ? value.toExponential(digits).replace('e+', 'e') : value.toFixed(digits)
  return text.replaceAll('-', '−')
}

/** About `count` round values within the range, and two at least. */
export function roundTicks([low, high]: Range, count: number): Tick[] {
  let asked = Math.max(Math.round(count), 2)
  while (asked < 6 && ticks(low, high, asked).length < 2) asked++
  const step = tickStep(low, high, asked)
  const size = Math.max(Math.abs(low), Math.abs(high))
  return ticks(low, high, asked).map((value) => ({ value, label: formatToStep(value, step, size) }))
}

/** The greatest of 1, 2 or 5 times a power of ten that is at most `value`. */
export function roundDown(value: number): number {
  const exponent = exponentOf(value)
  const lead = value / 10 ** exponent + 1e-9
  return Number(`${lead >= 5 ? 5 : lead >= 2 ? 2 : 1}e${exponent}`)
}

/** A little wider, out to numbers that are short to write. */
export function roundOutwards([low, high]: Range): Range {
  const step = roundDown((high - low) / 80)
  const times = (count: number) => Number((count * step).toPrecision(15))
  return [times(Math.floor(low / step + 1e-6)), times(Math.ceil(high / step - 1e-6))]
}

const ROUND_LEADS = [1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10]

/** The same for a range of log₁₀. */
export function roundLogOutwards([low, high]: Range): Range {
  const near = (end: number) => ROUND_LEADS.map((lead) => Math.floor(end) + Math.log10(lead))
  return [
    Math.max(...near(low).filter((round) => round <= low + 1e-9)),
    Math.min(...near(high).filter((round) => round >= high - 1e-9)),
  ]
}
