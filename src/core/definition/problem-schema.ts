import { z } from 'zod'
import { measureSchema, type Bare } from '../base/measure.ts'
import { fileName, oneOfForms } from '../base/schema-parts.ts'
import { columnMappingSchema } from '../formats/tables/readings/column-mapping.ts'
import { matrixSchema } from '../formats/tables/readings/pixel-frame.ts'
import { SKETCH_KINDS } from '../likelihood/sketch/kinds.ts'
import { refineSchema } from '../mesh/places.ts'
import { shapeSchema } from '../mesh/shapes/index.ts'
import { HESSIANS, OPTIMIZERS } from '../optimize/kinds.ts'
import { cleaningKeys, kindKeys } from '../physics/kinds.ts'
import { loadKeys } from '../physics/loads/keys.ts'
import { responseKeys } from '../physics/stated.ts'
import { DISCIPLINES } from '../units/quantities.ts'
import { groundSchema, logsSchema, repeatsSchema } from './ground/schema.ts'
import { outlineSchema } from './outline-mesh.ts'
import { photoSchema } from './photo-schema.ts'
import { priorSchema } from './prior-schema.ts'
import { syntheticSchema } from './synthetic.ts'
import { truthSchema } from './truth.ts'

export const PROBLEM_VERSION = 1

const unit = z.string().min(1).max(40)

const SIGMAS = 'a number above 0, or "auto"'

const baselineSchema = z
  .strictObject({
    file: fileName,
    sheet: z.string().min(1).optional(),
    freeBackground: z
      .boolean()
      .optional()
      .describe("Whether the whole body's conductivity may have changed since."),
  })
  .describe('Readings of the body with nothing in it. The change from them is inverted.')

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
      .enum(DISCIPLINES)
      .optional()
      .describe(
        "Chooses the app's wording, and which conductivities are possible; the equation is the same.",
      ),
    units: z
      .strictObject({ length: unit.optional(), state: unit.optional(), conductivity: unit.optional() })
      .optional()
      .describe(
        'The units of the mesh, of the state and of the conductivity that is found. Values and readings that name other units are converted to them.',
      ),
    mesh: z.union(
      [
        z.strictObject({ file: fileName }),
        z.discriminatedUnion('shape', [...shapeSchema.options, groundSchema]),
        outlineSchema,
      ],
      oneOfForms('{ "file": "mesh.msh" }, { "outline": "part.dxf" } or a shape, such as { "shape": "box" }'),
    ),
    refine: refineSchema.optional(),
    ...loadKeys,
    ...kindKeys,
    observations: z.union(
      [
        z.strictObject({
          file: fileName,
          sigma: z
            .union([z.number().positive(), z.literal('auto'), measureSchema(SIGMAS)], oneOfForms(SIGMAS))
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
          ...responseKeys,
          correlation: z
            .strictObject({
              length: z
                .number()
                .positive()
                .describe('Readings d apart have the correlation exp(−d² / (2 · length²)).'),
              share: z.number().positive().max(0.99).describe("The correlated part of the noise's variance."),
            })
            .optional()
            .describe('For noise that neighbouring readings share.'),
          ...cleaningKeys,
        }),
        z.strictObject({ synthetic: syntheticSchema }),
      ],
      oneOfForms('{ "file": "readings.csv", "sigma": 0.1 } or { "synthetic": { } }'),
    ),
    baseline: baselineSchema.optional(),
    repeats: repeatsSchema.optional(),
    prior: priorSchema,
    truth: z
      .union([z.strictObject({ file: fileName }), truthSchema])
      .optional()
      .describe('The true log conductivity, where it is known.'),
    photo: photoSchema.optional(),
    logs: logsSchema.optional(),
    solver: solverSchema.optional(),
  })
  .meta({ title: 'Misfit Studio problem file' })

/** The contents of a problem file, checked. */
export type ProblemDefinition = z.output<typeof problemSchema>
/** The same with each number in the solver's units. */
export type BareDefinition = Bare<ProblemDefinition>
/** The `solver` key: the solver's settings, and `threads`. */
export type RunSettings = z.output<typeof solverSchema>

const FILLED_IN = ['boundaries', 'prior']

/** What the ground's defaults fill in is required of the other problems only. */
export function problemJsonSchema(): object {
  const { required = [], properties, ...rest } = z.toJSONSchema(problemSchema, { io: 'input' })
  const { required: ofPrior, anyOf, ...prior } = properties?.prior as z.core.JSONSchema.ObjectSchema
  return {
    ...rest,
    properties: { ...properties, prior },
    required: required.filter((key) => !FILLED_IN.includes(key)),
    if: { properties: { mesh: { properties: { shape: { const: 'ground' } }, required: ['shape'] } } },
    else: { required: FILLED_IN, properties: { prior: { required: ofPrior, anyOf } } },
  }
}
