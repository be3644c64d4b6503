// Any instrument's file, as a survey of the ground.
import { InputError } from '../../base/errors.ts'
import { recognizeForeign } from '../foreign-files.ts'
import { openSheet } from '../tables/open-sheet.ts'
import { toTable } from '../tables/table.ts'
import { highestElectrode, type Draft } from './draft.ts'
import { isElectrodeHeader } from './electrode-columns.ts'
import { isElectrodeFile } from './electrode-table.ts'
import { toSurveyFile } from './finish.ts'
import { findInstrument } from './instruments/instruments.ts'
import { readSurveyTable, readUnified } from './instruments/unified.ts'
import type { PointsFile } from './points-file.ts'
import { relocate } from './relocate.ts'
import { withoutRemote } from './remote.ts'
import { disagreementWarnings, withResistances, withSigns } from './resistances.ts'
import { checkSurveyLimit } from './survey-limits.ts'
import type { SurveyFile } from './survey.ts'
import { linesOf } from './text-lines.ts'
import { openUnifiedData } from './unified-data.ts'

export interface SurveyOptions {
  /** Of a workbook. */
  sheet?: string
  /** Positions, for a file that has none or only nominal ones. */
  electrodes?: PointsFile
  /** In metres, for a file that has only the electrodes' numbers. */
  spacing?: number
}

/** By a glance at its start. */
export const isSurveyFile = (bytes: Uint8Array, file: string): boolean =>
  !recognizeForeign(bytes, file) && (!!findInstrument(bytes) || isElectrodeFile(bytes))

export function readDraft(bytes: Uint8Array, file: string, sheet?: string): Draft {
  checkSurveyLimit('fileBytes', bytes.length, { file })
  const instrument = findInstrument(bytes, sheet)
  const unified = instrument ? undefined : openUnifiedData(bytes, file, true)
  const draft =
    instrument?.read(linesOf(bytes, file, sheet), file) ??
    (unified
      ? readUnified(unified)
      : readSurveyTable({
          table: toTable(openSheet(bytes, file, sheet), isElectrodeHeader),
          isUnified: false,
        }))
  highestElectrode(draft, file)
  return draft
}

function placed(draft: Draft, file: string, { electrodes, spacing }: SurveyOptions): Draft {
  if (electrodes) return relocate(draft, electrodes, file)
  if (!spacing) return draft
  if (draft.positions)
    return {
      ...draft,
      warnings: [
        ...draft.warnings,
        `${file}: It gives the electrodes' positions, so the spacing had no effect.`,
      ],
    }
  if (new Set(draft.labels?.map((label) => label.split(' ')[0])).size > 1)
    throw new InputError(
      'The electrodes are on several strings, so a spacing does not place them.',
      'Give their positions in a second file.',
      { file },
    )
  const numbers = draft.labels?.map((label) => Number(label.split(' ').at(-1)) - 1) ?? [
    ...Array(highestElectrode(draft, file)).keys(),
  ]
  return { ...draft, positions: numbers.map((number) => [number * spacing, 0, 0]) }
}

export function readSurvey(bytes: Uint8Array, file: string, options: SurveyOptions = {}): SurveyFile {
  const read = readDraft(bytes, file, options.sheet)
  read.warnings.push(...disagreementWarnings(read, file))
  // Apparent resistivities were made with the file's own positions, if it has any.
  const draft = read.positions
    ? placed(withResistances(read, file), file, options)
    : withResistances(placed(read, file, options), file, 'mesh.electrodes')
  return toSurveyFile(withSigns(withoutRemote(draft, file), file), file)
}
