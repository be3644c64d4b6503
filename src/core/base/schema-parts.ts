import { z } from 'zod'

export const fileName = z.string().min(1).describe('A path, relative to the problem file.')

export const pointSchema = z.array(z.number()).min(1).max(3)

function describeFault(input: unknown): string {
  if (input === undefined) return 'This key is missing'
  return typeof input === 'object'
    ? 'This form is not known'
    : `It cannot be ${JSON.stringify(input).slice(0, 42)}`
}

/** The message for a value that is none of a union's forms. */
export const oneOfForms = (forms: string) => ({
  error: ({ input }: { input?: unknown }) => `${describeFault(input)}.\nGive ${forms}.`,
})
