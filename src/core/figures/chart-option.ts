import { BarChart, LineChart, ScatterChart } from 'echarts/charts'
import type { BarSeriesOption, LineSeriesOption, ScatterSeriesOption } from 'echarts/charts'
import { GridComponent, LegendPlainComponent, MarkAreaComponent, MarkLineComponent } from 'echarts/components'
import type { GridComponentOption, LegendComponentOption } from 'echarts/components'
import type { ComposeOption } from 'echarts/core'
import { axisScale, positionOn, type AxisScale } from './chart-scale.ts'
import type { Chart, ChartAxis, ChartSeries } from './chart.ts'
import { BOTTOM_AXIS_HEIGHT } from './fields/axes.ts'
import { finiteRange } from './fields/color-scale.ts'
import { PAPER_INKS, textWidth, TICK_SIZE, TITLE_SIZE } from './fields/marks.ts'
import type { FigureSize } from './figure.ts'
import { printable } from './svg.ts'

type SeriesOption = BarSeriesOption | LineSeriesOption | ScatterSeriesOption
export type ChartOption = ComposeOption<SeriesOption | GridComponentOption | LegendComponentOption>

/** What ECharts must `use` to draw these options. */
export const CHART_PARTS = [
  BarChart,
  LineChart,
  ScatterChart,
  GridComponent,
  LegendPlainComponent,
  MarkAreaComponent,
  MarkLineComponent,
]

export interface ChartTheme {
  text: string
  line: string
  grid: string
  font: string
  palette: readonly string[]
}

/** After Okabe and Ito: told apart with any common colour blindness. Yellow is too faint on white. */
export const PALETTES = {
  light: ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#3a3a3a'],
  dark: ['#56b4e9', '#e69f00', '#2fc79b', '#e08fbd', '#f0e442', '#f0752b', '#d5d5d5'],
}

export const PAPER_THEME: ChartTheme = {
  text: PAPER_INKS.text,
  line: PAPER_INKS.line,
  grid: '#e6eaf0',
  font: 'Helvetica, Arial, sans-serif',
  palette: PALETTES.light,
}

const MARGIN = 10
const LEGEND = { row: 19, key: 22, gap: 14, slack: 0.15, longestName: 36 }
const BAND_OPACITY = 0.22
const MANY_POINTS = 4000
/** A level is labelled below its line, where falling curves leave room. */
const LEVEL_LABEL_HEIGHT = 15

export const seriesColor = (palette: readonly string[], index: number): string =>
  palette[index % palette.length]

function shortened(text: string, most: number): string {
  const letters = [...printable(text)]
  return letters.length > most ? `${letters.slice(0, Math.max(most - 1, 1)).join('')}…` : letters.join('')
}

function axisOption(axis: ChartAxis, { range, ticks }: AxisScale, room: number, theme: ChartTheme) {
  const customValues = ticks.map(({ position }) => position)
  // Only tick labels are rich text, and no user writes those.
  const labels = new Map(
    ticks.map(({ position, label, exponent }) => [
      position,
      exponent ? `${label}{raised|${exponent}}` : label,
    ]),
  )
  const lineStyle = { color: theme.line }
  return {
    type: 'value' as const,
    min: range[0],
    max: range[1],
    inverse: axis.isReversed,
    name: shortened(axis.label, Math.floor(room / (0.5 * TITLE_SIZE))),
    nameLocation: 'middle' as const,
    nameGap: 26,
    nameTextStyle: { color: theme.text, fontSize: TITLE_SIZE },
    axisLine: { show: true, onZero: false, lineStyle },
    axisTick: { show: true, length: 4, customValues, lineStyle },
    splitLine: { lineStyle: { color: theme.grid } },
    axisLabel: {
      customValues,
      color: theme.text,
      fontSize: TICK_SIZE,
      formatter: (position: number) => labels.get(position) ?? '',
      ...(ticks.some(({ exponent }) => exponent) && {
        rich: { raised: { fontSize: 9, padding: [0, 0, 7, 1] } },
      }),
    },
  }
}

function seriesOption(
  { style = 'line', opacity }: ChartSeries,
  data: number[][],
  color: string,
): SeriesOption {
  const common = { data, itemStyle: { color }, emphasis: { disabled: true } }
  if (style === 'bars') return { ...common, type: 'bar', barCategoryGap: '8%' }
  if (style === 'band') {
    // An outline that returns to its start fills only what it encloses.
    const areaStyle = { color, opacity: BAND_OPACITY }
    return { ...common, type: 'line', symbol: 'none', lineStyle: { width: 0 }, areaStyle, z: 1 }
  }
  if (style === 'rings') {
    const itemStyle = { color: 'transparent', borderColor: color, borderWidth: 1.75, opacity: 1 }
    return { ...common, type: 'scatter', symbolSize: 11, itemStyle, z: 4 }
  }
  if (style === 'points') {
    const symbolSize = data.length > 300 ? 3 : 6
    return { ...common, type: 'scatter', symbolSize, large: data.length > MANY_POINTS, progressive: 0 }
  }
  const hasSymbols = (style === 'line-points' && data.length <= 60) || data.length === 1
  return {
    ...common,
    type: 'line',
    symbol: hasSymbols ? 'circle' : 'none',
    symbolSize: 5,
    sampling: data.length > MANY_POINTS ? 'lttb' : undefined,
    lineStyle: { color, opacity: opacity ?? 1, width: 1.75, type: style === 'dashed' ? [5, 3] : 'solid' },
  }
}

function levelsOption({ x, y, levels = [], spans = [] }: Chart, theme: ChartTheme): LineSeriesOption {
  const data = levels
    .map((level) => ({ yAxis: positionOn(y, level.y), label: { formatter: () => printable(level.label) } }))
    .filter(({ yAxis }) => !Number.isNaN(yAxis))
  return {
    type: 'line',
    markArea: {
      data: spans.map(({ range, label }) => [
        { xAxis: positionOn(x, range[0]), label: { formatter: () => printable(label) } },
        { xAxis: positionOn(x, range[1]) },
      ]),
      silent: true,
      itemStyle: { color: theme.line, opacity: 0.14 },
      label: { position: 'insideTop', color: theme.text, opacity: 1, fontSize: TICK_SIZE },
    },
    markLine: {
      data,
      silent: true,
      symbol: 'none',
      precision: -1,
      lineStyle: { color: theme.line, type: [2, 3] },
      label: { position: 'insideStartBottom', distance: [5, 3], color: theme.line, fontSize: TICK_SIZE },
    },
  }
}

/** ECharts would put a dot on the key of a plain line too. */
const legendEntry = (name: string, { style = 'line' }: ChartSeries) => ({
  name,
  // A viewer's font may be wider than ECharts has measured.
  textStyle: { padding: [0, LEGEND.gap - 8 + LEGEND.slack * textWidth(name, TICK_SIZE), 0, 0] },
  itemStyle: { opacity: style === 'line' || style === 'dashed' ? 0 : 1 },
  ...(style === 'band' && { icon: 'rect', itemStyle: { opacity: BAND_OPACITY } }),
})

/** The height that a legend of these names takes, as it wraps. */
function legendHeight(names: string[], room: number): number {
  let [rows, used] = [0, Infinity]
  for (const name of names) {
    const width = LEGEND.key + 5 + (0.9 + LEGEND.slack) * textWidth(name, TICK_SIZE)
    if (used + width > room) [rows, used] = [rows + 1, 0]
    used += width + LEGEND.gap
  }
  return rows * LEGEND.row
}

/** The series keep their order. A datum is [x position, y position, x, y]. */
export function chartOption(chart: Chart, { width, height }: FigureSize, theme: ChartTheme): ChartOption {
  const data = chart.series.map(({ x, y }) =>
    Array.from(x, (_, i) => {
      const [across, up] = [positionOn(chart.x, x[i]), positionOn(chart.y, y[i])]
      return [across, Number.isNaN(across) ? NaN : up, x[i], y[i]]
    }),
  )
  const shown = data.flat().filter(([, up]) => !Number.isNaN(up))
  const [xs, ys] = [0, 1].map((axis) => shown.map((datum) => datum[axis]))
  const levels = (chart.levels ?? []).map(({ y }) => positionOn(chart.y, y))
  ys.push(...levels)
  chart.series.forEach(({ style }, index) => {
    if (style !== 'bars') return
    // Bars stand on zero, and those at the ends need half a step more.
    const [low, high] = finiteRange(data[index].map(([across]) => across))
    const half = (high - low) / Math.max(data[index].length - 1, 1) / 2
    xs.push(low - half, high + half)
    if (!chart.y.isLog) ys.push(0)
  })

  const names = chart.series.map(({ name }) => printable(name))
  const listed = names.length > 1 ? [...new Set(names.filter(Boolean))] : []
  const legendName = (name: string) => shortened(name, LEGEND.longestName)
  const top = MARGIN + 2 + legendHeight(listed.map(legendName), width - 2 * MARGIN)
  const xScale = axisScale(chart.x, finiteRange(xs), Math.min(width / 70, 8))
  const plotHeight = Math.max(height - top - BOTTOM_AXIS_HEIGHT, 3 * LEVEL_LABEL_HEIGHT)
  const [least, most] = finiteRange(ys)
  const labelRoom = ((most - least) * LEVEL_LABEL_HEIGHT) / (plotHeight - LEVEL_LABEL_HEIGHT)
  const yExtent = finiteRange([least, most, ...levels.map((level) => level - labelRoom)])
  const yScale = axisScale(chart.y, yExtent, Math.min(plotHeight / 32, 7))
  return {
    animation: false,
    textStyle: { fontFamily: theme.font },
    grid: {
      top,
      left: MARGIN,
      right: MARGIN + 4,
      bottom: MARGIN - 4,
      outerBoundsMode: 'same',
      outerBoundsContain: 'all',
    },
    legend: {
      show: listed.length > 0,
      data: listed.map((name) => legendEntry(name, chart.series[names.indexOf(name)])),
      formatter: legendName,
      selectedMode: false,
      top: 8,
      padding: [0, MARGIN],
      itemWidth: LEGEND.key,
      itemHeight: 7,
      itemGap: 8,
      textStyle: { color: theme.text, fontSize: TICK_SIZE },
    },
    xAxis: axisOption(chart.x, xScale, width - 60, theme),
    yAxis: axisOption(chart.y, yScale, height - top, theme),
    series: [
      ...chart.series.map((series, index) => ({
        ...seriesOption(series, data[index], seriesColor(theme.palette, series.color ?? index)),
        name: names[index],
        encode: { x: 0, y: 1 },
      })),
      levelsOption(chart, theme),
    ],
  }
}
