import type { Misfit } from './misfit.ts'
import { dot } from '../linalg/dense.ts'
import type { Vector, Workspace } from '../linalg/workspace.ts'
import type { Linearization } from '../physics/forward-model.ts'

const MAX_TRIALS = 40
const MAX_RISE = 4
const MAX_FALL = 12

/** A body whose log conductivity has been raised by `level` everywhere. */
export interface LevelTrial {
  level: number
  cost: number
  /** How many sigmas the readings move, all told, for a factor of e in the conductivity. */
  sensitivity: number
  /** Towards the best level. */
  step: number
}

export const unsolvedLevel = (level: number): LevelTrial => ({
  level,
  cost: Infinity,
  sensitivity: 0,
  step: 0,
})

/**
 * The Gauss-Newton step along `rise`, for one PDE solve. It is taken in the resistivity, in which the state is
 * nearly linear, so a few of them cross many orders of magnitude.
 */
export function levelStep(
  workspace: Workspace,
  misfit: Misfit,
  solution: Linearization,
  rise: Vector,
): Pick<LevelTrial, 'sensitivity' | 'step'> {
  return workspace.scoped(() => {
    const change = workspace.vector(solution.rows)
    const [residual, slope] = [workspace.vector(misfit.data.length), workspace.vector(misfit.data.length)]
    misfit.residual(solution.output, residual)
    solution.apply(rise, change)
    misfit.operator.apply(change, slope)
    const curvature = dot(workspace, slope, slope)
    const factor = 1 + dot(workspace, slope, residual) / curvature
    const step = Math.max(-MAX_FALL, -Math.log(Math.max(factor, Math.exp(-MAX_RISE))))
    return { sensitivity: Math.sqrt(curvature), step }
  })
}

/** Follows the trials' steps from `best` while the cost falls, until they are shorter than `tolerance`. */
export function searchLevel(
  best: LevelTrial,
  evaluate: (level: number) => LevelTrial,
  tolerance: number,
): LevelTrial {
  let { step } = best
  for (let trials = 0; trials < MAX_TRIALS && Math.abs(step) > tolerance; trials++) {
    const trial = evaluate(best.level + step)
    if (trial.cost < best.cost) best = trial
    step = best === trial ? trial.step : step / 3
  }
  return best
}
