import { attempt, InputError } from '../../../core/base/errors.ts'
import { median } from '../../../core/base/median.ts'
import { nameOfFile } from '../../../core/base/wording.ts'
import { encodePredictions, readingColumns, type Predictions } from '../../../core/definition/predictions.ts'
import { namedFiles } from '../../../core/definition/problem-file.ts'
import { namedSources } from '../../../core/fem/point-sources.ts'
import { calibrated } from '../../../core/inference/calibrate/automatic.ts'
import { estimateRegion, type RegionEstimate } from '../../../core/inference/laplace/region.ts'
import type { Problem } from '../../../core/inference/problem.ts'
import type { Checkpoint, Progress, Summary } from '../../../core/inference/result.ts'
import { relativeDistance } from '../../../core/mesh/norm.ts'
import { cellsIn, type Region } from '../../../core/mesh/region.ts'
import { isGround, sitesOf } from '../../../core/physics/kinds.ts'
import { solveProblem } from '../../solve-problem.ts'
import type { RunInputs, RunLogs } from '../api.ts'
import { finishDraft } from '../draft.ts'
import type { ProblemInput, StoredRun } from '../project/content.ts'
import { draftBuilder } from './draft-builder.ts'

/** A finished run, for another to start from. */
export type EarlierRun = ProblemInput & Pick<StoredRun, 'record'> & { logConductivity: Float64Array }

export function solveRun(
  { checkpoint, earlier, ...input }: ProblemInput & { checkpoint?: Checkpoint; earlier?: EarlierRun },
  report: (progress: Progress) => void,
): Pick<StoredRun, 'record' | 'history' | 'fields' | 'truthDistance'> {
  const start = earlier && { ...earlier, mesh: draftBuilder(earlier).mesh().mesh }
  const definition = finishDraft(input.draft)
  const problem = draftBuilder(input).problem()
  const inputs = namedFiles(definition).map((named) => ({
    ...named,
    sha256: input.files.get(named.file)?.sha256 ?? '',
  }))
  const { record, mesh, readings, cleaned, ...fields } = solveProblem(
    { loaded: { problem, definition, inputs }, settings: {}, checkpoint, start },
    report,
  )
  const { truth, prior } = problem
  const truthDistance =
    truth &&
    relativeDistance(
      mesh,
      fields.logConductivity,
      truth,
      record.estimates?.['prior.mean']?.value ?? (prior.hasFreeMean ? median(truth) : prior.mean),
    )
  return { record, history: record.history, fields, truthDistance }
}

function arraysOf(problem: Problem): RunInputs['arrays'] {
  const { quadrupoles } = problem.observations
  if (!quadrupoles || !isGround(problem)) return undefined
  const { geometricFactor } = readingColumns(problem)
  const factors = quadrupoles.currents.map((current, reading) => Number(geometricFactor[reading]) / current)
  return { electrodes: quadrupoles.electrodes, factors }
}

export function buildRunInputs(input: ProblemInput): RunInputs {
  const builder = draftBuilder(input)
  const problem = builder.problem()
  const { mesh, observations, truth } = problem
  const { points: sensors, values: readings, origin } = observations
  // A line of a camera's matrix is a whole row of pixels, so it cannot name one reading.
  const lines = origin && new Set(origin.lines).size === readings.length ? origin.lines : undefined
  return {
    mesh,
    sensors,
    readings,
    sites: sitesOf(problem),
    namedSites: namedSources(problem),
    names: origin?.names,
    unit: builder.mesh().unit,
    lines,
    truth,
    arrays: arraysOf(problem),
  }
}

/** A log that cannot be read leaves the others to be shown. */
export function readLogs(input: ProblemInput): RunLogs['files'] {
  const builder = draftBuilder(input)
  return (builder.source.get('logs') ?? []).map((log, index) => {
    const name = nameOfFile(log)
    const read = attempt(() => builder.boreholes(log, index))
    return read instanceof InputError
      ? { name, boreholes: [], fault: read.message }
      : { name, boreholes: read }
  })
}

export function encodeRunPredictions({
  predicted,
  residuals,
  ...input
}: ProblemInput & Omit<Predictions, 'readings'>): Uint8Array {
  return encodePredictions({ readings: readingColumns(draftBuilder(input).problem()), predicted, residuals })
}

export function estimateRunRegion({
  solver,
  calibration,
  estimates,
  logConductivity,
  region,
  ...input
}: ProblemInput &
  Pick<Summary, 'solver' | 'calibration' | 'estimates'> & {
    logConductivity: Float64Array
    region: Region
  }): RegionEstimate {
  const given = draftBuilder(input).problem()
  const problem = calibration ? calibrated(given, calibration) : given
  return estimateRegion(problem, solver, logConductivity, cellsIn(problem.mesh, region), estimates)
}

export function measureDistances({
  reference,
  fields,
  ...input
}: ProblemInput & { reference: Float64Array; fields: Float64Array[] }): (number | undefined)[] {
  const builder = draftBuilder(input)
  const given = builder.units().bare('prior').mean
  const mean = given === 'auto' ? median(reference) : given
  return fields.map((field) => relativeDistance(builder.mesh().mesh, field, reference, mean))
}
