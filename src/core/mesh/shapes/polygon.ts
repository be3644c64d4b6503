import { InputError } from '../../base/errors.ts'
import type { Mesh } from '../mesh.ts'
import { buildRings } from './rings.ts'
import type { PolygonSpec } from './schema.ts'

/** An outline that can all be seen from the mean of its corners. Each corner is a node. */
export function buildPolygon({ corners, resolution }: PolygonSpec): Mesh {
  const count = corners.length
  const centre = [0, 1].map((axis) => corners.reduce((sum, corner) => sum + corner[axis], 0) / count)
  const spoke = (k: number) => corners[k % count].map((value, axis) => value - centre[axis])
  const turns = corners.map((_, k) => {
    const [[x, y], [u, v]] = [spoke(k), spoke(k + 1)]
    return Math.atan2(x * v - y * u, x * u + y * v)
  })
  const total = turns.reduce((sum, turn) => sum + turn)
  if (turns.some((turn) => turn * total <= 0) || Math.abs(Math.abs(total) - 2 * Math.PI) > 1e-6) {
    const mend = 'List the corners in order, each once. For a deeply notched outline, use a mesh file.'
    throw new InputError('The outline does not go once round its middle.', mend, { key: 'mesh.corners' })
  }

  function spokeAt(share: number): number[] {
    const side = Math.floor(share * count)
    const [from, to] = [spoke(side), spoke(side + 1)]
    return from.map((value, axis) => value + (share * count - side) * (to[axis] - value))
  }
  return buildRings({ center: centre, parts: count, name: 'side', spokeAt }, resolution)
}
