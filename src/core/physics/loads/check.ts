import { InputError } from '../../base/errors.ts'
import { flatCells } from '../../mesh/measure.ts'
import type { Mesh } from '../../mesh/mesh.ts'
import { connectedParts } from '../../mesh/parts.ts'
import { checkElectrodes } from '../electrodes/check.ts'
import { placePointSources } from '../../fem/point-sources.ts'
import type { BoundaryCondition, Loads, Physics } from '../../inference/problem.ts'
import { formatPoint, offerBoundaries } from '../../mesh/wording.ts'

/** Throws an InputError unless the equation has exactly one solution. `file` is the problem file. */
export function checkPhysics(physics: Physics, file?: string): void {
  checkMesh(physics.mesh, file)
  requireFinite(physics.source, 'source', file)
  for (const [name, condition] of physics.boundaries) checkBoundary(physics.mesh, name, condition, file)
  for (const { name, boundaries } of physics.experiments ?? []) {
    for (const [boundary, condition] of boundaries)
      checkBoundary(physics.mesh, boundary, condition, file, `experiments.${name}.`)
  }
  placePointSources(physics.mesh, physics.experiments ?? [physics], file)
  if (physics.electrodes) checkElectrodes(physics, physics.electrodes, file)
  else checkDetermined(physics, file)
}

export function requireFinite(value: number, key: string, file?: string): void {
  if (!Number.isFinite(value))
    throw new InputError(`The value is ${value}.`, 'Give a finite number.', { file, key })
}

/** Whether anything makes the state vary. If not, it is one constant for every conductivity. */
export const isDriven = (physics: Physics): boolean =>
  !!physics.electrodes || (physics.experiments ?? [physics]).some(drives)

function drives({ boundaries, source, pointSources = [] }: Loads): boolean {
  const levels = new Set<number>()
  for (const condition of boundaries.values()) {
    if ('value' in condition) levels.add(condition.value)
    else if ('robin' in condition && condition.robin > 0) levels.add(condition.ambient)
    else if ('flux' in condition && condition.flux !== 0) return true
  }
  return source !== 0 || pointSources.some(({ rate }) => rate !== 0) || levels.size > 1
}

function checkMesh(mesh: Mesh, file?: string): void {
  const { dimension, points, cells } = mesh
  const location = { file, key: 'mesh' }
  if (cells.length === 0)
    throw new InputError('The mesh has no cells.', 'Mesh the body and save it again.', location)
  for (let i = 0; i < points.length; i++) {
    if (Number.isFinite(points[i])) continue
    const node = Math.floor(i / dimension)
    const fault = `Node ${node + 1} of the mesh is at ${formatPoint(points, dimension, node)}.`
    throw new InputError(fault, 'Give every node finite coordinates.', location)
  }
  const flat = flatCells(mesh)
  if (flat.length === 0) return
  const corner = formatPoint(points, dimension, cells[flat[0] * (dimension + 1)])
  const others = flat.length > 1 ? ` In all, ${flat.length} cells are flat.` : ''
  throw new InputError(
    `Cell ${flat[0] + 1} of the mesh, with a corner at ${corner}, is flat: it has no ${['length', 'area', 'volume'][dimension - 1]}.${others}`,
    'Mesh the body again, or save its coordinates with more digits.',
    location,
  )
}

function checkBoundary(
  mesh: Mesh,
  name: string,
  condition: BoundaryCondition,
  file?: string,
  owner = '',
): void {
  const key = `${owner}boundaries.${name}`
  const facets = mesh.boundaries.get(name)
  if (!facets)
    throw new InputError(`The mesh has no boundary named "${name}".`, offerBoundaries(mesh), { file, key })
  if (facets.length === 0) {
    const mend = 'Assign part of the surface to it in the mesher, or remove its condition.'
    throw new InputError(`The mesh's boundary "${name}" is empty.`, mend, { file, key })
  }
  for (const [field, value] of Object.entries(condition)) requireFinite(value, `${key}.${field}`, file)
  if ('robin' in condition && condition.robin < 0) {
    const fault = `The transfer coefficient ${condition.robin} is negative.`
    throw new InputError(fault, 'Give a positive number, or 0 to insulate.', { file, key: `${key}.robin` })
  }
}

/** With fluxes alone, any constant can be added to the state on a connected part. */
function checkDetermined({ mesh, boundaries }: Physics, file?: string): void {
  const parts = connectedParts(mesh)
  const anchored = new Uint8Array(parts.length)
  for (const [name, condition] of boundaries) {
    if (!('value' in condition || ('robin' in condition && condition.robin > 0))) continue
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
