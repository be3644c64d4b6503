// Resistances from apparent resistivities, and what the two say of each other.
import { InputError } from '../../base/errors.ts'
import { median } from '../../base/median.ts'
import { counted } from '../../base/wording.ts'
import { flatten, type Draft, type DraftReading } from './draft.ts'
import { depthsBelow, geometricFactors } from './geometric-factor.ts'
import { liesInBoreholes, type Point } from './upright.ts'

/** Rounded positions and resistivities agree within this. */
const AGREEMENT = 0.05
/** With this share of negative factors, a survey that has no negative resistance has lost its signs. */
const NEGATIVE_SHARE = 0.1

/** Without a `surface`, all electrodes lie on it. */
export function factorsOf({ readings }: Draft, points: Point[], surface?: number): Float64Array {
  const positions = flatten(points)
  const depths = surface === undefined ? undefined : depthsBelow(positions, surface)
  return geometricFactors(
    positions,
    readings.flatMap(({ ends }) => ends),
    depths,
  )
}

/** Boreholes reach down from 0, or else from their highest electrode. */
export const surfaceOver = (points: Point[]): number | undefined =>
  liesInBoreholes(points) ? points.reduce((top, [, , z]) => Math.max(top, z), 0) : undefined

/**
 * An apparent resistivity gives back the resistance by the factor that it was made with, a half-space's. `key` is where a
 * problem could give the positions that this needs.
 */
export function withResistances(draft: Draft, file: string, key?: string): Draft {
  const { readings, positions, nominal = positions && { positions, surface: surfaceOver(positions) } } = draft
  const lacking = readings.find(
    ({ resistance, apparentResistivity }) => resistance === undefined && apparentResistivity,
  )
  if (!lacking) return draft
  if (!nominal)
    throw new InputError(
      'The file has apparent resistivities, but neither their factors nor the positions of the electrodes.',
      'Give the positions in a second file, or their spacing.',
      { file, line: lacking.line, key },
    )
  const factors = factorsOf(draft, nominal.positions, nominal.surface)
  const derive = ({ apparentResistivity = NaN, ...reading }: DraftReading, at: number) => ({
    ...reading,
    resistance: apparentResistivity / factors[at],
  })
  return {
    ...draft,
    readings: readings.map((each, at) => (each.resistance === undefined ? derive(each, at) : each)),
  }
}

/** An instrument's own apparent resistivities show a wrong unit, and positions that are not what they seem. */
export function disagreementWarnings(draft: Draft, file: string): string[] {
  const { readings, positions } = draft
  if (!positions || !readings.some(({ apparentResistivity }) => apparentResistivity)) return []
  // Some programs use the surface's factor in boreholes too.
  const ratios = [...new Set([undefined, surfaceOver(positions)])].map((surface) =>
    median(
      factorsOf(draft, positions, surface)
        .map((factor, at) =>
          Math.abs((readings[at].apparentResistivity ?? NaN) / (factor * (readings[at].resistance ?? NaN))),
        )
        .filter((ratio) => ratio > 0 && ratio < Infinity),
    ),
  )
  if (!ratios.every((ratio) => Math.abs(ratio - 1) > AGREEMENT)) return []
  return [
    `${file}: Its own apparent resistivities are ${Number(ratios[0].toPrecision(3))} times those of its resistances and positions, which were used. Check the electrodes' spacing.`,
  ]
}

/** Some programs write only the size of a resistance. Its sign is then that of a uniform earth's. */
export function withSigns(draft: Draft, file: string): Draft {
  const { readings, positions, warnings } = draft
  if (!positions || readings.some(({ resistance = 0 }) => resistance < 0)) return draft
  const factors = factorsOf(draft, positions, surfaceOver(positions))
  const negative = factors.filter((factor) => factor < 0).length
  if (negative < NEGATIVE_SHARE * readings.length) return draft
  return {
    ...draft,
    readings: readings.map((each, at) =>
      factors[at] < 0 ? { ...each, resistance: -(each.resistance ?? NaN) } : each,
    ),
    warnings: [
      ...warnings,
      `${file}: The resistances have no signs, so ${counted(negative, 'reading')} with a negative geometric factor got one.`,
    ],
  }
}
