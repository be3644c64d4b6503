// Where each file of a survey of the ground stands in a draft.
import { withEdits, type Edit } from '../../core/base/edits.ts'
import type { Draft, GroundFile, GroundRole } from './api.ts'

export const GROUND_PATHS: Record<GroundRole, string[]> = {
  survey: ['observations', 'file'],
  reciprocals: ['observations', 'reciprocals'],
  electrodes: ['mesh', 'electrodes'],
  topography: ['mesh', 'topography'],
  interfaces: ['mesh', 'interfaces'],
  logs: ['logs'],
  repeats: ['repeats'],
}
const LISTS: GroundRole[] = ['interfaces', 'logs', 'repeats']

/** What a file says in place of a number. */
const REPLACED: Partial<Record<GroundRole, string>> = { electrodes: 'spacing', topography: 'surface' }

function editsFor(draft: Draft, { role, name }: GroundFile): Edit[] {
  const path = GROUND_PATHS[role]
  const old = path.reduce<unknown>((part, key) => (part as Record<string, unknown> | null)?.[key], draft)
  if (!LISTS.includes(role))
    return [{ path, value: name }, ...(REPLACED[role] ? [{ path: ['mesh', REPLACED[role]] }] : [])]
  const items: { file?: unknown }[] = Array.isArray(old) ? old : []
  return items.some((item) => item?.file === name) ? [] : [{ path, value: [...items, { file: name }] }]
}

export const withGroundFiles = (draft: Draft, files: GroundFile[]): Draft =>
  files.reduce((own, file) => withEdits(own, editsFor(own, file)), draft)
