import { z } from 'zod'

export const DEFAULT_ARCS = 4

const length = z.number().positive()
const cellsUpTo = (limit: number) => z.int().min(1).max(limit)
const RESOLUTION = 'The number of cells along the longest side'

const interval = z
  .strictObject({
    shape: z.literal('interval'),
    length: length.default(1).describe('Its length.'),
    origin: z.number().default(0).describe('The position of its left end.'),
    resolution: cellsUpTo(1_000_000).default(256).describe('The number of cells.'),
  })
  .describe('A rod along x, with the boundaries left and right.')

const rectangle = z
  .strictObject({
    shape: z.literal('rectangle'),
    size: z.array(length).length(2).default([1, 1]).describe('Its extent in x and y.'),
    origin: z.array(z.number()).length(2).default([0, 0]).describe('Its bottom left corner.'),
    resolution: z
      .union([cellsUpTo(2000), z.array(cellsUpTo(2000)).length(2)])
      .default(40)
      .describe(`${RESOLUTION}, or along each of x and y.`),
  })
  .describe('A rectangle, with the boundaries left and right (x), bottom and top (y).')

const disk = z
  .strictObject({
    shape: z.literal('disk'),
    radius: length.default(1).describe('Its radius.'),
    center: z.array(z.number()).length(2).default([0, 0]).describe('Its centre.'),
    arcs: z
      .int()
      .min(1)
      .max(256)
      .default(DEFAULT_ARCS)
      .describe('The number of equal boundaries that make up the rim.'),
    electrodes: z
      .int()
      .min(2)
      .max(128)
      .optional()
      .describe('In place of the arcs: electrode1, electrode2 and so on, with gaps as wide.'),
    resolution: cellsUpTo(2000).default(40).describe('The number of cells along a diameter.'),
  })
  .describe('A disk, with the boundaries arc1, arc2 and so on, anticlockwise from the x axis.')

const polygon = z
  .strictObject({
    shape: z.literal('polygon'),
    corners: z.array(z.array(z.number()).length(2)).min(3).max(1000).describe('In order round the outline.'),
    resolution: cellsUpTo(2000).default(40).describe('The number of cells across it.'),
  })
  .describe('A polygon, with the boundaries side1 (from the first corner to the second), side2 and so on.')

const fin = z
  .strictObject({
    shape: z.literal('fin'),
    postWidth: length.default(1).describe('The width of the post, which is centred on x = 0.'),
    postHeight: length.default(4).describe('The height of the post, which stands on y = 0.'),
    pairs: z.int().min(1).max(50).default(4).describe('The number of evenly spaced pairs of fins.'),
    finLength: length.default(2.5).describe('How far each fin reaches from the post.'),
    finThickness: length.default(0.25).describe('The thickness of each fin.'),
    resolution: cellsUpTo(2000).default(72).describe(`${RESOLUTION} of the bounding box.`),
  })
  .describe('A thermal fin, with the boundaries root (the foot of the post) and exterior (the rest).')

const box = z
  .strictObject({
    shape: z.literal('box'),
    size: z.array(length).length(3).default([1, 1, 1]).describe('Its extent in x, y and z.'),
    origin: z.array(z.number()).length(3).default([0, 0, 0]).describe('Its corner of least x, y and z.'),
    resolution: z
      .union([cellsUpTo(128), z.array(cellsUpTo(128)).length(3)])
      .default(12)
      .describe(`${RESOLUTION}, or along each of x, y and z.`),
  })
  .describe('A box, with the boundaries left and right (x), front and back (y), bottom and top (z).')

export const shapeSchema = z.discriminatedUnion('shape', [interval, rectangle, disk, polygon, fin, box])

/** A shape as it is written, with its defaults left out. */
export type ShapeSpec = z.input<typeof shapeSchema>
export type DiskSpec = z.output<typeof disk>
export type PolygonSpec = z.output<typeof polygon>
export type FinSpec = z.output<typeof fin>
