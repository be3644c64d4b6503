// A constrained Delaunay triangulation. Every decision rests on an exact predicate, so map coordinates are safe.
// A small mesh is done before the compiler warms up, so the inner loops neither spread nor destructure arrays.
import { incircle, orient2d } from 'robust-predicates'
import { boxDiagonal, type BoundingBox } from '../measure.ts'

export const NONE = -1
/** The first vertices, which frame all others widely. */
export const FRAME = 4

/** Half-edges 3t, 3t + 1 and 3t + 2 go anticlockwise round triangle t. */
export const next = (edge: number): number => (edge % 3 === 2 ? edge - 2 : edge + 1)
export const previous = (edge: number): number => (edge % 3 === 0 ? edge + 2 : edge - 1)
export const triangleOf = (edge: number): number => Math.floor(edge / 3)

export class Triangulation {
  readonly x: number[] = []
  readonly y: number[] = []
  /** The vertex at which each half-edge starts. */
  readonly origin = [0, 1, 2, 0, 2, 3]
  readonly twin = [NONE, NONE, 3, 2, NONE, NONE]
  /** The constraint that each half-edge is part of, or NONE. */
  readonly tag = Array<number>(6).fill(NONE)
  /** Of each triangle; its children inherit it. */
  readonly face = [0, 0]
  /** A half-edge that starts at each vertex. */
  private readonly leaving = [0, 1, 2, 5]
  private latest = 0

  constructor({ min, max }: BoundingBox) {
    const margin = 2 * boxDiagonal({ min, max })
    this.x.push(min[0] - margin, max[0] + margin, max[0] + margin, min[0] - margin)
    this.y.push(min[1] - margin, min[1] - margin, max[1] + margin, max[1] + margin)
  }

  end(edge: number): number {
    return this.origin[next(edge)]
  }

  /** Positive if the point lies to the left of the line from a to b. */
  side(a: number, b: number, px: number, py: number): number {
    return -orient2d(this.x[a], this.y[a], this.x[b], this.y[b], px, py)
  }

  isInCircle(triangle: number, px: number, py: number): boolean {
    const { x, y, origin } = this
    const a = origin[3 * triangle]
    const b = origin[3 * triangle + 1]
    const c = origin[3 * triangle + 2]
    return incircle(x[a], y[a], x[b], y[b], x[c], y[c], px, py) > 0
  }

  /** The half-edges that start at a vertex within the frame. */
  around(vertex: number): number[] {
    const edges = [this.leaving[vertex]]
    for (let edge = this.twin[previous(edges[0])]; edge !== edges[0]; edge = this.twin[previous(edge)])
      edges.push(edge)
    return edges
  }

  /** The triangle that holds a point within the frame. The walk varies its first edge, or constraints could trap it. */
  locate(px: number, py: number, start = this.latest): number {
    let triangle = start
    for (let turn = 1, tried = 0; tried < 3;) {
      const edge = 3 * triangle + ((turn + tried) % 3)
      if (this.side(this.origin[edge], this.end(edge), px, py) >= 0) tried++
      else {
        triangle = triangleOf(this.twin[edge])
        turn = (turn * 75 + 74) % 65_537
        tried = 0
      }
    }
    return (this.latest = triangle)
  }

  /** Gives the new vertex, or the one that is already there. */
  insert(px: number, py: number, triangle = this.locate(px, py)): number {
    const edges = [3 * triangle, 3 * triangle + 1, 3 * triangle + 2]
    const same = edges.find((edge) => this.x[this.origin[edge]] === px && this.y[this.origin[edge]] === py)
    if (same !== undefined) return this.origin[same]
    const on = edges.find((edge) => this.side(this.origin[edge], this.end(edge), px, py) === 0)
    return on === undefined ? this.fan(px, py, edges, [triangle]) : this.split(on, px, py)
  }

  /** Whether a point that is on an edge but for rounding leaves both triangles beside it the right way round. */
  canSplit(edge: number, px: number, py: number): boolean {
    return this.rimOf(edge).every((rim) => this.side(this.origin[rim], this.end(rim), px, py) > 0)
  }

  split(edge: number, px: number, py: number): number {
    return this.fan(px, py, this.rimOf(edge), [edge, this.twin[edge]].map(triangleOf), this.tag[edge])
  }

  /** Makes an edge of the line from a to b, which no vertex lies on and no constraint crosses, by Sloan's flips. */
  constrain(a: number, b: number, tag: number): void {
    const { x, y, origin, twin } = this
    const sideOf = (vertex: number) => Math.sign(this.side(a, b, x[vertex], y[vertex]))
    const crossing: number[][] = []
    const first = this.around(a).find(
      (edge) => sideOf(this.end(edge)) < 0 && sideOf(origin[previous(edge)]) > 0,
    )
    for (let edge = first === undefined ? NONE : next(first); edge !== NONE;) {
      crossing.push([origin[edge], this.end(edge)])
      const far = origin[previous(twin[edge])]
      edge = far === b ? NONE : sideOf(far) > 0 ? next(twin[edge]) : previous(twin[edge])
    }
    const made: number[][] = []
    for (const [from, to] of crossing) {
      const edge = this.edgeBetween(from, to)
      const [left, right] = [origin[previous(edge)], origin[previous(twin[edge])]]
      const isConvex =
        this.side(right, left, x[from], y[from]) > 0 && this.side(right, left, x[to], y[to]) < 0
      if (isConvex) this.flip(edge)
      const list = isConvex && sideOf(left) * sideOf(right) >= 0 ? made : crossing
      list.push(isConvex ? [left, right] : [from, to])
    }
    const edge = this.edgeBetween(a, b)
    this.tag[edge] = this.tag[twin[edge]] = tag
    this.legalize(made.map(([from, to]) => this.edgeBetween(from, to)))
  }

  edgeBetween(a: number, b: number): number {
    const found = this.around(Math.max(a, b)).find((edge) => this.end(edge) === Math.min(a, b))
    if (found === undefined) throw new Error('The triangulation lacks an edge.')
    return a > b ? found : this.twin[found]
  }

  /** The outer edges of the two triangles beside an edge, from its end. */
  private rimOf(edge: number): number[] {
    return [next(edge), previous(edge), next(this.twin[edge]), previous(this.twin[edge])]
  }

  /** Joins a new vertex to each edge of a rim. Its spokes 0 and 2 get the `tag`. */
  private fan(px: number, py: number, rim: number[], reused: number[], tag = NONE): number {
    const vertex = this.x.push(px) - 1
    this.y.push(py)
    const old = rim.map((edge) => this.copyOf(edge))
    const triangles = old.map((_, k) => reused[k] ?? this.face.push(0) - 1)
    old.forEach((outer, k) => {
      const first = 3 * triangles[k]
      const after = (k + 1) % old.length
      this.face[triangles[k]] = outer.face
      this.place(first, outer.origin, outer.twin, outer.tag)
      this.place(first + 1, old[after].origin, NONE, k % 2 === 1 ? tag : NONE)
      this.place(first + 2, vertex, NONE, k % 2 === 0 ? tag : NONE)
    })
    triangles.forEach((triangle, k) => this.link(3 * triangle + 1, 3 * triangles[(k + 1) % old.length] + 2))
    this.legalize(triangles.map((triangle) => 3 * triangle))
    return vertex
  }

  private copyOf(edge: number) {
    return {
      origin: this.origin[edge],
      twin: this.twin[edge],
      tag: this.tag[edge],
      face: this.face[triangleOf(edge)],
    }
  }

  private place(edge: number, origin: number, twin: number, tag: number): void {
    this.origin[edge] = origin
    this.tag[edge] = tag
    this.leaving[origin] = edge
    this.link(edge, twin)
  }

  private link(edge: number, twin: number): void {
    this.twin[edge] = twin
    if (twin !== NONE) this.twin[twin] = edge
  }

  private flip(edge: number): void {
    const twin = this.twin[edge]
    const ahead = this.copyOf(next(edge))
    const behind = this.copyOf(previous(edge))
    const twinAhead = this.copyOf(next(twin))
    const twinBehind = this.copyOf(previous(twin))
    this.origin[edge] = twinBehind.origin
    this.origin[twin] = behind.origin
    this.place(next(edge), behind.origin, behind.twin, behind.tag)
    this.place(previous(edge), twinAhead.origin, twinAhead.twin, twinAhead.tag)
    this.place(next(twin), twinBehind.origin, twinBehind.twin, twinBehind.tag)
    this.place(previous(twin), ahead.origin, ahead.twin, ahead.tag)
  }

  /** Lawson's flips, from these edges outwards. */
  private legalize(suspects: number[]): void {
    for (let edge = suspects.pop(); edge !== undefined; edge = suspects.pop()) {
      const twin = this.twin[edge]
      if (twin === NONE || this.tag[edge] !== NONE) continue
      const far = this.origin[previous(twin)]
      if (!this.isInCircle(triangleOf(edge), this.x[far], this.y[far])) continue
      this.flip(edge)
      suspects.push(next(edge), previous(edge), next(twin), previous(twin))
    }
  }
}
