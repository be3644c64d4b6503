import type { Random } from '../base/random.ts'
import type { LinearOperator } from '../linalg/operator.ts'
import type { Vector } from '../linalg/workspace.ts'

/** All that the optimizers know of a prior: coordinates x in which its cost is ½xᵀ·metric·x. */
export interface Prior {
  readonly mean: Vector
  readonly metric: LinearOperator
  readonly solves: number
  /** From a block of x to changes of the model's parameter. */
  color(x: Vector, out: Vector): void
  /** In place: from derivatives by the parameter to gradients in the metric. */
  pullBack(derivatives: Vector): void
  /** Undoes `color` for one change. Absent where the unknowns have no level to move. */
  whiten?(change: Vector, out: Vector): void
}

/** One that can be sampled, so that there is a posterior. */
export interface GaussianPrior extends Prior {
  /** b ~ N(0, metric), whose `pullBack` is a sample less the mean. */
  drawLoad(random: Random, out: Vector): void
  /** A block of samples of x. */
  sampleWhite(random: Random, out: Vector): void
  /** Of each unknown. */
  variance(): Float64Array
  /** The median standard deviation. */
  typicalStd(): number
}

/** One whose cost is not quadratic: its metric is that of a quadratic that touches the cost at an iterate. */
export interface ReweighedPrior extends Prior {
  /** Once, with the Jacobian of the residual at the start. */
  emphasize(jacobian: LinearOperator): void
  /** `sharpness` goes from 0, for a smooth and convex cost, to 1 for the true one. */
  reweigh(x: Vector, sharpness: number): void
}

/** A Gaussian one that gives way where the field has edges. Its metric follows the iterate, and the posterior takes the last. */
export interface AdaptivePrior extends GaussianPrior {
  adapt(x: Vector): void
}

export const isAdaptive = (prior: Prior): prior is AdaptivePrior => 'adapt' in prior
export const isGaussian = (prior: Prior): prior is GaussianPrior => 'variance' in prior
export const isReweighed = (prior: Prior): prior is ReweighedPrior => 'reweigh' in prior

/** For callers that have asked `whyNot`. */
export function asGaussian(prior: Prior): GaussianPrior {
  if (isGaussian(prior)) return prior
  throw new TypeError('This needs a Gaussian prior.')
}
