// What the wizard draws before there is a mesh: a drawing's lines, and a camera's pixels.
import { z } from 'zod'
import { attempt, InputError } from '../../../core/base/errors.ts'
import { loadDrawing, outlineSchema } from '../../../core/definition/outline-mesh.ts'
import { openSheet } from '../../../core/formats/tables/open-sheet.ts'
import { readPicture } from '../../../core/formats/tables/readings/pixel-matrix.ts'
import type { DrawingPreview, PicturePreview } from '../api.ts'
import { keysOf } from '../draft.ts'
import type { ProblemInput } from '../project/content.ts'
import { blame, checkAt, storedBytes } from './draft-builder.ts'

export function previewDrawing({ draft, files }: ProblemInput): DrawingPreview {
  const { outline, layers } = checkAt(['mesh'], outlineSchema, draft.mesh)
  const load = (used?: string[]) =>
    loadDrawing({ outline, layers: used }, (file) => storedBytes(files, file, 'mesh'))
  // A bad choice of layers is the body's to refuse, and must not hide those that there are.
  const chosen = attempt(() => load(layers))
  const reading = chosen instanceof InputError ? blame('mesh.outline', () => load()) : chosen
  const { strokes, unit, system } = reading.drawing
  return { strokes, unit, layers: reading.layers, mapSystem: system?.name }
}

export function previewPicture({ draft, files }: ProblemInput): PicturePreview {
  const given = keysOf(draft.observations)
  const file = checkAt(['observations', 'file'], z.string().min(1), given.file)
  const sheet = checkAt(['observations', 'sheet'], z.string().optional(), given.sheet)
  const { rows } = blame('observations.file', () =>
    readPicture(openSheet(storedBytes(files, file, 'observations'), file, sheet)),
  )
  const width = rows[0].values.length
  const values = new Float64Array(width * rows.length)
  rows.forEach((row, index) => values.set(row.values, index * width))
  return { width, height: rows.length, values }
}
