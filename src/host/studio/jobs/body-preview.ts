import { attempt, InputError } from '../../../core/base/errors.ts'
import { quoted } from '../../../core/base/wording.ts'
import { describeMesh } from '../../../core/mesh/measure.ts'
import type { Mesh } from '../../../core/mesh/mesh.ts'
import { BoundaryPainter, selectorSchema } from '../../../core/mesh/selectors.ts'
import { offerBoundaries } from '../../../core/mesh/wording.ts'
import type { BodyPreview } from '../api.ts'
import { keysOf } from '../draft.ts'
import type { ProblemInput } from '../project/content.ts'
import { checkAt, draftBuilder } from './draft-builder.ts'

/** A fault in a boundary is only a warning here: the user needs the picture to mend it. */
function paintLeniently(mesh: Mesh, boundaries: unknown, warnings: string[]): Mesh {
  let painter: BoundaryPainter | undefined
  for (const [name, boundary] of Object.entries(keysOf(boundaries))) {
    const { where } = keysOf(boundary)
    if (!Array.isArray(where)) {
      if (!mesh.boundaries.has(name))
        warnings.push(`The mesh has no boundary named ${quoted(name)}. ${offerBoundaries(mesh)}`)
      continue
    }
    painter ??= new BoundaryPainter(mesh)
    painter.declare(name)
    for (const selector of where) {
      const refusal = attempt(() =>
        painter?.paint(name, checkAt(['where'], selectorSchema, selector), 'where'),
      )
      if (refusal instanceof InputError)
        warnings.push(`Boundary ${quoted(name)}: ${refusal.fault} ${refusal.mend}`)
    }
  }
  return painter?.finish() ?? mesh
}

export function previewBody(input: ProblemInput): BodyPreview {
  const builder = draftBuilder(input)
  const reading = builder.mesh()
  const warnings = [...reading.warnings]
  const mesh = paintLeniently(reading.mesh, input.draft.boundaries, warnings)
  const { measure, boundaries } = describeMesh(mesh)
  const boundaryMeasures = Array.from(mesh.boundaries.keys(), (name): [string, number] => [
    name,
    boundaries[name],
  ])
  const { unit, cellSize } = reading
  return {
    mesh,
    measure,
    boundaryMeasures,
    unit,
    cellSize,
    electrodes: builder.ground()?.spread().points,
    warnings,
  }
}
