import { roundDown } from '../../../core/figures/fields/ticks.ts'
import { formatNumber, formatPercent } from '../../../core/figures/format.ts'
import type { TableData } from '../../../core/figures/table.ts'
import { REACH_95 } from '../../../core/inference/laplace/normal.ts'
import type { RegionEstimate } from '../../../core/inference/laplace/region.ts'
import type { Summary } from '../../../core/inference/result.ts'
import { narrowPriorWarnings, offCentreWarnings } from '../../../core/inference/warnings.ts'
import { boundingBox, boxDiagonal } from '../../../core/mesh/measure.ts'
import { cellCount, type Dimension, type Mesh } from '../../../core/mesh/mesh.ts'
import type { Region } from '../../../core/mesh/region.ts'
import type { NamedRegion } from '../../../host/studio/api.ts'
import type { Vocabulary } from '../../vocabulary.ts'
import { inAppWords } from '../../wording/messages.ts'
import { propertyUnitOf } from './posterior-view.ts'

/** A region, with what a run says of it once that is known. */
export interface RegionRow extends NamedRegion {
  estimate?: RegionEstimate
  failure?: string
}

export const BALL_NAMES: Record<Dimension, string> = { 1: 'Interval', 2: 'Circle', 3: 'Sphere' }

/** A ball in the middle of the body, a few cells wide at least, to start from. */
export function startingBall(mesh: Mesh): { centre: number[]; radius: number } {
  const box = boundingBox(mesh)
  const radius = roundDown(boxDiagonal(box) * Math.max(1 / 12, 1.5 / cellCount(mesh) ** (1 / mesh.dimension)))
  return {
    centre: roundedTo(
      radius,
      Array.from(box.min, (low, axis) => (low + box.max[axis]) / 2),
    ),
    radius,
  }
}

/** A point with no more digits than a region of that size needs. */
export function roundedTo(size: number, point: number[]): number[] {
  const step = 10 ** Math.floor(Math.log10(size / 20))
  return point.map((at) => Number((Math.round(at / step) * step).toPrecision(14)))
}

export function describeRegion(region: Region, lengthUnit: string): string {
  if ('name' in region) return `Mesh region “${region.name}”`
  const figures = (values: number[]) => values.map((value) => formatNumber(value, 8))
  const shape =
    'radius' in region
      ? `${BALL_NAMES[region.centre.length as Dimension]} of radius ${formatNumber(region.radius, 8)}`
      : `Box of ${figures(region.sides).join(' × ')}`
  return `${`${shape} ${lengthUnit}`.trim()} at (${figures(region.centre).join(', ')})`
}

export function regionTable(rows: RegionRow[], words: Vocabulary, wantsLog: boolean): TableData {
  const isLog = wantsLog && !words.isGround
  const unit = isLog ? words.logConductivity.unit : propertyUnitOf(words)
  const cellsOf = ({ mean, std, priorStd }: RegionEstimate) => [
    ...[0, -1, 1]
      .map((side) => (words.isGround ? -mean : mean) + side * REACH_95 * std)
      .map((value) => (isLog ? value : Math.exp(value))),
    Math.max(1 - (std / priorStd) ** 2, 0),
  ]
  const format = (value: number) => formatNumber(value, 4)
  return {
    columns: [
      { label: 'Region' },
      {
        label: `Mean (${unit})`,
        hint: isLog
          ? 'Over the cells whose middles lie in the region.'
          : 'The geometric mean over the region’s cells.',
        format,
      },
      { label: '95 % from', hint: 'The low end of the mean’s 95 % interval.', format },
      { label: '95 % to', hint: 'Its high end.', format },
      {
        label: 'Variance reduction',
        hint: 'The share of the prior’s doubt about this mean that the readings have removed.',
        format: formatPercent,
      },
      { label: 'Where' },
    ],
    rows: rows.map(({ name, region, estimate }) => ({
      key: name,
      cells: [
        name,
        ...(estimate ? cellsOf(estimate) : Array.from({ length: 4 }, () => undefined)),
        describeRegion(region, words.lengthUnit),
      ],
    })),
  }
}

/** Why a run's intervals may not hold. */
export const regionCaveats = (
  { solver, stopReason, converged, calibration }: Summary,
  words: Vocabulary,
): string[] =>
  [
    ...(converged ? [] : ['This run did not converge, so its intervals may be off centre.']),
    ...offCentreWarnings(solver, stopReason),
    ...narrowPriorWarnings(calibration),
  ].map((text) => inAppWords(text, words))
