// Any instrument's file, told by its content.
import { recognizeForeign } from '../foreign-files.ts'
import { openSheet } from '../tables/open-sheet.ts'
import { toTable } from '../tables/table.ts'
import type { Draft } from './draft.ts'
import { isElectrodeHeader } from './electrode-columns.ts'
import { isElectrodeFile } from './electrode-table.ts'
import { finishSurvey, highestElectrode } from './finish.ts'
import { readSurveyTable, readUnified } from './instruments/unified.ts'
import type { SurveyFile } from './survey.ts'
import { openUnifiedData } from './unified-data.ts'

export interface SurveyOptions {
  /** Of a workbook. */
  sheet?: string
  /** In metres, for a file that has only the electrodes' numbers. */
  spacing?: number
}

function readDraft(bytes: Uint8Array, file: string, sheet?: string): Draft {
  const unified = openUnifiedData(bytes, file, true)
  if (unified) return readUnified(unified)
  return readSurveyTable({
    table: toTable(openSheet(bytes, file, sheet), isElectrodeHeader),
    isUnified: false,
  })
}

/** By a glance at its start. */
export const isSurveyFile = (bytes: Uint8Array, file: string): boolean =>
  !recognizeForeign(bytes, file) && isElectrodeFile(bytes)

export function readSurvey(
  bytes: Uint8Array,
  file: string,
  { sheet, spacing }: SurveyOptions = {},
): SurveyFile {
  const draft = readDraft(bytes, file, sheet)
  if (spacing && !draft.positions)
    draft.positions = Array.from({ length: highestElectrode(draft, file) }, (_, at) => [at * spacing, 0, 0])
  return finishSurvey(draft, file)
}
