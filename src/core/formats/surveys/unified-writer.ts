import { encodeLines } from '../text.ts'
import type { SurveyFile } from './survey.ts'

export interface SurveyToWrite extends Pick<SurveyFile, 'electrodes' | 'resistances' | 'topography'> {
  /** x, y and z. */
  positions: Float64Array
  /** As shares of the readings. */
  errors: Float64Array
  factors: Float64Array
}

function pointLines(points: Float64Array, what: string): string[] {
  const rows = Array.from({ length: points.length / 3 }, (_, at) =>
    points.subarray(3 * at, 3 * at + 3).join('\t'),
  )
  return [`${rows.length} # Number of ${what}`, '# x y z', ...rows]
}

/** The unified data format of pyGIMLi and BERT, which write 0 for a number that is not known. */
export function writeUnifiedData({
  positions,
  electrodes,
  resistances,
  errors,
  factors,
  topography,
}: SurveyToWrite): Uint8Array {
  const readings = Array.from(resistances, (resistance, at) =>
    [
      ...electrodes.subarray(4 * at, 4 * at + 4).map((index) => index + 1),
      ...[resistance, errors[at], factors[at], factors[at] * resistance].map((value) =>
        Number.isFinite(value) ? value : 0,
      ),
    ].join('\t'),
  )
  return encodeLines([
    ...pointLines(positions, 'electrodes'),
    `${readings.length} # Number of data`,
    '# a b m n r err k rhoa',
    ...readings,
    ...(topography ? pointLines(topography, 'points of topography') : ['0']),
  ])
}
