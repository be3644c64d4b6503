// A point source over a 2D earth is a sum of 2D solves, one for each wavenumber across the line.
import { invertDefinite } from '../../../linalg/dense-cholesky.ts'
import { DenseMatrix, dot } from '../../../linalg/dense.ts'
import type { Vector, Workspace } from '../../../linalg/workspace.ts'
import { besselK0, besselK1 } from './bessel.ts'

export interface Wave {
  wavenumber: number
  /** Of the response to a unit load. */
  weight: number
}

/** A volume needs no transform. */
export const NO_WAVE: Wave[] = [{ wavenumber: 0, weight: 1 }]

/** For a relative error near 10⁻³: the least count, and how many more for each tenfold range of distances. */
const COUNT = { least: 1.6, aDecade: 2.3 }
/** Times the longest and the shortest distance: the first guess of the two outer wavenumbers. */
const FIRST_ENDS = [0.5, 2.5]
const SAMPLES = 40
const ITERATIONS = 24

/**
 * Fits Σ w·K₀(kr) to 1/r between two distances. It is the slope that is fitted, as readings are differences.
 * Levenberg-Marquardt in ln k and ln w keeps the weights positive.
 */
export function fitWaves(workspace: Workspace, shortest: number, longest: number): Wave[] {
  const range = Math.log(longest / shortest)
  const count = Math.round(COUNT.least + (COUNT.aDecade * range) / Math.LN10)
  const first = Math.log(FIRST_ENDS[0]) - range
  const gap = (Math.log(FIRST_ENDS[1]) - first) / (count - 1)
  const distances = Array.from({ length: SAMPLES }, (_, i) => Math.exp((range * i) / (SAMPLES - 1)))
  return workspace.scoped(() => {
    const size = 2 * count
    const [jacobian, normal] = [SAMPLES, size].map((rows) => new DenseMatrix(workspace, rows, size))
    const [residual, gradient, step] = [SAMPLES, size, size].map((length) => workspace.vector(length))
    function evaluate(logs: Float64Array): number {
      residual.fill(-1)
      for (let j = 0; j < count; j++) {
        const [k, w] = [Math.exp(logs[j]), Math.exp(logs[count + j])]
        for (let i = 0; i < SAMPLES; i++) {
          const x = k * distances[i]
          const term = w * distances[i] * x * besselK1(x)
          residual[i] += jacobian.values[(count + j) * SAMPLES + i] = term
          jacobian.values[j * SAMPLES + i] = -w * distances[i] * x * x * besselK0(x)
        }
      }
      return dot(workspace, residual, residual)
    }
    // The trapezoid rule in ln k for (2/π)∫K₀(kr)dk.
    let best: Float64Array = Float64Array.from(
      { length: size },
      (_, j) => first + gap * (j % count) + (j < count ? 0 : Math.log((2 * gap) / Math.PI)),
    )
    for (let iteration = 0, damping = 1e-2; iteration < ITERATIONS; iteration++) {
      const error = evaluate(best)
      jacobian.applyTranspose(jacobian.values, normal.values as Vector)
      jacobian.applyTranspose(residual, gradient)
      for (let j = 0; j < size; j++) normal.values[j * (size + 1)] += damping
      if (!invertDefinite(workspace, normal)) break
      normal.apply(gradient, step)
      const trial = best.map((value, j) => value - step[j])
      const isBetter = evaluate(trial) < error
      if (isBetter) best = trial
      damping *= isBetter ? 0.2 : 8
    }
    // Half of the current goes to each side of the line.
    return Array.from({ length: count }, (_, j) => ({
      wavenumber: Math.exp(best[j]) / shortest,
      weight: Math.exp(best[count + j]) / shortest / 2,
    }))
  })
}
