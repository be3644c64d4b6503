import type { ObjectivePoint } from './objective.ts'
import type { Optimization, Optimizer, OptimizerOptions } from './optimizer.ts'

const MAX_ROUNDS = 20
/** The weights have settled when none changes by more than this share. */
const SETTLED = 0.02
/** Rounds before the last need not be solved closely. */
const ROUGH_TOLERANCE = 0.1
/** Nor for long: under weights that still trust an outlier, each further step twists the field towards it. */
const ROUGH_ITERATIONS = 12

/** Iteratively reweighted least squares. `reweigh` gives the point a new misfit, and says how much it changed. */
export function* reweighing(
  optimizer: Optimizer,
  reweigh: (point: ObjectivePoint) => number,
  options: OptimizerOptions,
): Optimization {
  let isLast = false
  for (let round = 1, iterations = 0; ; round++) {
    const tolerance = isLast ? undefined : ROUGH_TOLERANCE
    const left = options.maxIterations - iterations
    const maxIterations = isLast ? left : Math.min(left, ROUGH_ITERATIONS)
    const run = optimizer({ ...options, maxIterations, tolerance })
    let next = run.next()
    if (round === 1) yield next.value
    for (next = run.next(); !next.done; next = run.next(), iterations++) yield next.value
    if (isLast || (next.value.stopReason === 'iteration-limit' && maxIterations === left)) return next.value
    isLast = (reweigh(next.value.point) < SETTLED && round > 1) || round === MAX_ROUNDS
  }
}
