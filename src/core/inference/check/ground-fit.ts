// τ is near 1 for any survey of the ground, once its wild readings are set aside and its noise is raised. These checks look past that.
import type { NamedFields } from '../../base/fields.ts'
import { findingsOf, type Finding } from '../../base/findings.ts'
import { formatNumber } from '../../mesh/wording.ts'
import { unfittedFindings } from '../../physics/kinds.ts'
import type { Problem } from '../problem.ts'
import { outliersOf } from './outliers.ts'
import { meanSquare } from './statistics.ts'

/** Of the relative misfits. Real surveys reach about half of this. */
const LARGEST_RMS = 0.2

export function groundFitFindings(
  { ground, cleaning, observations: { quadrupoles, values } }: Problem,
  { residuals, predicted }: NamedFields,
): Finding[] {
  if (!ground || !quadrupoles) return []
  const wild = new Set(outliersOf(residuals).beyond)
  const misfits = predicted.map((value, i) => value / values[i] - 1).filter((_, i) => !wild.has(i))
  const rms = Math.sqrt(meanSquare(misfits))
  const poor = `The fit misses the readings by ${formatNumber(100 * rms, 2)} % rms${wild.size > 0 ? ', even without the outliers' : ''}, so the picture is rough at best. Check the electrodes' positions and the kind of array, and leave out the noisiest readings.`
  return [
    ...unfittedFindings(ground, quadrupoles.electrodes, wild, cleaning),
    ...findingsOf('misfit-large', 'doubt', rms > LARGEST_RMS ? [poor] : []),
  ]
}
