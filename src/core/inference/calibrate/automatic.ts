import type { Problem } from '../problem.ts'
import type { Scales } from '../stage.ts'

/** The problem with the sigma and std that a run chose for it. */
export function calibrated(problem: Problem, { noiseFactor, std }: Scales): Problem {
  const { observations, prior } = problem
  return {
    ...problem,
    automatic: undefined,
    observations: { ...observations, sigma: observations.sigma.map((sigma) => sigma * noiseFactor) },
    prior: { ...prior, std },
  }
}
