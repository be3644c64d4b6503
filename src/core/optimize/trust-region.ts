import { addScaled, combine } from '../linalg/dense.ts'
import type { Vector } from '../linalg/workspace.ts'
import type { HessianKind, StopReason } from './kinds.ts'
import { ObjectivePoint } from './objective.ts'
import type { Optimization, Optimizer } from './optimizer.ts'
import { findUniformStart } from './uniform-start.ts'

/** The paper's limit on the gradient, the step and the change of the cost. */
const TOLERANCE = 1e-6
/** In the prior's norm, so in standard deviations. */
const FIRST_RADIUS = 10
const MAX_CG_ITERATIONS = 2000

interface SteihaugStep {
  /** gᵀs and sᵀHs */
  slope: number
  curvature: number
  reachedRadius: boolean
  iterations: number
}

/** CG on Hs = −g, which stops at the radius or on negative curvature. White coordinates precondition it. */
function steihaug(
  point: ObjectivePoint,
  hessian: HessianKind,
  radius: number,
  forcing: number,
  step: Vector,
): SteihaugStep {
  const { objective } = point
  const { workspace } = objective
  return workspace.scoped(() => {
    const residual = workspace.vector(point.gradient)
    const direction = workspace.vector(objective.size)
    const product = workspace.vector(objective.size)
    const target = (forcing * point.gradientNorm) ** 2
    let squared = point.gradientNorm ** 2
    let previous = Infinity
    let iterations = 0
    let reachedRadius = false
    step.fill(0)

    while (squared > target && !reachedRadius && iterations < MAX_CG_ITERATIONS) {
      combine(workspace, -1, residual, squared / previous, direction)
      point.hessian(hessian, direction, product)
      iterations++
      const curvature = objective.inner(direction, product)
      const [ss, sd, dd] = [
        objective.inner(step, step),
        objective.inner(step, direction),
        objective.inner(direction, direction),
      ]
      const toRadius = (Math.sqrt(sd ** 2 + dd * Math.max(0, radius ** 2 - ss)) - sd) / dd
      reachedRadius = !(curvature > 0 && squared / curvature < toRadius)
      const length = reachedRadius ? toRadius : squared / curvature
      addScaled(workspace, length, direction, step)
      addScaled(workspace, length, product, residual)
      previous = squared
      squared = objective.inner(residual, residual)
    }
    // The residual is g + Hs.
    const slope = objective.inner(point.gradient, step)
    return { slope, curvature: objective.inner(residual, step) - slope, reachedRadius, iterations }
  })
}

/** The paper's optimizer: trust-region inexact Newton-CG. A rejected step counts towards the limit. */
export function trustRegion(start: ObjectivePoint): Optimizer {
  const { objective } = start
  const step = objective.workspace.vector(objective.size)
  let [point, trial] = [start, new ObjectivePoint(objective)]
  let cgIterations = 0
  const stop = (stopReason: StopReason) => ({ point, cgIterations, stopReason })

  return function* ({ hessian = 'gauss-newton', maxIterations }): Optimization {
    let radius = FIRST_RADIUS
    point.reassess()
    if (findUniformStart(point, trial)) {
      ;[point, trial] = [trial, point]
      point.updateGradient()
    }
    const firstGradientNorm = point.gradientNorm
    yield { point, cgIterations }

    for (let iteration = 0; point.gradientNorm >= TOLERANCE; iteration++) {
      if (iteration === maxIterations) return stop('iteration-limit')
      const forcing = Math.min(0.5, Math.sqrt(point.gradientNorm / firstGradientNorm))
      const { slope, curvature, reachedRadius, iterations } = steihaug(point, hessian, radius, forcing, step)
      cgIterations += iterations

      const fraction = objective.safeFraction(step)
      const length = fraction * objective.norm(step)
      const predicted = -fraction * (slope + (fraction * curvature) / 2)
      trial.moveAlong(point.x, fraction, step)
      const decrease = point.cost - trial.cost
      const agreement = decrease / predicted
      if (!(agreement >= 0.25)) radius = length / 4
      else if (agreement > 0.75 && reachedRadius && fraction === 1) radius *= 2

      if (agreement > 1e-4) {
        ;[point, trial] = [trial, point]
        point.updateGradient()
        yield { point, cgIterations }
      }
      // A step that the radius cut short says nothing of the distance to the optimum.
      const isNewtonStep = !reachedRadius && fraction === 1
      if (isNewtonStep && length < TOLERANCE) return stop('small-step')
      if (isNewtonStep && Math.min(predicted, Math.abs(decrease)) < TOLERANCE)
        return stop('small-cost-change')
      // The Hessian is at least I, so ½‖g‖² bounds what is left to gain.
      if (radius < TOLERANCE ** 2)
        return stop(point.gradientNorm ** 2 / 2 < TOLERANCE ? 'small-cost-change' : 'no-descent')
    }
    return stop('small-gradient')
  }
}
