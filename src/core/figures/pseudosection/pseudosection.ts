import { quantile } from 'd3-array'
import { shareOf, type ColorScale, type Range } from '../fields/color-scale.ts'
import { formatNumber, withUnit } from '../format.ts'
import type { SurveyGeometry } from './layout.ts'

/** A survey's readings, with a number for each to colour it by. */
export interface Pseudosection {
  survey: SurveyGeometry
  /** In Ω·m, on a log scale; or a misfit in per cent, on a scale that diverges from 0. */
  values: Float64Array
  isMisfit?: boolean
  /** In place of "Apparent resistivity" or "Misfit". */
  label?: string
  /** In the values' unit, so that several can share a scale. */
  range?: Range
  /** Of each reading in its file. */
  lines?: ArrayLike<number>
  /** By reading, from 0: why it is not used. */
  leftOut?: ReadonlyMap<number, string>
  /** By reading: why it is doubted, though it is used. */
  flagged?: ReadonlyMap<number, string>
  /** From 0. */
  leftOutElectrodes?: ReadonlySet<number>
}

/** So that the noise over a uniform earth is not drawn as structure. */
const LEAST = { decades: 0.2, misfit: 1 }
/** Beyond this share at either end the colours saturate, and a few wild readings do not flatten the rest. */
const TAIL = 0.01

const labelOf = ({ label, isMisfit }: Pseudosection) =>
  label ?? (isMisfit ? 'Misfit' : 'Apparent resistivity')
const unitOf = ({ isMisfit }: Pseudosection) => (isMisfit ? '%' : 'Ω·m')

/** The range that suits the readings that are used, in the values' unit. */
export function pseudoRange({
  values,
  isMisfit,
  leftOut,
}: Pick<Pseudosection, 'values' | 'isMisfit' | 'leftOut'>): Range {
  const shown = Array.from(values, isMisfit ? Math.abs : Math.log10).filter(
    (value, reading) => Number.isFinite(value) && !leftOut?.has(reading),
  )
  const [low, high] = [TAIL, 1 - TAIL].map((share) => quantile(shown, share) ?? 1)
  if (isMisfit) return [-Math.max(high, LEAST.misfit), Math.max(high, LEAST.misfit)]
  const padding = Math.max(LEAST.decades - (high - low), 0) / 2
  return [10 ** (low - padding), 10 ** (high + padding)]
}

export function pseudoScale(section: Pseudosection): ColorScale {
  const [low, high] = section.range ?? pseudoRange(section)
  const title = withUnit(labelOf(section), unitOf(section))
  return section.isMisfit
    ? { map: 'blue-red', range: [low, high], title }
    : { map: 'viridis', range: [Math.log10(low), Math.log10(high)], title, isLog: true }
}

/** Along the colour bar; NaN for a value that it has no place for. */
export const pseudoShare = (value: number, { isLog, range }: ColorScale): number =>
  isLog && !(value > 0) ? NaN : shareOf(isLog ? Math.log10(value) : value, range)

/** What a tooltip says of a reading, a line each. */
export function describeReading(section: Pseudosection, reading: number): string[] {
  const { survey, values, lines, leftOut, flagged } = section
  const numbers = [...'ABMN'].map((letter, k) => {
    const electrode = survey.electrodes[4 * reading + k]
    return `${letter} ${electrode < 0 ? '∞' : electrode + 1}`
  })
  const value = Number.isFinite(values[reading])
    ? `${formatNumber(values[reading])} ${unitOf(section)}`
    : 'none'
  return [
    `${labelOf(section)}: ${value}`,
    numbers.join(', '),
    lines ? `Line ${lines[reading]} of the file` : '',
    leftOut?.has(reading) ? `Left out: ${leftOut.get(reading)}` : '',
    flagged?.has(reading) ? `Flagged: ${flagged.get(reading)}` : '',
  ].filter(Boolean)
}
