import type { ChartSeries } from '../../figures/chart.ts'
import { formatCount, formatNumber, formatPercent } from '../../figures/format.ts'
import { SKETCH_NAMES } from '../../inference/solver-names.ts'
import type { MorozovResults, MorozovRow } from '../morozov.ts'
import type { StudySummary } from '../studies.ts'
import {
  bySketch,
  counted,
  DESIGN_COLUMNS,
  listed,
  pointsOf,
  SIZE_AXIS,
  sizeName,
  tableOf,
  UNCONVERGED_COLUMN,
  unconvergedFinding,
  type ColumnOf,
  type Presentation,
} from './presentation.ts'

/** Standard errors of a share, within which falling short of p may be chance. */
const CHANCE = 2

const PROBABILITY_COLUMN: ColumnOf<MorozovRow> = {
  label: 'p',
  latex: '$p$',
  hint: 'The paper’s least probability that τ is in the interval.',
  format: formatPercent,
  cell: ({ probability }) => probability || undefined,
}

const paperTable = (rows: MorozovRow[], readings: number) =>
  tableOf(rows, [
    DESIGN_COLUMNS[0],
    { label: 'N', latex: '$N$', hint: 'The number of readings.', format: formatCount, cell: () => readings },
    DESIGN_COLUMNS[1],
    {
      label: 'Jₙ',
      latex: '$J_n(u_n^*)$',
      hint: 'The sketched misfit, N·τ′.',
      cell: ({ first }) => first.sketchMisfit,
    },
    { label: 'τ′', latex: "$\\tau'$", cell: ({ first }) => first.sketchTau },
    {
      label: 'Interval',
      hint: 'From τ′/(1 + ε) to τ′/(1 − ε).',
      cell: ({ first }) => `[${first.interval.map((end) => formatNumber(end)).join(', ')}]`,
    },
    PROBABILITY_COLUMN,
    {
      label: 'J',
      latex: '$J(u_n^*)$',
      hint: 'The misfit of all readings, N·τ.',
      cell: ({ first }) => first.misfit,
    },
    { label: 'τ', latex: '$\\tau$', cell: ({ first }) => first.tau },
    { label: 'Inside', cell: ({ first }) => (first.withinInterval ? 'yes' : 'no') },
  ])

function chosenFinding(row: MorozovResults['chosen'][number], seeds: number): string {
  const taus = `mean τ′ = ${formatNumber(row.meanSketchTau)}, true τ = ${formatNumber(row.meanTau)}`
  const choice = row.isNearOne
    ? `τ′ is first near 1 at ${sizeName(row.size)} (${taus})`
    : `no size brings τ′ near 1; the nearest is ${sizeName(row.size)} (${taus})`
  const promise =
    row.probability > 0
      ? `against the paper’s p = ${formatPercent(row.probability)}`
      : 'and the paper gives no p for this sketch'
  const inside = `${formatCount(Math.round(row.shareInside * seeds))} of ${counted(seeds, 'seed')}`
  return `${SKETCH_NAMES[row.sketch]}: ${choice}. There τ was inside the interval for ${inside}, ${promise}.`
}

function promiseFindings(rows: MorozovRow[], seeds: number): string[] {
  const isShort = ({ shareInside, probability: p }: MorozovRow) =>
    p - shareInside > CHANCE * Math.sqrt((p * (1 - p)) / seeds)
  const broken = bySketch(rows.filter(isShort)).map(
    ({ name, rows }) =>
      `${name}: τ was inside clearly less often than p promises at n = ${listed(rows.map(({ size }) => formatCount(size)))}.`,
  )
  if (broken.length > 0) {
    const cause =
      'The promise is for a misfit that does not depend on the sketch, but the field is fitted to the sketch, which makes τ′ too low. Judge a field by its true τ.'
    return [...broken, cause]
  }
  if (rows.every(({ probability }) => probability === 0)) return []
  return [
    `At no size did the share inside fall short of p by more than chance allows with ${counted(seeds, 'seed')}.`,
  ]
}

export function presentMorozov({ results, settings, observations }: StudySummary<'morozov'>): Presentation {
  const { rows, chosen, fullTau } = results
  const { seeds = 1, seed, epsilon } = settings
  const pair = (measured: [string, (row: MorozovRow) => number], expected: typeof measured) =>
    bySketch(rows).flatMap(({ rows, color, label }): ChartSeries[] => [
      { name: label(measured[0]), color, style: 'line-points', ...pointsOf(rows, measured[1]) },
      { name: label(expected[0]), color, style: 'dashed', ...pointsOf(rows, expected[1]) },
    ])
  const over = `over ${counted(seeds, 'seed')}`
  return {
    findings: [
      ...chosen.map((row) => chosenFinding(row, seeds)),
      ...promiseFindings(rows, seeds),
      `With the full data τ = ${formatNumber(fullTau)}.`,
      ...unconvergedFinding(rows, seeds),
    ],
    blocks: [
      {
        id: 'morozov',
        title: 'Morozov’s discrepancy principle',
        caption: `As in the paper: one draw (seed ${seed}) with ε = ${epsilon}, at the size whose τ′ is near 1, or else nearest.`,
        table: paperTable(chosen, observations),
      },
      {
        id: 'share-inside',
        title: 'How often τ was inside the interval',
        caption: `The share ${over}, against the least probability p that the paper gives.`,
        chart: {
          x: SIZE_AXIS,
          y: { label: 'Share of seeds (%)' },
          series: pair(
            ['Measured', (row) => 100 * row.shareInside],
            ['Promised p', (row) => 100 * row.probability || NaN],
          ),
        },
      },
      {
        id: 'tau',
        title: 'The true misfit and the sketch’s own',
        caption: `Means ${over}. A field that fits the readings to their noise has τ near 1.`,
        chart: {
          x: SIZE_AXIS,
          y: { label: 'Misfit per reading', isLog: true },
          series: pair(['True τ', (row) => row.meanTau], ['Sketch’s τ′', (row) => row.meanSketchTau]),
          levels: [{ y: 1, label: 'τ = 1' }],
        },
      },
      {
        id: 'sizes',
        title: 'Every size',
        caption: `Means and shares ${over}.`,
        table: tableOf(rows, [
          ...DESIGN_COLUMNS,
          { label: 'Mean τ′', latex: "Mean $\\tau'$", cell: (row) => row.meanSketchTau },
          { label: 'Mean τ', latex: 'Mean $\\tau$', cell: (row) => row.meanTau },
          { label: 'Share inside', format: formatPercent, cell: (row) => row.shareInside },
          PROBABILITY_COLUMN,
          UNCONVERGED_COLUMN,
        ]),
      },
    ],
  }
}
