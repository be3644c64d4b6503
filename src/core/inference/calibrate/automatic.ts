import type { CalibrationReport } from '../result.ts'
import type { Problem } from '../problem.ts'

export const median = (values: Float64Array): number => values.slice().sort()[values.length >> 1]

/** The problem with the sigma and std that a run chose for it. */
export function calibrated(
  problem: Problem,
  { noiseFactor, std }: Pick<CalibrationReport, 'noiseFactor' | 'std'>,
): Problem {
  const { observations, prior } = problem
  return {
    ...problem,
    automatic: undefined,
    observations: { ...observations, sigma: observations.sigma.map((sigma) => sigma * noiseFactor) },
    prior: { ...prior, std },
  }
}
