// The tables that the Cholesky kernels walk. They number unknowns by slot: each supernode's run of slots has an
// even length, so that SIMD on one never touches another.
import type { Branch } from './branches.ts'
import { paddedWidth, type Supernodes } from './supernodes.ts'

export interface Slots {
  /** With one more entry, which is their count. */
  firstSlot: Int32Array
  slotOfNode: Int32Array
  /** The supernodes' rows. */
  rows: Int32Array
}

export function numberSlots({ firstColumn, order, rows }: Supernodes): Slots {
  const firstSlot = new Int32Array(firstColumn.length)
  const slotOfNode = new Int32Array(order.length)
  for (let node = 0; node + 1 < firstColumn.length; node++) {
    const width = firstColumn[node + 1] - firstColumn[node]
    for (let j = 0; j < width; j++) slotOfNode[order[firstColumn[node] + j]] = firstSlot[node] + j
    firstSlot[node + 1] = firstSlot[node] + paddedWidth(width)
  }
  const slots = new Int32Array(rows.length)
  for (let i = 0; i < rows.length; i++) slots[i] = slotOfNode[order[rows[i]]]
  return { firstSlot, slotOfNode, rows: slots }
}

/** For each supernode, pairs of a descendant that updates it and the first of that one's rows to do so. */
export function listUpdates({ firstRow, rows, supernodeOf }: Supernodes) {
  const count = firstRow.length - 1
  function forEachUpdate(visit: (target: number, source: number, start: number) => void): void {
    for (let source = 0; source < count; source++) {
      for (let i = firstRow[source], target = -1; i < firstRow[source + 1]; i++) {
        if (supernodeOf[rows[i]] !== target)
          visit((target = supernodeOf[rows[i]]), source, i - firstRow[source])
      }
    }
  }
  const firstUpdate = new Int32Array(count + 1)
  forEachUpdate((target) => (firstUpdate[target + 1] += 2))
  for (let node = 0; node < count; node++) firstUpdate[node + 1] += firstUpdate[node]
  const updates = new Int32Array(firstUpdate[count])
  const next = firstUpdate.slice()
  forEachUpdate((target, source, start) => {
    updates[next[target]++] = source
    updates[next[target]++] = start
  })
  return { firstUpdate, updates }
}

/**
 * In a forward solve, each branch sums what it owes to its ancestors in spare slots of its own, and its parent
 * takes them over. `handovers` has pairs of slots for each branch: from its child's, to its own.
 */
export function routeForward({ firstRow }: Supernodes, { firstSlot, rows }: Slots, branches: Branch[]) {
  let slotCount = firstSlot[firstSlot.length - 1]
  if (branches.length === 1) return { forwardRows: rows, handovers: [[]], slotCount }
  const forwardRows = new Int32Array(rows.length)
  const route = new Int32Array(slotCount)
  const owed = branches.map(({ members, parent }) => {
    const top = members[members.length - 1]
    const ancestors = rows.subarray(...(parent < 0 ? [0, 0] : [firstRow[top], firstRow[top + 1]]))
    const firstSpare = slotCount
    // A cache line apart, so that threads do not contend.
    slotCount += ancestors.length + 8
    return { ancestors, firstSpare }
  })
  const handovers = branches.map(({ members, children }, k) => {
    for (const node of members)
      for (let slot = firstSlot[node]; slot < firstSlot[node + 1]; slot++) route[slot] = slot
    owed[k].ancestors.forEach((slot, i) => (route[slot] = owed[k].firstSpare + i))
    for (const node of members)
      for (let i = firstRow[node]; i < firstRow[node + 1]; i++) forwardRows[i] = route[rows[i]]
    return children.flatMap((child) =>
      Array.from(owed[child].ancestors).flatMap((slot, i) => [owed[child].firstSpare + i, route[slot]]),
    )
  })
  return { forwardRows, handovers, slotCount }
}
