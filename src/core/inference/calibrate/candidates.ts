// The values of sigma and the prior's std that a round chooses among. A fit depends on them only through
// α = (sigma's factor / std's factor)².
import { median } from '../../base/median.ts'
import { settingOutliersAside } from '../../likelihood/robust.ts'
import type { ObjectivePoint } from '../../optimize/objective.ts'
import type { Inversion } from '../inversion.ts'
import type { CalibrationPoint, CalibrationReport } from '../result.ts'
import type { Scales, Subject } from '../stage.ts'
import type { WeightCurve } from './evidence.ts'

/** A round may change α by this factor, which is as far as its linearisation is trusted. */
const REACH = 30
export const GRID = 340
/** α is found when a round changes it by less than this factor. */
const SETTLED = 1.3
/** Of α from its start: sigma is not sought below 10⁻⁵ of the first misfit, nor std outside these. */
const LEAST_NOISE_SHARE = 1e-5
const STD_RANGE = [1e-3, 10]
/** What a fit leaves of the noise, where the readings are several times the informed directions. */
const USUAL_TAU = 0.75

export type Wanted = NonNullable<Subject<unknown>['automatic']>
export type Earlier = { x: Float64Array; scales?: Scales }
export type Rule = CalibrationReport['rule']

export interface Candidate extends CalibrationPoint {
  alpha: number
  noiseFactor: number
}

export interface Calibration {
  report: CalibrationReport
  /** The MAP point so far, in the white coordinates of the chosen prior. */
  start: Float64Array
  warnings: string[]
}

/** The candidates around the α that a curve was made at, by rising α. A stated sigma may be only a floor. */
export function candidatesAround(
  inversion: Inversion,
  automatic: Wanted & { isSigmaFloor?: boolean },
  curve: WeightCurve,
  alpha: number,
  grid = GRID,
): Candidate[] {
  const { observations } = inversion.readings
  const readings = observations.sigma.length
  const sigma = median(observations.sigma)
  const logNormalizer = observations.sigma.reduce(
    (sum, value) => sum + Math.log(value * Math.sqrt(2 * Math.PI)),
    0,
  )
  return Array.from({ length: grid + 1 }, (_, k): Candidate => {
    const weight = REACH ** ((2 * k) / grid - 1)
    const { misfitCost, priorCost, logDeterminant } = curve.at(weight)
    const cost = alpha * (misfitCost + weight * priorCost)
    const ofEvidence = (2 * cost) / readings
    const ofStated = automatic.isSigmaFloor ? Math.max(1, ofEvidence) : 1
    const likeliest = !automatic.sigma ? ofStated : automatic.std ? ofEvidence : alpha * weight
    // Where a limit on the std keeps the prior's cost high, that is no sign of noise.
    const ofMisfit = Math.max(1, (2 * alpha * misfitCost) / readings / USUAL_TAU)
    const noiseVariance = automatic.sigma ? likeliest : Math.min(likeliest, ofMisfit)
    return {
      alpha: alpha * weight,
      noiseFactor: Math.sqrt(noiseVariance),
      sigma: sigma * Math.sqrt(noiseVariance),
      std: automatic.firstStd * Math.sqrt(noiseVariance / (alpha * weight)),
      tau: (2 * alpha * misfitCost) / (noiseVariance * readings),
      logEvidence: -cost / likeliest - (readings * Math.log(likeliest) + logDeterminant) / 2 - logNormalizer,
    }
  })
}

export const alphaOf = ({ noiseFactor, std }: Scales, wanted: Wanted): number =>
  ((wanted.sigma ? noiseFactor : 1) / (wanted.std ? std / wanted.firstStd : 1)) ** 2

export const bestBy = (candidates: Candidate[], score: (candidate: Candidate) => number): Candidate =>
  candidates.reduce((best, candidate) => (score(candidate) > score(best) ? candidate : best))

export const SCORES: Record<Rule, (candidate: Candidate) => number> = {
  evidence: ({ logEvidence }) => logEvidence,
  morozov: ({ tau }) => -Math.abs(tau - 1),
}

export const ruleOf = ({ std, sigma }: Wanted): Rule => (std === 'morozov' && !sigma ? 'morozov' : 'evidence')

/** `firstTau` is that of the start, where sigma is sought. */
export const isAllowed = ({ noiseFactor, std }: Candidate, automatic: Wanted, firstTau: number): boolean =>
  (!automatic.sigma || noiseFactor >= LEAST_NOISE_SHARE * Math.sqrt(firstTau)) &&
  (!automatic.std || (std >= STD_RANGE[0] && std <= STD_RANGE[1]))

export const haveSettled = (changes: number[]): boolean =>
  changes.every((change) => Math.abs(Math.log(change)) < Math.log(SETTLED))

export const cutShortWarning = (maxIterations: number): string =>
  `The choice of sigma and std had not settled at the limit of ${maxIterations} iterations. Raise the limit.`

/** With a robust misfit, weighs the readings anew. Gives the factor by which that changed their misfit. */
export function setOutliersAside(
  { readings }: Inversion,
  point: ObjectivePoint,
  automatic: Wanted,
  noiseFactor: number,
): number {
  if (!readings.weighing.isRobust) return 1
  const { output } = point.linearization
  const before = readings.misfit.cost(output)
  readings.reweigh(output, settingOutliersAside(noiseFactor, !!automatic.sigma))
  return readings.misfit.cost(output) / before || 1
}

/** What the last round chose, with a few of its candidates, and its point as the next search's start. */
export function calibrationOf(
  { view }: Inversion,
  automatic: Wanted,
  point: ObjectivePoint,
  last: { rule: Rule; chosen: Candidate; shown: Candidate[]; round: number },
): Omit<Calibration, 'warnings'> {
  const { sigma, std, noiseFactor } = last.chosen
  return {
    report: {
      rule: last.rule,
      chose: { sigma: !!automatic.sigma, std: !!automatic.std },
      sigma,
      std,
      noiseFactor,
      solves: last.round,
      curve: last.shown.map(({ sigma, std, tau, logEvidence }) => ({ sigma, std, tau, logEvidence })),
    },
    start: point.x.map((entry, i) =>
      i < (view.fieldSize ?? Infinity) ? (entry * automatic.firstStd) / std : entry,
    ),
  }
}
