import { join } from 'node:path'
import { InputError, refusalAt } from '../core/base/errors.ts'
import { fieldKindOf } from '../core/definition/result-fields.ts'
import { decodeResultField } from '../core/definition/result-files.ts'
import { RESULT_FILES } from '../core/definition/result-record.ts'
import { writeGridCsv } from '../core/formats/results/csv-writer.ts'
import { sampleGrid } from '../core/mesh/sample-grid.ts'
import { readInputFile } from './files.ts'
import { holdsResult } from './result-folder.ts'

const NEWLINE = 10

export interface GridRequest {
  folder: string
  field: string
  width: number
  height: number
  /** The z of the slice through a 3D body; the middle if absent. */
  slice?: number
}

function columnsOf(folder: string): string[] {
  const table = readInputFile(join(folder, RESULT_FILES.table))
  return new TextDecoder()
    .decode(table.subarray(0, table.indexOf(NEWLINE)))
    .trim()
    .split(',')
}

/** A field of a saved result at pixel centres, as CSV. */
export function exportGrid({ folder, field, width, height, slice }: GridRequest): Uint8Array {
  if (!holdsResult(folder))
    throw new InputError('There is no result here.', 'Name a folder that `misfit solve` wrote.', {
      file: folder,
    })
  const { derived, isDiscrete, absent } = fieldKindOf(field)
  if (absent && !columnsOf(folder).includes(field)) throw refusalAt(absent, { file: folder })
  const source = isDiscrete ? derived : undefined
  const { mesh, values } = decodeResultField(source?.from ?? field, (name) => {
    const file = join(folder, name)
    return { file, bytes: readInputFile(file) }
  })
  if (slice !== undefined && mesh.dimension < 3)
    throw new InputError('Only a 3D result has slices.', 'Leave this flag out.', { key: '--slice' })
  const plane = slice === undefined ? undefined : ({ axis: 2, at: slice } as const)
  const pixels = sampleGrid(mesh, values, width, height, plane)
  return writeGridCsv(source ? pixels.map(source.by) : pixels, width)
}
