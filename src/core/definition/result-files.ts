import { requireFiniteFields, type NamedFields } from '../base/fields.ts'
import type { Verdict } from '../base/findings.ts'
import { readMesh } from '../formats/meshes/mesh-file.ts'
import { writeFieldCsv } from '../formats/results/csv-writer.ts'
import { writeGmsh } from '../formats/results/gmsh-writer.ts'
import { writeVtu } from '../formats/results/vtu-writer.ts'
import { readNodalField } from '../formats/tables/nodal-field.ts'
import type { PosteriorFields, Solution } from '../inference/result.ts'
import { nodeCount, type Mesh } from '../mesh/mesh.ts'
import { isGround } from '../physics/kinds.ts'
import { encodePredictions, type Predictions } from './predictions.ts'
import { isSimulated } from './problem-file.ts'
import type { ProblemDefinition } from './problem-schema.ts'
import { paraviewFields, resultFields } from './result-fields.ts'
import { formatRecord, GROUND_FILES, RESULT_FILES, type ResultRecord } from './result-record.ts'

/** All that a result folder holds. A run of the first release has no predictions, and its record no verdict. */
export interface Result
  extends Partial<PosteriorFields>, Partial<Predictions>, Pick<Solution, 'change' | 'changes'> {
  record: ResultRecord
  mesh: Mesh
  logConductivity: Float64Array
  state: Float64Array
  classLevel?: Float64Array
  coverage?: Float64Array
  /** For the ground: the bytes of `cleaned.ohm`. */
  cleaned?: Uint8Array
}

const VERDICT_CODES: Record<Verdict, number> = { sound: 0, doubtful: 1, failed: 2 }

/** As the field data of a VTU file. They are numbers, since meshio cannot read a file with an array of text. */
export const standingData = (
  verdict: Verdict | undefined,
  problem: ProblemDefinition,
): Record<string, number> => ({
  ...(verdict && { verdict: VERDICT_CODES[verdict] }),
  ...(isSimulated(problem) && { simulated: 1 }),
})

export const isChange = (field: string): boolean => /^change\d*$/.test(field)

/** The bytes of `section.csv`, from the fields of a result of the ground. */
export function encodeSection(mesh: Mesh, { resistivity, coverage, ...others }: NamedFields): Uint8Array {
  const changes = Object.fromEntries(Object.entries(others).filter(([name]) => isChange(name)))
  return writeFieldCsv(mesh, { resistivity, ...(coverage && { coverage }), ...changes })
}

/** The bytes of each file of a result folder, by name. */
export function encodeResult({
  record,
  mesh,
  readings,
  predicted,
  residuals,
  cleaned,
  ...fields
}: Result): Map<string, Uint8Array> {
  const all = paraviewFields(fields, record.problem)
  requireFiniteFields(all)
  const files = new Map<string, Uint8Array>([
    [RESULT_FILES.table, writeFieldCsv(mesh, resultFields(fields, record.problem))],
    [RESULT_FILES.paraview, writeVtu(mesh, all, standingData(record.verdict, record.problem))],
    [RESULT_FILES.mesh, writeGmsh(mesh)],
    [RESULT_FILES.record, new TextEncoder().encode(formatRecord(record))],
  ])
  if (readings && predicted && residuals)
    files.set(RESULT_FILES.predictions, encodePredictions({ readings, predicted, residuals }))
  if (isGround(record.problem)) files.set(GROUND_FILES.section, encodeSection(mesh, all))
  if (cleaned) files.set(GROUND_FILES.cleaned, cleaned)
  return files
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
