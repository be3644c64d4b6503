// The readings of electrodes on a tank or a sheet, from a table or from an instrument's file.
import { InputError } from '../../base/errors.ts'
import { counted } from '../../base/wording.ts'
import type { Axis } from '../../mesh/axes.ts'
import { checkedSigma } from '../tables/readings/observations.ts'
import type { ProblemUnits } from '../tables/readings/reading-units.ts'
import type { Draft } from './draft.ts'
import { electrodePositions, surveyPositions } from './electrode-positions.ts'
import { openElectrodeTable, readElectrodeRows, type ElectrodeRows } from './electrode-table.ts'
import { toSurveyFile } from './finish.ts'
import { findInstrument } from './instruments/instruments.ts'
import { readDraft } from './read-survey.ts'
import { withResistances } from './resistances.ts'
import type { SurveyFile } from './survey.ts'
import { openUnifiedData } from './unified-data.ts'

/** Undefined for a table or the unified data format, which say more of their noise than a survey keeps. */
export function readInstrument(
  bytes: Uint8Array,
  file: string,
  sheet?: string,
): (SurveyFile & Pick<Draft, 'isRenumbered'>) | undefined {
  if (!findInstrument(bytes, sheet)) return undefined
  const draft = readDraft(bytes, file, sheet)
  return { ...toSurveyFile(withResistances(draft, file), file), isRenumbered: draft.isRenumbered }
}

function rowsOf(survey: SurveyFile, file: string, sigma?: number): ElectrodeRows {
  const currents = Array.from(survey.currents, (current) => current || 1)
  const values = currents.map((current, at) => current * survey.resistances[at])
  const noiseOf = (value: number, at: number) =>
    survey.errors[at] > 0 ? survey.errors[at] * Math.abs(value) + (sigma ?? 0) : checkedSigma(sigma, file)
  const { electrodes, lines, warnings } = survey
  return {
    electrodes: [...electrodes],
    currents,
    values,
    sigmas: values.map(noiseOf),
    lines: [...lines],
    hasOwnSigma: false,
    warnings,
  }
}

export function readBodyRows(
  bytes: Uint8Array,
  file: string,
  { sigma, sheet, electrodeCount }: { sigma?: number; sheet?: string; electrodeCount: number },
): ElectrodeRows {
  const asTable = () => readElectrodeRows(openElectrodeTable(bytes, file, sheet), sigma)
  try {
    if (findInstrument(bytes, sheet)?.mayBeTable) return asTable()
  } catch (error) {
    if (!(error instanceof InputError)) throw error
  }
  const survey = readInstrument(bytes, file, sheet)
  if (!survey) return asTable()
  if (survey.isRenumbered && survey.electrodeCount !== electrodeCount)
    throw new InputError(
      `The file uses ${counted(survey.electrodeCount, 'electrode')} without numbering them, and the problem has ${electrodeCount}.`,
      'List in the problem only those that are used, in their order along the cable.',
      { file },
    )
  return rowsOf(survey, file, sigma)
}

/** In a mesh's own axes and unit. Undefined if the file has only the electrodes' numbers. */
export function readBodyPositions(
  bytes: Uint8Array,
  file: string,
  axes: readonly Axis[],
  units?: ProblemUnits,
): { points: Float64Array; warnings: string[] } | undefined {
  const survey = readInstrument(bytes, file)
  if (survey) return survey.positions && surveyPositions(survey.positions, file, axes, units)
  const unified = openUnifiedData(bytes, file)
  return unified && electrodePositions(unified, axes, units)
}
