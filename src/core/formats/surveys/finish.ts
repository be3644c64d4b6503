// From what a reader found to resistances that can be fitted.
import { InputError } from '../../base/errors.ts'
import { counted } from '../../base/wording.ts'
import { SURVEY_LIMITS } from '../limits.ts'
import { noteRows } from '../tables/ledger.ts'
import type { Draft } from './draft.ts'
import { depthsBelow, geometricFactors } from './geometric-factor.ts'
import type { SurveyFile } from './survey.ts'
import { liesInBoreholes, type Point } from './upright.ts'

/** As the file numbers it. */
export function highestElectrode({ readings, positions }: Draft, file: string): number {
  let highest = 0
  for (const { ends, line } of readings) {
    highest = Math.max(highest, ...ends.map((end) => end + 1))
    if (positions && highest > positions.length)
      throw new InputError(
        `The reading uses electrode ${highest}, and there are only ${positions.length}.`,
        'Number the electrodes from 1 in the order of their positions, with 0 for one that is far away.',
        { file, line },
      )
    if (highest > SURVEY_LIMITS.electrodes)
      throw new InputError(
        `The reading uses electrode ${highest}, and the limit is ${counted(SURVEY_LIMITS.electrodes, 'electrode')}.`,
        'Number the electrodes from 1, with 0 for one that is far away.',
        { file, line },
      )
  }
  return highest
}

/** Boreholes reach down from 0, or else from their highest electrode. */
function depthsOf(points: Point[]): Float64Array {
  const surface = points.reduce((top, [, , z]) => Math.max(top, z), 0)
  return depthsBelow(Float64Array.from(points.flat()), surface)
}

/** An apparent resistivity gives back the resistance by the factor that it was made with, a half-space's. */
function resistancesOf({ readings, positions, isBuried }: Draft, file: string): number[] {
  const lacking = readings.find(({ resistance }) => resistance === undefined)
  if (lacking && !positions)
    throw new InputError(
      'The file has apparent resistivities, but neither their factors nor the positions of the electrodes.',
      'Give the positions in a second file, or their spacing.',
      { file, line: lacking.line },
    )
  const factors =
    lacking &&
    positions &&
    geometricFactors(
      Float64Array.from(positions.flat()),
      readings.flatMap(({ ends }) => ends),
      isBuried ? depthsOf(positions) : undefined,
    )
  return readings.map(
    ({ resistance, apparentResistivity = NaN }, at) =>
      resistance ?? apparentResistivity / (factors?.[at] ?? NaN),
  )
}

export function finishSurvey(draft: Draft, file: string): SurveyFile {
  const { format, rows, positions, topography, water } = draft
  const highest = highestElectrode(draft, file)
  const isBuried = draft.isBuried ?? (positions && liesInBoreholes(positions))
  const resistances = resistancesOf({ ...draft, isBuried }, file)
  const isUsable = (_: unknown, at: number) => Number.isFinite(resistances[at]) && resistances[at] !== 0
  const readings = draft.readings.filter(isUsable)
  if (readings.length === 0)
    throw new InputError(
      'The file has no readings that can be used.',
      'Check that it holds measurements, and not only their plan.',
      { file },
    )
  const dropped = draft.readings.filter((reading, at) => !isUsable(reading, at)).map(({ line }) => line)
  const column = (name: 'current' | 'error' | 'repeatability') =>
    Float64Array.from(readings, (reading) => reading[name] ?? NaN)
  return {
    format,
    electrodeCount: positions?.length ?? highest,
    positions: positions && Float64Array.from(positions.flat()),
    topography: topography && Float64Array.from(topography.flat()),
    isBuried,
    water,
    rows,
    electrodes: Int32Array.from(readings.flatMap(({ ends }) => ends)),
    resistances: Float64Array.from(resistances.filter(isUsable)),
    currents: column('current'),
    errors: column('error'),
    repeatability: column('repeatability'),
    lines: Int32Array.from(readings, ({ line }) => line),
    warnings: [
      ...draft.warnings,
      ...noteRows(file, dropped, (some) => `Dropped ${some} without a voltage or a current`),
    ],
  }
}
