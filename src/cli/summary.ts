import { withoutControls } from '../core/base/wording.ts'
import type { ResultRecord } from '../core/definition/result-record.ts'
import type { CalibrationReport, UncertaintyReport } from '../core/inference/result.ts'
import { estimatesTau, type SketchReport } from '../core/likelihood/sketch/guarantee.ts'
import type { StopReason } from '../core/optimize/kinds.ts'
import { verdictRows } from './findings.ts'
import { changeRows, groundRows } from './ground-summary.ts'
import { formatRows, significant } from './print.ts'

const STOP_REASONS: Record<StopReason, string> = {
  optimal: 'the cost is at its optimum',
  'small-gradient': 'the gradient is small',
  'small-step': 'the step is small',
  'small-cost-change': 'the cost has stopped changing',
  settled: 'the edges have settled',
  fitted: 'τ has reached its target',
  unfitted: 'τ stopped improving above its target',
  'iteration-limit': 'the iteration limit was reached',
  'no-descent': 'no step lowers the cost',
  outliers: 'a few readings cannot be fitted',
}

function sketchRows(sketch: SketchReport): [string, string][] {
  const [low, high] = sketch.interval.map((end) => significant(end, 4))
  const promise =
    sketch.probability > 0
      ? `with probability ${(100 * sketch.probability).toFixed(1)} %`
      : 'which the paper does not promise for this sketch'
  const verdict = `τ is ${sketch.withinInterval ? 'inside' : 'outside'}`
  const rows: [string, string][] = [
    [
      'sketch',
      `${sketch.kind}, ${sketch.size} ${sketch.whitened ? 'orthonormal ' : ''}rows, seed ${sketch.seed}`,
    ],
    ['τ′', `${significant(sketch.tau, 4)} (of the sketched data)`],
    ['interval', `${low} to ${high}, ${promise}; ${verdict}`],
  ]
  return estimatesTau(sketch) ? rows : rows.slice(0, 1)
}

function calibrationRows({ chose, rule, sigma, std, isAtLimit }: CalibrationReport): [string, string][] {
  const by =
    rule === 'morozov' ? "Morozov's principle" : `the evidence${isAtLimit ? ' within its limit' : ''}`
  return Object.entries({ sigma, std })
    .filter(([name]) => chose[name as keyof typeof chose])
    .map(([name, value]) => [name, `${significant(value, 3)}, chosen by ${by}`])
}

const uncertaintyRow = ({ informedDirections, rank }: UncertaintyReport): [string, string] => [
  'posterior',
  `the data outweigh the prior in ${informedDirections} directions, of ${rank} found`,
]

function surveyRows({ simulated, baseline, encoding, outliers }: ResultRecord): [string, string][] {
  const rows = {
    readings: simulated && 'simulated from the truth, not measured',
    baseline:
      baseline &&
      `a conductivity of ${significant(Math.exp(baseline.logConductivity), 3)} fits it to ${significant(baseline.rmsError, 2)}`,
    mixtures: encoding && `${encoding.size}, seed ${encoding.seed}, with τ ${significant(encoding.tau, 4)}`,
    outliers: outliers?.toString(),
  }
  return Object.entries(rows).filter((row): row is [string, string] => !!row[1])
}

const estimateRows = ({ estimates = {} }: ResultRecord): [string, string][] =>
  Object.entries(estimates).map(([key, { value, std, interval, unit }]) => [
    withoutControls(key),
    `${significant(value, 5)} ± ${significant(std, 2)}${unit ? ` ${withoutControls(unit)}` : ''} (95 % from ${interval.map((end) => significant(end, 5)).join(' to ')})`,
  ])

function unitRows({ units = {} }: ResultRecord): [string, string][] {
  const named = ['length', 'state', 'conductivity', 'resistivity'].flatMap((name) =>
    units[name] ? `${name} in ${units[name]}` : [],
  )
  return named.length > 0 ? [['units', withoutControls(named.join(', '))]] : []
}

export function formatSummary(record: ResultRecord, folder: string): string {
  const outcome = record.converged ? 'converged' : 'did not converge'
  const iterations = `${record.newtonIterations} Newton and ${record.cgIterations} CG iterations`
  const rows = formatRows([
    ...(record.survey ? groundRows(record.survey) : []),
    ['size', `${record.nodes} nodes, ${record.observations} observations`],
    ['cost', record.cost.toFixed(3)],
    ['τ', `${significant(record.tau, 4)} (near 1 when the data are fitted to their noise)`],
    ...(record.sketch ? sketchRows(record.sketch) : []),
    ...(record.calibration ? calibrationRows(record.calibration) : []),
    ...(record.uncertainty ? [uncertaintyRow(record.uncertainty)] : []),
    ...surveyRows(record),
    ...changeRows(record),
    ...estimateRows(record),
    ...unitRows(record),
    ['work', `${iterations}, ${record.pdeSolves} PDE solves, ${record.seconds.toFixed(2)} s`],
    ['result', folder],
    ...verdictRows(record),
  ])
  return `${record.problem.name} ${outcome}: ${STOP_REASONS[record.stopReason]}.\n${rows}`
}
