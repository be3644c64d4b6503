import { withIdentity } from '../linalg/operator.ts'
import { sparseOfWidth } from '../linalg/sparse.ts'
import { part, type Vector, type Workspace } from '../linalg/workspace.ts'
import { linearMap, type Parameterization } from './parameterization.ts'

/** The same map, with `extra` more unknowns that pass through it. */
export const withPassengers = (
  workspace: Workspace,
  map: Parameterization,
  extra: number,
): Parameterization => ({
  isLinear: map.isLinear,
  createTangent() {
    const inner = map.createTangent()
    const output = workspace.vector(inner.rows + extra)
    function predict(unknowns: Vector): boolean {
      if (!inner.predict(part(unknowns, 0, inner.columns))) return false
      output.set(inner.output)
      output.set(unknowns.subarray(inner.columns), inner.rows)
      return true
    }
    return { ...withIdentity(workspace, inner, extra), output, predict }
  },
})

/** From a field of `size` values, `extra` numbers and a level, to the field plus that level and the numbers. */
export function levelMap(workspace: Workspace, size: number, extra: number): Parameterization {
  const rows = size + extra
  const columns = Int32Array.from({ length: 2 * rows }, (_, i) => (i % 2 ? rows : i / 2))
  const weights = Float64Array.from(columns, (_, i) => Number(i % 2 === 0 || i < 2 * size))
  return linearMap(workspace, sparseOfWidth(workspace, rows + 1, 2, columns, weights))
}
