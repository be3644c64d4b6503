import { reportFit } from './map/fit-report.ts'
import { Inversion } from './inversion.ts'
import { Workspace } from '../linalg/workspace.ts'
import { MapSearch, type WarmStart } from './map/map-search.ts'
import { isConverged } from '../optimize/optimizer.ts'
import { calibrate, type Calibration } from './calibrate/calibrate.ts'
import { quantifyUncertainty } from './laplace/uncertainty.ts'
import { calibrated, median } from './calibrate/automatic.ts'
import type { Automatic, Problem } from './problem.ts'
import type { Checkpoint, Progress, Solution } from './result.ts'
import { RunLog } from './run-log.ts'
import type { SolverSettings } from './settings.ts'
import { checkSettings } from './capabilities.ts'
import { relay } from '../base/generators.ts'
import { narrowPriorWarnings, offCentreWarnings, stopWarnings } from './warnings.ts'

/** What a search for the MAP point has from before it. */
interface Head {
  calibration?: Checkpoint['calibration']
  start?: WarmStart
}

function* inWorkspace<Result>(
  work: (workspace: Workspace) => Generator<Progress, Result>,
): Generator<Progress, Result> {
  const workspace = Workspace.acquire()
  try {
    return yield* work(workspace)
  } finally {
    workspace.release()
  }
}

function* chooseScales(
  inversion: Inversion,
  automatic: Automatic,
  log: RunLog,
): Generator<Progress, Calibration> {
  const search = new MapSearch(inversion, {})
  const activity = automatic.sigma ? 'Estimating the noise' : 'Choosing the prior'
  const calibration = yield* relay(calibrate(inversion, automatic), (iterate) =>
    log.add(search.measure(iterate), iterate.point, activity),
  )
  log.end(search.counts)
  return calibration
}

function* findMap(
  inversion: Inversion,
  settings: SolverSettings,
  log: RunLog,
  { calibration, start }: Head,
): Generator<Progress, Solution> {
  const { prior, problem, baseline } = inversion
  const search = new MapSearch(inversion, settings)
  const last = yield* relay(search.run(start), (iterate) => {
    const progress = log.add(search.measure(iterate), iterate.point)
    if (!search.isResumable) return progress
    const reached = { x: iterate.point.x.slice(), priorWeight: iterate.recycled?.priorWeight }
    const state = { history: [...log.history], work: log.workWith(search.counts), calibration }
    return { ...progress, checkpoint: { ...reached, ...state } }
  })

  const { point, stopReason } = last
  const fit = reportFit(inversion, search, last)
  const likelihood = settings.uncertainty ? search.likelihood(point) : undefined
  if (likelihood) point.objective.misfit = likelihood.misfit
  const uncertainty =
    likelihood &&
    (yield* relay(quantifyUncertainty(last), (rank) =>
      log.latest(point, `Finding the uncertainty: ${rank} directions so far`),
    ))
  const priorStd = prior.typicalStd()
  log.end(search.counts)
  return {
    summary: {
      converged: isConverged(stopReason),
      stopReason,
      ...fit.figures,
      priorStd,
      sigma: median(problem.observations.sigma),
      nodes: point.u.length,
      ...log.work,
      newtonIterations: log.history.length - 1,
      seconds: log.seconds,
      history: log.history,
      warnings: [
        ...inversion.warnings,
        ...(calibration?.warnings ?? []),
        ...stopWarnings(stopReason, search.settings.maxIterations),
        ...fit.warnings,
        ...(uncertainty
          ? [
              ...uncertainty.warnings,
              ...offCentreWarnings(search.settings, stopReason),
              ...narrowPriorWarnings(calibration?.report),
            ]
          : []),
      ],
      solver: search.settings,
      ...(baseline && { baseline }),
      ...(calibration && { calibration: calibration.report }),
      ...(uncertainty && {
        eigenvalues: uncertainty.eigenvalues,
        uncertainty: { ...uncertainty.report, data: likelihood.data },
      }),
    },
    ...fit.fields,
    ...uncertainty?.fields,
  }
}

function* prepare(problem: Problem, settings: SolverSettings, log: RunLog): Generator<Progress, Head> {
  const { automatic } = problem
  if (!automatic) return {}
  const { start: x, ...calibration } = yield* inWorkspace((workspace) =>
    chooseScales(new Inversion(workspace, problem), automatic, log),
  )
  return { calibration, start: settings.sketch ? undefined : { x } }
}

/** Finds the MAP point. Yields each Newton iterate, and prints nothing. */
export function* invert(
  problem: Problem,
  settings: SolverSettings = {},
  resumed?: Checkpoint,
): Generator<Progress, Solution> {
  // Bad settings are refused before any work.
  checkSettings(problem, settings)
  const log = new RunLog(resumed)
  const head = resumed
    ? { calibration: resumed.calibration, start: resumed }
    : yield* prepare(problem, settings, log)
  const settled = head.calibration ? calibrated(problem, head.calibration.report) : problem
  return yield* inWorkspace((workspace) => findMap(new Inversion(workspace, settled), settings, log, head))
}
