import { InputError } from '../../base/errors.ts'
import { readingsLocation } from '../../base/readings.ts'
import { isAnchor, type LoadedBody, type Loads } from '../../fem/loads.ts'
import { placeSensors, type PlacedSensors } from '../../fem/sensors.ts'
import type { PointLayout } from '../../formats/tables/readings/observations.ts'
import { boundingBox, boxDiagonal } from '../../mesh/measure.ts'
import type { Mesh } from '../../mesh/mesh.ts'
import { connectedParts } from '../../mesh/parts.ts'
import { formatPoint } from '../../mesh/wording.ts'

/** Sensors within this share of the body's size have probably been given in a larger unit. */
const HUDDLE_SHARE = 0.0015

/** With fluxes alone, any constant can be added to the state on a connected part. */
export function checkDetermined({ mesh, boundaries }: LoadedBody, file?: string): void {
  const parts = connectedParts(mesh)
  const anchored = new Uint8Array(parts.length)
  for (const [name, condition] of boundaries) {
    if (!isAnchor(condition)) continue
    const nodes = mesh.boundaries.get(name) ?? []
    for (let i = 0; i < nodes.length; i++) anchored[parts[nodes[i]]] = 1
  }
  const loose = parts.findIndex((part) => anchored[part] === 0)
  if (loose < 0) return
  const where = anchored.includes(1)
    ? ` on the separate part of the mesh that holds ${formatPoint(mesh.points, mesh.dimension, loose)}`
    : ''
  throw new InputError(
    `The boundaries leave the state undetermined${where}: nothing fixes its level.`,
    `Give at least one boundary${where && ' of that part'} a "value" or a positive "robin".`,
    { file, key: 'boundaries' },
  )
}

/** Whether anything makes the state vary. */
function drives({ boundaries, source, pointSources = [] }: Loads): boolean {
  const levels = new Set<number>()
  for (const condition of boundaries.values()) {
    if ('value' in condition) levels.add(condition.value)
    else if ('robin' in condition && condition.robin > 0) levels.add(condition.ambient)
    else if ('flux' in condition && condition.flux !== 0) return true
  }
  return source !== 0 || pointSources.some(({ rate }) => rate !== 0) || levels.size > 1
}

export function driveWarnings(body: LoadedBody): string[] {
  if ((body.experiments ?? [body]).some(drives)) return []
  return [
    'Nothing drives the state: there is no flux, no source, and no difference between fixed or ambient values. ' +
      'The state is the same for every conductivity, so the data cannot inform the field.',
  ]
}

export function checkExperimentColumn(
  { experiments = [] }: LoadedBody,
  layout: PointLayout,
  file?: string,
): void {
  if (experiments.length < 2 || layout.experiments) return
  throw new InputError(
    'The problem has several experiments, and the readings do not say which is theirs.',
    'Add a column "experiment".',
    readingsLocation(layout, file),
  )
}

/** Coordinates 0.001 times the mesh's all fall inside a body that holds the origin. */
function areHuddled(mesh: Mesh, { points }: PointLayout): boolean {
  const spread = boxDiagonal(boundingBox({ dimension: mesh.dimension, points }))
  return spread > 0 && spread < HUDDLE_SHARE * boxDiagonal(boundingBox(mesh))
}

export function placeCheckedSensors(mesh: Mesh, layout: PointLayout, file?: string): PlacedSensors {
  const placed = placeSensors(mesh, layout, file)
  if (areHuddled(mesh, layout)) {
    placed.warnings.push(
      'The sensors span about a thousandth of the body or less. Check that their coordinates have the units of the mesh.',
    )
  }
  return placed
}
