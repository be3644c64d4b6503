// The keys of a problem file that drive a body, whatever its equation.
import { z } from 'zod'
import { orRough, type Settled } from '../../base/rough.ts'
import { pointSchema } from '../../base/schema-parts.ts'
import { selectorSchema } from '../../mesh/selectors.ts'

const BOUNDARY_KINDS = ['flux', 'robin', 'value'] as const

// One object rather than a union of three, so that a mix of kinds gets a message of its own.
const boundarySchema = z
  .strictObject({
    flux: orRough().optional().describe('The inflow for each unit of boundary.'),
    robin: orRough(z.number().min(0)).optional().describe('h, where the outflow is h · (state − ambient).'),
    ambient: orRough().optional().describe('The state of the surroundings, with robin; 0 if absent.'),
    value: orRough().optional().describe('A fixed value of the state.'),
    where: z
      .array(selectorSchema)
      .min(1)
      .optional()
      .describe(
        "Makes the boundary from these parts of the surface, taking them from earlier boundaries and the mesh's own.",
      ),
  })
  .refine(
    (boundary) => {
      const conditions = BOUNDARY_KINDS.filter((kind) => kind in boundary).length
      return conditions === 1 || (conditions === 0 && boundary.where !== undefined)
    },
    {
      error: 'A boundary has exactly one condition.\nGive one of "flux", "robin" and "value".',
    },
  )
  .refine((boundary) => boundary.ambient === undefined || boundary.robin !== undefined, {
    path: ['ambient'],
    error: 'Only a "robin" boundary has an ambient value.\nRemove it, or make the boundary "robin".',
  })
  .meta({
    oneOf: [
      ...BOUNDARY_KINDS.map((kind) => ({ required: [kind] })),
      { required: ['where'], maxProperties: 1 },
    ],
    dependentRequired: { ambient: ['robin'] },
  })

const pointSourcesSchema = z
  .array(
    z.strictObject({
      at: pointSchema,
      rate: orRough().describe('Inflow is positive, so a pumped well is negative.'),
    }),
  )
  .describe('Heaters or wells.')

const loadSchema = z.strictObject({
  flux: orRough().optional().describe('On any boundary that is not fixed.'),
  ambient: orRough().optional().describe('On a robin boundary.'),
  value: orRough().optional().describe('On a fixed boundary.'),
})

const experimentsSchema = z
  .record(
    z.string(),
    z.strictObject({
      boundaries: z
        .record(z.string(), loadSchema)
        .optional()
        .describe("Loads in place of the problem's own."),
      source: orRough().optional().describe("In place of the problem's own."),
      pointSources: pointSourcesSchema.optional().describe("Beside the problem's own."),
    }),
  )
  .refine((experiments) => Object.keys(experiments).length > 0, {
    error: 'There are no experiments.\nAdd one, or remove this key.',
  })
  .describe("By the names in the readings' column `experiment`.")

export const loadKeys = {
  boundaries: z
    .record(z.string(), boundarySchema)
    .describe(
      "By the mesh's boundary names, or by new names with `where`. A boundary that is not listed is insulated.",
    ),
  source: orRough().default(0).describe('The volume source.'),
  pointSources: pointSourcesSchema.optional(),
  experiments: experimentsSchema.optional(),
  exchange: z
    .strictObject({
      rate: orRough(z.number().min(0)).describe(
        "2h/thickness for a plate that loses h from each face; an aquitard's leakance.",
      ),
      ambient: orRough().describe('The state of the surroundings.'),
    })
    .optional()
    .describe('A loss of rate · (state − ambient) throughout the body.'),
  thickness: z
    .number()
    .positive()
    .optional()
    .describe('Of a 2D body. Point sources and currents are then totals over it.'),
}

export type LoadKeys = z.output<z.ZodObject<typeof loadKeys>>
export type BoundaryDefinition = z.output<typeof boundarySchema>
export type ExperimentsDefinition = Settled<z.output<typeof experimentsSchema>>
