import type { DistributionKind } from './kinds.ts'

/** The law of one entry before the scale 1/√n: mean 0 and variance 1. */
export type Distribution = {
  /** Keeps the kinds' random numbers apart. Changing it changes what every seed draws. */
  readonly stream: number
} & (
  | { readonly family: 'continuous'; readonly draw: 'drawNormals' | 'drawUniforms' }
  | { readonly family: 'signs' }
  /** ±√s with probability 1/(2s) each, and otherwise 0; s is the `sparsity`. */
  | { readonly family: 'sparse'; readonly sparsity: number }
)

export const DISTRIBUTIONS: Readonly<Record<DistributionKind, Distribution>> = {
  gaussian: { stream: 0, family: 'continuous', draw: 'drawNormals' },
  rademacher: { stream: 1, family: 'signs' },
  achlioptas: { stream: 2, family: 'sparse', sparsity: 3 },
  sparse95: { stream: 3, family: 'sparse', sparsity: 20 },
  sparse99: { stream: 4, family: 'sparse', sparsity: 100 },
  uniform: { stream: 5, family: 'continuous', draw: 'drawUniforms' },
}

/** Streams of `Random` for the structured sketches, among the negative ones that rows leave unused. */
export const SRHT_STREAM = -101
export const INFORMED_STREAM = -102
