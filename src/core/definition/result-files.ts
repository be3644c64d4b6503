import { requireFiniteFields } from '../base/fields.ts'
import { paraviewFields, resultFields } from './result-fields.ts'
import { formatRecord, RESULT_FILES, type ResultRecord } from './result-record.ts'
import { readMesh } from '../formats/meshes/mesh-file.ts'
import { writeFieldCsv } from '../formats/results/csv-writer.ts'
import { writeGmsh } from '../formats/results/gmsh-writer.ts'
import { writeVtu } from '../formats/results/vtu-writer.ts'
import { readNodalField } from '../formats/tables/nodal-field.ts'
import type { PosteriorFields } from '../inference/result.ts'
import { nodeCount, type Mesh } from '../mesh/mesh.ts'

/** All that a result folder holds. */
export interface Result extends Partial<PosteriorFields> {
  record: ResultRecord
  mesh: Mesh
  logConductivity: Float64Array
  state: Float64Array
  classLevel?: Float64Array
}

/** The bytes of each file of a result folder, by name. */
export function encodeResult({ record, mesh, ...fields }: Result): Map<string, Uint8Array> {
  const all = paraviewFields(fields)
  requireFiniteFields(all)
  return new Map([
    [RESULT_FILES.table, writeFieldCsv(mesh, resultFields(fields))],
    [RESULT_FILES.paraview, writeVtu(mesh, all)],
    [RESULT_FILES.mesh, writeGmsh(mesh)],
    [RESULT_FILES.record, new TextEncoder().encode(formatRecord(record))],
  ])
}

/** One field of a result. `open` gives the bytes of one of its files, and what messages should call it. */
export function decodeResultField(
  field: string,
  open: (name: string) => { bytes: Uint8Array; file: string },
): { mesh: Mesh; values: Float64Array } {
  const meshFile = open(RESULT_FILES.mesh)
  const { mesh } = readMesh(meshFile.bytes, meshFile.file)
  const table = open(RESULT_FILES.table)
  return { mesh, values: readNodalField(table.bytes, table.file, { column: field, nodes: nodeCount(mesh) }) }
}
