import type { Pattern } from '../pattern.ts'
import { Workspace } from '../workspace.ts'

// `order[k]` is the node eliminated k-th. Trees and counts are indexed by that position k.

export function invertOrder(order: Int32Array): Int32Array {
  const position = new Int32Array(order.length)
  for (let k = 0; k < order.length; k++) position[order[k]] = k
  return position
}

/** Runs a kernel on the pattern, the order and copies of `tables`, and gives the last of those. */
function walkRows(
  kernel: 'eliminationTree' | 'columnCounts',
  { size, rowStart, columns }: Pattern,
  order: Int32Array,
  tables: Int32Array[],
): Int32Array {
  return Workspace.use((workspace) => {
    const copies = [rowStart, columns, order, invertOrder(order), ...tables].map((table) =>
      workspace.indices(table),
    )
    workspace.kernels[kernel](size, ...copies.map((copy) => workspace.address(copy)))
    return copies[copies.length - 1].slice()
  })
}

/** The parent of each column of the Cholesky factor: its first row below the diagonal, or −1. */
export function eliminationTree(pattern: Pattern, order: Int32Array): Int32Array {
  const none = new Int32Array(pattern.size).fill(-1)
  return walkRows('eliminationTree', pattern, order, [none, none])
}

/** The entries in each column of the factor, with the diagonal. */
export function columnCounts(pattern: Pattern, order: Int32Array, parent: Int32Array): Int32Array {
  const none = new Int32Array(pattern.size).fill(-1)
  return walkRows('columnCounts', pattern, order, [parent, none, none])
}

/** New positions that make every subtree contiguous. The fill stays the same. */
export function postorderPositions(parent: Int32Array): Int32Array {
  const size = parent.length
  const subtreeSize = new Int32Array(size).fill(1)
  for (let k = 0; k < size; k++) if (parent[k] !== -1) subtreeSize[parent[k]] += subtreeSize[k]

  // Each subtree takes the last free stretch of its parent's range; roots share the extra slot.
  const freeEnd = new Int32Array(size + 1)
  freeEnd[size] = size
  const position = new Int32Array(size)
  for (let k = size - 1; k >= 0; k--) {
    const owner = parent[k] === -1 ? size : parent[k]
    position[k] = freeEnd[k] = freeEnd[owner] - 1
    freeEnd[owner] -= subtreeSize[k]
  }
  return position
}
