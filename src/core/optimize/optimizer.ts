import type { HessianKind, StopReason } from './kinds.ts'
import type { ObjectivePoint } from './objective.ts'
import type { RecycledHessian } from './recycled-hessian.ts'

export interface OptimizerOptions {
  /** The optimizer chooses if absent. */
  hessian?: HessianKind
  maxIterations: number
  /** On the distance to the optimal cost, in place of the recycling optimizer's own. */
  tolerance?: number
}

export interface NewtonIterate {
  /** With its gradient. Valid until the optimizer is resumed. */
  point: ObjectivePoint
  /** Since the start. */
  cgIterations: number
  /** What the recycling optimizer has learnt of the Hessian. */
  recycled?: RecycledHessian
}

/** Yields the start and each accepted iterate. The point returned is the best one, with a valid state. */
export type Optimization = Generator<NewtonIterate, NewtonIterate & { stopReason: StopReason }>

/**
 * Runs from where it last was, so a run can be left at any iterate, and another begun on a new misfit.
 * It is made from a point that has been evaluated, at a finite cost.
 */
export type Optimizer = (options: OptimizerOptions) => Optimization

const NOT_CONVERGED: StopReason[] = ['iteration-limit', 'no-descent', 'unfitted', 'outliers']
export const isConverged = (reason: StopReason): boolean => !NOT_CONVERGED.includes(reason)
