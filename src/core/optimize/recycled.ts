import type { Vector } from '../linalg/workspace.ts'
import { curvedSearch, type SearchOutcome } from './curved-search.ts'
import type { HessianKind, StopReason } from './kinds.ts'
import { ObjectivePoint } from './objective.ts'
import type { Optimization, Optimizer } from './optimizer.ts'
import { RecycledCg, type CgStatus } from './recycled-cg.ts'
import { findFarLevel, findUniformStart } from './uniform-start.ts'

/** On the estimated distance to the optimal cost. Its rigorous bound may be `BOUND_SLACK` times more. */
const COST_TOLERANCE = 1e-4
const BOUND_SLACK = 5
/** CG stops when what is left is this share of what it has gained: a forcing term of 0.1. */
const SQUARED_FORCING = 0.01
/**
 * Curvature learnt at an earlier iterate is scaled by this when the prior's weight changes,
 * as CG mends too little curvature much faster than too much.
 */
const TRUST_IN_OLD_CURVATURE = 0.3
/**
 * Where the model hardly responds, the first gradient hides the curvature to come. So while the first steps are cut
 * short, the prior's first weight is raised if it proves this many times too low.
 */
const MISJUDGED = 3
/**
 * Along a curved valley the stiff directions turn, and the old ones stay in the model, which then takes the way ahead
 * for stiff too. So after this many steps that left the valley, CG goes by its rigorous bound.
 */
const CRAWL = 12
const POOR_AGREEMENT = 0.5
const BOUND_FORCING = 0.1

/** Also relative to the prior's cost, so that a field that the data barely move is still resolved. */
function toleranceAt({ cost, priorCost }: ObjectivePoint, given?: number): number {
  return given ?? Math.max(Math.min(COST_TOLERANCE, 1e-5 * priorCost), 1e-12 * cost)
}

/** ‖g‖²/2J estimates the misfit's leading curvature; a hundredth of it leaves a few directions to fit. */
function firstPriorWeight({ gradientNorm, cost }: ObjectivePoint): number {
  return cost > 0 ? Math.max(1, (0.01 * gradientNorm ** 2) / (2 * cost)) : 1
}

/** Falls fast while the quadratic model holds, and waits while steps are cut short with much left to gain. */
function nextPriorWeight(weight: number, search: SearchOutcome | undefined, relativeGain: number): number {
  if (search && !search.isWhole && relativeGain > 0.01) return weight
  const isNearlyLinear = search?.isWhole && Math.abs(search.agreement - 1) < 0.1
  return Math.max(1, weight * (isNearlyLinear ? 0.05 : 0.3))
}

/** Solves for the step. Where the full Hessian is not definite, the Gauss-Newton one takes its place. */
function newtonStep(
  cg: RecycledCg,
  point: ObjectivePoint,
  gradient: Vector,
  hessian: HessianKind,
  { tolerance, isCrawling }: { tolerance: number; isCrawling: boolean },
  step: Vector,
): CgStatus | undefined {
  const isFinalWeight = cg.model.priorWeight === 1
  const isEnough = ({ gain, remaining, remainingBound }: CgStatus) => {
    if (isFinalWeight && remainingBound < BOUND_SLACK * tolerance) return true
    const mayBeLastStep = isFinalWeight && gain < 10 * tolerance
    if (isCrawling) return remainingBound < BOUND_FORCING * gain
    return !mayBeLastStep && remaining < SQUARED_FORCING * gain
  }
  const status = cg.solve(point, hessian, isEnough, step)
  if (status || hessian === 'gauss-newton') return status
  cg.start(gradient)
  return cg.solve(point, 'gauss-newton', isEnough, step)
}

/**
 * The default optimizer: Newton-CG that recycles its Krylov spaces. It starts with the prior weighted far
 * more than it should be and relaxes it to 1, so that the iterates gain detail in order and never have to
 * unlearn any. The extra weight pulls towards the level of the start, where that is far from the mean's.
 */
export function recycled(
  start: ObjectivePoint,
  { maxRank, priorWeight = 0 }: { maxRank?: number; priorWeight?: number } = {},
): Optimizer {
  const { objective } = start
  let [point, trial] = [start, new ObjectivePoint(objective)]
  const cg = new RecycledCg(objective, maxRank)
  const gradient = objective.workspace.vector(objective.size)
  const step = objective.workspace.vector(objective.size)
  const iterate = () => ({ point, cgIterations: cg.iterations, recycled: cg.model })
  const stop = (stopReason: StopReason) => ({ ...iterate(), stopReason })
  const farLevel = objective.workspace.vector(objective.size)
  let centre: Vector | undefined
  let weight = priorWeight

  return function* ({ hessian = 'gauss-newton', maxIterations, tolerance: given }): Optimization {
    point.reassess()
    let isFirstWeight = weight === 0
    const isRelevelled = isFirstWeight && findUniformStart(point, trial)
    if (isRelevelled) {
      ;[point, trial] = [trial, point]
      point.updateGradient()
    }
    weight ||= firstPriorWeight(point)
    if (cg.model.rank === 0) {
      cg.model.priorWeight = weight
      centre = (isRelevelled || priorWeight > 1) && findFarLevel(point, farLevel) ? farLevel : undefined
    }
    yield iterate()
    // After a step solved to the bound: the true curvature along it, as a share of the model's.
    let verifiedCurvature = 0
    let poorSteps = 0

    for (let iteration = 0; ; iteration++) {
      if (weight !== cg.model.priorWeight) cg.model.reweigh(weight, TRUST_IN_OLD_CURVATURE)
      const tether = { weight, centre }
      point.tetheredGradient(tether, gradient)
      const tolerance = toleranceAt(point, given)
      const { remaining } = cg.start(gradient)
      if (point.gradientNorm ** 2 / 2 <= tolerance || remaining < verifiedCurvature * tolerance)
        return stop('optimal')
      if (iteration === maxIterations) return stop('iteration-limit')

      const status = newtonStep(
        cg,
        point,
        gradient,
        weight === 1 ? hessian : 'gauss-newton',
        { tolerance, isCrawling: poorSteps >= CRAWL },
        step,
      )
      if (!status) return stop('no-descent')
      const { gain, remainingBound } = status
      const search = curvedSearch(cg, point, { vector: step, gain, tether }, trial)
      if (!search && weight === 1) {
        // Rounding in the cost can hide a decrease that is too small to matter.
        return stop(
          gain + remainingBound < 2 * BOUND_SLACK * (given ?? COST_TOLERANCE) ? 'optimal' : 'no-descent',
        )
      }
      const isVerified = weight === 1 && remainingBound < BOUND_SLACK * tolerance
      verifiedCurvature = search && isVerified ? Math.min(1, Math.max(0.02, 2 - search.agreement)) : 0
      const nextWeight = nextPriorWeight(weight, search, gain / point.tetheredCost(tether))
      if (search) {
        ;[point, trial] = [trial, point]
        point.updateGradient()
        yield iterate()
      }
      if (search && search.agreement < POOR_AGREEMENT) poorSteps++
      isFirstWeight &&= nextWeight === weight && !search?.isWhole
      const wasFlat = isFirstWeight && firstPriorWeight(point) > MISJUDGED * weight
      weight = wasFlat ? firstPriorWeight(point) : nextWeight
    }
  }
}
