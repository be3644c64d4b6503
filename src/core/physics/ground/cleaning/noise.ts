// The noise of a survey's readings, as a resistance.
import { median } from '../../../base/median.ts'
import type { NoiseModel } from './report.ts'

/** The usual guess, with the current that is assumed where a file has none. */
export const ASSUMED: NoiseModel = { source: 'assumed', relative: 0.03, absolute: 0, voltage: 100e-6 }
const ASSUMED_CURRENT = 0.1
/** Of a reading: what the model cannot hold, such as the positions' errors and changes across the line. */
export const MODEL_FLOOR = 0.01

const LEAST_PAIRS = 20
const BINS = { most: 12, leastPairs: 10 }
/** Of the median size of Gaussian noise to its standard deviation. */
const MEDIAN_TO_STD = 1.4826
/** In a bin's robust standard deviations. Real noise has heavier tails than its median shows, so they count up to this. */
const CLIP = 4
const REWEIGHINGS = 4

export interface Pair {
  /** Of the mean of a resistance and its reciprocal. */
  size: number
  difference: number
}

export const noiseOf = ({ relative, absolute, voltage }: NoiseModel, size: number, current: number): number =>
  relative * size + absolute + voltage / (Math.abs(current) || ASSUMED_CURRENT)

/** Pairs of like size, each bin with the standard deviation of one reading. */
function binsOf(pairs: Pair[]): { size: number; std: number }[] {
  const sorted = pairs.toSorted((a, b) => a.size - b.size)
  const count = Math.min(BINS.most, Math.floor(pairs.length / BINS.leastPairs))
  const edge = (bin: number) => Math.round((bin * pairs.length) / count)
  return Array.from({ length: count }, (_, bin) => {
    const own = sorted.slice(edge(bin), edge(bin + 1))
    const size = own[own.length >> 1].size
    const shares = Float64Array.from(own, (pair) => Math.abs(pair.difference) / pair.size)
    const limit = CLIP * MEDIAN_TO_STD * median(shares)
    const within = shares.filter((share) => share <= limit)
    return {
      size,
      std: size * Math.sqrt(within.reduce((sum, share) => sum + share ** 2, 0) / within.length / 2),
    }
  })
}

/** σ = relative·|R| + absolute, with neither below 0. Each bin counts by its share of the fitted σ. */
export function fitNoise(pairs: Pair[]): NoiseModel | undefined {
  if (pairs.length < LEAST_PAIRS) return undefined
  const bins = binsOf(pairs)
  // Reciprocals that are exact copies were never measured.
  if (bins.every(({ size, std }) => std <= 1e-9 * size)) return undefined
  let [relative, absolute] = [1, 0]
  for (let round = 0; round < REWEIGHINGS; round++) {
    const weights = bins.map(({ size }) => (relative * size + absolute) ** -2)
    const sum = (term: (size: number, std: number) => number) =>
      bins.reduce((total, { size, std }, bin) => total + weights[bin] * term(size, std), 0)
    const [n, x, xx, y, xy] = [
      sum(() => 1),
      sum((x) => x),
      sum((x) => x * x),
      sum((_, y) => y),
      sum((x, y) => x * y),
    ]
    relative = (n * xy - x * y) / (n * xx - x * x)
    absolute = (y - relative * x) / n
    if (!(absolute > 0 && absolute < Infinity)) [relative, absolute] = [xy / xx, 0]
    else if (relative < 0) [relative, absolute] = [0, y / n]
  }
  return { source: 'reciprocals', relative, absolute, voltage: 0 }
}

/** A column in which some errors are 0 holds an instrument's rounded spread over its stacks, which is only a floor. */
export function noiseOfFile(errors: Float64Array): NoiseModel | undefined {
  if (!errors.every((error) => error > 0)) return undefined
  return { source: 'file', relative: median(errors), absolute: 0, voltage: 0 }
}
