import { findingsOf, type Finding } from '../../base/findings.ts'
import { quotedList } from '../../base/wording.ts'
import { REACH_95 } from './normal.ts'
import type { Estimate } from '../result.ts'
import type { Optimum } from '../stage.ts'
import { largestFittedTau } from '../warnings.ts'

/** With less of its variance explained than this, an estimate owes more to the prior than to the readings. */
const INFORMED = 0.5
/** In standard deviations of the prior: beyond this, it and the readings disagree. */
const FAR_FROM_PRIOR = 3

/** Of positive numbers, from their logarithms u and those logarithms' standard deviations. */
export function estimatesOf(
  keys: string[],
  u: Float64Array,
  spreads: Float64Array,
): Record<string, Estimate> {
  const estimateOf = (k: number): Estimate => {
    const [value, factor] = [Math.exp(u[k]), Math.exp(REACH_95 * spreads[k])]
    return { value, std: value * spreads[k], interval: [value / factor, value * factor] }
  }
  return Object.fromEntries(keys.map((key, k) => [key, estimateOf(k)]))
}

export function estimateFindings(
  keys: string[],
  explained: Float64Array,
  { inversion, search, iterate }: Optimum,
): Finding[] {
  const { tau } = search.measure(iterate)
  const listed = (chosen: string[], describe: (list: string) => string) =>
    chosen.length > 0 ? [describe(quotedList(chosen))] : []
  const uninformed = listed(
    keys.filter((_, k) => explained[k] < INFORMED),
    (list) =>
      `The readings say little about ${list}: the estimate is mostly the prior's. Add readings that depend on it.`,
  )
  const strained = listed(
    keys.filter((_, k) => Math.abs(iterate.point.x[k]) > FAR_FROM_PRIOR),
    (list) =>
      `The readings put ${list} more than ${FAR_FROM_PRIOR} standard deviations from the prior mean, which pulls the estimate towards it. Check the units, and that prior.mean is a natural logarithm, or raise prior.std.`,
  )
  const unfitted = listed(
    tau > largestFittedTau(inversion.readings.count) ? keys : [],
    () =>
      'The standard deviations of the estimates count only the noise. These readings are not fitted to it, so the true errors may be far larger.',
  )
  return [
    ...findingsOf('estimate-uninformed', 'doubt', uninformed),
    ...findingsOf('estimate-far-from-prior', 'doubt', strained),
    ...findingsOf('estimate-not-fitted', 'doubt', unfitted),
  ]
}
