import { columnCounts, eliminationTree, invertOrder, postorderPositions } from './elimination-tree.ts'
import type { Pattern } from '../pattern.ts'

/**
 * The structure of a Cholesky factor, as runs of columns that share their rows below the diagonal block.
 * A supernode is stored as a dense panel by rows: its diagonal block, then those rows, each padded to an
 * even length for SIMD.
 */
export interface Supernodes {
  /** The node eliminated k-th. */
  order: Int32Array
  /** These three have an entry a supernode, and one to end the last. */
  firstColumn: Int32Array
  firstRow: Int32Array
  firstValue: Float64Array
  /** The rows below each diagonal block, ascending. */
  rows: Int32Array
  supernodeOf: Int32Array
}

/** Wider runs are cut, so that a tile's rows stay in the first-level cache. */
export const MAX_WIDTH = 96

export const paddedWidth = (width: number): number => width + (width & 1)

/** Narrow panels cost more in overhead than in stored zeros. */
function isWorthMerging(width: number, zeroShare: number): boolean {
  return width <= 4 || zeroShare < (width <= 16 ? 0.25 : 0.05)
}

/** Merges each run of nested columns into the supernode after it, if that holds its parent. */
function partitionColumns(parent: Int32Array, counts: Int32Array): Int32Array {
  const starts = [parent.length]
  let end = parent.length
  while (end > 0) {
    const rowsBelow = counts[end - 1] - 1
    let start = end
    let entries = 0
    while (start > 0) {
      let runStart = start - 1
      let runEntries = counts[runStart]
      while (
        runStart > 0 &&
        parent[runStart - 1] === runStart &&
        counts[runStart - 1] === counts[runStart] + 1
      ) {
        runEntries += counts[--runStart]
      }
      const width = end - runStart
      const zeroShare = 1 - (entries + runEntries) / (width * ((width + 1) / 2 + rowsBelow))
      const isChild = parent[start - 1] !== -1 && parent[start - 1] < end
      if (start < end && !(isChild && isWorthMerging(width, zeroShare))) break
      start = runStart
      entries += runEntries
    }
    const panels = Math.ceil((end - start) / MAX_WIDTH)
    const panelWidth = paddedWidth(Math.ceil((end - start) / panels))
    for (let panel = panels - 1; panel >= 0; panel--) {
      if (start + panel * panelWidth < end) starts.push(start + panel * panelWidth)
    }
    end = start
  }
  return Int32Array.from(starts).reverse()
}

/** A supernode's rows are its columns' rows in the matrix, and what its children pass on. */
function collectRows(pattern: Pattern, order: Int32Array, firstColumn: Int32Array, supernodeOf: Int32Array) {
  const count = firstColumn.length - 1
  const position = invertOrder(order)
  const firstRow = new Int32Array(count + 1)
  const firstChild = new Int32Array(count).fill(-1)
  const nextSibling = new Int32Array(count)
  const seenBy = new Int32Array(pattern.size).fill(-1)
  let rows = new Int32Array(4 * pattern.size)
  let filled = 0

  for (let supernode = 0; supernode < count; supernode++) {
    const end = firstColumn[supernode + 1]
    if (filled + pattern.size - end > rows.length) {
      const larger = new Int32Array(2 * rows.length)
      larger.set(rows)
      rows = larger
    }
    for (let k = firstColumn[supernode]; k < end; k++) {
      for (let entry = pattern.rowStart[order[k]]; entry < pattern.rowStart[order[k] + 1]; entry++) {
        const row = position[pattern.columns[entry]]
        if (row >= end && seenBy[row] !== supernode) seenBy[(rows[filled++] = row)] = supernode
      }
    }
    for (let child = firstChild[supernode]; child !== -1; child = nextSibling[child]) {
      for (let i = firstRow[child]; i < firstRow[child + 1]; i++) {
        const row = rows[i]
        if (row >= end && seenBy[row] !== supernode) seenBy[(rows[filled++] = row)] = supernode
      }
    }
    firstRow[supernode + 1] = filled
    if (filled === firstRow[supernode]) continue
    const parent = supernodeOf[rows.subarray(firstRow[supernode], filled).sort()[0]]
    nextSibling[supernode] = firstChild[parent]
    firstChild[parent] = supernode
  }
  return { firstRow, rows: rows.slice(0, filled) }
}

export function findSupernodes(pattern: Pattern, fillReducingOrder: Int32Array): Supernodes {
  const { size } = pattern
  const tree = eliminationTree(pattern, fillReducingOrder)
  const position = postorderPositions(tree)
  const order = new Int32Array(size)
  const parent = new Int32Array(size)
  for (let k = 0; k < size; k++) {
    order[position[k]] = fillReducingOrder[k]
    parent[position[k]] = tree[k] === -1 ? -1 : position[tree[k]]
  }

  const firstColumn = partitionColumns(parent, columnCounts(pattern, order, parent))
  const count = firstColumn.length - 1
  const supernodeOf = new Int32Array(size)
  for (let s = 0; s < count; s++) supernodeOf.fill(s, firstColumn[s], firstColumn[s + 1])
  const { firstRow, rows } = collectRows(pattern, order, firstColumn, supernodeOf)

  const firstValue = new Float64Array(count + 1)
  for (let s = 0; s < count; s++) {
    const width = firstColumn[s + 1] - firstColumn[s]
    firstValue[s + 1] = firstValue[s] + paddedWidth(width) * (width + firstRow[s + 1] - firstRow[s])
  }
  return { order, firstColumn, firstRow, firstValue, rows, supernodeOf }
}
