// A later survey against a first. In the ratio of two readings, what the model misses of both cancels.
import { InputError } from '../../base/errors.ts'
import { findingsOf, type Finding } from '../../base/findings.ts'
import { median } from '../../base/median.ts'
import { keepReadings } from '../../base/readings.ts'
import { counted } from '../../base/wording.ts'
import { formatNumber } from '../../mesh/wording.ts'
import type { AnyKind, Observations } from '../../physics/kinds.ts'
import { NORMAL_MEDIAN } from '../robust.ts'

/** Of either survey's readings: with fewer in common, they were not measured alike. */
const FEW_SHARED = 0.5
/** Of the ratios' logarithms: a season in the soil gives under half of this, and another place more. */
const WIDEST_SPREAD = 0.4
/** Of the median ratio, either way: more than a season does to all of the ground. */
const LARGEST_FACTOR = 3

interface Pair {
  /** The indices of a measurement among the first readings and the later. */
  first: number
  later: number
  /** Later over first, for the same current and direction. */
  ratio: number
}

/** One whose sign has turned is near a null or is faulty, and has no logarithm. */
function pairsOf(kind: AnyKind, first: Observations, later: Observations): Pair[] {
  const measured = (readings: Observations) =>
    Array.from(readings.values, (value, reading) => {
      const [{ key, unit }] = kind.identify(readings, reading)
      return { key, reading, size: value / unit }
    })
  const known = new Map(measured(first).map((each) => [each.key, each]))
  return measured(later).flatMap(({ key, reading, size }) => {
    const partner = known.get(key)
    return partner && size / partner.size > 0
      ? { first: partner.reading, later: reading, ratio: size / partner.size }
      : []
  })
}

/** A standard deviation that outliers do not swell. */
export function scatterOf(values: Float64Array): number {
  const middle = median(values)
  return median(values.map((value) => Math.abs(value - middle))) / NORMAL_MEDIAN
}

/** The later readings that can be compared with the first, and what is to be said of the rest. */
export function comparable(
  kind: AnyKind,
  first: Observations,
  later: Observations,
): { observations: Observations; warnings: string[]; findings: Finding[] } {
  const pairs = pairsOf(kind, first, later)
  const [file, earlier] = [later, first].map(({ origin }) => origin?.file)
  if (pairs.length === 0)
    throw new InputError(
      `This survey has none of the readings of ${earlier}.`,
      'A change needs surveys with the same electrodes and the same sequence. Solve each by itself.',
      { file },
    )
  const logRatios = Float64Array.from(pairs, ({ ratio }) => Math.log(ratio))
  const [spread, level] = [scatterOf(logRatios), median(logRatios)]
  const factor = Math.exp(Math.abs(level))
  const most = Math.max(first.values.length, later.values.length)
  const unmatched = later.values.length - pairs.length
  const few = `The two surveys have only ${pairs.length} of ${most} readings in common, so a change may show only in part.`
  const unlike = `The readings have changed by factors that scatter by ${formatNumber(Math.exp(spread), 2)}, as those of another place would. Check that both surveys are of one line, measured from the same end.`
  const scaled = `The readings as a whole are ${formatNumber(factor, 2)} times ${level > 0 ? 'larger' : 'smaller'} than those of ${earlier}, which the ground seldom does. The likely cause is other units, such as mΩ for Ω, or apparent resistivities for resistances.`
  return {
    observations: keepReadings(
      later,
      pairs.map((pair) => pair.later),
    ),
    warnings:
      unmatched > 0
        ? [
            `${file}: Left out ${counted(unmatched, 'reading')} with no partner of the same sign among those that are used of ${earlier}.`,
          ]
        : [],
    findings: [
      ...findingsOf('few-shared', 'doubt', pairs.length < FEW_SHARED * most ? [few] : []),
      ...findingsOf('surveys-unlike', 'doubt', spread > WIDEST_SPREAD ? [unlike] : []),
      ...findingsOf('surveys-scaled', 'doubt', factor > LARGEST_FACTOR ? [scaled] : []),
    ],
  }
}

/**
 * Comparable readings d as d · p₁/d₁, where p₁ is what was `predicted` for the first survey's d₁. Each sigma is the
 * rms of the two surveys' shares, of which only the relative sizes matter.
 */
export function byRatios(
  kind: AnyKind,
  first: Observations,
  predicted: Float64Array,
  later: Observations,
): { observations: Observations; logRatios: Float64Array; shares: Float64Array } {
  const pairs = pairsOf(kind, first, later)
  const share = ({ sigma, values }: Observations, reading: number) => sigma[reading] / values[reading]
  const values = later.values.map(
    (value, i) => (value * predicted[pairs[i].first]) / first.values[pairs[i].first],
  )
  const shares = values.map((_, i) => Math.hypot(share(first, pairs[i].first), share(later, i)) / Math.SQRT2)
  return {
    observations: { ...later, values, sigma: values.map((value, i) => Math.abs(value) * shares[i]) },
    logRatios: Float64Array.from(pairs, ({ ratio }) => Math.log(ratio)),
    shares,
  }
}
