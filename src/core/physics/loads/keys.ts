// The keys of a problem file for bodies that are excited in several ways.
import { z } from 'zod'
import { fileName, oneOfForms } from '../../base/schema-parts.ts'

const point = z.array(z.number()).min(1).max(3)
const impedance = z.number().positive()
const share = z.number().min(0).max(1)

export const pointSourcesSchema = z
  .array(
    z.strictObject({
      at: point,
      rate: z.number().describe('Inflow is positive, so a pumped well is negative.'),
    }),
  )
  .describe('Heaters or wells.')

const loadSchema = z.strictObject({
  flux: z.number().optional().describe('On any boundary that is not fixed.'),
  ambient: z.number().optional().describe('On a robin boundary.'),
  value: z.number().optional().describe('On a fixed boundary.'),
})

export const experimentsSchema = z
  .record(
    z.string(),
    z.strictObject({
      boundaries: z
        .record(z.string(), loadSchema)
        .optional()
        .describe("Loads in place of the problem's own."),
      source: z.number().optional().describe("In place of the problem's own."),
      pointSources: pointSourcesSchema.optional().describe("Beside the problem's own."),
    }),
  )
  .refine((experiments) => Object.keys(experiments).length > 0, {
    error: 'There are no experiments.\nAdd one, or remove this key.',
  })
  .describe("By the names in the readings' column `experiment`.")

const errors = z
  .strictObject({
    gain: share.default(0).describe('Of the gain of each source and channel.'),
    drift: share.default(0).describe('Of the change of those gains since the baseline.'),
    contact: share
      .default(0)
      .describe('Of the change of each contact, as a share of the resistance that an electrode meets.'),
  })
  .optional()
  .describe('Relative standard deviations of the errors that readings share.')

export const electrodesSchema = z.union(
  [
    z.strictObject({
      boundaries: z
        .union(
          [z.string().min(1), z.array(z.string()).min(2)],
          oneOfForms('a list of names, or the text before their numbers'),
        )
        .describe('In the order of their numbers. "electrode" stands for electrode1, electrode2 and so on.'),
      contactImpedance: z
        .union(
          [impedance, z.array(impedance)],
          oneOfForms('a number above 0, or a list of one for each electrode'),
        )
        .describe('The drop of potential for a unit density of current. With a baseline, a first guess.'),
      errors,
    }),
    z.strictObject({
      points: z
        .union(
          [z.array(point).min(2), z.literal('observations')],
          oneOfForms('a list of points, or "observations"'),
        )
        .describe('"observations" takes them from a file in the unified data format.'),
      errors,
    }),
  ],
  oneOfForms('{ "boundaries": "electrode", "contactImpedance": 0.001 } or { "points": "observations" }'),
)

export const baselineSchema = z
  .strictObject({
    file: fileName,
    sheet: z.string().min(1).optional(),
    freeBackground: z
      .boolean()
      .optional()
      .describe("Whether the whole body's conductivity may have changed since."),
  })
  .describe('Readings of the body with nothing in it. The change from them is inverted.')

export type ExperimentsDefinition = z.output<typeof experimentsSchema>
export type ElectrodesDefinition = z.output<typeof electrodesSchema>
