import { twinNodes } from './cracks.ts'
import { cellCount, nodeCount, type Mesh } from './mesh.ts'
import { withMiddles, type Refinement } from './refine.ts'

/** Of squared lengths. Edges that differ by less are as long as each other, so rounding sends no split across the mesh. */
const LONGER = 1.001
/** More nodes than any mesh may have, so that two of them make one key. */
const KEY_BASE = 2 ** 26

type Edge = [number, number]
const keyOf = (a: number, b: number): number => Math.min(a, b) * KEY_BASE + Math.max(a, b)

/**
 * Rivara's longest-edge bisection, in any dimension. An edge is split in all of its cells at once, so the mesh always
 * conforms; and only once it is the longest of each, so the cells keep their shape. Both sides of a crack are
 * split alike, so that it can still be closed.
 */
export class Bisection {
  readonly points: number[]
  readonly cells: number[]
  /** The cell of the first mesh that each lies in. */
  private readonly origins: number[]
  private readonly cellsAt: number[][]
  /** The two ends of the edge that each new node halved. */
  private readonly parents: number[] = []
  private readonly middles = new Map<number, number>()
  private readonly corners: number
  private readonly twins: Map<number, number[]>

  constructor(private readonly first: Mesh) {
    this.corners = first.dimension + 1
    this.twins = twinNodes(first)
    this.points = Array.from(first.points)
    this.cells = Array.from(first.cells)
    this.origins = Array.from({ length: cellCount(first) }, (_, cell) => cell)
    this.cellsAt = Array.from({ length: nodeCount(first) }, () => [])
    this.cells.forEach((node, i) => this.cellsAt[node].push(Math.floor(i / this.corners)))
  }

  get cellCount(): number {
    return this.origins.length
  }

  diameter(cell: number): number {
    return Math.sqrt(this.squaredLength(...this.longestEdge(cell)))
  }

  /** Halves a cell, and as many others as that takes. One half keeps its number, and the other comes last. */
  halve(cell: number): void {
    const pending = [this.longestEdge(cell)]
    for (let edge = pending.at(-1); edge; edge = pending.at(-1)) {
      const [a, b] = edge
      const sides = this.sidesOf(a, b)
      const bound = LONGER * this.squaredLength(a, b)
      const longer = sides
        .flatMap(({ around }) => around)
        .map((each) => this.longestEdge(each))
        .find((longest) => this.squaredLength(...longest) > bound)
      if (longer) pending.push(longer)
      else {
        const middles = sides.map(({ from, to, around }) => this.split(from, to, around))
        if (middles.length > 1) for (const middle of middles) this.twins.set(middle, middles)
        pending.pop()
      }
    }
  }

  /** The first mesh's nodes keep their numbers, and its boundaries and regions their names. */
  finish(): Refinement {
    const { first, parents } = this
    const origins = Int32Array.from(this.origins)
    const childrenOf = (cells: Int32Array) => {
      const members = new Set(cells)
      return origins.map((_, cell) => cell).filter((cell) => members.has(origins[cell]))
    }
    const mesh: Mesh = {
      ...first,
      points: Float64Array.from(this.points),
      cells: Int32Array.from(this.cells),
      boundaries: new Map([...first.boundaries].map(([name, facets]) => [name, this.splitFacets(facets)])),
      ...(first.regions && {
        regions: new Map([...first.regions].map(([name, cells]) => [name, childrenOf(cells)])),
      }),
    }
    return { mesh, origins, prolong: (nodal) => withMiddles(nodal, parents) }
  }

  /** An edge and any that lie on it across a crack, each with its cells. */
  private sidesOf(a: number, b: number): { from: number; to: number; around: number[] }[] {
    const sides = []
    for (const from of this.twins.get(a) ?? [a])
      for (const to of this.twins.get(b) ?? [b]) {
        const around = this.cellsAt[from].filter((cell) => this.cornerOf(cell, to) >= 0)
        if (around.length > 0) sides.push({ from, to, around })
      }
    return sides
  }

  /** Gives the new node. */
  private split(a: number, b: number, around: number[]): number {
    const { points, cells, cellsAt, corners } = this
    const { dimension } = this.first
    const middle = cellsAt.push([]) - 1
    for (let axis = 0; axis < dimension; axis++)
      points.push((points[a * dimension + axis] + points[b * dimension + axis]) / 2)
    this.parents.push(a, b)
    this.middles.set(keyOf(a, b), middle)
    cellsAt[b] = cellsAt[b].filter((cell) => !around.includes(cell))
    for (const cell of around) {
      const other = this.origins.push(this.origins[cell]) - 1
      for (let i = cell * corners; i < (cell + 1) * corners; i++) {
        const node = cells[i] === a ? middle : cells[i]
        cells.push(node)
        cellsAt[node].push(other)
      }
      cells[cell * corners + this.cornerOf(cell, b)] = middle
      cellsAt[middle].push(cell)
    }
    return middle
  }

  /** A facet was first split at the earliest middle of its edges. */
  private splitFacets(facets: Int32Array): Int32Array {
    const { dimension } = this.first
    const done: number[] = []
    const visit = (facet: number[]): void => {
      let middle = Infinity
      for (const a of facet)
        for (const b of facet) middle = Math.min(middle, this.middles.get(keyOf(a, b)) ?? Infinity)
      if (middle === Infinity) return void done.push(...facet)
      const at = 2 * (middle - nodeCount(this.first))
      for (const end of this.parents.slice(at, at + 2))
        visit(facet.map((node) => (node === end ? middle : node)))
    }
    for (let at = 0; at < facets.length; at += dimension) visit([...facets.subarray(at, at + dimension)])
    return Int32Array.from(done)
  }

  private cornerOf(cell: number, node: number): number {
    for (let corner = 0; corner < this.corners; corner++)
      if (this.cells[cell * this.corners + corner] === node) return corner
    return -1
  }

  private longestEdge(cell: number): Edge {
    const { cells, corners } = this
    let [longest, a, b] = [-1, 0, 0]
    for (let i = cell * corners; i < (cell + 1) * corners; i++) {
      for (let j = cell * corners; j < i; j++) {
        const length = this.squaredLength(cells[i], cells[j])
        if (length <= longest) continue
        longest = length
        a = cells[i]
        b = cells[j]
      }
    }
    return [a, b]
  }

  private squaredLength(a: number, b: number): number {
    const { dimension } = this.first
    let sum = 0
    for (let axis = 0; axis < dimension; axis++)
      sum += (this.points[a * dimension + axis] - this.points[b * dimension + axis]) ** 2
    return sum
  }
}
