import { classOf } from '../priors/sharp/classes.ts'
import { nodeCount, type Mesh } from '../mesh/mesh.ts'
import type { PosteriorFields } from '../inference/result.ts'
import { writeFieldCsv } from '../formats/results/csv-writer.ts'
import type { NodalFields } from '../formats/results/fields.ts'
import { writeGmsh } from '../formats/results/gmsh-writer.ts'
import { readMesh } from '../formats/meshes/mesh-file.ts'
import { readNodalField } from '../formats/tables/nodal-field.ts'
import { formatRecord, RESULT_FILES, type FieldName, type ResultRecord } from './result-record.ts'
import { writeVtu } from '../formats/results/vtu-writer.ts'

/** All that a result folder holds. */
export interface Result extends Partial<PosteriorFields> {
  record: ResultRecord
  mesh: Mesh
  logConductivity: Float64Array
  state: Float64Array
  classLevel?: Float64Array
}

type Fields = Omit<Result, 'record' | 'mesh'>

/** The columns of `field.csv`. */
export const resultFields = ({
  logConductivity,
  state,
  posteriorStd,
  varianceReduction,
  classLevel,
}: Fields): NodalFields => ({
  logConductivity,
  conductivity: logConductivity.map(Math.exp),
  state,
  ...(posteriorStd && varianceReduction && { posteriorStd, varianceReduction }),
  ...(classLevel && { class: classLevel.map(classOf), classLevel }),
})

/** The arrays of `field.vtu`: those columns, then sample1, sample2, … and mode1, mode2, … */
export function paraviewFields(fields: Fields): NodalFields {
  const nodes = fields.logConductivity.length
  const numbered = (name: string, block: Float64Array = new Float64Array()) =>
    Array.from(
      { length: block.length / nodes },
      (_, k) => [`${name}${k + 1}`, block.subarray(k * nodes, (k + 1) * nodes)] as const,
    )
  return {
    ...resultFields(fields),
    ...Object.fromEntries([...numbered('sample', fields.samples), ...numbered('mode', fields.modes)]),
  }
}

/** The bytes of each file of a result folder, by name. */
export function encodeResult({ record, mesh, ...fields }: Result): Map<string, Uint8Array> {
  return new Map([
    [RESULT_FILES.table, writeFieldCsv(mesh, resultFields(fields))],
    [RESULT_FILES.paraview, writeVtu(mesh, paraviewFields(fields))],
    [RESULT_FILES.mesh, writeGmsh(mesh)],
    [RESULT_FILES.record, new TextEncoder().encode(formatRecord(record))],
  ])
}

/** One field of a result. `open` gives the bytes of one of its files, and what messages should call it. */
export function decodeResultField(
  field: FieldName | 'classLevel',
  open: (name: string) => { bytes: Uint8Array; file: string },
): { mesh: Mesh; values: Float64Array } {
  const meshFile = open(RESULT_FILES.mesh)
  const { mesh } = readMesh(meshFile.bytes, meshFile.file)
  const table = open(RESULT_FILES.table)
  return { mesh, values: readNodalField(table.bytes, table.file, { column: field, nodes: nodeCount(mesh) }) }
}
