import { z } from 'zod'
import { fileName, oneOfForms } from '../../base/schema-parts.ts'

const numbers = z.array(z.int().min(1))

/** Within `observations`. */
export const cleaningKeys = {
  reciprocals: fileName
    .optional()
    .describe('For the ground: a second file, with current and potential electrodes swapped.'),
  excludeElectrodes: numbers.optional().describe('For the ground: readings that use these are left out.'),
  keep: z
    .union([numbers, z.literal('all')], oneOfForms('a list of lines, or "all"'))
    .optional()
    .describe('For the ground: the lines whose readings are used although cleaning would leave them out.'),
  logarithmic: z
    .boolean()
    .optional()
    .describe('For the ground: whether the logarithms of the readings are fitted. True if absent.'),
}

export const groundDesignKeys = {
  array: z
    .enum(['wenner', 'dipole-dipole'])
    .optional()
    .describe('For the ground: the readings along the line of electrodes. Wenner if absent.'),
}

export type CleaningKeys = z.output<z.ZodObject<typeof cleaningKeys>>
export type GroundDesign = z.output<z.ZodObject<typeof groundDesignKeys>>

/** Of a problem file in which any key may be missing or wrong, or of a built problem. */
export function isGround(keys: unknown): boolean {
  const { mesh, ground } = (keys ?? {}) as { mesh?: { shape?: unknown } | null; ground?: unknown }
  return mesh?.shape === 'ground' || ground !== undefined
}
