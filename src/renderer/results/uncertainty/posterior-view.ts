import type { NamedFields } from '../../../core/base/fields.ts'
import { finiteRange } from '../../../core/figures/fields/color-scale.ts'
import { normalShareBelow } from '../../../core/inference/laplace/normal.ts'
import type { RunFields } from '../../../host/studio/api.ts'
import type { Vocabulary } from '../../vocabulary.ts'

/** How the user looks at a run's uncertainty. */
export interface PosteriorView {
  showsBand: boolean
  fades: boolean
  /** A variance reduction. */
  fadesBelow: number
  /** These two count from 0. */
  sample: number
  mode: number
  /** A conductivity, or for the ground a resistivity. */
  threshold?: number
}

export const DEFAULT_POSTERIOR_VIEW: PosteriorView = {
  showsBand: true,
  fades: false,
  // Where the readings have not halved the standard deviation.
  fadesBelow: 0.75,
  sample: 0,
  mode: 0,
}

/** One of several nodal fields that lie end to end; the last if there are too few. */
export function fieldAt(block: Float64Array, nodes: number, index: number): Float64Array {
  const start = Math.min(index * nodes, block.length - nodes)
  return block.subarray(start, start + nodes)
}

/** What thresholds and means are of, with its unit and its logarithm. */
export const propertyOf = (words: Vocabulary): string => (words.isGround ? 'resistivity' : 'conductivity')
export const propertyUnitOf = (words: Vocabulary): string =>
  words.isGround ? 'Ω·m' : words.conductivity.unit
export const logPropertyOf = (logConductivity: Float64Array, words?: Vocabulary): Float64Array =>
  words?.isGround ? logConductivity.map((value) => -value) : logConductivity

/** Until the user gives one, a round conductivity in the middle of the estimate's range. */
export function thresholdOf({ threshold }: PosteriorView, logConductivity: Float64Array): number {
  if (threshold !== undefined && threshold > 0) return threshold
  const [low, high] = finiteRange(logConductivity)
  return Number(Math.exp((low + high) / 2).toPrecision(high - low > 0.3 ? 2 : 4))
}

/** At each node, the probability that the conductivity is above the threshold. */
export const exceedance = (
  logConductivity: Float64Array,
  std: Float64Array,
  threshold: number,
): Float64Array =>
  logConductivity.map((mean, node) => normalShareBelow((mean - Math.log(threshold)) / std[node]))

/** For a file, where its name has to give the threshold. */
export function exceedanceField({
  logConductivity,
  posteriorStd,
  view,
  words,
}: Partial<RunFields> & { view?: PosteriorView; words?: Vocabulary }): NamedFields {
  if (!logConductivity || !posteriorStd || !view) return {}
  const logarithms = logPropertyOf(logConductivity, words)
  const threshold = thresholdOf(view, logarithms)
  return {
    [`probabilityAbove${threshold}${words?.isGround ? 'OhmM' : ''}`]: exceedance(
      logarithms,
      posteriorStd,
      threshold,
    ),
  }
}
