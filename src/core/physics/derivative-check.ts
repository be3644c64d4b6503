import type { Random } from '../base/random.ts'
import { addScaled, dot } from '../linalg/dense.ts'
import { column, type Vector, type Workspace } from '../linalg/workspace.ts'
import type { Tangent } from './forward-model.ts'

/** Shares of the direction. The best is kept, as long steps feel the curvature and short ones the model's own noise. */
const STEPS = [1e-4, 1e-2, 1e-6]
const AGREED = 1e-6

/** Both are relative, and near 0 if all is right. */
export interface DerivativeErrors {
  /** Of 𝐉v against a central difference. */
  jacobian: number
  /** Of (𝐉ᵀy)·v against y·(𝐉v). */
  transpose: number
}

export interface DerivativeProbe {
  at: Vector
  /** A block of directions, each about as long as the map is nearly linear over. */
  directions: Vector
  /** The size of a change of each output that matters. */
  scales: Float64Array
  random: Random
}

const relative = (error: number, size: number): number => (size > 0 ? Math.abs(error) / size : 0)

/** Puts any model or parameterization to the test. Undefined if it has no value at `at`. */
export function checkTangent(
  workspace: Workspace,
  createTangent: () => Tangent,
  { at, directions, scales, random }: DerivativeProbe,
): DerivativeErrors | undefined {
  const [tangent, other] = [createTangent(), createTangent()]
  const { rows, columns } = tangent
  const count = directions.length / columns
  const length = (vector: Float64Array) =>
    Math.sqrt(vector.reduce((sum, value, i) => sum + (value / scales[i]) ** 2, 0))
  function outputAt(direction: Vector, step: number): Float64Array | undefined {
    const moved = workspace.vector(at)
    addScaled(workspace, step, direction, moved)
    return other.predict(moved) ? other.output.slice() : undefined
  }
  function differenceError(direction: Vector, change: Vector): number {
    let least = Infinity
    for (const step of STEPS) {
      const [ahead, behind] = [outputAt(direction, step), outputAt(direction, -step)]
      if (!ahead || !behind) continue
      const slope = ahead.map((value, i) => (value - behind[i]) / (2 * step))
      const error = length(slope.map((value, i) => value - change[i]))
      least = Math.min(least, relative(error, Math.max(length(slope), length(change))))
      if (least < AGREED) break
    }
    return least
  }

  if (!tangent.predict(at)) return undefined
  // An optimizer tries other points while it keeps this one, which shows up state that predictions share.
  outputAt(column(directions, columns, 0), 1)
  const changes = workspace.vector(count * rows)
  const gradients = workspace.vector(directions.length)
  tangent.apply(directions, changes)
  // Each y leans towards 𝐉v, so that y·𝐉v is never small by chance.
  const weights = workspace.vector(
    changes.map((change, i) => (change * (1 + random.normal() / 2)) / scales[i % rows] ** 2),
  )
  tangent.applyTranspose(weights, gradients)
  const errors = Array.from({ length: count }, (_, k) => {
    const [direction, change] = [column(directions, columns, k), column(changes, rows, k)]
    const [y, gradient] = [column(weights, rows, k), column(gradients, columns, k)]
    const mismatch = dot(workspace, gradient, direction) - dot(workspace, y, change)
    return {
      jacobian: differenceError(direction, change),
      transpose: relative(mismatch, length(change) ** 2),
    }
  })
  const worst = (name: keyof DerivativeErrors) => Math.max(...errors.map((each) => each[name]))
  return { jacobian: worst('jacobian'), transpose: worst('transpose') }
}
