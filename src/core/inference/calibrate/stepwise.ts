// Chooses α anew at each Newton step, from the spectrum that also gives the step. So the prior's own weights can
// follow the field meanwhile, and the choice takes no more steps than one search would.
import { findingsOf, type Finding } from '../../base/findings.ts'
import { formatNumber } from '../../mesh/wording.ts'
import { ObjectivePoint } from '../../optimize/objective.ts'
import type { NewtonIterate } from '../../optimize/optimizer.ts'
import { adaptPrior } from '../../optimize/adapting.ts'
import type { Inversion } from '../inversion.ts'
import type { CalibrationReport } from '../result.ts'
import {
  alphaOf,
  bestBy,
  calibrationOf,
  candidatesAround,
  cutShortWarning,
  haveSettled,
  isAllowed,
  ruleOf,
  SCORES,
  setOutliersAside,
  type Calibration,
  type Earlier,
  type Wanted,
} from './candidates.ts'
import { WeightCurve } from './evidence.ts'

export const STEP = { first: 100, fall: 8, resolved: 1, smooth: 2, near: 0.1 }
const GRID = 40
const MAX_ROUNDS = 25
const MAX_HALVINGS = 6
/** Of a stated sigma: a larger factor is worth a note, and then a doubt. */
const RAISED = { note: 1.3, doubt: 3 }

/** Yields every Newton iterate. */
export function* calibrateStepwise(
  inversion: Inversion,
  given: Wanted,
  maxIterations: number,
  from?: Earlier,
): Generator<NewtonIterate, Calibration> {
  const { workspace, readings } = inversion
  const rule = ruleOf(given)
  // Trusting a sigma that is too small would turn the excess into structure.
  const automatic = { ...given, isSigmaFloor: rule === 'evidence' }
  let point = inversion.startingPoint(from?.x)
  const { objective } = point
  let trial = new ObjectivePoint(objective)
  const step = workspace.vector(objective.size)
  const firstTau = (2 * point.misfitCost) / readings.count || 1
  let alpha = from?.scales
    ? alphaOf(from.scales, given)
    : Math.max(firstTau, (point.misfitCost * given.firstStd ** 2) / STEP.first)
  let isFalling = true

  for (let round = 1; ; round++) {
    objective.misfit = inversion.misfit.scaled(1 / Math.sqrt(alpha))
    if (from || round > STEP.smooth) adaptPrior(point)
    point.reassess()
    yield { point, cgIterations: 0 }
    const least = alpha / STEP.fall
    const { chosen, shown, gain } = workspace.scoped(() => {
      const curve = new WeightCurve(point, STEP.resolved / (isFalling ? STEP.fall : 1))
      const candidates = candidatesAround(inversion, automatic, curve, alpha, GRID)
      const possible = candidates.filter((candidate) => isAllowed(candidate, given, firstTau))
      const shown = possible.length > 0 ? possible : [candidates[GRID / 2]]
      const best = bestBy(shown, SCORES[rule])
      const chosen = best.alpha < least ? (shown.find((candidate) => candidate.alpha >= least) ?? best) : best
      return { chosen, shown, gain: curve.stepFor(chosen.alpha / alpha, workspace, step) }
    })
    const weight = chosen.alpha / alpha
    const before = point.tetheredCost({ weight })
    const first = objective.safeFraction(step)
    let hasMoved = false
    for (let halvings = 0; halvings <= MAX_HALVINGS && !hasMoved; halvings++) {
      trial.moveAlong(point.x, first / 2 ** halvings, step)
      hasMoved = trial.tetheredCost({ weight }) < before
    }
    if (hasMoved) [point, trial] = [trial, point]
    const changes = [
      weight,
      round > STEP.smooth ? setOutliersAside(inversion, point, given, chosen.noiseFactor) : 1,
    ]
    const isSettled = round > STEP.smooth && haveSettled(changes) && (!hasMoved || gain < STEP.near * before)
    isFalling = weight < 2 / STEP.fall
    alpha = chosen.alpha
    if (!isSettled && round < Math.min(MAX_ROUNDS, maxIterations)) continue
    const warning =
      round === maxIterations
        ? cutShortWarning(maxIterations)
        : `The choice of the prior's strength had not settled after ${MAX_ROUNDS} steps. Look for faulty readings.`
    return {
      ...calibrationOf(inversion, given, point, { rule, chosen, shown, round }),
      warnings: isSettled ? [] : [warning],
    }
  }
}

/** For a sigma that was stated, and proved too small. */
export function raisedNoiseFindings({ chose, noiseFactor }: CalibrationReport): Finding[] {
  if (chose.sigma || noiseFactor < RAISED.note) return []
  const isFar = noiseFactor > RAISED.doubt
  return findingsOf('noise-raised', isFar ? 'doubt' : 'note', [
    `The readings scatter ${formatNumber(noiseFactor, 2)} times as much as their stated or assumed noise, so they were fitted only that closely.` +
      (isFar
        ? ' Look for faulty readings and misplaced sensors or electrodes, or state the true noise.'
        : ''),
  ])
}
