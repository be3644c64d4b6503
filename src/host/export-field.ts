import { join } from 'node:path'
import { z } from 'zod'
import { InputError, refusalAt } from '../core/base/errors.ts'
import { quoted, quotedList } from '../core/base/wording.ts'
import {
  exportField,
  sampledField,
  type ExportedFile,
  type Sampling,
} from '../core/definition/field-export.ts'
import { FIELD_NAMES, fieldKindOf, isFieldName } from '../core/definition/result-fields.ts'
import { RESULT_FILES } from '../core/definition/result-record.ts'
import { SECTION_AXES } from '../core/mesh/axes.ts'
import { isGround } from '../core/physics/kinds.ts'
import { exportPicture } from './export-picture.ts'
import { readInputFile } from './files.ts'
import { readRecord } from './result-folder.ts'
import { readSavedField, requireResult } from './saved-result.ts'

const NEWLINE = 10

export interface FieldRequest {
  field: string
  /** Columns and rows of pixels over the body's bounding box. Give this or `at`, unless the file is an SVG picture of the ground. */
  grid?: { width: number; height: number }
  /** The z of the grid's slice through a 3D body; the middle if absent. */
  slice?: number
  /** A table of places. */
  at?: string
}

/** The record may have been edited. */
const frameSchema = z.object({
  system: z
    .object({
      name: z.string(),
      epsg: z.int().positive().optional(),
      definition: z.string().optional(),
      scale: z.number().positive(),
    })
    .optional(),
  lengthUnit: z.string().optional(),
  problem: z.object({ units: z.object({ length: z.string().optional() }).optional() }).optional(),
})

function columnsOf(folder: string): string[] {
  const table = readInputFile(join(folder, RESULT_FILES.table))
  return new TextDecoder()
    .decode(table.subarray(0, table.indexOf(NEWLINE)))
    .trim()
    .split(',')
}

function samplingOf({ grid, slice, at }: FieldRequest, out: string): Sampling {
  const format = /\.(?:geo)?tiff?$/i.test(out) ? 'geotiff' : 'csv'
  if (grid && at === undefined) return { ...grid, slice, format }
  if (grid || at === undefined)
    throw new InputError('A field is sampled either on a grid or at places.', 'Give one of --grid and --at.')
  if (slice !== undefined)
    throw new InputError('Only a grid has a slice.', 'Give each place its z.', { key: '--slice' })
  if (format === 'geotiff')
    throw new InputError('Only a grid makes a GeoTIFF.', 'Name a CSV file.', { key: '--out' })
  return { bytes: readInputFile(at, { key: '--at' }), file: at }
}

/** The name of `out` chooses the format. */
export async function exportSavedField({
  folder,
  out,
  ...request
}: FieldRequest & { folder: string; out: string }): Promise<ExportedFile> {
  const { field } = request
  if (!isFieldName(field))
    throw new InputError(
      `There is no field ${quoted(String(field))}.`,
      `Name one of ${quotedList(FIELD_NAMES)}.`,
      { key: '--field' },
    )
  const isPicture =
    /\.svg$/i.test(out) && !request.grid && request.at === undefined && request.slice === undefined
  const sampling = isPicture ? undefined : samplingOf(request, out)
  requireResult(folder)
  const { absent } = fieldKindOf(field)
  if (absent && !columnsOf(folder).includes(field)) throw refusalAt(absent, { file: folder })
  if (!sampling) return exportPicture(folder, field, columnsOf(folder))
  const { mesh, values } = readSavedField(folder, sampledField(field))
  const {
    system,
    problem,
    lengthUnit = problem?.units?.length,
  } = frameSchema.safeParse(readRecord(folder)).data ?? {}
  const axes = isGround(readRecord(folder).problem) && mesh.dimension === 2 ? SECTION_AXES : undefined
  return exportField(field, { mesh: { ...mesh, system, axes }, values, lengthUnit }, sampling)
}
