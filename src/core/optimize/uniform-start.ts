// A prior mean that is orders of magnitude off is a poor start: the first steps would build the level out of
// local bumps, which later steps cannot undo.
import { levelStep, searchLevel, unsolvedLevel, type LevelTrial } from '../likelihood/level-search.ts'
import { addScaled, dot, maxAbs, scale } from '../linalg/dense.ts'
import type { Vector } from '../linalg/workspace.ts'
import type { Level, ObjectivePoint } from './objective.ts'

/** A level within this of the mean's is left to the Newton steps. */
const FAR = 1
const TOLERANCE = 0.05

/** Takes the level as the cause of all the misfit, which overstates how far it is off, but needs no PDE solve. */
function mayBeFar({ objective, derivative, misfitCost }: ObjectivePoint, { rise }: Level): boolean {
  const slope = dot(objective.workspace, derivative, rise)
  return misfitCost > 0 && !(Math.abs(Math.log1p((2 * misfitCost) / slope)) < FAR)
}

/**
 * Moves `trial` to the uniform change of least cost, if `point` is at the prior mean and that change is large.
 * Says whether it did. The point needs its gradient.
 */
export function findUniformStart(point: ObjectivePoint, trial: ObjectivePoint): boolean {
  const { workspace, misfit, level } = point.objective
  if (!level || maxAbs(point.x) > 0 || !mayBeFar(point, level)) return false
  const assess = (at: ObjectivePoint, height: number): LevelTrial =>
    Number.isFinite(at.cost)
      ? { level: height, cost: at.cost, ...levelStep(workspace, misfit, at.linearization, level.rise) }
      : unsolvedLevel(height)
  const first = assess(point, 0)
  if (!(Math.abs(first.step) > FAR)) return false
  return workspace.scoped(() => {
    const whiteRise = workspace.vector(point.x.length)
    level.whiten(whiteRise)
    function evaluate(height: number): LevelTrial {
      trial.moveAlong(point.x, height, whiteRise)
      return assess(trial, height)
    }
    let last = 0
    const best = searchLevel(first, (height) => evaluate((last = height)), TOLERANCE)
    if (Math.abs(best.level) < FAR) return false
    if (last !== best.level) trial.moveAlong(point.x, best.level, whiteRise)
    return true
  })
}

/** Writes the x of the uniform change that has a point's level, if that is far from the mean's. Says whether it is. */
export function findFarLevel({ objective, u }: ObjectivePoint, out: Vector): boolean {
  const { workspace, prior, level } = objective
  if (!level) return false
  out.set(u)
  addScaled(workspace, -1, prior.mean, out)
  const height = dot(workspace, out, level.rise) / dot(workspace, level.rise, level.rise)
  out.fill(0)
  if (Math.abs(height) < FAR) return false
  level.whiten(out)
  scale(workspace, height, out)
  return true
}
