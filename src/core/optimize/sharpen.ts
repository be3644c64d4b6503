import { compose } from '../linalg/operator.ts'
import type { ObjectivePoint } from './objective.ts'
import type { Optimization, OptimizerOptions } from './optimizer.ts'
import { recycled } from './recycled.ts'
import type { ReweighedPrior } from '../priors/prior.ts'

/** The prior goes from smooth and convex to sharp over this many rounds, which keeps the search out of poor minima. */
const RAMP = 7
const FIRST_ITERATIONS = 4
/** A round that cannot gain this much of the cost ends the search. */
const TOLERANCE = 0.1
const MAX_RANK = 120
const REWEIGH_EVERY = 4

/**
 * Alternates the prior's weights with Newton steps. `reweigh` brings the misfit's own weights up to date.
 * The metric changes with each round, so no basis carries over.
 */
export function* sharpen(
  point: ObjectivePoint,
  prior: ReweighedPrior,
  reweigh: (point: ObjectivePoint) => void,
  { maxIterations }: OptimizerOptions,
): Optimization {
  const { workspace, misfit } = point.objective
  prior.emphasize(compose(workspace, misfit.operator, point.linearization))
  let cgIterations = 0
  for (let round = 0, iterations = 0; ; round++) {
    if (round === 1 || (round > 0 && round % REWEIGH_EVERY === 0 && round <= 2 * RAMP)) reweigh(point)
    prior.reweigh(point.x, Math.min(1, round / RAMP))
    point.evaluate()
    const free = workspace.mark()
    const optimizer = recycled(point, { maxRank: MAX_RANK, priorWeight: round > 0 ? 1 : undefined })
    const run = optimizer({
      maxIterations: Math.min(maxIterations - iterations, round > 0 ? 1 : FIRST_ITERATIONS),
      tolerance: TOLERANCE,
    })
    let next = run.next()
    const costBefore = point.cost
    if (round === 0) yield next.value
    for (next = run.next(); !next.done; next = run.next(), iterations++)
      yield { point: next.value.point, cgIterations: cgIterations + next.value.cgIterations }
    cgIterations += next.value.cgIterations
    const isSettled = round >= RAMP && costBefore - next.value.point.cost < TOLERANCE
    if (next.value.point !== point) point.moveTo(next.value.point.x)
    free()
    if (isSettled || iterations === maxIterations) {
      point.updateGradient()
      return { point, cgIterations, stopReason: isSettled ? 'settled' : 'iteration-limit' }
    }
  }
}
