import { z } from 'zod'
import { attempt, InputError } from '../../../core/base/errors.ts'
import { problemSchema } from '../../../core/definition/problem-schema.ts'
import { readInstrument } from '../../../core/formats/surveys/body-readings.ts'
import {
  ENDS,
  findElectrodeColumns,
  isElectrodeHeader,
} from '../../../core/formats/surveys/electrode-columns.ts'
import { readElectrodeRows, type ElectrodeTable } from '../../../core/formats/surveys/electrode-table.ts'
import type { SurveyFile } from '../../../core/formats/surveys/survey.ts'
import { openUnifiedData } from '../../../core/formats/surveys/unified-data.ts'
import { Ledger, reasonLabel } from '../../../core/formats/tables/ledger.ts'
import { chooseSheet, listSheets, SHEET_KEY } from '../../../core/formats/tables/open-sheet.ts'
import {
  columnMappingSchema,
  mappedColumns,
  toColumnMapping,
  type ColumnMapping,
} from '../../../core/formats/tables/readings/column-mapping.ts'
import {
  guessColumns,
  isObservationHeader,
  type ColumnHints,
} from '../../../core/formats/tables/readings/observation-columns.ts'
import { tableToObservations } from '../../../core/formats/tables/readings/observations.ts'
import { looksLikePicture, readPicture } from '../../../core/formats/tables/readings/pixel-matrix.ts'
import { stateQuantity } from '../../../core/formats/tables/readings/reading-units.ts'
import type { RowVisitor, Sheet } from '../../../core/formats/tables/sheet.ts'
import { toTable, type Table } from '../../../core/formats/tables/table.ts'
import { AXES, type Axis } from '../../../core/mesh/axes.ts'
import type { TablePreview } from '../api.ts'
import { keysOf } from '../draft.ts'
import type { ProblemInput } from '../project/content.ts'
import { blame, checkAt, draftBuilder, storedBytes } from './draft-builder.ts'

const PREVIEW_ROWS = 50
const PREVIEW_PIXELS = 24
/** Of each reason. */
const PREVIEW_SKIPPED = 20

/** Without a mesh's axes, the most coordinates that the table has. */
export function guessMapping(
  table: Table,
  meshAxes?: Axis[],
  hints?: ColumnHints,
): ColumnMapping | undefined {
  for (const axes of meshAxes ? [meshAxes] : [3, 2, 1].map((dimension) => AXES.slice(0, dimension))) {
    const guess = attempt(() => guessColumns(table, axes, hints))
    if (!(guess instanceof InputError)) return toColumnMapping(guess.columns)
  }
  return undefined
}

const skippedRows = (ledger: Ledger): TablePreview['skipped'] =>
  ledger
    .rows(PREVIEW_SKIPPED)
    .filter(({ reason }) => reason !== 'heading')
    .map(({ line, cells, reason }) => ({
      line,
      text: cells.slice(0, PREVIEW_PIXELS).filter(Boolean).join('  ').slice(0, 200),
      reason: reasonLabel(reason),
    }))

/** Call once the table has been read, so that its ledger is full. */
function previewRows(table: Table): TablePreview {
  const { headings, ledger } = table
  const rows: TablePreview['rows'] = []
  const keep: RowVisitor = (cells, line) =>
    ledger.has(line) ||
    rows.push({ line, cells: headings.map((_, column) => cells[column] ?? '') }) < PREVIEW_ROWS
  // A bad row is named by the reading of the file, and must not hide the rows before it.
  const fault = attempt(() => table.forEachRow(keep))
  if (fault instanceof InputError && rows.length === 0) throw fault
  return { headings: headings.map(({ label }) => label), rows, skipped: skippedRows(ledger) }
}

function previewPoints(table: Table, input: ProblemInput): TablePreview {
  const { draft } = input
  const mesh = attempt(() => draftBuilder(input).mesh())
  const axes = mesh instanceof InputError ? undefined : mesh.axes
  const units = problemSchema.shape.units.safeParse(draft.units).data
  const quantity = stateQuantity(units, problemSchema.shape.discipline.safeParse(draft.discipline).data)
  const experiments = draft.experiments ? Object.keys(keysOf(draft.experiments)) : undefined
  const guess = guessMapping(table, axes, { quantity, hasExperiments: !!experiments })
  const mapping = columnMappingSchema.safeParse(keysOf(draft.observations).columns).data ?? guess
  if (mapping) {
    const used = AXES.filter((axis) => mapping[axis])
    attempt(() =>
      tableToObservations(table, mappedColumns(table, used, mapping), {
        sigma: 1,
        units,
        quantity,
        experiments,
      }),
    )
  }
  return { ...previewRows(table), guess }
}

function previewElectrodes(opened: ElectrodeTable): TablePreview {
  const found = attempt(() => findElectrodeColumns(opened.table, opened.isUnified))
  attempt(() => readElectrodeRows(opened, 1))
  const columns = found instanceof InputError ? [] : Object.entries(found.columns)
  return {
    ...previewRows(opened.table),
    electrodeColumns: Object.fromEntries(columns.map(([role, at]) => [role, at + 1])),
  }
}

/** An instrument's file is shown as it was understood. */
function previewSurvey({ electrodes, resistances, lines }: SurveyFile): TablePreview {
  const rows = Array.from(lines.subarray(0, PREVIEW_ROWS), (line, at) => ({
    line,
    cells: [
      ...electrodes.subarray(4 * at, 4 * at + 4).map((index) => index + 1),
      Number(resistances[at].toPrecision(6)),
    ].map(String),
  }))
  return { headings: [...ENDS, 'r (Ω)'], rows, electrodeColumns: { a: 1, b: 2, m: 3, n: 4, resistance: 5 } }
}

function previewPixels(sheet: Sheet): TablePreview {
  const { rows, ledger } = readPicture(sheet)
  const shown = rows.slice(0, PREVIEW_ROWS).map(({ line, values }) => ({
    line,
    cells: Array.from(values.subarray(0, PREVIEW_PIXELS), (value) => (Number.isNaN(value) ? '' : `${value}`)),
  }))
  const pixels: [number, number] = [rows[0].values.length, rows.length]
  return { headings: shown[0].cells.map(() => ''), rows: shown, skipped: skippedRows(ledger), pixels }
}

export function previewTable(input: ProblemInput): TablePreview {
  const given = keysOf(input.draft.observations)
  const file = checkAt(['observations', 'file'], z.string().min(1), given.file)
  const wanted = checkAt(['observations', 'sheet'], z.string().optional(), given.sheet)
  const bytes = storedBytes(input.files, file, 'observations')
  function preview(sheet: Sheet): TablePreview {
    if (given.matrix) return previewPixels(sheet)
    if (input.draft.electrodes)
      return previewElectrodes({ table: toTable(sheet, isElectrodeHeader), isUnified: false })
    const table = attempt(() => previewPoints(toTable(sheet, isObservationHeader), input))
    const isRefused = table instanceof InputError
    if ((isRefused || !table.guess) && looksLikePicture(sheet))
      return { ...(isRefused ? { headings: [], rows: [] } : table), isPicture: true }
    if (isRefused) throw table
    return table
  }
  return blame('observations.file', () => {
    const survey = !given.matrix && readInstrument(bytes, file, wanted)
    if (survey) return previewSurvey(survey)
    const unified = !given.matrix && attempt(() => openUnifiedData(bytes, file))
    if (unified && !(unified instanceof InputError))
      return previewElectrodes({ table: unified.readings, isUnified: true })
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
