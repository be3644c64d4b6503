import { type Mesh, nodeCount } from '../../mesh/mesh.ts'

export type NodalFields = Record<string, Float64Array>

export function checkedFields(mesh: Mesh, fields: NodalFields): [string, Float64Array][] {
  const entries = Object.entries(fields)
  for (const [name, { length }] of entries) {
    if (length !== nodeCount(mesh))
      throw new RangeError(`Field ${name} has ${length} values for ${nodeCount(mesh)} nodes.`)
  }
  return entries
}
