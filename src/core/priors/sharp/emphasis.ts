import { Random } from '../../base/random.ts'
import type { LinearOperator } from '../../linalg/operator.ts'
import type { Workspace } from '../../linalg/workspace.ts'

const PROBES = 32
/** Of the sensitivity, which the emphasis follows up to its limits. */
const POWER = 0.9
const LIMITS = [0.01, 10]
const STREAM = 17

function weightedMedian(values: Float64Array, weights: Float64Array): number {
  let left = weights.reduce((sum, weight) => sum + weight) / 2
  const ranking = Array.from(values.keys()).sort((a, b) => values[a] - values[b])
  return values[ranking.find((node) => (left -= weights[node]) <= 0) ?? 0]
}

/**
 * A cost on volume would move every inclusion towards the sensors, where a smaller one explains the same readings.
 * Raising the cost where the readings are more sensitive offsets that. The sensitivity, the length of a column of
 * the Jacobian for each unit of volume, is estimated from random residuals.
 */
export function sensitivityEmphasis(
  workspace: Workspace,
  jacobian: LinearOperator,
  nodeMeasures: Float64Array,
): Float64Array {
  const size = jacobian.columns
  const random = new Random(0, STREAM)
  const squares = new Float64Array(size)
  workspace.scoped(() => {
    const [residual, gradient] = [workspace.vector(jacobian.rows), workspace.vector(size)]
    for (let probe = 0; probe < PROBES; probe++) {
      for (let i = 0; i < residual.length; i++) residual[i] = random.normal()
      jacobian.applyTranspose(residual, gradient)
      for (let i = 0; i < size; i++) squares[i] += (gradient[i] / nodeMeasures[i]) ** 2
    }
  })
  const typical = weightedMedian(squares, nodeMeasures)
  return squares.map((value) =>
    typical > 0 ? Math.min(LIMITS[1], Math.max(LIMITS[0], (value / typical) ** (POWER / 2))) : 1,
  )
}
