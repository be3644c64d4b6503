// The keys of a problem file that only a survey of the ground has.
import { z } from 'zod'
import { fileName, oneOfForms } from '../../base/schema-parts.ts'

const length = z.number().positive()
const name = z.string().min(1).max(200)

const interfaceSchema = z.union(
  [
    z.strictObject({
      points: z
        .array(z.array(z.number()).min(2).max(3))
        .min(2)
        .max(10_000)
        .describe('x and height, or for a volume x, y and height.'),
      name: name.optional(),
    }),
    z.strictObject({ file: fileName, name: name.optional() }),
  ],
  oneOfForms('{ "points": [[0, -5], [80, -9]] } or { "file": "refractor.csv" }'),
)

export const groundSchema = z
  .strictObject({
    shape: z.literal('ground'),
    electrodes: fileName
      .optional()
      .describe("A table of the electrodes' positions, in place of the survey's."),
    spacing: length.optional().describe('Of the electrodes, for a survey that only numbers them.'),
    topography: fileName.optional().describe("A table of points on the ground's surface."),
    surface: z.number().optional().describe('The height of level ground over buried electrodes.'),
    depth: length.optional().describe('Of the section, under the lowest electrode.'),
    cellSize: length.optional().describe('At the electrodes.'),
    water: z
      .strictObject({
        level: z.number().describe('The height of its surface.'),
        resistivity: z.number().positive().optional().describe('In Ω·m; estimated if absent.'),
      })
      .optional()
      .describe('Water that stands above electrodes.'),
    interfaces: z
      .array(interfaceSchema)
      .max(20)
      .optional()
      .describe('Known lines across which the resistivity may jump. Each names the region below it.'),
  })
  .describe("The earth under a survey's electrodes, in metres: a section for a line, and else a volume.")

export const logsSchema = z
  .array(z.strictObject({ file: fileName, name: name.optional() }))
  .max(100)
  .describe('Tables of x, z and resistivity from boreholes, which are shown over a section of the ground.')

export const repeatsSchema = z
  .array(z.strictObject({ file: fileName, name: name.optional() }))
  .max(1000)
  .describe('Later surveys of the same ground. Each is inverted for its change from the observations.')

export type GroundKeys = z.output<typeof groundSchema>
