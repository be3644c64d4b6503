import { relay } from '../base/generators.ts'
import { assembleProblem } from './assemble.ts'
import { calibrated } from './calibrate/automatic.ts'
import { traitsOf, type Problem } from './problem.ts'
import type { Checkpoint, ProblemReport, Progress, Solution } from './result.ts'
import { runStages } from './run.ts'
import type { SolverSettings } from './settings.ts'
import type { Subject } from './stage.ts'

const subjectOf = (problem: Problem): Subject<ProblemReport> => ({
  traits: traitsOf(problem),
  automatic: problem.automatic && { ...problem.automatic, firstStd: problem.prior.std },
  assemble: (workspace, settings, scales) =>
    assembleProblem(workspace, scales ? calibrated(problem, scales) : problem, settings),
})

/** Finds the MAP point of a problem. Yields each Newton iterate, and prints nothing. */
export function* invert(
  problem: Problem,
  settings: SolverSettings = {},
  resumed?: Checkpoint,
): Generator<Progress, Solution> {
  const steps = runStages(subjectOf(problem), settings, resumed)
  const { summary, fields } = yield* relay(steps, ({ field, ...step }) => ({
    ...step,
    logConductivity: field,
  }))
  return { summary, ...fields } as Solution
}
