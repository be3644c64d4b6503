// The parts of a problem that only its user can state. Until they are, nothing is wrong, and nothing can be solved.
import { isGround } from '../../../core/physics/kinds.ts'
import type { Draft } from '../../../host/studio/api.ts'
import type { Issue } from './issues.ts'
import { MATRIX_POINTS } from './matrix.ts'
import { asRecord, isSame, valueAt } from './paths.ts'

const isEmptySheet = (draft: Draft): boolean => isSame(valueAt(draft, ['mesh', 'outline']), [])

export const lacksBody = (draft: Draft): boolean =>
  draft.mesh === undefined ||
  isEmptySheet(draft) ||
  (isGround(draft) && valueAt(draft, ['observations', 'file']) === null) ||
  ['file', 'outline'].some((key) => valueAt(draft, ['mesh', key]) === null)

export function isUnplaced(draft: Draft): boolean {
  const points = valueAt(draft, MATRIX_POINTS)
  return Array.isArray(points) && points.length < 4
}

/** Whether anything at all has been said of what acts on the body. */
export const isDriven = (draft: Draft): boolean =>
  isGround(draft) ||
  Object.values(asRecord(draft.boundaries)).some((own) =>
    Object.keys(asRecord(own)).some((key) => key !== 'where'),
  ) ||
  [draft.source, draft.pointSources, draft.experiments, draft.electrodes].some(Boolean)

export function unstatedParts(draft: Draft): Issue[] {
  const when = (isUnstated: boolean, key: string, text: string) =>
    isUnstated ? [{ key, text, isUnstated }] : []
  return [
    ...when(
      draft.mesh === undefined,
      'mesh',
      'Choose a shape, a mesh, a drawing or the ground, or drop a file on this window.',
    ),
    ...when(valueAt(draft, ['mesh', 'file']) === null, 'mesh.file', 'Choose a mesh file.'),
    ...when(valueAt(draft, ['mesh', 'outline']) === null, 'mesh.outline', 'Choose a drawing or a map.'),
    ...when(isEmptySheet(draft), 'mesh.outline', 'Draw the outline of the body.'),
    ...when(
      !isDriven(draft),
      'boundaries',
      lacksBody(draft)
        ? 'Once there is a body, say what happens at each of its boundaries.'
        : 'Say what happens at each boundary: open one, and choose its condition.',
    ),
    ...when(
      valueAt(draft, ['observations', 'file']) === null,
      'observations.file',
      `Choose ${isGround(draft) ? 'an instrument’s file' : 'a file of readings'}, or drop one on this window.`,
    ),
    ...when(
      isUnplaced(draft),
      'observations.matrix',
      'Place the picture: click four points of the body in it.',
    ),
  ]
}
