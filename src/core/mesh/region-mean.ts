import { InputError } from '../base/errors.ts'
import { cellMeasure } from './measure.ts'
import { cellCount, nodeCount, type Mesh } from './mesh.ts'
import { quoted, quotedList } from '../base/wording.ts'

/** A nodal field from a value for each region. A node between regions takes the mean of its cells, by their size. */
export function fieldByRegion(
  mesh: Mesh,
  values: Record<string, number>,
  elsewhere: number,
  key: string,
): Float64Array {
  const ofCell = new Float64Array(cellCount(mesh)).fill(elsewhere)
  for (const [name, value] of Object.entries(values)) {
    const cells = mesh.regions?.get(name)
    if (!cells) {
      const known = [...(mesh.regions?.keys() ?? [])]
      const mend =
        known.length > 0
          ? `It has ${quotedList(known)}.`
          : 'It has no named regions; name groups of cells in the mesher.'
      throw new InputError(`The mesh has no region named ${quoted(name)}.`, mend, { key: `${key}.${name}` })
    }
    for (const cell of cells) ofCell[cell] = value
  }
  const corners = mesh.dimension + 1
  const [sums, measures] = [0, 1].map(() => new Float64Array(nodeCount(mesh)))
  ofCell.forEach((value, cell) => {
    const measure = cellMeasure(mesh, cell)
    for (const node of mesh.cells.subarray(cell * corners, (cell + 1) * corners)) {
      sums[node] += measure * value
      measures[node] += measure
    }
  })
  return sums.map((sum, node) => sum / measures[node])
}
