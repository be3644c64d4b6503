import type { ChartSeries } from '../../figures/chart.ts'
import { formatCount, formatNumber, formatPercent } from '../../figures/format.ts'
import { SKETCH_NAMES } from '../../inference/solver-names.ts'
import type { ConvergenceResults, ConvergenceRow } from '../convergence.ts'
import type { StudySummary } from '../studies.ts'
import {
  bySketch,
  counted,
  DESIGN_COLUMNS,
  FITTED_TAU,
  listed,
  pointsOf,
  REFERENCE_COLOR,
  SIZE_AXIS,
  sizeName,
  spanOf,
  tableOf,
  UNCONVERGED_COLUMN,
  unconvergedFinding,
  type Presentation,
  type StudyBlock,
} from './presentation.ts'

/** A slope this near to −1/2 agrees with 1/√n, given the scatter of a few seeds. */
const SLOPE_TOLERANCE = 0.15

const ERRORS = [
  { id: 'cost-error', key: 'costError', of: 'cost', title: 'Error of the least cost', label: '|Jₙ* − J*|' },
  { id: 'field-error', key: 'fieldError', of: 'field', title: 'Error of the field', label: '‖uₙ* − u*‖' },
  {
    id: 'relative-cost-error',
    key: 'relativeCostError',
    of: 'cost',
    title: 'Relative error of the least cost',
    label: '|Jₙ* − J*| / J*',
  },
  {
    id: 'relative-field-error',
    key: 'relativeFieldError',
    of: 'field',
    title: 'Relative error of the field',
    label: '‖uₙ* − u*‖ / ‖u* − prior mean‖',
  },
] as const

function errorChart(
  { rows, slopes }: ConvergenceResults,
  { id, key, of, title, label }: (typeof ERRORS)[number],
  seeds = 1,
): StudyBlock {
  const groups = bySketch(rows)
  const series = groups.map(({ sketch, name, color, rows }): ChartSeries => {
    const slope = slopes.find((each) => each.sketch === sketch)?.[of]
    return {
      name: slope === undefined ? name : `${name}, slope ${formatNumber(slope, 2)}`,
      color,
      style: 'line-points',
      ...pointsOf(rows, (row) => row[key]),
    }
  })
  const last = groups[0].rows[groups[0].rows.length - 1]
  const theory = pointsOf(groups[0].rows, ({ size }) => last[key] * Math.sqrt(last.size / size))
  return {
    id,
    title,
    caption: `The mean over ${counted(seeds, 'seed')}. The 1/√n line is drawn through the largest size.`,
    chart: {
      x: SIZE_AXIS,
      y: { label, isLog: true },
      series: [...series, { name: '1/√n', color: REFERENCE_COLOR, style: 'dashed', ...theory }],
    },
  }
}

function slopeWords(subject: string, slope: number): string {
  const gap = slope + 0.5
  const pace = Math.abs(gap) <= SLOPE_TOLERANCE ? 'about as' : gap < 0 ? 'faster than' : 'more slowly than'
  return `the error of the ${subject} ${slope < 0 ? `falls ${pace} 1/√n` : 'does not fall'} (slope ${formatNumber(slope, 2)})`
}

function slopeFindings({ slopes, fit, full }: ConvergenceResults): string[] {
  const findings = slopes.flatMap(({ sketch, cost, field }) => {
    const parts = Object.entries({ field, cost }).flatMap(([subject, slope]) =>
      slope === undefined ? [] : [slopeWords(subject, slope)],
    )
    return parts.length > 0 ? [`${SKETCH_NAMES[sketch]}: ${parts.join(', and ')}.`] : []
  })
  if (findings.length === 0) return ['No slope is fitted: that takes two sizes with an error above zero.']
  const sizes = `The slopes are fitted at n = ${spanOf(fit.sizes, formatCount)}`
  const rank = `the ${counted(full.informedDirections, 'direction')} that the readings inform`
  return [
    ...findings,
    fit.isWellAboveRank
      ? `${sizes}, well above ${rank}. The paper’s rate is a slope of −0.5.`
      : `${sizes}, which is not well above ${rank}, so the paper’s slope of −0.5 need not show yet.`,
  ]
}

function fitFinding(name: string, rows: ConvergenceRow[]): string {
  const last = rows[rows.length - 1]
  const error = `at ${sizeName(last.size)} the field differs from the full one by ${formatPercent(last.relativeFieldError)}`
  const fitted = rows.find((_, index) => rows.slice(index).every(({ tau }) => tau <= FITTED_TAU))
  return fitted
    ? `${name}: ${error}. The mean true τ is at most ${FITTED_TAU} from ${sizeName(fitted.size)}.`
    : `${name}: ${error}, and its mean true τ is ${formatNumber(last.tau)}, where a good fit has at most ${FITTED_TAU}.`
}

export function presentConvergence({ results, settings }: StudySummary<'convergence'>): Presentation {
  const { full, rows } = results
  const low = rows.filter(({ sketchCost }) => sketchCost < full.cost).length
  const reference = listed([`J* = ${formatNumber(full.cost)}`, `τ = ${formatNumber(full.tau)}`])
  const table = tableOf(rows, [
    ...DESIGN_COLUMNS,
    { label: 'Jₙ*', latex: '$J_n^*$', cell: (row) => row.sketchCost },
    { label: '|Jₙ* − J*|', latex: '$|J_n^* - J^*|$', cell: (row) => row.costError },
    { label: 'Relative to J*', format: formatPercent, cell: (row) => row.relativeCostError },
    {
      label: '‖uₙ* − u*‖',
      latex: '$\\|u_n^* - u^*\\|$',
      hint: 'In the L² norm.',
      cell: (row) => row.fieldError,
    },
    {
      label: 'Relative to u*',
      hint: 'Over the distance of u* from the prior mean.',
      format: formatPercent,
      cell: (row) => row.relativeFieldError,
    },
    { label: 'True τ', latex: 'True $\\tau$', cell: (row) => row.tau },
    UNCONVERGED_COLUMN,
  ])
  return {
    findings: [
      ...(full.converged
        ? []
        : ['The full-data inversion did not converge, so every error is measured from an unfinished field.']),
      ...slopeFindings(results),
      ...bySketch(rows).map(({ name, rows }) => fitFinding(name, rows)),
      `The mean least cost Jₙ* is below the full data’s in ${low} of ${counted(rows.length, 'case')}; in theory it is biased low.`,
      ...unconvergedFinding(rows, settings.seeds),
    ],
    blocks: [
      ...ERRORS.map((error) => errorChart(results, error, settings.seeds)),
      {
        id: 'errors',
        title: 'Errors by size',
        caption: `Means over the seeds. The full data give ${reference}.`,
        table,
      },
    ],
  }
}
