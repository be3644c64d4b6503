import { median } from '../../base/median.ts'
import { twoSidedLimit } from '../laplace/normal.ts'

/** Noise alone gives an outlier in at most this share of all sets of readings. */
const FALSE_ALARMS = 0.01

/**
 * The readings beyond a limit, worst first. It is in units of the noise, and widens with the bulk of the residuals, so
 * that a poor fit does not make outliers of them all.
 */
export function outliersOf(residuals: Float64Array): { limit: number; beyond: number[] } {
  const sizes = residuals.map(Math.abs)
  const spread = (median(sizes) ?? 0) / twoSidedLimit(0.5)
  const limit = Math.max(spread, 1) * twoSidedLimit(FALSE_ALARMS / sizes.length)
  const beyond = [...sizes.keys()].filter((index) => sizes[index] > limit).sort((a, b) => sizes[b] - sizes[a])
  return { limit, beyond }
}
