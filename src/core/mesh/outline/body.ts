// A triangulation that knows which of its triangles are body.
import type { Face } from './faces.ts'
import { between, type Point } from './plane.ts'
import { NONE, triangleOf, Triangulation } from './triangulation.ts'

export class TriangulatedBody {
  constructor(
    readonly mesh: Triangulation,
    readonly faces: Pick<Face, 'isBody'>[],
  ) {}

  point(vertex: number): Point {
    return [this.mesh.x[vertex], this.mesh.y[vertex]]
  }

  endsOf(edge: number): [Point, Point] {
    return [this.point(this.mesh.origin[edge]), this.point(this.mesh.end(edge))]
  }

  lengthOf(edge: number): number {
    const { x, y, origin } = this.mesh
    const to = this.mesh.end(edge)
    return Math.hypot(x[to] - x[origin[edge]], y[to] - y[origin[edge]])
  }

  isBody(triangle: number): boolean {
    return this.faces[this.mesh.face[triangle]].isBody
  }

  isBodyLine(edge: number): boolean {
    const { tag, twin } = this.mesh
    return tag[edge] !== NONE && [edge, twin[edge]].some((side) => this.isBody(triangleOf(side)))
  }

  splitAt(edge: number, share: number): number {
    const point = between(...this.endsOf(edge), share)
    return this.mesh.canSplit(edge, ...point) ? this.mesh.split(edge, ...point) : NONE
  }

  /** The half-edges of the triangles that a new node would replace. */
  cavity(point: Point, start: number): number[] {
    const { mesh } = this
    const triangles = [start]
    const edges: number[] = []
    for (let k = 0; k < triangles.length; k++)
      for (let edge = 3 * triangles[k]; edge < 3 * triangles[k] + 3; edge++) {
        const other = triangleOf(mesh.twin[edge])
        edges.push(edge)
        if (
          mesh.tag[edge] === NONE &&
          other >= 0 &&
          !triangles.includes(other) &&
          mesh.isInCircle(other, point[0], point[1])
        )
          triangles.push(other)
      }
    return edges
  }
}
