import type { Supernodes } from './supernodes.ts'

/** A smaller factor is one branch. */
const LEAST_ENTRIES = 2 ** 19
/** A subtree with more than this share of the factor is cut further. */
const LARGEST_SHARE = 1 / 12
/** A subtree with less stays with its parent. */
const SMALLEST_SHARE = 1 / 200

/** A connected part of the elimination tree. Branches that are not each other's ancestors can be worked at once. */
export interface Branch {
  /** Its supernodes, ascending. */
  members: number[]
  /** −1 for the trunk, which is branch 0. A parent comes before its children. */
  parent: number
  children: number[]
  entries: number
}

export function findBranches({ firstRow, firstValue, rows, supernodeOf }: Supernodes): Branch[] {
  const count = firstRow.length - 1
  const total = firstValue[count]
  const entriesOf = (node: number) => firstValue[node + 1] - firstValue[node]
  // The roots have one more node as their parent, so that separate bodies make one tree.
  const parentOf = (node: number) =>
    firstRow[node] < firstRow[node + 1] ? supernodeOf[rows[firstRow[node]]] : count
  const subtree = new Float64Array(count + 1)
  const largeChildren = new Int32Array(count + 1)
  const isLarge = (node: number) => total > LEAST_ENTRIES && subtree[node] > SMALLEST_SHARE * total
  for (let node = 0; node < count; node++) {
    subtree[parentOf(node)] += subtree[node] += entriesOf(node)
    if (isLarge(node)) largeChildren[parentOf(node)]++
  }

  const branches: Branch[] = [{ members: [], parent: -1, children: [], entries: 0 }]
  const branchOf = new Int32Array(count + 1)
  for (let node = count - 1; node >= 0; node--) {
    const parent = parentOf(node)
    branchOf[node] = branchOf[parent]
    if (isLarge(node) && largeChildren[parent] > 1 && subtree[parent] > LARGEST_SHARE * total) {
      branchOf[node] = branches.push({ members: [], parent: branchOf[parent], children: [], entries: 0 }) - 1
      branches[branchOf[parent]].children.push(branchOf[node])
    }
    branches[branchOf[node]].members.push(node)
    branches[branchOf[node]].entries += entriesOf(node)
  }
  for (const { members } of branches) members.reverse()
  return branches
}

/** Orders in which to begin the branches: those with the longest path still ahead come first. */
export function scheduleBranches(branches: Branch[]): { upwards: number[]; downwards: number[] } {
  const toTrunk = branches.map(({ entries }) => entries + 1)
  const toTips = [...toTrunk]
  for (let k = 1; k < branches.length; k++) toTrunk[k] += toTrunk[branches[k].parent]
  for (let k = branches.length - 1; k >= 0; k--)
    toTips[k] += Math.max(0, ...branches[k].children.map((child) => toTips[child]))
  const longestFirst = (lengths: number[]) => [...lengths.keys()].sort((a, b) => lengths[b] - lengths[a])
  return { upwards: longestFirst(toTrunk), downwards: longestFirst(toTips) }
}
