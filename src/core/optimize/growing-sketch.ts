import type { Linearization } from '../physics/forward-model.ts'
import type { Misfit } from '../likelihood/misfit.ts'
import type { ObjectivePoint } from './objective.ts'
import type { Optimization, Optimizer, OptimizerOptions } from './optimizer.ts'

/** The sketch grows when it is blind to more than this share of τ's excess over 1. */
const UNSEEN_SHARE = 0.4
/** A step improves τ if it leaves less than this share of the last improvement's. */
const IMPROVEMENT = 0.98
/** τ has stopped improving after this many larger sketches with no improvement. */
const PATIENCE = 4

export interface GrowingSketch {
  /** The misfit with more rows than the last; undefined if there can be no more. */
  grow(point: Linearization): Misfit | undefined
  /** The τ that the sketch's own misfit suggests. */
  apparentTau(misfitCost: number): number
}

/**
 * Optimizes on a sketch that grows when more rows would lower the true τ faster than more steps. The caller
 * ends it at the τ that it wants; if it ends by itself, the data could not be fitted, and it gives the
 * iterate of least τ. One optimizer serves all sizes, so the iterate and the recycled basis carry over.
 */
export function* growingSketch(
  start: ObjectivePoint,
  optimizer: Optimizer,
  sketch: GrowingSketch,
  trueTau: (point: ObjectivePoint) => number,
  options: OptimizerOptions,
): Optimization {
  const { objective } = start
  const best = { tau: trueTau(start), x: start.x.slice() }
  let point = start
  let iterations = 0
  let improvedTau = best.tau
  let fruitlessSizes = 0

  function grow(): boolean {
    const larger = sketch.grow(point.linearization)
    if (larger) objective.misfit = larger
    return !!larger
  }

  function needsRows(isFirstStepOfSize: boolean): boolean {
    const tau = trueTau(point)
    if (tau < best.tau) Object.assign(best, { tau, x: point.x.slice() })
    // Where one of the two has not helped, try the other.
    if (tau > IMPROVEMENT * improvedTau) return !isFirstStepOfSize
    ;[improvedTau, fruitlessSizes] = [tau, 0]
    return tau - sketch.apparentTau(point.misfitCost) > UNSEEN_SHARE * (tau - 1)
  }

  grow()
  for (let isFirstSize = true; ; isFirstSize = false) {
    const run = optimizer({ ...options, maxIterations: options.maxIterations - iterations })
    // Each run starts with the point that the last one ended on.
    let next = run.next()
    if (isFirstSize) yield next.value
    let hasGrown = false
    for (let steps = 0; !hasGrown && !(next = run.next()).done; steps++) {
      point = next.value.point
      iterations++
      yield next.value
      if (!needsRows(steps === 0)) continue
      if (fruitlessSizes === PATIENCE) break
      hasGrown = grow()
    }
    const isAtLimit = iterations >= options.maxIterations
    if (isAtLimit || !(hasGrown || (fruitlessSizes < PATIENCE && grow()))) {
      point.x.set(best.x)
      point.evaluate()
      point.updateGradient()
      return { ...next.value, point, stopReason: isAtLimit ? 'iteration-limit' : 'unfitted' }
    }
    fruitlessSizes++
  }
}
