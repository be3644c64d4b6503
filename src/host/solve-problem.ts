import { InputError } from '../core/base/errors.ts'
import { findingsOf, type Finding } from '../core/base/findings.ts'
import { drain } from '../core/base/generators.ts'
import { cleanedSurvey, surveyRecord } from '../core/definition/ground/survey-record.ts'
import { readingColumns, type Predictions } from '../core/definition/predictions.ts'
import { isSimulated } from '../core/definition/problem-file.ts'
import { checkAgainst } from '../core/definition/problem-issues.ts'
import { solverSchema, type RunSettings } from '../core/definition/problem-schema.ts'
import type { Result } from '../core/definition/result-files.ts'
import { APPLICATION, RESULT_VERSION, type ResultRecord } from '../core/definition/result-record.ts'
import { simulate, type SimulationSettings } from '../core/definition/simulation.ts'
import { checkSettings } from '../core/inference/capabilities.ts'
import { checkProblem } from '../core/inference/check-problem.ts'
import { reviewInputs } from '../core/inference/check/inputs.ts'
import { invert } from '../core/inference/invert.ts'
import type { EarlierResult } from '../core/inference/map/earlier-result.ts'
import { traitsOf } from '../core/inference/problem.ts'
import type { Checkpoint, Progress } from '../core/inference/result.ts'
import { appVersion } from './installation.ts'
import type { LoadedProblem } from './load-problem.ts'
import { readRecord } from './result-folder.ts'
import { readSavedField, requireResult } from './saved-result.ts'

export interface SolveRequest {
  loaded: LoadedProblem
  /** These win over the problem file's `solver` key. */
  settings: RunSettings
  /** From an earlier run of this problem with these settings. */
  checkpoint?: Checkpoint
  /** An earlier run for the same body, or its result folder. The search begins at its field, on whatever mesh. */
  start?: Start | string
}

type Start = Pick<Result, 'mesh' | 'logConductivity'> & {
  record?: Pick<ResultRecord, 'estimates' | 'calibration'>
}

export type Run = Result & Predictions

function resolveSettings({ loaded, settings }: SolveRequest): RunSettings {
  const given = Object.entries(checkAgainst(solverSchema, settings)).filter(
    ([, value]) => value !== undefined,
  )
  return { ...loaded.definition.solver, ...Object.fromEntries(given) }
}

function earlierResult(start: Start | string): EarlierResult {
  if (typeof start === 'string') {
    requireResult(start)
    const { mesh, values } = readSavedField(start, 'logConductivity')
    return earlierResult({ mesh, logConductivity: values, record: readRecord(start) })
  }
  const { mesh, logConductivity, record } = start
  if (!mesh || !logConductivity)
    throw new InputError('This is no run.', 'Give what `solve` gave, or a result folder.', { key: 'start' })
  return { mesh, logConductivity, estimates: record?.estimates, calibration: record?.calibration }
}

export function solveProblem(request: SolveRequest, report: (progress: Progress) => void): Run {
  const { problem, definition, inputs } = request.loaded
  const { threads, ...settings } = resolveSettings(request)
  const earlier = request.start === undefined ? undefined : earlierResult(request.start)
  const { summary, ...fields } = drain(invert(problem, settings, request.checkpoint, earlier), report)
  const record: ResultRecord = {
    version: RESULT_VERSION,
    ...summary,
    application: { name: APPLICATION, version: appVersion },
    problem: { ...definition, solver: { ...summary.solver, ...(threads && { threads }) } },
    inputs,
    ...(isSimulated(definition) && { simulated: true }),
    ...(problem.cleaning &&
      problem.ground && {
        survey: surveyRecord(problem.cleaning, problem.ground, problem.observations.values, fields),
      }),
    ...(problem.mesh.system && { system: problem.mesh.system }),
    ...(problem.lengthUnit && { lengthUnit: problem.lengthUnit }),
  }
  const cleaned = cleanedSurvey(problem)
  return {
    record,
    mesh: problem.mesh,
    readings: readingColumns(problem),
    ...(cleaned && { cleaned }),
    ...fields,
  }
}

export const simulateProblem = ({
  loaded,
  out,
  ...settings
}: SimulationSettings & { loaded: LoadedProblem; out?: string }) =>
  simulate(loaded.problem, loaded.definition.observations, settings, out)

/** What can be said before the solve. It refuses what the solve would refuse at its start. */
export function reviewProblem(request: SolveRequest): Finding[] {
  const { problem } = request.loaded
  const { threads, ...settings } = resolveSettings(request)
  const unused = findingsOf('setting-unused', 'note', checkSettings(traitsOf(problem), settings).warnings)
  return [...reviewInputs(problem, checkProblem(problem).warnings), ...unused]
}
