import { withValue } from '../../base/edits.ts'
import { InputError } from '../../base/errors.ts'
import { isGround } from '../../physics/kinds.ts'
import { checkAgainst } from '../problem-issues.ts'
import { PROBLEM_VERSION, problemSchema, type ProblemDefinition } from '../problem-schema.ts'
import { withGroundDefaults } from './defaults.ts'

/** What flags and the library's options can say of the ground, in place of keys. */
export interface GroundOptions {
  /** A file of the electrodes' positions. */
  electrodes?: string
  /** In metres, for a survey that only numbers its electrodes. */
  spacing?: number
  /** A second file, with current and potential electrodes swapped. */
  reciprocals?: string
  /** The height of water that stands above electrodes. */
  waterLevel?: number
  /** Sharp contrasts in place of a smooth section. */
  blocky?: boolean
  /** The files of later surveys, whose changes from this one are found. */
  repeats?: string[]
}

const OPTION_KEYS: Record<keyof GroundOptions, [flag: string, ...path: string[]]> = {
  electrodes: ['--electrodes', 'mesh', 'electrodes'],
  spacing: ['--spacing', 'mesh', 'spacing'],
  reciprocals: ['--reciprocals', 'observations', 'reciprocals'],
  waterLevel: ['--water-level', 'mesh', 'water', 'level'],
  blocky: ['--blocky', 'prior', 'kind'],
  repeats: ['repeats', 'repeats'],
}

/** The whole problem that a survey's file stands for. */
export const surveyProblem = (file: string): ProblemDefinition =>
  checkAgainst(
    problemSchema,
    withGroundDefaults({ version: PROBLEM_VERSION, mesh: { shape: 'ground' }, observations: { file } }),
  )

export function withGroundOptions(definition: ProblemDefinition, options: GroundOptions): ProblemDefinition {
  const values = {
    ...options,
    blocky: options.blocky ? 'blocky' : undefined,
    repeats: options.repeats?.length ? options.repeats.map((file) => ({ file })) : undefined,
  }
  let changed = definition
  for (const [name, [flag, ...path]] of Object.entries(OPTION_KEYS)) {
    const value = values[name as keyof GroundOptions]
    if (value === undefined) continue
    if (!isGround(definition))
      throw new InputError('This is only for a survey of the ground.', 'Leave it out.', { key: flag })
    changed = checkAgainst(problemSchema, withValue(changed, path, value))
  }
  return changed
}
