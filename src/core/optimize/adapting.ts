import { maxAbs } from '../linalg/dense.ts'
import { isAdaptive } from '../priors/prior.ts'
import { curvedSearch } from './curved-search.ts'
import type { StopReason } from './kinds.ts'
import { ObjectivePoint } from './objective.ts'
import type { Optimization, OptimizerOptions } from './optimizer.ts'
import { RecycledCg } from './recycled-cg.ts'
import { recycled } from './recycled.ts'

/** A step that cannot gain this much of the cost is far within the posterior's spread, and ends the search. */
const TOLERANCE = 1.5
/** CG stops when this share of its gain is left. */
const FORCING = 0.02
const FIRST = { iterations: 12, tolerance: 5 }
const MAX_RANK = 200

/** Fits the prior's weights to a point, whose gradient is then out of date. */
export function adaptPrior(point: ObjectivePoint): void {
  const { objective, x } = point
  if (!isAdaptive(objective.prior)) return
  objective.prior.adapt(x)
  point.priorCost = objective.inner(x, x) / 2
}

/**
 * Alternates the prior's weights, and by `reweigh` the misfit's, with single Newton steps. The metric changes with each,
 * so no basis carries over. From the prior mean, the first steps are taken with even weights.
 */
export function* adapting(
  start: ObjectivePoint,
  reweigh: (point: ObjectivePoint) => void,
  { maxIterations }: OptimizerOptions,
): Optimization {
  const { objective } = start
  const { workspace, size } = objective
  let [point, cgIterations, iterations] = [start, 0, 0]
  const isCold = maxAbs(start.x) === 0
  if (isCold) {
    const run = recycled(start, { maxRank: MAX_RANK })({
      maxIterations: Math.min(maxIterations, FIRST.iterations),
      tolerance: FIRST.tolerance,
    })
    let next = run.next()
    for (iterations = -1; !next.done; next = run.next(), iterations++) yield next.value
    ;({ point, cgIterations } = next.value)
  }
  let trial = point === start ? new ObjectivePoint(objective) : start
  const vector = workspace.vector(size)
  const stop = (stopReason: StopReason) => ({ point, cgIterations, stopReason })
  for (let round = 0; ; round++, iterations++) {
    adaptPrior(point)
    reweigh(point)
    point.reassess()
    if (round > 0 || !isCold) yield { point, cgIterations }
    const reason = workspace.scoped((): StopReason | undefined => {
      const cg = new RecycledCg(objective, MAX_RANK)
      cg.start(point.gradient)
      const status = cg.solve(
        point,
        'gauss-newton',
        ({ gain, remaining }) => remaining < FORCING * Math.max(gain, TOLERANCE),
        vector,
      )
      const isSettled = !!status && status.gain < TOLERANCE
      const mayStep = status && !isSettled && iterations < maxIterations
      const search =
        mayStep && curvedSearch(cg, point, { vector, gain: status.gain, tether: { weight: 1 } }, trial)
      cgIterations += cg.iterations
      return search
        ? undefined
        : isSettled
          ? 'settled'
          : iterations < maxIterations
            ? 'no-descent'
            : 'iteration-limit'
    })
    if (reason) return stop(reason)
    ;[point, trial] = [trial, point]
  }
}
