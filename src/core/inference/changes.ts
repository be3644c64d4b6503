// Later surveys of the ground. The first is solved, and each later one for its change from that.
import { endToEnd, type FieldKind } from '../base/fields.ts'
import { verdictOfFindings, warningsOf, type Finding } from '../base/findings.ts'
import { relay } from '../base/generators.ts'
import { median } from '../base/median.ts'
import { quoted } from '../base/wording.ts'
import { byRatios, scatterOf } from '../likelihood/baseline/ratios.ts'
import { kindOf, type Observations } from '../physics/kinds.ts'
import { hasField, type PriorSettings } from '../priors/settings.ts'
import { meanSquare } from './check/statistics.ts'
import { whereCovered } from './map/coverage-stage.ts'
import type { Problem } from './problem.ts'
import type { ChangeReport, Progress, Solution, Summary, Work } from './result.ts'

const absent = (mend: string) => ({ fault: 'This result has no such change.', mend })

/** In per cent of the first survey's resistivity. */
export const CHANGE_FIELDS = [
  {
    name: 'change',
    absent: absent('It needs a baseline. Those of repeated surveys are change1, change2 and so on.'),
  },
  {
    name: 'changes',
    series: 'change',
    isTabulated: true,
    absent: absent('Each repeated survey has one, from change1 on.'),
  },
] as const satisfies FieldKind[]

/**
 * The least noise of the ratios' logarithms: in itself, and as a share of their spread. The model's error in the change
 * does not cancel, and a field that is free enough would fit that too.
 */
const LEAST_NOISE = { always: 0.002, ofSpread: 0.15 }
/** The prior's std where the choice starts, and where the readings have not changed beyond the least noise. */
const STD = { first: 0.1, unchanged: 0.01 }
/** These judge a sigma and a prior that the user has stated, and those of a change are only estimated. */
const OF_STATED = ['calibration', 'noise-raised', 'field-far-from-prior', 'level-far-from-prior']
/** The ratios' noise is so small that many lie far beyond it, and do no harm. */
const NOT_OF_CHANGES = [...OF_STATED, 'many-unfitted', 'unfitted-electrodes']

/** Inverts one set of readings. Only the main run has all of the settings and can be resumed, and only the first has a start. */
export type Solve = (
  problem: Problem,
  run: { isMain?: boolean; isFirst?: boolean },
) => Generator<Progress, Solution>

interface Change {
  solution: Solution
  percent: Float64Array
  report: ChangeReport
}

/** The first field is its mean. Water may have changed, whatever it was known to be. */
function priorOfChange({ mesh, prior }: Problem, field: Float64Array): PriorSettings {
  const { kind, correlationLength, layering, uniformRegions, std } = prior
  const mean = field.reduce((sum, value) => sum + value) / field.length
  if (kind === 'uniform') return { kind, mean, std, correlationLength }
  if (kind === 'regions') {
    const valueIn = (cells: Int32Array) => field[mesh.cells[cells[0] * (mesh.dimension + 1)]]
    const regions = [...(mesh.regions ?? [])].map(([name, cells]) => [name, valueIn(cells)])
    return { kind, mean, std, correlationLength, meanByRegion: Object.fromEntries(regions) }
  }
  return {
    kind: kind === 'blocky' ? kind : 'smooth',
    mean,
    meanField: field,
    std: STD.first,
    correlationLength,
    layering,
    uniformRegions: Object.fromEntries(Object.keys(uniformRegions ?? {}).map((name) => [name, {}])),
  }
}

/** `first` is the problem of the first survey, and `found` its solution. */
function* changeTo(
  later: Observations,
  first: Problem,
  found: Solution,
  solve: (problem: Problem) => Generator<Progress, Solution>,
): Generator<Progress, Change> {
  const { observations, logRatios, shares } = byRatios(
    kindOf(first),
    first.observations,
    found.predicted,
    later,
  )
  const least = Math.max(LEAST_NOISE.always, LEAST_NOISE.ofSpread * scatterOf(logRatios)) / median(shares)
  const prior = priorOfChange(first, found.logConductivity)
  const hasChanged = meanSquare(logRatios.map((each, i) => each / shares[i])) > least ** 2
  const solution = yield* solve({
    ...first,
    observations: { ...observations, sigma: observations.sigma.map((sigma) => least * sigma) },
    prior: hasChanged || !hasField(prior) ? prior : { ...prior, std: STD.unchanged },
    // The evidence takes the sigma of a smooth or blocky prior for a floor.
    automatic: hasChanged ? (hasField(prior) ? { std: 'evidence' } : { sigma: true }) : undefined,
    isRobust: first.isRobust ?? true,
  })
  const { summary, logConductivity, predicted } = solution
  const { converged, tau, outliers } = summary
  const noiseFactor = least * (summary.calibration?.noiseFactor ?? 1)
  const calibration = summary.calibration && { ...summary.calibration, noiseFactor }
  const findings = summary.findings.filter(({ id }) => !NOT_OF_CHANGES.includes(id))
  const percent = logConductivity.map((value, node) => 100 * Math.expm1(found.logConductivity[node] - value))
  const sorted = whereCovered(percent, found.coverage).toSorted()
  return {
    solution: {
      ...solution,
      summary: { ...summary, calibration, findings },
      predicted: predicted.map((value, i) => (value * later.values[i]) / observations.values[i]),
    },
    percent,
    report: {
      observations: later.values.length,
      converged,
      tau,
      noisePercent: 100 * median(shares) * noiseFactor,
      outliers,
      change: { least: sorted[0], median: median(sorted), most: sorted[sorted.length - 1] },
    },
  }
}

/** What is wrong with one survey among several. Its mends would apply to another. */
const saidOf = (subject: string, findings: Finding[]): Finding[] =>
  findings
    .filter(({ level }) => level !== 'note')
    .map(({ id, level, message }) => ({ id, level, message: `${subject}: ${message}` }))

/** The main run's summary, with the work and the faults of the others. */
function joined(main: Summary, others: Summary[], faults: Finding[]): Summary {
  const all = [main, ...others]
  const total = (key: keyof Work | 'seconds') => all.reduce((sum, summary) => sum + summary[key], 0)
  const findings = [...main.findings, ...faults]
  const { converged, stopReason } = all.find((summary) => !summary.converged) ?? main
  return {
    ...main,
    converged,
    stopReason,
    pdeSolves: total('pdeSolves'),
    factorizations: total('factorizations'),
    priorSolves: total('priorSolves'),
    cgIterations: total('cgIterations'),
    seconds: total('seconds'),
    verdict: verdictOfFindings(findings),
    findings,
    warnings: warningsOf(findings),
  }
}

const ALONE = { baseline: undefined, repeats: undefined }

/** The result is that of the first survey, with the `changes`. */
export function* invertRepeats(problem: Problem, solve: Solve): Generator<Progress, Solution> {
  const { repeats = [] } = problem
  const found = yield* solve({ ...problem, ...ALONE }, { isMain: true, isFirst: true })
  const { history } = found.summary
  const changes: Change[] = []
  for (const [index, { observations }] of repeats.entries()) {
    const activity = `Finding change ${index + 1} of ${repeats.length}`
    const steps = changeTo(observations, { ...problem, ...ALONE, findings: [] }, found, (own) =>
      solve(own, {}),
    )
    changes.push(
      yield* relay(steps, ({ logConductivity }) => ({
        ...history[history.length - 1],
        logConductivity,
        activity,
      })),
    )
  }
  const summaries = changes.map(({ solution }) => solution.summary)
  const reports = repeats.map(({ name, findings }, k) => ({
    name,
    ...changes[k].report,
    findings: [...findings, ...summaries[k].findings.filter(({ level }) => level !== 'note')],
  }))
  const faults = reports.flatMap(({ name, findings }) => saidOf(`Survey ${quoted(name)}`, findings))
  return {
    ...found,
    summary: { ...joined(found.summary, summaries, faults), repeats: reports },
    changes: endToEnd(changes.map(({ percent }) => percent)),
  }
}

/** The result is that of the later survey, with its `change`. */
export function* invertSinceBaseline(
  problem: Problem,
  { observations, findings }: NonNullable<Problem['baseline']>,
  solve: Solve,
): Generator<Progress, Solution> {
  const first = { ...problem, ...ALONE, observations, cleaning: undefined }
  const found = yield* relay(
    solve({ ...first, findings }, { isFirst: true }),
    ({ checkpoint, findings, ...step }) => ({
      ...step,
      activity: 'Solving the baseline',
    }),
  )
  const { solution, percent, report } = yield* changeTo(problem.observations, first, found, (own) =>
    solve(own, { isMain: true }),
  )
  const faults = saidOf('The baseline', found.summary.findings)
  return {
    ...solution,
    ...(found.coverage && { coverage: found.coverage }),
    summary: { ...joined(solution.summary, [found.summary], faults), sinceBaseline: report },
    change: percent,
  }
}
