import { withValue, type KeyPath } from '../base/edits.ts'
import { InputError } from '../base/errors.ts'
import { recognizeForeign } from '../formats/foreign-files.ts'
import { PROBLEM_LIMITS } from '../formats/limits.ts'
import { decodeText } from '../formats/text.ts'
import { withGroundDefaults } from './ground/defaults.ts'
import { checkAgainst } from './problem-issues.ts'
import { parseJson } from './problem-json.ts'
import { PROBLEM_VERSION, problemSchema, type ProblemDefinition } from './problem-schema.ts'

export function parseProblemFile(bytes: Uint8Array, file: string): ProblemDefinition {
  const foreign = recognizeForeign(bytes, file)
  if (foreign)
    throw new InputError(
      `This is ${foreign.is}.`,
      `A problem file is JSON that names a mesh and its readings. To use this file in one: ${foreign.mend}`,
      { file },
    )
  if (bytes.length > PROBLEM_LIMITS.fileBytes)
    throw new InputError(
      `The file has ${Math.ceil(bytes.length / 1e6)} MB, and the limit for a problem file is ${PROBLEM_LIMITS.fileBytes / 1e6} MB.`,
      'Check that this is a problem file; meshes and readings go in files of their own.',
      { file },
    )
  const { value, locate } = parseJson(decodeText(bytes, file), file)
  // Before the schema, which would complain of a newer version's keys instead.
  const version = (value as { version?: unknown } | null)?.version
  if (typeof version === 'number' && version > PROBLEM_VERSION)
    throw new InputError(
      `This problem file has version ${version}, and this Misfit Studio reads version ${PROBLEM_VERSION}.`,
      'Open it with a newer Misfit Studio.',
      { ...locate(['version']), key: 'version' },
    )
  return checkAgainst(problemSchema, withGroundDefaults(value), locate)
}

/** Files to use in place of those that a problem file names. */
export interface ReplacedFiles {
  mesh?: string
  observations?: string
  baseline?: string
}

export function replaceFiles(definition: ProblemDefinition, files: ReplacedFiles): ProblemDefinition {
  const replaced = { ...definition }
  if (files.mesh !== undefined) replaced.mesh = { file: files.mesh }
  if (files.observations !== undefined) {
    const kept = 'file' in definition.observations ? definition.observations : {}
    // These belong to the file that is replaced.
    replaced.observations = { ...kept, file: files.observations }
    delete replaced.observations.exclude
    delete replaced.observations.keep
    delete replaced.observations.reciprocals
  }
  if (files.baseline !== undefined) replaced.baseline = { ...definition.baseline, file: files.baseline }
  return replaced
}

/** The keys that can name a file. */
const FILE_KEYS = {
  mesh: 'mesh.file',
  observations: 'observations.file',
  baseline: 'baseline.file',
  truth: 'truth.file',
  prior: 'prior.meanFile',
  photo: 'photo.file',
  electrodes: 'mesh.electrodes',
  topography: 'mesh.topography',
  reciprocals: 'observations.reciprocals',
} as const
/** The lists whose items can have a `file`. Their roles are numbered from 1, as in log1. */
const FILE_LISTS = { interface: 'mesh.interfaces', log: 'logs', repeat: 'repeats' } as const
export type InputRole = keyof typeof FILE_KEYS | `${keyof typeof FILE_LISTS}${number}`

/** A problem, or an unfinished one in which any key may be missing or wrong. */
type NamesFiles = Partial<Record<keyof ProblemDefinition, unknown>>

const pathOf = (key: string): KeyPath =>
  key.split('.').map((part) => (/^\d+$/.test(part) ? Number(part) : part))
const valueOf = (definition: NamesFiles, key: string): unknown =>
  pathOf(key).reduce<unknown>((part, name) => (part as Record<string, unknown> | null)?.[name], definition)

export function fileKeyOf(role: InputRole, definition?: NamesFiles): string {
  if (role === 'mesh' && Object.hasOwn(definition?.mesh ?? {}, 'outline')) return 'mesh.outline'
  const [, list, number] = /^(\D+)(\d+)$/.exec(role) ?? []
  return list
    ? `${FILE_LISTS[list as keyof typeof FILE_LISTS]}.${Number(number) - 1}.file`
    : FILE_KEYS[role as keyof typeof FILE_KEYS]
}

function rolesOf(definition: NamesFiles): InputRole[] {
  const listed = Object.entries(FILE_LISTS).flatMap(([role, key]) => {
    const items = valueOf(definition, key)
    return Array.isArray(items) ? items.map((_, index) => `${role}${index + 1}`) : []
  })
  return [...Object.keys(FILE_KEYS), ...listed] as InputRole[]
}

/** The same problem with each of its file names passed through `rename`. */
export function renameFiles<Definition extends NamesFiles>(
  definition: Definition,
  rename: (file: string, role: InputRole) => string,
): Definition {
  let renamed = { ...definition }
  for (const role of rolesOf(definition)) {
    const key = fileKeyOf(role, definition)
    const file = valueOf(definition, key)
    if (typeof file === 'string') renamed = withValue(renamed, pathOf(key), rename(file, role))
  }
  return renamed
}

export function namedFiles(definition: NamesFiles): { role: InputRole; file: string }[] {
  const named: { role: InputRole; file: string }[] = []
  renameFiles(definition, (file, role) => {
    named.push({ role, file })
    return file
  })
  return named
}

/** Whether the readings of a problem, or of an unfinished one, are made up from its truth. */
export const isSimulated = ({ observations }: NamesFiles): boolean =>
  typeof observations === 'object' && observations !== null && 'synthetic' in observations

/** What every page and export says of such a problem. */
export const SIMULATED_NOTE = 'Simulated readings, not measurements.'
