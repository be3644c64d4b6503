// A run's readings and predictions, as geophysicists compare them.
import { mean } from 'd3-array'
import { formatNumber } from '../../../core/figures/format.ts'
import { pseudoRange, type Pseudosection } from '../../../core/figures/pseudosection/pseudosection.ts'
import type { Sources } from '../quantity-kind.ts'
import { findOutliers } from '../uncertainty/residuals.ts'

export const PSEUDO_NAMES = { measured: 'Measured', fitted: 'Fitted', misfit: 'Misfit' }
export type PseudoId = keyof typeof PSEUDO_NAMES

/** Prediction minus reading, in per cent of the reading. */
const misfitsOf = (readings: Float64Array, predicted: Float64Array): Float64Array =>
  readings.map((value, reading) => 100 * (predicted[reading] / value - 1))

/** As a share, over all readings that were used: outliers count in full. */
export const rmsMisfitOf = ({ arrays, readings, predicted }: Sources): number | undefined =>
  arrays && predicted && Math.sqrt(mean(misfitsOf(readings, predicted), (misfit) => misfit ** 2) ?? 0) / 100

/** The measured and the fitted one have one colour scale. */
export function pseudosectionsOf(sources: Sources): Record<PseudoId, Pseudosection> | undefined {
  const { mesh, sites, arrays, readings, predicted, residuals, lines } = sources
  if (!sites || !arrays || !predicted || !residuals) return undefined
  const survey = { dimension: mesh.dimension as 2 | 3, points: sites, electrodes: arrays.electrodes }
  const apparent = (values: Float64Array) => values.map((value, reading) => value * arrays.factors[reading])
  const range = pseudoRange({ values: apparent(readings) })
  const flagged = new Map(
    findOutliers(residuals).worst.map((reading) => [
      reading,
      `missed by ${formatNumber(Math.abs(residuals[reading]), 2)} times its noise`,
    ]),
  )
  return {
    measured: { survey, lines, range, label: 'Measured ρa', values: apparent(readings) },
    fitted: { survey, lines, range, label: 'Fitted ρa', values: apparent(predicted) },
    misfit: { survey, lines, flagged, isMisfit: true, values: misfitsOf(readings, predicted) },
  }
}
