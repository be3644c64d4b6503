export const OPTIMIZERS = ['recycled', 'trust-region'] as const
export const HESSIANS = ['gauss-newton', 'full'] as const

export type OptimizerKind = (typeof OPTIMIZERS)[number]
export type HessianKind = (typeof HESSIANS)[number]

export type StopReason =
  /** Converged: the cost is estimated to be within the tolerance of its optimum. */
  | 'optimal'
  /** Converged by one of the paper's three rules. */
  | 'small-gradient'
  | 'small-step'
  | 'small-cost-change'
  /** The outlines of sharp inclusions, or the edges of a smooth or blocky field, have stopped moving. */
  | 'settled'
  /** The true τ has reached its target. */
  | 'fitted'
  /** Not converged. */
  | 'unfitted'
  | 'iteration-limit'
  | 'no-descent'
  /** A few readings stay far beyond all others. */
  | 'outliers'
