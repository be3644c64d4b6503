import { z } from 'zod'
import { shapeSchema } from '../mesh/shapes/index.ts'
import { selectorSchema } from '../mesh/selectors.ts'
import { syntheticSchema } from './synthetic.ts'
import { truthSchema } from './truth.ts'
import { HESSIANS, OPTIMIZERS, SKETCH_KINDS } from '../inference/settings.ts'
import { columnMappingSchema } from '../formats/tables/readings/column-mapping.ts'
import { matrixSchema } from '../formats/tables/readings/pixel-frame.ts'
import { priorSchema } from './prior-schema.ts'
import { fileName, oneOfForms } from '../base/schema-parts.ts'
import {
  baselineSchema,
  electrodesSchema,
  experimentsSchema,
  pointSourcesSchema,
} from '../physics/loads/keys.ts'

export const PROBLEM_VERSION = 1

const unit = z.string().min(1).max(40)

const BOUNDARY_KINDS = ['flux', 'robin', 'value'] as const

// One object rather than a union of three, so that a mix of kinds gets a message of its own.
const boundarySchema = z
  .strictObject({
    flux: z.number().optional().describe('The inflow for each unit of boundary.'),
    robin: z.number().min(0).optional().describe('h, where the outflow is h · (state − ambient).'),
    ambient: z.number().optional().describe('The state of the surroundings, with robin; 0 if absent.'),
    value: z.number().optional().describe('A fixed value of the state.'),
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

export const solverSchema = z.strictObject({
  sketch: z.enum(SKETCH_KINDS).optional().describe('The full data are used if absent.'),
  size: z
    .union([z.int().min(1), z.literal('auto')], oneOfForms('a whole number of at least 1, or "auto"'))
    .optional()
    .describe('The number of rows of the sketch, or "auto" to grow it until the data are fitted.'),
  whiten: z.boolean().optional().describe("Makes the sketch's rows orthonormal."),
  encode: z.int().min(1).optional().describe('Fits this many random mixtures of the experiments.'),
  seed: z.int().min(0).optional().describe('The seed of the sketch.'),
  optimizer: z.enum(OPTIMIZERS).optional(),
  hessian: z.enum(HESSIANS).optional(),
  uncertainty: z.boolean().optional().describe('Also finds the posterior standard deviation.'),
  targetTau: z.number().positive().optional().describe('Stops as soon as the true τ is at most this.'),
  maxIterations: z.int().min(1).optional().describe('The limit on Newton iterations.'),
  threads: z.int().min(1).optional().describe('The most worker threads to use.'),
})

export const problemSchema = z
  .strictObject({
    $schema: z.string().optional().describe('Lets an editor find this schema.'),
    version: z.literal(PROBLEM_VERSION),
    name: z.string().optional(),
    description: z.string().optional().describe('Notes for the reader; the solver ignores them.'),
    discipline: z
      .enum(['heat', 'groundwater', 'electrical'])
      .optional()
      .describe("Chooses the app's wording; the equation is the same."),
    units: z
      .strictObject({ length: unit.optional(), state: unit.optional() })
      .optional()
      .describe(
        'The units of the mesh and of the state. They label figures, and readings whose headings name other units are converted to them.',
      ),
    mesh: z.union(
      [z.strictObject({ file: fileName }), shapeSchema],
      oneOfForms('{ "file": "mesh.msh" } or a shape, such as { "shape": "box" }'),
    ),
    boundaries: z
      .record(z.string(), boundarySchema)
      .describe(
        "By the mesh's boundary names, or by new names with `where`. A boundary that is not listed is insulated.",
      ),
    source: z.number().default(0).describe('The volume source.'),
    pointSources: pointSourcesSchema.optional(),
    experiments: experimentsSchema.optional(),
    electrodes: electrodesSchema.optional(),
    observations: z.union(
      [
        z.strictObject({
          file: fileName,
          sigma: z
            .union([z.number().positive(), z.literal('auto')], oneOfForms('a number above 0, or "auto"'))
            .optional()
            .describe(
              'The standard deviation of the noise. A sigma column in the file wins over a number, and is scaled by "auto".',
            ),
          relativeSigma: z
            .number()
            .positive()
            .optional()
            .describe('Adds this share of each reading to its sigma.'),
          robust: z.boolean().optional().describe('Readings far from the fit count for less.'),
          exclude: z
            .array(z.int().min(1))
            .optional()
            .describe('The lines of the file whose readings are left out.'),
          sheet: z
            .string()
            .min(1)
            .optional()
            .describe('The sheet of a workbook, where several hold numbers.'),
          columns: columnMappingSchema.optional(),
          matrix: matrixSchema.optional(),
        }),
        z.strictObject({ synthetic: syntheticSchema }),
      ],
      oneOfForms('{ "file": "readings.csv", "sigma": 0.1 } or { "synthetic": { } }'),
    ),
    baseline: baselineSchema.optional(),
    prior: priorSchema,
    truth: z
      .union([z.strictObject({ file: fileName }), truthSchema])
      .optional()
      .describe('The true log conductivity, where it is known.'),
    solver: solverSchema.optional(),
  })
  .meta({ title: 'Misfit Studio problem file' })

/** The contents of a problem file, checked. */
export type ProblemDefinition = z.output<typeof problemSchema>
export type BoundaryDefinition = z.output<typeof boundarySchema>
/** The `solver` key: the solver's settings, and `threads`. */
export type RunSettings = z.output<typeof solverSchema>

export const problemJsonSchema = (): object => z.toJSONSchema(problemSchema, { io: 'input' })
