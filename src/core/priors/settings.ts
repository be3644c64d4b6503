import { nodeCount, type Mesh } from '../mesh/mesh.ts'
import { fieldByRegion } from '../mesh/region-mean.ts'
import type { Inclusions } from '../parameters/phases.ts'

export const PRIOR_KINDS = ['field', 'uniform', 'regions', 'smooth', 'blocky'] as const
export type PriorKind = (typeof PRIOR_KINDS)[number]

/** Of the log conductivity. */
export interface PriorSettings {
  /** What is unknown: a field if absent, one number for the body, one for each named region, or a field that is judged by its slopes. */
  kind?: PriorKind
  mean: number
  /** Whether the data choose the level, which then starts from that of the best uniform body. */
  hasFreeMean?: boolean
  /** Where a field's mean varies, its nodal values; `mean` is then their average. */
  meanField?: Float64Array
  /** Of the regions whose mean is not `mean`, where each is one unknown. */
  meanByRegion?: Record<string, number>
  /** Regions that are one material, as water is. One with a mean is known. */
  uniformRegions?: Record<string, { mean?: number }>
  /** Of a smooth or blocky field without a length for each axis: how much further it keeps its value level than upwards. */
  layering?: number
  std: number
  /** With these, the mean is the background, and the prior is that of `SharpPrior`. */
  inclusions?: Inclusions
  /** One, or one for each axis. Infinite where there is no field, or none was given for its slopes. */
  correlationLength: number | number[]
}

export const hasSlopes = ({ kind }: { kind?: unknown }): boolean => kind === 'smooth' || kind === 'blocky'

export const hasField = ({ kind = 'field' }: { kind?: unknown }): boolean =>
  kind === 'field' || hasSlopes({ kind })

/** The geometric mean, where there is a length for each axis. */
export function meanLength({ correlationLength }: Pick<PriorSettings, 'correlationLength'>): number {
  const lengths = [correlationLength].flat()
  return lengths.reduce((product, length) => product * length) ** (1 / lengths.length)
}

export function meanAtNodes(mesh: Mesh, { mean, meanField, meanByRegion }: PriorSettings): Float64Array {
  if (meanByRegion) return fieldByRegion(mesh, meanByRegion, mean, 'prior.meanByRegion')
  return meanField ?? new Float64Array(nodeCount(mesh)).fill(mean)
}

export function withMeanShifted(prior: PriorSettings, shift: number): PriorSettings {
  const { mean, meanField, meanByRegion } = prior
  return {
    ...prior,
    mean: mean + shift,
    meanField: meanField?.map((value) => value + shift),
    meanByRegion:
      meanByRegion &&
      Object.fromEntries(Object.entries(meanByRegion).map(([name, value]) => [name, value + shift])),
  }
}
