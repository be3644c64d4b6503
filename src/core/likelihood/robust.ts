import { median } from '../base/median.ts'

/** In standard deviations. Beyond it a reading's cost grows as a logarithm, not a square. */
export const OUTLIER = 3
/** The median of |x| for a standard normal x. */
export const NORMAL_MEDIAN = 0.6745

/** Where nobody has asked for robustness, but one wild reading would raise the noise of all. */
export const WILD = 5

export type RobustRule = (sigma: Float64Array, residuals: Float64Array, limit: number) => Float64Array

const spreadOf = (residuals: Float64Array): number => median(residuals.map(Math.abs)) / NORMAL_MEDIAN

/**
 * The sigmas of the next weighted least squares, from residuals in units of `sigma`. While most residuals are large,
 * only those far beyond the rest are outliers. With `rescales`, all sigmas grow to the residuals' size.
 */
export function robustSigma(
  sigma: Float64Array,
  residuals: Float64Array,
  limit = OUTLIER,
  rescales = false,
): Float64Array {
  const spread = Math.max(1, spreadOf(residuals))
  return sigma.map(
    (value, i) => value * (rescales ? spread : 1) * Math.max(1, Math.abs(residuals[i]) / (limit * spread)),
  )
}

/**
 * For choosing the noise or the prior, where the noise is so far `noiseFactor` times sigma. An outlier then misfits as
 * an average reading does; by `robustSigma` it would misfit as nine, and a few would raise the noise without end.
 */
export const settingOutliersAside =
  (noiseFactor: number, isEstimated: boolean): RobustRule =>
  (sigma, residuals, limit) => {
    const typical = spreadOf(residuals)
    // Outliers have swollen an estimate, while a field with freedom to spare leaves residuals below the noise.
    const noise = isEstimated && typical > 0 ? Math.min(noiseFactor, 2 * typical) : noiseFactor
    const spread = Math.max(typical, noise)
    return sigma.map((value, i) => {
      const deviations = Math.abs(residuals[i]) / spread
      return deviations > limit ? value * deviations : value
    })
  }
