import { z } from 'zod'
import { measureSchema, orMeasure, type Bare } from '../base/measure.ts'
import { fileName, oneOfForms } from '../base/schema-parts.ts'
import { hasField, hasSlopes, PRIOR_KINDS } from '../priors/settings.ts'

const length = z.number().positive()
const CONDUCTIVITY = 'the logarithm of the conductivity, or itself with its unit, as in "15 W/(m·K)"'
const MEANS = `a number, or "auto". The number is ${CONDUCTIVITY}`

export const logConductivitySchema = (logarithm = z.number()) => orMeasure(logarithm, CONDUCTIVITY)

export const correlationLengthSchema = z.union(
  [length, z.array(length).min(1).max(3)],
  oneOfForms('a number above 0, or a list of one for each axis'),
)

export const priorSchema = z
  .strictObject({
    mean: z
      .union([z.number(), z.literal('auto'), measureSchema(MEANS)], oneOfForms(MEANS))
      .default(0)
      .describe('"auto" lets the data choose the level.'),
    meanByRegion: z
      .record(z.string(), logConductivitySchema())
      .optional()
      .describe("By the mesh's region names. Other cells have `mean`."),
    meanFile: fileName
      .optional()
      .describe('A table with the logConductivity of each node, in place of `mean`.'),
    std: z.union([z.number().positive(), z.literal('auto')], oneOfForms('a number above 0, or "auto"')),
    stdRule: z
      .enum(['morozov', 'evidence'])
      .optional()
      .describe(
        'How an automatic std is chosen: morozov if absent and sigma is known, and otherwise evidence.',
      ),
    correlationLength: correlationLengthSchema
      .optional()
      .describe("In the mesh's unit of length. A field needs one."),
    kind: z
      .enum(PRIOR_KINDS)
      .optional()
      .describe(
        'What is unknown: a field if absent, one number for a uniform body, one for each named region, or a smooth or blocky field that needs no correlation length.',
      ),
    inclusions: z
      .strictObject({
        lower: z
          .number()
          .min(1e-4)
          .lt(1)
          .optional()
          .describe("The conductivity of the poorer conductors, as a multiple of the background's."),
        higher: z.number().gt(1).max(1e4).optional().describe('The same for the better conductors.'),
        awayFromSurface: z
          .boolean()
          .optional()
          .describe("Whether they are known not to touch the body's surface."),
      })
      .refine(({ lower, higher }) => lower || higher, {
        error: 'No inclusions are described.\nGive "lower", "higher" or both.',
      })
      .optional()
      .describe('Sharp objects in a known background, in place of a smooth field.'),
  })
  .refine(({ meanFile, meanByRegion }) => !(meanFile && meanByRegion), {
    path: ['meanByRegion'],
    error: 'The mean is given twice.\nKeep one of "meanFile" and "meanByRegion".',
  })
  .refine(({ mean, meanFile, meanByRegion }) => !(mean === 'auto' && (meanFile || meanByRegion)), {
    path: ['mean'],
    error:
      'A mean that differs from place to place cannot be "auto".\nGive a number, or remove "meanFile" or "meanByRegion".',
  })
  .refine((prior) => !hasField(prior) || hasSlopes(prior) || prior.correlationLength !== undefined, {
    path: ['correlationLength'],
    error: 'This key is missing.\nGive a number above 0, or a list of one for each axis.',
  })
  .refine(({ kind, meanByRegion }) => !(kind === 'uniform' && meanByRegion), {
    path: ['meanByRegion'],
    error: 'A uniform body has one mean.\nRemove this key, or make the kind "regions".',
  })
  .meta({
    anyOf: [
      { required: ['correlationLength'] },
      { required: ['kind'], properties: { kind: { not: { const: 'field' } } } },
    ],
  })
  .describe('Of the natural logarithm of the conductivity.')

export type PriorDefinition = Bare<z.output<typeof priorSchema>>
