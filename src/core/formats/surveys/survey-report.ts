import { highestElectrode, type Draft } from './draft.ts'
import { toSurveyFile } from './finish.ts'
import { readDraft } from './read-survey.ts'
import { disagreementWarnings, withResistances } from './resistances.ts'

/** What `misfit inspect` says of a survey. */
export interface SurveyReport {
  format: string
  /** With those far away that the file describes. */
  electrodes: number
  /** The rows in the file, usable or not. */
  readings: number
  /** In ohms. Null for apparent resistivities without positions. */
  medianAbsoluteResistance: number | null
  hasPositions: boolean
  warnings: string[]
}

function medianSize({ readings }: Draft): number {
  const sizes = Float64Array.from(readings, ({ resistance = NaN }) => Math.abs(resistance))
    .filter(Number.isFinite)
    .sort()
  return (sizes[(sizes.length - 1) >> 1] + sizes[sizes.length >> 1]) / 2
}

/** The file as it stands, before anything is mended or dropped. */
export function reportSurvey(bytes: Uint8Array, file: string, sheet?: string): SurveyReport {
  const read = readDraft(bytes, file, sheet)
  const { format, rows, positions, remoteCount = 0 } = read
  const isOnlyApparent =
    !positions && read.readings.some((each) => each.resistance === undefined && each.apparentResistivity)
  const draft = isOnlyApparent ? undefined : withResistances(read, file)
  const { warnings } = draft ? toSurveyFile(draft, file) : read
  return {
    format,
    electrodes: (positions?.length ?? highestElectrode(read, file)) + remoteCount,
    readings: rows,
    medianAbsoluteResistance: draft ? medianSize(draft) : null,
    hasPositions: !!positions,
    warnings: [...warnings, ...disagreementWarnings(read, file)],
  }
}
