import type { SurveyRecord } from '../definition/ground/survey-record.ts'
import { formatNumber } from './format.ts'

/** Positions in the wrong unit fit as well as the right ones, and show only here. */
export function describeScale({ spacing, extent }: Pick<SurveyRecord, 'spacing' | 'extent'>): string {
  const sides = extent.slice(0, -1).map((side) => formatNumber(side))
  const height = extent[extent.length - 1]
  const relief = height > spacing / 100 ? `, and ${formatNumber(height)} m in height` : ''
  return `${formatNumber(spacing)} m apart, over ${sides.join(' × ')} m${relief}`
}
