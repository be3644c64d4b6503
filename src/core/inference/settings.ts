/** The paper's sketches, with independent entries. */
export const DISTRIBUTION_KINDS = [
  'gaussian',
  'rademacher',
  'achlioptas',
  'sparse95',
  'sparse99',
  'uniform',
] as const
export const SKETCH_KINDS = [...DISTRIBUTION_KINDS, 'srht', 'informed'] as const
export const OPTIMIZERS = ['recycled', 'trust-region'] as const
export const HESSIANS = ['gauss-newton', 'full'] as const

export type DistributionKind = (typeof DISTRIBUTION_KINDS)[number]
export type SketchKind = (typeof SKETCH_KINDS)[number]
export type OptimizerKind = (typeof OPTIMIZERS)[number]
export type HessianKind = (typeof HESSIANS)[number]

/** The solver's flags, and the `solver` key of a problem file. */
export interface SolverSettings {
  /** The full data are used if absent. */
  sketch?: SketchKind
  /** The rows n of the sketch: 100 if absent, or the number of observations if that is less. */
  size?: number | 'auto'
  /** Makes the sketch's rows orthonormal. */
  whiten?: boolean
  /** Fits this many random mixtures of the experiments, in place of them all. */
  encode?: number
  /** Of the sketch and the mixtures; 1 if absent. */
  seed?: number
  /** `recycled` if absent. */
  optimizer?: OptimizerKind
  /** If absent, the optimizer chooses. */
  hessian?: HessianKind
  /** Stops as soon as the true τ is at most this. With an automatic size, 1.2 if absent. */
  targetTau?: number
  /** Also finds the posterior's Laplace approximation. */
  uncertainty?: boolean
  /** The limit on Newton iterations; 200 if absent. */
  maxIterations?: number
}
