import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { InputError } from '../core/base/errors.ts'
import { writeGridCsv } from '../core/formats/results/csv-writer.ts'
import { decodeResultField } from '../core/definition/result-files.ts'
import { RESULT_FILES, type FieldName, type ResultRecord } from '../core/definition/result-record.ts'
import { classOf } from '../core/priors/sharp/classes.ts'
import { sampleGrid } from '../core/mesh/sample-grid.ts'
import { readInputFile } from './files.ts'
import { holdsResult } from './result-folder.ts'

export interface GridRequest {
  folder: string
  field: FieldName
  width: number
  height: number
  /** The z of the slice through a 3D body; the middle if absent. */
  slice?: number
}

/** A field of a saved result at pixel centres, as CSV. */
export function exportGrid({ folder, field, width, height, slice }: GridRequest): Uint8Array {
  if (!holdsResult(folder))
    throw new InputError('There is no result here.', 'Name a folder that `misfit solve` wrote.', {
      file: folder,
    })
  const { uncertainty, problem } = JSON.parse(
    readFileSync(join(folder, RESULT_FILES.record), 'utf8'),
  ) as ResultRecord
  if (!uncertainty && (field === 'posteriorStd' || field === 'varianceReduction'))
    throw new InputError(`This result has no ${field}.`, 'Solve again with --uncertainty.', { file: folder })
  const isClass = field === 'class'
  if (isClass && !(problem.prior.inclusions || problem.electrodes || problem.baseline))
    throw new InputError(
      'This result has no classes.',
      'Solve with prior.inclusions, or against a baseline.',
      { file: folder },
    )
  // Between nodes, the level outlines a class more finely than its nodal values could.
  const { mesh, values } = decodeResultField(isClass ? 'classLevel' : field, (name) => {
    const file = join(folder, name)
    return { file, bytes: readInputFile(file) }
  })
  if (slice !== undefined && mesh.dimension < 3)
    throw new InputError('Only a 3D result has slices.', 'Leave this flag out.', { key: '--slice' })
  const plane = slice === undefined ? undefined : ({ axis: 2, at: slice } as const)
  const pixels = sampleGrid(mesh, values, width, height, plane)
  return writeGridCsv(isClass ? pixels.map(classOf) : pixels, width)
}
