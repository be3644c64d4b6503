import { z } from 'zod'
import { InputError } from '../../../core/base/errors.ts'
import { AXES, type Axis } from '../../../core/mesh/axes.ts'
import { toColumnMapping, type ColumnMapping } from '../../../core/formats/tables/readings/column-mapping.ts'
import {
  guessColumns,
  isObservationHeader,
} from '../../../core/formats/tables/readings/observation-columns.ts'
import { readPicture } from '../../../core/formats/tables/readings/pixel-matrix.ts'
import { chooseSheet, listSheets, SHEET_KEY } from '../../../core/formats/tables/open-sheet.ts'
import type { Sheet } from '../../../core/formats/tables/sheet.ts'
import { previewRows, toTable, type Table } from '../../../core/formats/tables/table.ts'
import type { TablePreview } from '../api.ts'
import { keysOf } from '../draft.ts'
import type { ProblemInput } from '../project/content.ts'
import { attempt, blame, checkAt, draftBuilder, storedBytes } from './draft-builder.ts'
import { openUnifiedData } from '../../../core/formats/surveys/unified-data.ts'

const PREVIEW_ROWS = 50
const PREVIEW_PIXELS = 24

/** Without a mesh's axes, the most coordinates that the table has. */
export function guessMapping(table: Table, meshAxes?: Axis[]): ColumnMapping | undefined {
  for (const axes of meshAxes ? [meshAxes] : [3, 2, 1].map((dimension) => AXES.slice(0, dimension))) {
    const guess = attempt(() => guessColumns(table, axes))
    if (!(guess instanceof InputError)) return toColumnMapping(guess.columns)
  }
  return undefined
}

function previewColumns(table: Table, input: ProblemInput): TablePreview {
  const fill = (cells: string[] = []) =>
    Array.from({ length: table.width }, (_, column) => cells[column] ?? '')
  const reading = attempt(() => draftBuilder(input).mesh())
  return {
    headings: fill(table.header?.cells),
    rows: previewRows(table, PREVIEW_ROWS).map(({ line, cells }) => ({ line, cells: fill(cells) })),
    guess: guessMapping(table, reading instanceof InputError ? undefined : reading.axes),
  }
}

function previewPixels(sheet: Sheet): TablePreview {
  const { rows } = readPicture(sheet)
  const shown = rows.slice(0, PREVIEW_ROWS).map(({ line, values }) => ({
    line,
    cells: Array.from(values.subarray(0, PREVIEW_PIXELS), (value) => (Number.isNaN(value) ? '' : `${value}`)),
  }))
  return { headings: shown[0].cells.map(() => ''), rows: shown, pixels: [rows[0].values.length, rows.length] }
}

export function previewTable(input: ProblemInput): TablePreview {
  const given = keysOf(input.draft.observations)
  const file = checkAt(['observations', 'file'], z.string().min(1), given.file)
  const wanted = checkAt(['observations', 'sheet'], z.string().optional(), given.sheet)
  const bytes = storedBytes(input.files, file, 'observations')
  const preview = (sheet: Sheet) =>
    given.matrix ? previewPixels(sheet) : previewColumns(toTable(sheet, isObservationHeader), input)
  return blame('observations.file', () => {
    const unified = !given.matrix && attempt(() => openUnifiedData(bytes, file))
    if (unified && !(unified instanceof InputError)) return previewColumns(unified.readings, input)
    const sheets = listSheets(bytes, file)
    const names = sheets.map(({ name }) => name)
    if (sheets.length === 1 && !(wanted && names[0])) return preview(sheets[0].sheet)
    // A sheet that cannot be read must not hide the choice of another. Reading it names its fault.
    const chosen = attempt(() => chooseSheet(sheets, wanted))
    if (chosen instanceof InputError && chosen.location.key !== SHEET_KEY) throw chosen
    const nothing = { headings: [], rows: [] }
    if (chosen instanceof InputError) return { ...nothing, sheets: { names } }
    const shown = attempt(() => preview(chosen.sheet))
    return { ...(shown instanceof InputError ? nothing : shown), sheets: { names, chosen: chosen.name } }
  })
}
