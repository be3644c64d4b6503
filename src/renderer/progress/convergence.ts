import type { Chart, ChartAxis, ChartSeries } from '../../core/figures/chart.ts'
import type { Iterate } from '../../core/inference/result.ts'

export const ABSCISSAS = { iteration: 'Iterations', pdeSolves: 'PDE solves' } as const
export type Abscissa = keyof typeof ABSCISSAS

export const MEASURES = {
  tau: { label: 'Misfit τ', sketched: 'sketchTau' },
  cost: { label: 'Cost', sketched: 'sketchCost' },
  gradientNorm: { label: 'Gradient', sketched: undefined },
} as const
export type Measure = keyof typeof MEASURES
export const MEASURE_IDS = Object.keys(MEASURES) as Measure[]

export const ABSCISSA_OPTIONS = Object.entries(ABSCISSAS).map(([value, label]) => ({
  value: value as Abscissa,
  label,
}))

function curve(name: string, history: Iterate[], abscissa: Abscissa, key: keyof Iterate): ChartSeries {
  const column = (own: keyof Iterate) => history.map((iterate) => iterate[own] ?? NaN)
  return { name, x: column(abscissa), y: column(key), style: 'line-points' }
}

function chartOf(series: ChartSeries[], measure: Measure, abscissa: Abscissa): Chart {
  const x: ChartAxis = { label: ABSCISSAS[abscissa], isInteger: true }
  const levels = measure === 'tau' ? [{ y: 1, label: 'Noise level' }] : []
  return { x, y: { label: MEASURES[measure].label, isLog: true }, series, levels }
}

/** Of one run; with a sketch, what the solver sees is set beside what is true of all the data. */
export function convergenceChart(history: Iterate[], measure: Measure, abscissa: Abscissa): Chart {
  const { label, sketched } = MEASURES[measure]
  if (!sketched || history[0]?.[sketched] === undefined) {
    return chartOf([curve(label, history, abscissa, measure)], measure, abscissa)
  }
  const sketch: ChartSeries = { ...curve('Sketch', history, abscissa, sketched), style: 'dashed' }
  return chartOf([curve('All data', history, abscissa, measure), sketch], measure, abscissa)
}

export function comparisonChart(
  runs: { name: string; history: Iterate[] }[],
  measure: Measure,
  abscissa: Abscissa,
): Chart {
  const series = runs.map(({ name, history }) => curve(name, history, abscissa, measure))
  return chartOf(series, measure, abscissa)
}
