/** A hash set of node tuples, in which the order of a tuple's nodes does not matter. */
export class SimplexSet {
  size = 0
  private readonly slots: Int32Array
  private readonly members: Int32Array
  private readonly key: Int32Array

  constructor(
    private readonly width: number,
    capacity: number,
  ) {
    this.slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * capacity + 1))).fill(-1)
    this.members = new Int32Array(width * capacity)
    this.key = new Int32Array(width)
  }

  /** The rank, by time of insertion, of the tuple at `start`; −1 if it is not a member. */
  indexOf(nodes: ArrayLike<number>, start: number): number {
    return this.slots[this.findSlot(nodes, start)]
  }

  /** Whether the tuple at `start` was new. */
  add(nodes: ArrayLike<number>, start: number): boolean {
    const slot = this.findSlot(nodes, start)
    if (this.slots[slot] >= 0) return false
    for (let i = 0; i < this.width; i++) this.members[this.size * this.width + i] = this.key[i]
    this.slots[slot] = this.size++
    return true
  }

  private findSlot(nodes: ArrayLike<number>, start: number): number {
    const { key, width, slots, members } = this
    for (let i = 0; i < width; i++) {
      let j = i
      for (; j > 0 && key[j - 1] > nodes[start + i]; j--) key[j] = key[j - 1]
      key[j] = nodes[start + i]
    }
    let hash = 0
    for (let i = 0; i < width; i++) {
      hash = Math.imul(hash ^ key[i], 0x9e3779b1)
      hash ^= hash >>> 15
    }
    for (; ; hash++) {
      const slot = hash & (slots.length - 1)
      if (slots[slot] < 0) return slot
      let same = 0
      while (same < width && members[slots[slot] * width + same] === key[same]) same++
      if (same === width) return slot
    }
  }
}
