import type { NamedFields } from '../../base/fields.ts'
import { nodeCount, type Mesh } from '../../mesh/mesh.ts'

export function checkedFields(mesh: Mesh, fields: NamedFields): [string, Float64Array][] {
  const entries = Object.entries(fields)
  for (const [name, { length }] of entries) {
    if (length !== nodeCount(mesh))
      throw new RangeError(`Field ${name} has ${length} values for ${nodeCount(mesh)} nodes.`)
  }
  return entries
}
