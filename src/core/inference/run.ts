import { requireFiniteFields, type NamedFields } from '../base/fields.ts'
import { findingsOf, verdictOfFindings, warningsOf } from '../base/findings.ts'
import { Workspace } from '../linalg/workspace.ts'
import { isGaussian } from '../priors/prior.ts'
import { chooseScales } from './calibrate/calibrate.ts'
import { raisedNoiseFindings } from './calibrate/stepwise.ts'
import { checkSettings } from './capabilities.ts'
import { checkStage, type Sofar } from './check/check-stage.ts'
import { estimateStage } from './laplace/estimates.ts'
import { laplaceStage } from './laplace/laplace-stage.ts'
import { coverageStage } from './map/coverage-stage.ts'
import { startFrom } from './map/earlier-result.ts'
import { findMap, type Head } from './map/find-map.ts'
import { fitStage } from './map/fit-stage.ts'
import type { Checkpoint, RunSummary } from './result.ts'
import { RunLog } from './run-log.ts'
import type { SolverSettings } from './settings.ts'
import type { Optimum, Stage, StageResult, Step, Subject } from './stage.ts'

/** In this order. Each sees the point as the one before left it. */
const AT_OPTIMUM: Stage[] = [fitStage, coverageStage, laplaceStage, estimateStage]

export interface Outcome<Report> {
  summary: RunSummary & Report
  fields: NamedFields
}

function* inWorkspace<Result>(
  work: (workspace: Workspace) => Generator<Step, Result>,
): Generator<Step, Result> {
  const workspace = Workspace.acquire()
  try {
    return yield* work(workspace)
  } finally {
    workspace.release()
  }
}

/** In a workspace of its own, since the inversion is assembled anew with what it chooses. */
function* prepare(subject: Subject<unknown>, settings: SolverSettings, log: RunLog): Generator<Step, Head> {
  const { automatic } = subject
  if (!automatic) return {}
  return yield* inWorkspace(function* (workspace) {
    const { inversion } = subject.assemble(workspace, {})
    const { start, findings } = startFrom(inversion, subject.earlier)
    const from = start && { x: start.x, scales: subject.earlier?.calibration }
    const { start: x, ...calibration } = yield* chooseScales(inversion, automatic, log, settings, from)
    return { calibration, findings, start: settings.sketch ? undefined : { x } }
  })
}

const merged = (results: StageResult<unknown>[]): Sofar => ({
  report: Object.assign({}, ...results.map(({ report }) => report)),
  fields: Object.assign({}, ...results.map(({ fields }) => fields)),
  findings: results.flatMap(({ findings }) => findings),
})

function* finish(optimum: Optimum): Generator<Step, StageResult[]> {
  const { inversion, search, log } = optimum
  const results: StageResult[] = []
  for (const stage of AT_OPTIMUM.filter(({ runsFor }) => runsFor(optimum))) {
    const work = stage.run(optimum)
    results.push('next' in work ? yield* work : work)
  }
  const priorStd = isGaussian(inversion.prior) ? inversion.prior.typicalStd() : NaN
  log.end(inversion.counts)
  const { work, history, seconds } = log
  const report = {
    priorStd,
    ...work,
    newtonIterations: history.length - 1,
    seconds,
    history,
    solver: search.settings,
  }
  return [...results, { report, findings: [] }]
}

/** Takes a subject through every stage that it and the settings ask for. Yields each Newton iterate. */
export function* runStages<Report>(
  subject: Subject<Report>,
  given: SolverSettings,
  resumed?: Checkpoint,
): Generator<Step, Outcome<Report>> {
  // Bad settings are refused before any work.
  const { settings, warnings } = checkSettings(subject.traits, given)
  const log = new RunLog(resumed)
  const prepared = resumed
    ? { calibration: resumed.calibration, start: resumed }
    : yield* prepare(subject, settings, log)
  const { calibration } = prepared
  const results = yield* inWorkspace(function* (workspace) {
    const assembly = subject.assemble(workspace, settings, calibration?.report)
    const head: Head = resumed || calibration ? prepared : startFrom(assembly.inversion, subject.earlier)
    const optimum = yield* findMap(assembly.inversion, settings, log, head, assembly.findings)
    const before: StageResult<unknown>[] = [
      assembly,
      { report: {}, findings: [...findingsOf('setting-unused', 'note', warnings), ...(head.findings ?? [])] },
      {
        report: calibration && { calibration: calibration.report },
        findings: calibration
          ? [
              ...findingsOf('calibration', 'doubt', calibration.warnings),
              ...raisedNoiseFindings(calibration.report),
            ]
          : [],
      },
    ]
    const sofar = merged([...before, ...(yield* finish(optimum))])
    requireFiniteFields(sofar.fields)
    return [sofar, yield* checkStage(optimum, sofar, assembly.checks)]
  })
  const { report, fields, findings } = merged(results)
  const judged = { verdict: verdictOfFindings(findings), findings, warnings: warningsOf(findings) }
  return { summary: { ...report, ...judged } as RunSummary & Report, fields }
}
