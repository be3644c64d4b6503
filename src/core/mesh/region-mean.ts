import { InputError } from '../base/errors.ts'
import { cellMeasure } from './measure.ts'
import { cellCount, nodeCount, type Mesh } from './mesh.ts'
import { quoted, quotedList } from '../base/wording.ts'

/** `key` is the setting that names it. */
export function cellsOfRegion(mesh: Mesh, name: string, key: string): Int32Array {
  const cells = mesh.regions?.get(name)
  if (cells) return cells
  const known = [...(mesh.regions?.keys() ?? [])]
  const mend =
    known.length > 0
      ? `It has ${quotedList(known)}.`
      : 'It has no named regions; name groups of cells in the mesher.'
  throw new InputError(`The mesh has no region named ${quoted(name)}.`, mend, { key: `${key}.${name}` })
}

/** Each node takes the mean of its cells' values, by their size. */
export function cellsToNodes(mesh: Mesh, ofCell: Float64Array): Float64Array {
  const corners = mesh.dimension + 1
  const [sums, measures] = [0, 1].map(() => new Float64Array(nodeCount(mesh)))
  ofCell.forEach((value, cell) => {
    const measure = cellMeasure(mesh, cell)
    for (let i = cell * corners; i < (cell + 1) * corners; i++) {
      sums[mesh.cells[i]] += measure * value
      measures[mesh.cells[i]] += measure
    }
  })
  return sums.map((sum, node) => sum / measures[node])
}

/** A nodal field from a value for each region. */
export function fieldByRegion(
  mesh: Mesh,
  values: Record<string, number>,
  elsewhere: number,
  key: string,
): Float64Array {
  const ofCell = new Float64Array(cellCount(mesh)).fill(elsewhere)
  for (const [name, value] of Object.entries(values)) {
    for (const cell of cellsOfRegion(mesh, name, key)) ofCell[cell] = value
  }
  return cellsToNodes(mesh, ofCell)
}
