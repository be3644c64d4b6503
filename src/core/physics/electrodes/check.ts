import { InputError } from '../../base/errors.ts'
import { findingsOf, type Finding } from '../../base/findings.ts'
import { exchanges, isAnchor, valuesOfLevel, type LoadedBody } from '../../fem/loads.ts'
import { boundingBox } from '../../mesh/measure.ts'
import { connectedParts } from '../../mesh/parts.ts'
import { offerBoundaries } from '../../mesh/wording.ts'
import type { ElectrodeLimits } from '../quadrupoles.ts'
import { electrodeCount, placeElectrodes, type ElectrodeBody } from './electrodes.ts'
import { electrodeCentres } from './layout.ts'

const isGrounded = ({ boundaries, exchange }: LoadedBody): boolean =>
  exchanges({ exchange }) || [...boundaries.values()].some(isAnchor)

function hasLoads({ boundaries, source, pointSources = [], experiments, exchange }: LoadedBody): boolean {
  const loads = [...boundaries.values()].flatMap((condition) =>
    valuesOfLevel('robin' in condition ? condition.ambient : Object.values(condition)[0]),
  )
  return (
    !!experiments ||
    pointSources.length > 0 ||
    [source, exchange?.ambient ?? 0, ...loads].some((load) => load !== 0)
  )
}

export function checkElectrodes(physics: ElectrodeBody, file?: string): void {
  const { mesh, electrodes } = physics
  const refuse = (key: string, fault: string, mend: string) => new InputError(fault, mend, { file, key })
  if (electrodeCount(physics) < 2)
    throw refuse('electrodes', 'There are fewer than two electrodes.', 'Give at least two.')
  if (hasLoads(physics))
    throw refuse(
      'electrodes',
      "With electrodes, only the readings' currents drive the body.",
      'Remove sources, fluxes and experiments; a boundary may only be grounded, with a value or an ambient of 0.',
    )
  if (new Set(connectedParts(mesh)).size > 1)
    throw refuse(
      'mesh',
      'The mesh is in separate parts, and no current can pass between them.',
      'Mesh one connected body.',
    )
  if ('points' in electrodes) return void placeElectrodes(mesh, electrodes.points, file)

  const { boundaries: names, contactImpedances } = electrodes
  names.forEach((name, k) => {
    const key = 'electrodes.boundaries'
    if (!mesh.boundaries.get(name)?.length)
      throw refuse(key, `The mesh has no boundary named "${name}".`, offerBoundaries(mesh))
    if (names.indexOf(name) < k) throw refuse(key, `"${name}" is listed twice.`, 'List each electrode once.')
    if (physics.boundaries.has(name))
      throw refuse(
        `boundaries.${name}`,
        'This boundary is an electrode, so it can have no other condition.',
        'Remove the condition.',
      )
  })
  if (contactImpedances.length !== names.length)
    throw refuse(
      'electrodes.contactImpedance',
      `There are ${contactImpedances.length} impedances for ${names.length} electrodes.`,
      'Give one number, or one for each.',
    )
}

export const limitsOf = (physics: ElectrodeBody): ElectrodeLimits => ({
  count: electrodeCount(physics),
  isGrounded: isGrounded(physics),
  arePoints: 'points' in physics.electrodes,
})

/** A line rises and falls by less than this share of its length, even over hills. */
const FLAT = 0.25
const LEAST_IN_LINE = 4

/** Current spreads in three dimensions under a survey line, and a 2D mesh holds it to a sheet. */
export function sheetFindings(physics: ElectrodeBody): Finding[] {
  const { mesh, thickness } = physics
  const count = electrodeCount(physics)
  if (mesh.dimension !== 2 || thickness || count < LEAST_IN_LINE) return []
  const centres = electrodeCentres(physics)
  const [line, body] = [boundingBox({ dimension: 2, points: centres }), boundingBox(mesh)]
  const isAlongEdge = [0, 1].some((across) => {
    const reach = FLAT * (line.max[1 - across] - line.min[1 - across])
    const [toTop, toBottom] = [body.max[across] - line.min[across], line.max[across] - body.min[across]]
    return Math.min(toTop, toBottom) < Math.min(reach, (body.max[across] - body.min[across]) / 2)
  })
  if (!isAlongEdge) return []
  return findingsOf('sheet-survey', 'doubt', [
    'The electrodes lie in a line along one edge of a 2D body, as in a survey of the ground. A 2D body is a thin sheet, while in the earth ' +
      'the current spreads to both sides too, so the conductivity would be wrong by a large factor that changes with depth. ' +
      'For the ground, give "mesh": { "shape": "ground" }. If the body is a sheet, give its "thickness".',
  ])
}
