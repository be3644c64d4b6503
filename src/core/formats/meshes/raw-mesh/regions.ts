import type { Mesh } from '../../../mesh/mesh.ts'
import { type ElementBlock, entryOf } from './raw-mesh.ts'
import { SimplexSet } from '../../../mesh/simplex-set.ts'

export interface SimplexBlock {
  block: ElementBlock
  cells: Int32Array
  /** Where the cells of each element start, and where the last end. Absent where each element is one cell. */
  firstCell?: Int32Array
}

/** Gmsh 2.2 lists a cell once for each of its groups; to keep both would double the conductivity there. */
export function distinctCells({ cells, dimension }: Mesh): { cells: Int32Array; renumbered: Int32Array } {
  const width = dimension + 1
  const renumbered = new Int32Array(cells.length / width)
  const seen = new SimplexSet(width, renumbered.length)
  const kept = new Int32Array(cells.length)
  let length = 0
  for (let start = 0; start < cells.length; start += width) {
    const isNew = seen.add(cells, start)
    if (isNew) for (let i = 0; i < width; i++) kept[length++] = cells[start + i]
    renumbered[start / width] = isNew ? seen.size - 1 : seen.indexOf(cells, start)
  }
  return { cells: length === kept.length ? kept : kept.slice(0, length), renumbered }
}

/** The cells of each group, once each and in order. `renumbered` runs over the cells of all the parts. */
export function collectRegions(parts: SimplexBlock[], renumbered: Int32Array): Map<string, Int32Array> {
  const groups = new Map<string, number[]>()
  let offset = 0
  for (const { block, firstCell } of parts) {
    const first = (element: number): number => offset + (firstCell ? firstCell[element] : element)
    for (const [name, elements] of block.groups) {
      const cells = entryOf(groups, name, () => [])
      for (const element of elements) {
        for (let cell = first(element); cell < first(element + 1); cell++) cells.push(renumbered[cell])
      }
    }
    offset = first(block.numbers.length)
  }
  const regions = new Map<string, Int32Array>()
  for (const [name, cells] of groups) {
    const sorted = Int32Array.from(cells).sort()
    regions.set(
      name,
      sorted.filter((cell, i) => cell !== sorted[i - 1]),
    )
  }
  return regions
}
