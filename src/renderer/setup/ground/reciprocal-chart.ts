import { range } from 'd3-array'
import type { Chart, ChartSeries } from '../../../core/figures/chart.ts'
import { finiteRange } from '../../../core/figures/fields/color-scale.ts'
import type { Cleaned } from './cleaning.ts'

const CURVE_POINTS = 40

/** A point for each measurement that was taken more than once. */
export function reciprocalChart(
  { cleaning, partners }: Cleaned,
  leftOut: ReadonlyMap<number, unknown>,
): Chart {
  const { resistances, disagreements, noise } = cleaning
  const paired = partners.filter(([first]) => disagreements[first] > 0)
  const sizeOf = (readings: number[]) =>
    readings.reduce((sum, reading) => sum + Math.abs(resistances[reading]), 0) / readings.length
  function points(name: string, isLeftOut: boolean, color: number): ChartSeries {
    const own = paired.filter((readings) => readings.every((one) => leftOut.has(one)) === isLeftOut)
    return {
      name,
      x: own.map(sizeOf),
      y: own.map(([first]) => 100 * disagreements[first]),
      style: 'points',
      color,
    }
  }
  const [low, high] = finiteRange(paired.map((readings) => Math.log(sizeOf(readings))))
  const x = range(CURVE_POINTS + 1).map((k) => Math.exp(low + ((high - low) * k) / CURVE_POINTS))
  // The difference of two readings has √2 times the noise of one.
  const y = x.map((size) => 100 * Math.SQRT2 * (noise.relative + noise.absolute / size))
  const fitted: ChartSeries[] =
    noise.source === 'reciprocals' ? [{ name: 'Fitted noise', x, y, color: 6 }] : []
  return {
    x: { label: 'Resistance (Ω)', isLog: true },
    y: { label: 'Reciprocal error (%)', isLog: true },
    series: [points('Used', false, 0), points('Left out', true, 1), ...fitted].filter(
      ({ x }) => x.length > 0,
    ),
  }
}
