import { z } from 'zod'
import { attempt, InputError } from '../../../core/base/errors.ts'
import { quoted } from '../../../core/base/wording.ts'
import { withGroundDefaults } from '../../../core/definition/ground/defaults.ts'
import { ProblemBuilder } from '../../../core/definition/problem-builder.ts'
import { fileKeyOf, namedFiles, type InputRole } from '../../../core/definition/problem-file.ts'
import { checkAgainst } from '../../../core/definition/problem-issues.ts'
import { keysShaping, type ProblemKey } from '../../../core/definition/problem-keys.ts'
import { problemSchema, type ProblemDefinition } from '../../../core/definition/problem-schema.ts'
import { inferredUnits, unitSystemOf } from '../../../core/units/system.ts'
import type { ProblemInput, ProjectFiles } from '../project/content.ts'

/** The latest of each part that this worker has built. Nothing may change what it holds. */
const built = new Map<string, { from: string; value: unknown }>()

export function blame<Value>(key: string, step: () => Value): Value {
  try {
    return step()
  } catch (error) {
    if (!(error instanceof InputError) || error.location.key) throw error
    throw new InputError(error.fault, error.mend, { ...error.location, key })
  }
}

/** Checks a value as if it stood at that path of a problem file. */
export function checkAt<Output>(path: string[], schema: z.ZodType<Output>, value: unknown): Output {
  const checked = attempt(() => checkAgainst(z.object({ value: schema }), { value }))
  if (!(checked instanceof InputError)) return (checked as { value: Output }).value
  const key = path.join('.') + checked.location.key?.slice('value'.length)
  throw new InputError(checked.fault, checked.mend, { key })
}

export function storedBytes(files: ProjectFiles, file: string, role: InputRole): Uint8Array {
  const stored = files.get(file)
  if (stored) return stored.bytes
  throw new InputError(`The project has no file ${quoted(file)}.`, 'Choose the file again.', {
    key: fileKeyOf(role),
  })
}

/** Checks each key of the draft only when it is needed, and builds again only what has changed. */
export function draftBuilder({ draft: written, files }: ProblemInput): ProblemBuilder {
  const draft = withGroundDefaults(written)
  return new ProblemBuilder({
    get: <Key extends ProblemKey>(key: Key) =>
      checkAt<unknown>([key], problemSchema.shape[key], draft[key]) as ProblemDefinition[Key],
    written: draft,
    read: (file, role) => storedBytes(files, file, role),
    remember<Part>(part: string, needs: ProblemKey[], build: () => Part) {
      const keys = needs.includes('mesh') ? [...needs, ...keysShaping(draft.mesh)] : needs
      const needed = Object.fromEntries(keys.map((key) => [key, draft[key]]))
      // Any key may name the unit that decides the others.
      const units =
        needs.includes('truth') || needs.includes('observations')
          ? inferredUnits(unitSystemOf(draft))
          : undefined
      const from = JSON.stringify([
        needed,
        units,
        namedFiles(needed).map(({ file }) => files.get(file)?.sha256),
      ])
      if (built.get(part)?.from !== from) built.set(part, { from, value: build() })
      return built.get(part)?.value as Part
    },
    blame,
  })
}
