import { addScaled, combine } from '../linalg/dense.ts'
import type { Vector } from '../linalg/workspace.ts'
import type { ObjectivePoint, Tether } from './objective.ts'
import type { RecycledCg } from './recycled-cg.ts'

/** Shares of the expected decrease: below the first the path is bent, and the second is enough to accept. */
const BEND_BELOW = 0.5
const ACCEPT_ABOVE = 0.1
const MAX_HALVINGS = 20

export interface NewtonStep {
  vector: Vector
  /** The decrease that the quadratic model expects from all of it. */
  gain: number
  /** Of the cost that it lowers. */
  tether: Tether
}

export interface SearchOutcome {
  /** The actual decrease over the expected one, on the straight path at the first try. */
  agreement: number
  /** Whether the whole step was taken. */
  isWhole: boolean
}

/**
 * The correction that leads back to the valley from `trial`, which lies a fraction t along the step:
 * −H⁻¹(g̃ − (1 − t)g), where g̃ is the gradient of the trial's residual through the old Jacobian.
 */
function findBend(
  cg: RecycledCg,
  point: ObjectivePoint,
  trial: ObjectivePoint,
  fraction: number,
  { gain, tether }: NewtonStep,
  out: Vector,
): void {
  const { workspace, misfit, prior, size } = point.objective
  workspace.scoped(() => {
    const load = workspace.vector(point.linearization.rows)
    const surprise = workspace.vector(size)
    misfit.derivative(trial.linearization.output, load)
    point.linearization.applyTranspose(load, surprise)
    prior.pullBack(surprise)
    addScaled(workspace, tether.weight, trial.x, surprise)
    if (tether.centre) addScaled(workspace, 1 - tether.weight, tether.centre, surprise)
    point.tetheredGradient(tether, out)
    addScaled(workspace, fraction - 1, out, surprise)
    cg.start(surprise)
  })
  cg.solve(point, 'gauss-newton', (status) => status.remaining < 0.01 * Math.max(gain, status.gain), out)
}

/**
 * Moves `trial` to a better point along x + ts + t²c, or gives undefined. Precise data make the cost a
 * narrow, curved valley, which a straight step leaves at once; the bend c is found only when that happens.
 */
export function curvedSearch(
  cg: RecycledCg,
  point: ObjectivePoint,
  step: NewtonStep,
  trial: ObjectivePoint,
): SearchOutcome | undefined {
  const { objective } = point
  const { workspace } = objective
  if (!(objective.inner(point.gradient, step.vector) < 0)) return undefined
  const agreementAt = (t: number) =>
    (point.tetheredCost(step.tether) - trial.tetheredCost(step.tether)) / (step.gain * t * (2 - t))
  const isAcceptable = (t: number) => agreementAt(t) > ACCEPT_ABOVE && trial.cost < point.cost

  const first = objective.safeFraction(step.vector)
  trial.moveAlong(point.x, first, step.vector)
  const agreement = agreementAt(first)
  if (agreement >= BEND_BELOW && isAcceptable(first)) return { agreement, isWhole: first === 1 }

  return workspace.scoped(() => {
    const bend = workspace.vector(objective.size)
    const origin = workspace.vector(objective.size)
    if (Number.isFinite(agreement)) findBend(cg, point, trial, first, step, bend)
    const bendShare = objective.safeFraction(bend)
    for (let halvings = 0; halvings <= MAX_HALVINGS; halvings++) {
      const fraction = first / 2 ** halvings
      origin.set(bend)
      combine(workspace, 1, point.x, Math.min(bendShare, 4 ** -halvings), origin)
      trial.moveAlong(origin, fraction, step.vector)
      if (isAcceptable(fraction)) return { agreement, isWhole: fraction === 1 }
    }
    return undefined
  })
}
