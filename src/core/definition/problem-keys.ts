// Which keys of a problem file each of its parts is built from.
import { isGround, kindKeys, type KindKeys } from '../physics/kinds.ts'
import { loadKeys, type LoadKeys } from '../physics/loads/keys.ts'
import type { ProblemDefinition } from './problem-schema.ts'

export type ProblemKey = keyof ProblemDefinition
export const MESH_KEYS = ['mesh', 'refine'] as const
export const LOAD_KEYS = Object.keys(loadKeys) as (keyof LoadKeys)[]
export const KIND_KEYS = Object.keys(kindKeys) as (keyof KindKeys)[]
export const READING_KEYS: ProblemKey[] = [
  ...MESH_KEYS,
  'observations',
  'units',
  'discipline',
  'experiments',
  ...KIND_KEYS,
]
/** Those that say what acts on the body. */
export const EQUATION_KEYS: ProblemKey[] = [...LOAD_KEYS, ...KIND_KEYS]
/** Those that `physics` reads; a kind may take part of its body from the observations' file. */
export const PHYSICS_KEYS: ProblemKey[] = [
  ...MESH_KEYS,
  ...EQUATION_KEYS,
  'observations',
  'units',
  'discipline',
]

/**
 * Those that shape the mesh beside its own key. The ground lies under its survey's electrodes; an outline is scaled, and
 * graded towards the sources and sensors.
 */
export function keysShaping(mesh: unknown): ProblemKey[] {
  if (isGround({ mesh })) return ['observations', 'electrodes']
  return typeof mesh === 'object' && mesh && 'outline' in mesh
    ? [...READING_KEYS, ...PHYSICS_KEYS].filter((key) => key !== 'refine')
    : []
}
