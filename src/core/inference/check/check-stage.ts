import type { NamedFields } from '../../base/fields.ts'
import { doubt, type Finding } from '../../base/findings.ts'
import { quotedList } from '../../base/wording.ts'
import { isAdaptive, isGaussian } from '../../priors/prior.ts'
import type { RunSummary } from '../result.ts'
import type { Optimum, StageResult, Step } from '../stage.ts'
import { outlierWarnings } from '../warnings.ts'
import { costFindings, strainFindings } from './statistics.ts'

/** What the stages before have given. */
export interface Sofar {
  report: Partial<RunSummary>
  fields: NamedFields
  findings: Finding[]
}

/** A subject's own checks. */
export type Checks = (optimum: Optimum, sofar: Sofar) => Generator<Step, Finding[]>

/** The note that takes the place of a high cost, where the mesh explains that and does no other harm. */
export const MESH_EXCUSE = 'mesh-error'
/** Fewer iterations than this say nothing of why a search has not ended. */
const FAIR_TRY = 30
/** Beyond this the readings are so plainly unfitted that no other symptom adds to it. */
export const GROSS_TAU = 100
const MOST_NAMED = 5

/** Whether the search was for the optimum of all the readings, so that what it left unexplained means something. */
export function isAtBestFit({ search: { settings }, iterate: { stopReason } }: Optimum): boolean {
  const wasCutShort =
    stopReason === 'fitted' || (stopReason === 'iteration-limit' && settings.maxIterations < FAIR_TRY)
  return !settings.sketch && !settings.encode && !wasCutShort
}

export const outlierCause = (message: string): Finding =>
  doubt('cause-outliers', message, 'Let such readings count for less', {
    path: ['observations', 'robust'],
    value: true,
  })

export const outlierFindings = ({ report: { tau = 0 }, fields }: Sofar, names?: string[]): Finding[] =>
  outlierWarnings(tau, fields.residuals).map((warning) =>
    outlierCause(warning + worstByName(fields.residuals, names)),
  )

/** A sentence to end a finding with, or nothing if the readings have no names. */
export function worstByName(residuals: Float64Array, names: string[] = []): string {
  const sizes = residuals.map(Math.abs)
  const largest = sizes.reduce((a, b) => Math.max(a, b))
  const worst = [...names.keys()]
    .filter((reading) => sizes[reading] > largest / 2)
    .sort((a, b) => sizes[b] - sizes[a])
  const named = [...new Set(worst.map((reading) => names[reading]))].filter(Boolean).slice(0, MOST_NAMED)
  return named.length > 0 ? ` Furthest from the fit: ${quotedList(named)}.` : ''
}

/** The checks that need only a Gaussian prior. A chosen sigma or Morozov's std sets the cost, which then tells nothing. */
function commonFindings(optimum: Optimum, { report, findings }: Sofar): Finding[] {
  const { inversion, iterate, calibration } = optimum
  const { prior, view } = inversion
  // A prior that has followed the field's edges cannot be strained by them.
  if (!isGaussian(prior) || (isAdaptive(prior) && calibration) || (report.tau ?? 0) > GROSS_TAU) return []
  const isCostFree = isAtBestFit(optimum) && !calibration?.chose.sigma && calibration?.rule !== 'morozov'
  const isSaid = findings.some(({ id }) => id === 'not-fitted' || id === 'not-converged')
  const hasParts = view.estimated?.some(({ index }) => index === 0)
  return [
    ...(isCostFree && !isSaid ? costFindings(report.cost ?? 0, inversion.readings.count) : []),
    ...(hasParts ? [] : strainFindings(iterate.point, view.fieldSize)),
  ]
}

/** The last stage. Its solves are counted apart, as they are no part of the method's work. */
export function* checkStage(
  optimum: Optimum,
  sofar: Sofar,
  ownChecks?: Checks,
): Generator<Step, StageResult> {
  const { inversion, log } = optimum
  const [started, solves] = [log.seconds, inversion.counts.pdeSolves]
  const common = commonFindings(optimum, sofar)
  const own = ownChecks
    ? yield* ownChecks(optimum, { ...sofar, findings: [...sofar.findings, ...common] })
    : isAtBestFit(optimum) && !inversion.readings.weighing.isRobust
      ? outlierFindings(sofar)
      : []
  const isExcused = own.some(({ id }) => id === MESH_EXCUSE)
  const { seconds } = log
  return {
    report: {
      seconds,
      checks: { pdeSolves: inversion.counts.pdeSolves - solves, seconds: seconds - started },
    },
    findings: [...common.filter(({ id }) => id !== 'cost-high' || !isExcused), ...own],
  }
}
