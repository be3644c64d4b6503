import type { Chart } from '../../../core/figures/chart.ts'
import { finiteRange } from '../../../core/figures/fields/color-scale.ts'
import { formatCount, formatNumber, withUnit } from '../../../core/figures/format.ts'
import type { TableData } from '../../../core/figures/table.ts'
import { outliersOf } from '../../../core/inference/check/outliers.ts'
import { normalDensity } from '../../../core/inference/laplace/normal.ts'
import { axesOf } from '../../../core/mesh/axes.ts'
import type { Draft } from '../../../host/studio/api.ts'
import { asList, valueAt } from '../../setup/model/paths.ts'
import type { Sources } from '../quantity-kind.ts'

const MOST_LISTED = 200
/** The histogram reaches this many times the limit; what lies further is counted in its end bars. */
const HISTOGRAM_REACH = 2

export interface Outliers {
  /** In units of the noise. */
  limit: number
  count: number
  /** The worst of the readings beyond the limit, worst first. */
  worst: number[]
}

export function findOutliers(residuals: Float64Array): Outliers {
  const { limit, beyond } = outliersOf(residuals)
  return { limit, count: beyond.length, worst: beyond.slice(0, MOST_LISTED) }
}

export function describeOutliers({ limit, count, worst }: Outliers, readings: number): string {
  const miss = `by more than ${formatNumber(limit, 2)} times the noise`
  if (count === 0) return `No outliers: none of the ${formatCount(readings)} readings is missed ${miss}.`
  const listed = worst.length < count ? ` The worst ${worst.length} are listed.` : ''
  return `${formatCount(count)} of ${formatCount(readings)} readings ${count === 1 ? 'is' : 'are'} missed ${miss}, which chance does not explain.${listed}`
}

export function residualHistogram(residuals: Float64Array, { limit }: Outliers): Chart {
  const [low, high] = finiteRange(residuals)
  const reach = Math.min(Math.max(-low, high, limit), HISTOGRAM_REACH * limit)
  const side = Math.min(Math.max(Math.round(Math.sqrt(residuals.length) / 2), 5), 24)
  const width = reach / side
  const counts = new Float64Array(2 * side + 1)
  for (const residual of residuals)
    counts[Math.min(Math.max(Math.round(residual / width), -side), side) + side]++
  const x = Array.from({ length: 161 }, (_, i) => (i / 80 - 1) * Math.min(reach, 5))
  const end = reach + width
  return {
    x: { label: 'Residual / noise', range: [-end, end] },
    y: { label: 'Readings', isInteger: true },
    series: [
      { name: 'Residuals', x: counts.map((_, bin) => (bin - side) * width), y: counts, style: 'bars' },
      { name: 'Noise alone', x, y: x.map((z) => residuals.length * width * normalDensity(z)) },
    ],
    spans: [-1, 1].map((sign) => ({ range: [sign * limit, sign * end], label: '' })),
  }
}

/** Each row's key is the index of its reading. */
export function outlierTable(sources: Sources, residuals: Float64Array, { worst }: Outliers): TableData {
  const { mesh, sensors, readings, lines, names, words } = sources
  const axes = axesOf(mesh)
  const precisely = (value: number) => formatNumber(value, 5)
  return {
    columns: [
      { label: lines ? 'Line' : 'Reading', hint: lines && 'In the file of readings.', format: String },
      ...(names ? [{ label: 'Name' }] : []),
      { label: 'Residual', hint: 'Prediction minus reading, in units of the noise.' },
      { label: withUnit('Value', words.state.unit), format: precisely },
      ...axes.map((axis) => ({ label: withUnit(axis, words.lengthUnit) })),
    ],
    rows: worst.map((index) => ({
      key: String(index),
      cells: [
        lines?.[index] ?? index + 1,
        ...(names ? [names[index]] : []),
        residuals[index],
        readings[index],
        ...sensors.subarray(mesh.dimension * index, mesh.dimension * (index + 1)),
      ],
    })),
  }
}

export function ringedOutliers({ mesh: { dimension }, sensors }: Sources, residuals: Float64Array) {
  const { worst } = findOutliers(residuals)
  const points = worst.flatMap((index) => [...sensors.subarray(dimension * index, dimension * (index + 1))])
  const values = worst.map((index) => residuals[index])
  return { name: 'Outlier', points: Float64Array.from(points), values: Float64Array.from(values) }
}

/** The draft's `observations.exclude` with more lines of a file; undefined if it no longer reads that file. */
export function excludedWith(draft: Draft, file: unknown, lines: number[]): number[] | undefined {
  if (!file || valueAt(draft, ['observations', 'file']) !== file) return undefined
  const before = asList(valueAt(draft, ['observations', 'exclude'])).map(Number)
  return [...new Set([...before, ...lines])].sort((a, b) => a - b)
}
