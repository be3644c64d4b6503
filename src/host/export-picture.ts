// A result of the ground as the picture that the app shows of it.
import { join } from 'node:path'
import { InputError } from '../core/base/errors.ts'
import { nameOfFile } from '../core/base/wording.ts'
import type { ExportedFile } from '../core/definition/field-export.ts'
import { logsSchema } from '../core/definition/ground/schema.ts'
import { isChange } from '../core/definition/result-files.ts'
import { GROUND_FILES } from '../core/definition/result-record.ts'
import type { Quantity } from '../core/figures/fields/color-scale.ts'
import { changeField, coverageFading, resistivityField } from '../core/figures/fields/ground-fields.ts'
import { groundFigure } from '../core/figures/fields/ground-figure.ts'
import { readSurvey } from '../core/formats/surveys/read-survey.ts'
import { readBoreholeLogs, type BoreholeLog } from '../core/formats/tables/borehole-log.ts'
import { encodeText } from '../core/formats/text.ts'
import { SECTION_AXES } from '../core/mesh/axes.ts'
import type { Mesh } from '../core/mesh/mesh.ts'
import { isGround } from '../core/physics/kinds.ts'
import { readInputFile } from './files.ts'
import { readRecord } from './result-folder.ts'
import { readSavedField } from './saved-result.ts'

const WIDTH = 900

/** A change has the range of all dates, so that their pictures can be compared. */
function quantityIn(
  folder: string,
  name: string,
  columns: string[],
  mesh: Mesh,
  coverage?: Float64Array,
): Quantity {
  const column = (own: string) => readSavedField(folder, own).values
  if (!isChange(name)) return resistivityField(mesh, column('logConductivity'), coverage)
  const dates = columns.filter(isChange)
  return changeField(
    mesh,
    Float64Array.from(dates.flatMap((own) => [...column(own)])),
    coverage,
    dates.indexOf(name),
  )
}

function electrodesIn(folder: string): Float64Array | undefined {
  const file = join(folder, GROUND_FILES.cleaned)
  return readSurvey(readInputFile(file), file).positions?.filter((_, i) => i % 3 !== 1)
}

/** They are no part of the folder, and may have been moved since. */
function logsOf(folder: string, mesh: Mesh, warnings: string[]): BoreholeLog[] {
  const logs = logsSchema.safeParse(readRecord(folder).problem?.logs).data ?? []
  return logs.flatMap((log) => {
    try {
      return readBoreholeLogs(readInputFile(log.file), log.file, mesh, nameOfFile(log))
    } catch (error) {
      if (!(error instanceof InputError)) throw error
      warnings.push(`A log is not drawn. ${error.message}`)
      return []
    }
  })
}

/** `columns` are those of the folder's table. */
export async function exportPicture(folder: string, name: string, columns: string[]): Promise<ExportedFile> {
  if (!(name === 'resistivity' || isChange(name)) || !isGround(readRecord(folder).problem))
    throw new InputError(
      'Only the resistivity of the ground, or its change, is drawn as SVG.',
      'Give --grid or --at, or export the figure from the app.',
      { key: '--out' },
    )
  const { mesh: saved } = readSavedField(folder, name)
  const isSection = saved.dimension === 2
  const mesh = isSection ? { ...saved, axes: SECTION_AXES } : saved
  const coverage = columns.includes('coverage') ? readSavedField(folder, 'coverage').values : undefined
  const warnings: string[] = []
  const ground = isSection
    ? { electrodes: electrodesIn(folder), logs: name === 'resistivity' ? logsOf(folder, mesh, warnings) : [] }
    : undefined
  const field = quantityIn(folder, name, columns, mesh, coverage)
  const figure = groundFigure(
    { mesh, field, lengthUnit: 'm', fading: coverageFading(coverage), ground },
    coverage,
  )
  const svg = await figure.toSvg({ width: WIDTH, height: Math.round(WIDTH / figure.aspect) }, 1)
  return { bytes: encodeText(svg), warnings }
}
