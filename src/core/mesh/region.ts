import { z } from 'zod'
import { InputError } from '../base/errors.ts'
import { cellCount, type Mesh } from './mesh.ts'

const point = z.array(z.number()).min(1).max(3)

/** A part of a body. A ball is an interval in 1D and a circle in 2D; `name` is one of `Mesh.regions`. */
export const regionSchema = z.union([
  z.strictObject({ centre: point, radius: z.number().positive() }),
  z.strictObject({ centre: point, sides: z.array(z.number().positive()).min(1).max(3) }),
  z.strictObject({ name: z.string().max(1000) }),
])
export type Region = z.infer<typeof regionSchema>

/** The cells whose middles lie in it. Never empty. */
export function cellsIn(mesh: Mesh, region: Region): Int32Array {
  if ('name' in region) {
    const cells = mesh.regions?.get(region.name)
    if (cells?.length) return cells
    throw new InputError('The mesh has no region of this name.', 'Choose one of its regions.')
  }
  const { dimension, points, cells } = mesh
  if (region.centre.length !== dimension || ('sides' in region && region.sides.length !== dimension))
    throw new InputError(`This region is not for a ${dimension}D body.`, 'Place it again.')

  const corners = dimension + 1
  function holds(cell: number, shape: Exclude<Region, { name: string }>): boolean {
    const offsets = shape.centre.map((centre, axis) => {
      let sum = 0
      for (let i = 0; i < corners; i++) sum += points[dimension * cells[corners * cell + i] + axis] - centre
      return Math.abs(sum) / corners
    })
    return 'radius' in shape
      ? Math.hypot(...offsets) <= shape.radius
      : offsets.every((offset, axis) => offset <= shape.sides[axis] / 2)
  }
  const inside = Int32Array.from({ length: cellCount(mesh) }, (_, cell) => cell).filter((cell) =>
    holds(cell, region),
  )
  if (inside.length > 0) return inside
  throw new InputError('The region holds no cell of the mesh.', 'Move it onto the body, or make it larger.')
}
