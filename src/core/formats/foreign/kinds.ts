import { DRAWING_KINDS } from './drawings.ts'
import type { ForeignKind } from './kind.ts'
import { MEDIA_KINDS } from './media.ts'
import { MESH_KINDS } from './meshes.ts'
import { SOLID_KINDS } from './solids.ts'
import { TABLE_KINDS, XLS_KINDS } from './tables.ts'

/** Of kinds that share a signature, the first is the general one. */
export const FOREIGN_KINDS: readonly ForeignKind[] = [
  ...XLS_KINDS,
  ...MESH_KINDS,
  ...SOLID_KINDS,
  ...DRAWING_KINDS,
  ...TABLE_KINDS,
  ...MEDIA_KINDS,
]
