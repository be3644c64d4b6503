// What a result says of a survey of the ground.
import { writeUnifiedData } from '../../formats/surveys/unified-writer.ts'
import { meanSquare } from '../../inference/check/statistics.ts'
import { whereCovered } from '../../inference/map/coverage-stage.ts'
import type { Problem } from '../../inference/problem.ts'
import type { Solution } from '../../inference/result.ts'
import { boundingBox } from '../../mesh/measure.ts'
import { factorsOf, inSpace, type Cleaning, type ReadingStatus, type Spread } from '../../physics/kinds.ts'

/** The key `survey` of `result.json`. */
export interface SurveyRecord extends Pick<Cleaning, 'format' | 'rows' | 'pairs' | 'noise'> {
  electrodes: number
  /** In metres: the median distance between neighbours, and how far the electrodes reach along each axis. */
  spacing: number
  extent: number[]
  /** How many of the file's readings had each fate. */
  readings: Partial<Record<ReadingStatus, number>>
  /** Of the readings' relative misfits. */
  rmsPercent: number
  /** In Ω·m: the least and the most, where the data say something. */
  resistivity: [number, number]
}

export function surveyRecord(
  { format, rows, pairs, noise, electrodeCount, statuses }: Cleaning,
  spread: Spread,
  values: Float64Array,
  { predicted, logConductivity, coverage }: Pick<Solution, 'predicted' | 'logConductivity' | 'coverage'>,
): SurveyRecord {
  const readings: SurveyRecord['readings'] = {}
  for (const status of statuses) readings[status] = (readings[status] ?? 0) + 1
  const sorted = whereCovered(logConductivity, coverage).toSorted()
  const { min, max } = boundingBox(spread)
  return {
    format,
    electrodes: electrodeCount,
    spacing: spread.spacing,
    extent: max.map((side, axis) => side - min[axis]),
    rows,
    readings,
    pairs,
    noise,
    rmsPercent: 100 * Math.sqrt(meanSquare(predicted.map((value, i) => value / values[i] - 1))),
    resistivity: [Math.exp(-sorted[sorted.length - 1]), Math.exp(-sorted[0])],
  }
}

/** The bytes of `cleaned.ohm`: the measurements that are fitted, with their errors and the mesh's coordinates. */
export function cleanedSurvey({ ground, observations }: Problem): Uint8Array | undefined {
  const { quadrupoles, values, sigma } = observations
  if (!ground || !quadrupoles) return undefined
  const { points, surface, dimension } = ground
  return writeUnifiedData({
    positions: inSpace(points, dimension),
    topography: surface && inSpace(surface, dimension),
    electrodes: quadrupoles.electrodes,
    resistances: values.map((value, i) => value / quadrupoles.currents[i]),
    errors: sigma.map((size, i) => size / Math.abs(values[i])),
    factors: factorsOf(ground, quadrupoles.electrodes),
  })
}
