// The `where` key: boundaries chosen by geometry, for meshes that do not name them.
import { z } from 'zod'
import { InputError } from '../base/errors.ts'
import { AXES } from './axes.ts'
import { SimplexSet } from './simplex-set.ts'
import { boundingBox, boxDiagonal, boxRounding, type BoundingBox } from './measure.ts'
import type { Mesh } from './mesh.ts'
import { Surface } from './surface.ts'
import { formatBox, formatNumber } from './wording.ts'

export const DEFAULT_CREASE_ANGLE = 30
/** A node may miss a plane or a box by the lesser of these shares: of the body along that axis, of an edge. */
const EXTENT_SHARE = 1e-4
const EDGE_SHARE = 1e-2
/** A face's point may be off the surface by an edge's length, or by this share of the body's diagonal. */
const REACH_SHARE = 0.05

const position = z.array(z.number()).min(1).max(3)

export const selectorSchema = z.union(
  [
    z
      .strictObject({ plane: z.strictObject({ axis: z.enum(AXES), at: z.number() }) })
      .describe('The surface that lies in a plane.'),
    z
      .strictObject({ box: z.strictObject({ min: position, max: position }) })
      .describe('The facets of the surface that are wholly within a box.'),
    z
      .strictObject({
        face: z.strictObject({
          point: position,
          angle: z
            .number()
            .min(0)
            .max(180)
            .optional()
            .describe(`A crease sharper than this ends the face; ${DEFAULT_CREASE_ANGLE} degrees if absent.`),
        }),
      })
      .describe('The smooth face around a point of the surface.'),
  ],
  { error: 'This form is not known.\nGive one of { "plane": { } }, { "box": { } } and { "face": { } }.' },
)

export type Selector = z.output<typeof selectorSchema>

/** Gives the surface of a mesh to boundaries, one after another. */
export class BoundaryPainter {
  private readonly surface: Surface
  private readonly body: BoundingBox
  /** Of each exterior facet, the last boundary that chose it. */
  private readonly owners: (string | undefined)[]
  private readonly names = new Set<string>()

  constructor(private readonly mesh: Mesh) {
    this.surface = new Surface(mesh)
    this.body = boundingBox(mesh)
    this.owners = new Array(this.surface.size)
  }

  /** Makes a boundary, as yet empty, in place of the mesh's own of that name. */
  declare(name: string): void {
    this.names.add(name)
  }

  /** `key` names the selector in errors. */
  paint(name: string, selector: Selector, key: string): void {
    for (const facet of this.select(selector, key)) this.owners[facet] = name
  }

  /** The mesh with the new boundaries after its own. One that has lost all of its facets is empty. */
  finish(): Mesh {
    const { dimension } = this.mesh
    const taken = new SimplexSet(dimension, this.surface.size)
    const painted = new Map(Array.from(this.names, (name) => [name, [] as number[]]))
    this.owners.forEach((name, facet) => {
      if (name === undefined) return
      taken.add(this.surface.facets, facet * dimension)
      painted.get(name)?.push(...this.surface.nodes(facet))
    })
    const boundaries: Mesh['boundaries'] = new Map()
    for (const [name, nodes] of this.mesh.boundaries) {
      const isKept = (_: number, place: number) => taken.indexOf(nodes, place - (place % dimension)) < 0
      boundaries.set(name, nodes.filter(isKept))
    }
    for (const [name, nodes] of painted) boundaries.set(name, Int32Array.from(nodes))
    return { ...this.mesh, boundaries }
  }

  private select(selector: Selector, key: string): number[] {
    if ('plane' in selector) return this.inPlane(selector.plane.axis, selector.plane.at, `${key}.plane`)
    if ('box' in selector) return this.inBox(selector.box, `${key}.box`)
    return this.onFace(selector.face.point, selector.face.angle ?? DEFAULT_CREASE_ANGLE, `${key}.face`)
  }

  private inPlane(name: string, at: number, key: string): number[] {
    const axes: string[] = AXES.slice(0, this.mesh.dimension)
    if (!axes.includes(name)) throw this.misfit(`Use ${axes.join(' or ')}.`, `${key}.axis`)
    const bounds = (otherwise: number) => axes.map((axis) => (axis === name ? at : otherwise))
    const facets = this.within({ min: bounds(-Infinity), max: bounds(Infinity) })
    if (facets.length > 0) return facets
    const fault = `No facet of the surface lies in the plane ${name} = ${formatNumber(at)}`
    throw this.noMatch(fault, 'Move the plane onto a flat side, or use a box or a face.', key)
  }

  private inBox(box: BoundingBox, key: string): number[] {
    this.checkPosition(box.min, `${key}.min`)
    this.checkPosition(box.max, `${key}.max`)
    const reversed = box.min.findIndex((low, axis) => low > box.max[axis])
    if (reversed >= 0)
      throw new InputError(`The box's min is above its max in ${AXES[reversed]}.`, 'Swap the two.', { key })
    const facets = this.within(box)
    if (facets.length > 0) return facets
    const fault = `No facet of the surface lies wholly in the box with ${formatBox(box)}`
    throw this.noMatch(fault, 'Move the box, or make it larger.', key)
  }

  private onFace(point: number[], angle: number, key: string): number[] {
    this.checkPosition(point, `${key}.point`)
    const { facet, distance } = this.surface.nearest(point)
    const reach = Math.max(REACH_SHARE * boxDiagonal(this.body), ...this.surface.edgeLengths(facet))
    if (distance <= reach) return this.surface.smoothFace(facet, angle)
    const fault = `No facet of the surface is near this point: the nearest is ${formatNumber(distance, 3)} away`
    throw this.noMatch(fault, 'Give a point on the surface.', `${key}.point`)
  }

  /** The tolerance comes from sizes and not from coordinates, so it is the same far from the origin. */
  private within({ min, max }: BoundingBox): number[] {
    const { surface, body } = this
    const { points, dimension } = this.mesh
    const rounding = boxRounding(body)
    const holds = (facet: number, slack: number) =>
      surface.nodes(facet).every((node) =>
        min.every((low, axis) => {
          const at = points[node * dimension + axis]
          const tolerance = rounding + Math.min(slack, EXTENT_SHARE * (body.max[axis] - body.min[axis]))
          return at >= low - tolerance && at <= max[axis] + tolerance
        }),
      )
    return Array.from({ length: surface.size }, (_, facet) => facet).filter(
      (facet) => holds(facet, Infinity) && holds(facet, EDGE_SHARE * Math.min(...surface.edgeLengths(facet))),
    )
  }

  private checkPosition(coordinates: number[], key: string): void {
    const axes = AXES.slice(0, this.mesh.dimension)
    if (coordinates.length !== axes.length)
      throw this.misfit(`Give one number an axis: [${axes.join(', ')}].`, key)
  }

  private misfit(mend: string, key: string): InputError {
    return new InputError(`This does not fit a ${this.mesh.dimension}D mesh.`, mend, { key })
  }

  private noMatch(fault: string, mend: string, key: string): InputError {
    return new InputError(`${fault}. The body spans ${formatBox(this.body)}.`, mend, { key })
  }
}
