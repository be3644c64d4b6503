// The noise of a survey's readings, as a resistance.
import { median } from '../../../base/median.ts'
import type { NoiseModel } from './report.ts'

/** The usual guess, with the current that is assumed where a file has none. */
export const ASSUMED: NoiseModel = { source: 'assumed', relative: 0.03, absolute: 0, voltage: 100e-6 }
const ASSUMED_CURRENT = 0.1
/** Of a reading: the most that the voltage's noise counts at that current, since small readings are taken with larger ones. */
const MOST_ASSUMED = 0.1
/** Of a reading: what the model cannot hold, such as the positions' errors and changes across the line. */
export const MODEL_FLOOR = 0.01

const LEAST_PAIRS = 20
const BINS = { most: 12, leastPairs: 10 }
/** Of the standard deviation of Gaussian noise to its median size. */
const MEDIAN_TO_STD = 1.4826
/** In robust standard deviations. Real noise has heavier tails than its median shows, so they count up to this. */
const CLIP = 4
/** The sizes that are tried for that at which both parts are equal, from far below the readings to far above. */
const CROSSOVERS = { count: 64, beyond: 30 }

export interface Pair {
  /** The smaller of a resistance and its reciprocal, since a faulty one is mostly too large. */
  size: number
  difference: number
}

export const noiseOf = ({ relative, absolute, voltage }: NoiseModel, size: number, current: number): number =>
  relative * size +
  absolute +
  (current ? voltage / Math.abs(current) : Math.min(voltage / ASSUMED_CURRENT, MOST_ASSUMED * size))

/** The median size and difference of each group of pairs of like size. */
function binsOf(pairs: Pair[]): Pair[] {
  const sorted = pairs.toSorted((a, b) => a.size - b.size)
  const count = Math.min(BINS.most, Math.floor(pairs.length / BINS.leastPairs))
  const edge = (bin: number) => Math.round((bin * pairs.length) / count)
  return Array.from({ length: count }, (_, bin) => {
    const own = sorted.slice(edge(bin), edge(bin + 1))
    const difference = median(Float64Array.from(own, (pair) => Math.abs(pair.difference)))
    return { size: own[own.length >> 1].size, difference }
  })
}

/** The c for which the bins' differences are most nearly in proportion to size + c, by the sizes of their log ratios. */
function crossoverOf(bins: Pair[]): number {
  const [least, most] = [bins[0].size / CROSSOVERS.beyond, bins[bins.length - 1].size * CROSSOVERS.beyond]
  const tried = Array.from({ length: CROSSOVERS.count }, (_, k) =>
    k === 0 ? 0 : least * (most / least) ** (k / CROSSOVERS.count),
  )
  const scatters = tried.map((crossover) => {
    const ratios = Float64Array.from(bins, ({ size, difference }) =>
      Math.log(difference / (size + crossover)),
    )
    const level = median(ratios)
    return ratios.reduce((sum, ratio) => sum + Math.abs(ratio - level), 0)
  })
  return tried[scatters.indexOf(Math.min(...scatters))]
}

/** σ = relative·|R| + absolute, of one reading: a difference has √2 times that. */
export function fitNoise(all: Pair[]): NoiseModel | undefined {
  const pairs = all.filter(({ size }) => size > 0)
  if (pairs.length < LEAST_PAIRS) return undefined
  const bins = binsOf(pairs).filter(({ size, difference }) => difference > 1e-9 * size)
  // Reciprocals that are exact copies were never measured.
  if (bins.length < 2) return undefined
  const crossover = crossoverOf(bins)
  const shares = Float64Array.from(pairs, ({ size, difference }) => Math.abs(difference) / (size + crossover))
  const limit = CLIP * MEDIAN_TO_STD * median(shares)
  const within = shares.filter((share) => share <= limit)
  const relative = Math.sqrt(within.reduce((sum, share) => sum + share ** 2, 0) / within.length / 2)
  return { source: 'reciprocals', relative, absolute: relative * crossover, voltage: 0 }
}

/** A column in which some errors are 0 holds an instrument's rounded spread over its stacks, which is only a floor. */
export function noiseOfFile(errors: Float64Array): NoiseModel | undefined {
  if (!errors.every((error) => error > 0)) return undefined
  return { source: 'file', relative: median(errors), absolute: 0, voltage: 0 }
}
