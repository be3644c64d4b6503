// Chooses sigma and the prior's std.
import { relay } from '../../base/generators.ts'
import type { ObjectivePoint } from '../../optimize/objective.ts'
import type { NewtonIterate } from '../../optimize/optimizer.ts'
import { recycled } from '../../optimize/recycled.ts'
import { isAdaptive } from '../../priors/prior.ts'
import type { Inversion } from '../inversion.ts'
import { warmWeight } from '../map/earlier-result.ts'
import { MapSearch } from '../map/map-search.ts'
import type { RunLog } from '../run-log.ts'
import type { SolverSettings } from '../settings.ts'
import type { Step } from '../stage.ts'
import {
  alphaOf,
  bestBy,
  calibrationOf,
  candidatesAround,
  cutShortWarning,
  GRID,
  haveSettled,
  isAllowed,
  ruleOf,
  SCORES,
  setOutliersAside,
  type Calibration,
  type Candidate,
  type Earlier,
  type Rule,
  type Wanted,
} from './candidates.ts'
import { WeightCurve } from './evidence.ts'
import { calibrateStepwise } from './stepwise.ts'

const MAX_ROUNDS = 10
const MAX_ROUND_ITERATIONS = 50
/** A log evidence this far below its peak rules a value out. */
const DECISIVE = 2

/** The factors on sigma and on the prior's std that the evidence favours, by the model linearised at a MAP point. */
export function likeliestFactors(
  inversion: Inversion,
  point: ObjectivePoint,
): { sigma: number; std: number } {
  const candidates = candidatesAround(
    inversion,
    { sigma: true, std: 'evidence', firstStd: 1 },
    WeightCurve.atOptimum(point),
    1,
  )
  const { noiseFactor, std } = bestBy(candidates, SCORES.evidence)
  return { sigma: noiseFactor, std }
}

function doubts(automatic: Wanted, chosen: Candidate, shown: Candidate[], rule: Rule): string[] {
  const ends = [shown[0], shown[shown.length - 1]]
  if (rule !== 'evidence' || ends.every((end) => end.logEvidence < chosen.logEvidence - DECISIVE)) return []
  const what = [automatic.sigma && 'sigma', automatic.std && 'std'].filter(Boolean).join(' and ')
  return [
    `The readings say little about ${what}: values several times larger or smaller explain them about as well. Give ${what} from what you know of the sensors and the material.`,
  ]
}

/**
 * Solves and relinearises until α settles, each solve starting from the last. Yields every Newton iterate. The solves
 * share `maxIterations`.
 */
function* calibrate(
  inversion: Inversion,
  automatic: Wanted,
  maxIterations: number,
  from?: Earlier,
): Generator<NewtonIterate, Calibration> {
  let point = inversion.startingPoint(from?.x)
  const firstAlpha = automatic.sigma ? (2 * point.misfitCost) / inversion.readings.count || 1 : 1
  const alphaAtStart = from?.scales ? alphaOf(from.scales, automatic) : firstAlpha
  const optimizer = recycled(point, { priorWeight: from && warmWeight(inversion, point, alphaAtStart) })
  const warnings: string[] = []
  let rule = ruleOf(automatic)
  let iterationsLeft = maxIterations

  for (let alpha = alphaAtStart, round = 1; ; round++) {
    point.objective.misfit = inversion.misfit.scaled(1 / Math.sqrt(alpha))
    const solve = optimizer({ maxIterations: Math.min(MAX_ROUND_ITERATIONS, iterationsLeft) })
    // Each solve yields its start first. That counts too, as the history has it.
    const last = yield* relay(solve, (iterate) => (iterationsLeft--, iterate))
    point = last.point
    const curve = WeightCurve.atOptimum(point)
    const candidates = candidatesAround(inversion, automatic, curve, alpha)
    const possible = candidates.filter((candidate) => isAllowed(candidate, automatic, firstAlpha))
    const allowed = possible.length > 0 ? possible : [candidates[GRID / 2]]
    let chosen = bestBy(allowed, SCORES[rule])
    const isAtLimit =
      [allowed[0], allowed.at(-1)].includes(chosen) && ![candidates[0], candidates[GRID]].includes(chosen)
    if (rule === 'morozov' && isAtLimit) {
      warnings.push(
        `No std makes τ equal to 1, as Morozov's principle asks, so std was chosen by the evidence. Sigma may be too ${chosen.tau > 1 ? 'small' : 'large'}.`,
      )
      rule = 'evidence'
      chosen = bestBy(allowed, SCORES[rule])
    }
    const changes = [chosen.alpha / alpha, setOutliersAside(inversion, point, automatic, chosen.noiseFactor)]
    const isSettled = haveSettled(changes)
    const isCutShort = iterationsLeft <= 0 && (!isSettled || last.stopReason === 'iteration-limit')
    alpha = chosen.alpha
    if (!isSettled && !isCutShort && round < MAX_ROUNDS) continue

    if (isCutShort) warnings.push(cutShortWarning(maxIterations))
    else if (!isSettled)
      warnings.push(
        `The choice of sigma and std had not settled after ${MAX_ROUNDS} solves. Check the boundaries and the prior mean.`,
      )
    if (!curve.isResolved)
      warnings.push(
        'Memory did not hold the whole spectrum, so the evidence is rough. A coarser mesh leaves room for more.',
      )
    const shown = allowed.filter((_, k) => k % 10 === 0)
    return {
      ...calibrationOf(inversion, automatic, point, { rule, chosen, shown, round }),
      warnings: isCutShort ? warnings : [...warnings, ...doubts(automatic, chosen, allowed, rule)],
    }
  }
}

/** The stage before the search for the MAP point. */
export function* chooseScales(
  inversion: Inversion,
  automatic: Wanted,
  log: RunLog,
  { maxIterations }: SolverSettings,
  from?: Earlier,
): Generator<Step, Calibration> {
  const search = new MapSearch(inversion, { maxIterations })
  const activity = automatic.sigma ? 'Estimating the noise' : 'Choosing the prior'
  const calibration = yield* relay(
    (isAdaptive(inversion.prior) ? calibrateStepwise : calibrate)(
      inversion,
      automatic,
      search.settings.maxIterations,
      from,
    ),
    (iterate) => log.add(search.measure(iterate), inversion.fieldAt(iterate.point), activity),
  )
  log.end(inversion.counts)
  return calibration
}
