// Ruppert's refinement with Üngör's off-centres: a bad triangle gets a node, or splits the line that is in the way.
import { TriangulatedBody } from './body.ts'
import { bearing, between, distance, turn, type Point } from './plane.ts'
import { FRAME, next, NONE, previous, triangleOf } from './triangulation.ts'

/** In degrees: what every angle reaches, but at a sharper corner of the outline; and what is aimed for. */
export const LEAST_ANGLE = 20
const AIMED_ANGLE = 28
/** Lines that meet at less than this would split each other without end. */
const SHARP = 60
const MOST_HALVINGS = 4
/** The largest circumradius, in cell sizes. An equilateral triangle has 0.58. */
const LARGEST_RADIUS = 0.72
/** Slivers between lines that all but coincide get this many nodes in all, once they are this thin in cell sizes. */
const SLIVERS = { width: 1e-3, nodes: 20_000 }

const radians = (degrees: number): number => (degrees * Math.PI) / 180

export interface Sizing {
  /** A typical length of an edge, by which slivers are told. */
  readonly cellSize: number
  at(point: Point): number
}

/** A sharp corner. The nodes next to it are all at one distance, or at halves of it, so its triangle stays isosceles. */
interface Apex {
  angle: number
  radius: number
  halvings: number
}

interface BadTriangle {
  centre: Point
  shortest: number
  isTooLarge: boolean
  isTooSharp: boolean
}

export class Refiner {
  private readonly apexes = new Map<number, Apex>()
  private sliverNodes = 0

  constructor(
    private readonly body: TriangulatedBody,
    private readonly size: Sizing,
    private readonly checkCount: (nodes: number) => void,
    private readonly aimedAngle = AIMED_ANGLE,
  ) {}

  /** Comes before the lines are divided. */
  shieldCorners(): void {
    const angles = this.body.mesh.x.map((_, vertex) => (vertex < FRAME ? 360 : this.sharpestAngle(vertex)))
    angles.forEach((angle, vertex) => angle < SHARP && this.shield(vertex, angle))
  }

  /** Between two lines at a vertex with the body between them, in degrees. */
  private sharpestAngle(vertex: number): number {
    const { mesh } = this.body
    const lines = mesh.around(vertex).filter((edge) => mesh.tag[edge] !== NONE)
    const bearings = lines.map((edge) => bearing(...this.body.endsOf(edge)))
    const opening = (k: number) => (bearings[(k + 1) % lines.length] - bearings[k] + 360) % 360 || 360
    return Math.min(...lines.map((edge, k) => (this.body.isBody(triangleOf(edge)) ? opening(k) : 360)))
  }

  private shield(vertex: number, angle: number): void {
    const { mesh } = this.body
    const ends = mesh
      .around(vertex)
      .filter((edge) => this.body.isBodyLine(edge))
      .map((edge) => mesh.end(edge))
    const lengths = ends.map((end) => distance(this.body.point(vertex), this.body.point(end)))
    const radius = Math.min(this.size.at(this.body.point(vertex)), ...lengths.map((length) => length / 2.5))
    ends.forEach((end, k) => this.body.splitAt(mesh.edgeBetween(vertex, end), radius / lengths[k]))
    this.apexes.set(vertex, { angle, radius, halvings: 0 })
  }

  private judge(triangle: number): BadTriangle | undefined {
    const { mesh } = this.body
    let base = NONE
    let shortest = Infinity
    let product = 1
    for (let edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
      const length = this.body.lengthOf(edge)
      product *= length
      if (length < shortest) base = edge
      shortest = Math.min(shortest, length)
    }
    const a = this.body.point(mesh.origin[base])
    const b = this.body.point(mesh.end(base))
    const tip = this.body.point(mesh.origin[previous(base)])
    const middle = between(a, b, 0.5)
    const radius = product / (2 * turn(a, b, tip))
    const isTooLarge = radius > LARGEST_RADIUS * this.size.at(between(middle, tip, 1 / 3))
    const isInCorner = mesh.tag[next(base)] !== NONE && mesh.tag[previous(base)] !== NONE
    const isUnder = (angle: number) => !isInCorner && shortest < 2 * radius * Math.sin(radians(angle))
    if (!isTooLarge && !isUnder(this.aimedAngle)) return undefined
    // On the base's bisector: the circumcentre, or nearer if that makes a good triangle on the base.
    const height = Math.min(
      Math.sqrt(radius ** 2 - shortest ** 2 / 4) / shortest,
      0.475 / Math.tan(radians(this.aimedAngle) / 2),
    )
    const centre: Point = [middle[0] - height * (b[1] - a[1]), middle[1] + height * (b[0] - a[0])]
    return { centre, shortest, isTooLarge, isTooSharp: isUnder(LEAST_ANGLE + 0.5) }
  }

  /** Halving the lines at a sharp corner gives the same picture again, smaller, so it takes a good reason. */
  private maySplit(edge: number, { shortest, isTooLarge, isTooSharp }: BadTriangle): boolean {
    const apex = this.apexes.get(this.body.mesh.origin[edge]) ?? this.apexes.get(this.body.mesh.end(edge))
    const length = this.body.lengthOf(edge)
    if (!apex || length > 1.5 * apex.radius) return true
    const isForFeature = isTooLarge || shortest < 0.4 * length * radians(apex.angle)
    if (!isForFeature && !(isTooSharp && apex.halvings++ < MOST_HALVINGS)) return false
    apex.radius = length / 2
    return true
  }

  /** Gives the new vertex, or NONE. */
  private mend(triangle: number, bad: BadTriangle): number {
    const { mesh } = this.body
    const { centre } = bad
    const isInTheWay = (edge: number) => {
      const [a, b] = this.body.endsOf(edge)
      return turn(a, b, centre) <= 0 || distance(centre, between(a, b, 0.5)) < distance(a, b) / 2
    }
    const lines = this.body
      .cavity(centre, triangle)
      .filter((edge) => mesh.tag[edge] !== NONE && isInTheWay(edge))
    if (lines.length === 0)
      return mesh.insert(centre[0], centre[1], mesh.locate(centre[0], centre[1], triangle))
    const line = lines
      .sort((a, b) => this.body.lengthOf(b) - this.body.lengthOf(a))
      .find((edge) => this.maySplit(edge, bad))
    return line === undefined ? NONE : this.body.splitAt(line, 0.5)
  }

  improve(): void {
    const { mesh } = this.body
    const queue = [...mesh.face.keys()]
    // A triangle is queued for each node that changes it, and need be judged only once after the last.
    const isGood = queue.map(() => false)
    for (let at = 0; at < queue.length; at++) {
      const triangle = queue[at]
      const bad = !isGood[triangle] && this.body.isBody(triangle) && this.judge(triangle)
      isGood[triangle] = !bad
      if (!bad) continue
      if (bad.shortest < SLIVERS.width * this.size.cellSize && this.sliverNodes++ > SLIVERS.nodes) continue
      const count = mesh.x.length
      const vertex = this.mend(triangle, bad)
      if (mesh.x.length === count) continue
      queue.push(triangle)
      mesh.around(vertex).forEach((edge) => {
        queue.push(triangleOf(edge))
        isGood[triangleOf(edge)] = false
      })
      this.checkCount(count)
    }
  }
}
