// The `observations.matrix` key: where a camera's picture lies.
import { z } from 'zod'
import { InputError } from '../../../base/errors.ts'
import { OUTSIDE, PointLocator } from '../../../mesh/locate.ts'
import { boundingBox, boxDiagonal } from '../../../mesh/measure.ts'
import type { Mesh } from '../../../mesh/mesh.ts'
import { formatNumber } from '../../../mesh/wording.ts'

const corner = z.array(z.number()).min(2).max(3)

export const matrixSchema = z
  .strictObject({ topLeft: corner, topRight: corner, bottomLeft: corner })
  .describe(
    "Reads the file as a camera's matrix of pixels, top row first. These are the picture's outer corners, not the centres of its corner pixels, in the mesh's coordinates.",
  )

export type MatrixCorners = z.output<typeof matrixSchema>

export const MATRIX_KEY = 'observations.matrix'
/** A picture this many times the body's size, or this many times smaller, is in other units. */
const UNIT_SLIP = 100
/** Of a pixel: how far beside the body's edge its centre may be. */
const EDGE_SHARE = 0.01

const dot = (a: number[], b: number[]): number => a.reduce((sum, value, axis) => sum + value * b[axis], 0)

/** The point of a picture at (s, t), each from 0 to 1, is origin + s · across + t · down. */
export class PixelFrame {
  readonly across: number[]
  readonly down: number[]
  private readonly origin: number[]

  constructor(
    corners: MatrixCorners,
    private readonly mesh: Mesh,
  ) {
    const { dimension } = mesh
    if (dimension === 1)
      throw new InputError('A picture cannot lie on a 1D mesh.', 'Give a table with columns x and value.', {
        key: MATRIX_KEY,
      })
    for (const [name, { length }] of Object.entries(corners)) {
      if (length === dimension) continue
      const fault = `The corner has ${length} coordinates, but the mesh is ${dimension}D.`
      throw new InputError(fault, `Give ${dimension}.`, { key: `${MATRIX_KEY}.${name}` })
    }
    this.origin = corners.topLeft
    this.across = corners.topRight.map((at, axis) => at - this.origin[axis])
    this.down = corners.bottomLeft.map((at, axis) => at - this.origin[axis])
    this.checkShape()
  }

  private checkShape(): void {
    const [width, height] = [Math.hypot(...this.across), Math.hypot(...this.down)]
    const location = { key: MATRIX_KEY }
    if (!(Math.abs(this.cosine()) < 0.99))
      throw new InputError(
        'The three corners lie in one line.',
        "Give the picture's top left, top right and bottom left corners.",
        location,
      )
    const ratio = Math.hypot(width, height) / boxDiagonal(boundingBox(this.mesh))
    if (ratio > UNIT_SLIP || ratio < 1 / (3 * UNIT_SLIP))
      throw new InputError(
        `The picture is ${formatNumber(ratio, 2)} times the size of the body, as with millimetres and metres.`,
        'Give its corners in the units of the mesh.',
        location,
      )
  }

  private cosine(): number {
    return dot(this.across, this.down) / Math.hypot(...this.across) / Math.hypot(...this.down)
  }

  /** Cameras have square pixels, so others suggest corners that are swapped or wrong. */
  shapeWarnings(columns: number, rows: number): string[] {
    const ratio = Math.hypot(...this.across) / columns / (Math.hypot(...this.down) / rows)
    const angle = (Math.acos(this.cosine()) * 180) / Math.PI
    const faults = [
      Math.abs(Math.log(ratio)) > Math.log(1.2) && `${formatNumber(ratio, 2)} times as wide as high`,
      Math.abs(angle - 90) > 5 && `slanted, at ${Math.round(angle)}°`,
    ].filter(Boolean)
    if (faults.length === 0) return []
    return [`These corners make the ${columns} × ${rows} pixels ${faults.join(' and ')}. Check them.`]
  }

  /** Gives the centre of a pixel, or nothing if it is off the body. The next call overwrites it. */
  placer(columns: number, rows: number): (column: number, row: number) => number[] | undefined {
    const { origin, across, down, mesh } = this
    const { dimension, cells, points } = mesh
    const locator = new PointLocator(mesh)
    const centre = [...origin]
    const moved = [...origin]
    return (column, row) => {
      const [s, t] = [(column + 0.5) / columns, (row + 0.5) / rows]
      for (let axis = 0; axis < dimension; axis++)
        centre[axis] = origin[axis] + s * across[axis] + t * down[axis]
      const cell = locator.snap(centre[0], centre[1], centre[2])
      if (cell === OUTSIDE) return undefined
      if (locator.distance === 0) return centre
      // A plane may miss its face by a rounding error, but a pixel beside the body shows the background.
      for (let axis = 0; axis < dimension; axis++) {
        moved[axis] = -centre[axis]
        for (let corner = 0; corner <= dimension; corner++)
          moved[axis] +=
            locator.weights[corner] * points[cells[cell * (dimension + 1) + corner] * dimension + axis]
      }
      const pixelsAlong = (side: number[], count: number) =>
        Math.abs((count * dot(moved, side)) / dot(side, side))
      return Math.max(pixelsAlong(across, columns), pixelsAlong(down, rows)) <= EDGE_SHARE
        ? centre
        : undefined
    }
  }
}
