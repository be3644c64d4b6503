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
  type Candidate,
  type Earlier,
  type Wanted,
} from './candidates.ts'
import { WeightCurve } from './evidence.ts'

/** The first α is the first misfit, in units of the prior, over this. A step may lower it by the next. */
const FIRST_SHARE = 100
const FALL = 8
/** The steps taken before the prior's and the readings' weights follow the fit. */
const EVEN_ROUNDS = 2
/** The choice is left to the search when a step can gain less than this share of the cost. */
const NEAR = 0.1
/**
 * Real readings have errors that they share, as from a misplaced electrode, and the evidence would take those for
 * structure. So, against the noise that the likeliest field leaves, the std is at most this.
 */
const LOOSEST = 0.25
/** The limit tightens with the noise that is found, up to this factor. Beyond, a strong contrast could pass for noise. */
const MOST_TIGHTENING = 4
const GRID = 40
/** After these, α may still swing between two values that serve equally, and ever more of that is allowed. */
const STRICT_ROUNDS = 8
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
    : Math.max(
        given.sigma ? firstTau : Math.max(firstTau, (given.firstStd / LOOSEST) ** 2),
        (point.misfitCost * given.firstStd ** 2) / FIRST_SHARE,
      )
  let isFalling = true

  /** Those that may be chosen, by rising α. */
  function plausible(candidates: Candidate[]): { shown: Candidate[]; isLimited: boolean } {
    const allowed = candidates.filter((candidate) => isAllowed(candidate, given, firstTau))
    if (allowed.length === 0)
      return { shown: [candidates[candidates[0].std < LOOSEST ? 0 : GRID]], isLimited: false }
    const likeliest = bestBy(allowed, SCORES[rule])
    const noise = given.sigma ? likeliest.noiseFactor : Math.min(likeliest.noiseFactor, MOST_TIGHTENING)
    const least = given.std && rule === 'evidence' ? ((noise * given.firstStd) / LOOSEST) ** 2 : 0
    const tight = allowed.filter((candidate) => candidate.alpha >= least)
    return { shown: tight.length > 0 ? tight : allowed.slice(-1), isLimited: likeliest.alpha < least }
  }

  for (let round = 1; ; round++) {
    objective.misfit = inversion.misfit.scaled(1 / Math.sqrt(alpha))
    if (from || round > EVEN_ROUNDS) adaptPrior(point)
    point.reassess()
    yield { point, cgIterations: 0 }
    const least = alpha / FALL
    const { chosen, shown, isLimited, gain } = workspace.scoped(() => {
      const curve = new WeightCurve(point, 1 / (isFalling ? FALL : 1))
      const candidates = candidatesAround(inversion, automatic, curve, alpha, GRID)
      const { shown, isLimited } = plausible(candidates)
      const best = bestBy(shown, SCORES[rule])
      const chosen = best.alpha < least ? (shown.find((candidate) => candidate.alpha >= least) ?? best) : best
      return { chosen, shown, isLimited, gain: curve.stepFor(chosen.alpha / alpha, workspace, step) }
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
      round > EVEN_ROUNDS
        ? setOutliersAside(
            inversion,
            point,
            { ...given, sigma: given.sigma || chosen.noiseFactor > 1 },
            chosen.noiseFactor,
          )
        : 1,
    ]
    const strictness = Math.min(1, STRICT_ROUNDS / round) ** 2
    const isSettled =
      round > EVEN_ROUNDS &&
      haveSettled(changes.map((change) => change ** strictness)) &&
      (!hasMoved || gain < NEAR * before)
    isFalling = weight < 2 / FALL
    alpha = chosen.alpha
    if (!isSettled && round < Math.min(MAX_ROUNDS, maxIterations)) continue
    const warning =
      round === maxIterations
        ? cutShortWarning(maxIterations)
        : `The choice of the prior's strength had not settled after ${MAX_ROUNDS} steps. Look for faulty readings.`
    const { report, start } = calibrationOf(inversion, given, point, { rule, chosen, shown, round })
    return {
      report: { ...report, ...(isLimited && { isAtLimit: true }) },
      start,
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
