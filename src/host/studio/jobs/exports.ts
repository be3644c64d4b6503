import { InputError } from '../../../core/base/errors.ts'
import { exportField, type ExportedFile, type GridSampling } from '../../../core/definition/field-export.ts'
import { cleanedSurvey } from '../../../core/definition/ground/survey-record.ts'
import { simulate } from '../../../core/definition/simulation.ts'
import { boundingBox } from '../../../core/mesh/measure.ts'
import type { Mesh } from '../../../core/mesh/mesh.ts'
import type { FileSource } from '../api.ts'
import type { ProblemInput } from '../project/content.ts'
import { draftBuilder } from './draft-builder.ts'
import { readSource } from './given-files.ts'

const LONGER_SIDE = 1024

function squarePixels(mesh: Mesh): GridSampling {
  const { min, max } = boundingBox(mesh)
  const sides = [0, 1].map((axis) => max[axis] - min[axis] || 0)
  const [width, height] = sides.map((side) =>
    Math.max(1, Math.round((LONGER_SIDE * side) / Math.max(...sides))),
  )
  return { width, height, format: 'geotiff' }
}

export function exportRunField({
  field,
  values,
  places,
  ...input
}: ProblemInput & { field: string; values: Float64Array; places?: FileSource }): ExportedFile {
  const builder = draftBuilder(input)
  const { mesh } = builder.mesh()
  const table = places && readSource(places)
  const sampling = table ? { bytes: table.bytes, file: table.name } : squarePixels(mesh)
  return exportField(field, { mesh, values, lengthUnit: builder.units().ofReadings.length }, sampling)
}

export function encodeRunCleaned(input: ProblemInput): Uint8Array {
  const cleaned = cleanedSurvey(draftBuilder(input).problem())
  if (cleaned) return cleaned
  throw new InputError('This run has no survey of the ground.', 'Export its readings and predictions.')
}

export function simulateRunReadings(input: ProblemInput): ExportedFile {
  const builder = draftBuilder(input)
  return { ...simulate(builder.problem(), builder.source.get('observations')), warnings: [] }
}
