import { median } from '../base/median.ts'

/** In standard deviations. Beyond it a reading's cost grows as a logarithm, not a square. */
export const OUTLIER = 3
/** The median of |x| for a standard normal x. */
export const NORMAL_MEDIAN = 0.6745

/**
 * The sigmas of the next weighted least squares, from residuals in units of `sigma`. While most residuals are large,
 * only those far beyond the rest are outliers. With `rescales`, all sigmas grow to the residuals' size.
 */
export function robustSigma(sigma: Float64Array, residuals: Float64Array, rescales = false): Float64Array {
  const spread = Math.max(1, median(residuals.map(Math.abs)) / NORMAL_MEDIAN)
  return sigma.map(
    (value, i) => value * (rescales ? spread : 1) * Math.max(1, Math.abs(residuals[i]) / (OUTLIER * spread)),
  )
}
