import { relay } from '../base/generators.ts'
import { assembleProblem } from './assemble.ts'
import { calibrated } from './calibrate/automatic.ts'
import { traitsOf, type Problem } from './problem.ts'
import type { Checkpoint, ProblemReport, Progress, Solution } from './result.ts'
import { runStages } from './run.ts'
import type { SolverSettings } from './settings.ts'
import type { Subject } from './stage.ts'
import { asRead, residualsAsRead } from '../physics/stated.ts'

const subjectOf = (problem: Problem, { uncertainty }: SolverSettings): Subject<ProblemReport> => ({
  traits: traitsOf(problem),
  automatic: problem.automatic && {
    ...problem.automatic,
    ...(uncertainty && problem.automatic.isRuleOpen && { std: 'evidence' }),
    firstStd: problem.prior.std,
  },
  assemble(workspace, settings, scales) {
    const assembly = assembleProblem(workspace, scales ? calibrated(problem, scales) : problem, settings)
    // What a baseline took from the readings belongs in their predictions.
    const fitted = assembly.problem.observations.values
    const modelErrors = problem.observations.values.map((value, i) => value - fitted[i])
    return { ...assembly, fields: { ...assembly.fields, modelErrors } }
  },
})

/** Finds the MAP point of a problem. Yields each Newton iterate, and prints nothing. */
export function* invert(
  problem: Problem,
  settings: SolverSettings = {},
  resumed?: Checkpoint,
): Generator<Progress, Solution> {
  const steps = runStages(subjectOf(problem, settings), settings, resumed)
  const { summary, fields } = yield* relay(steps, ({ field, ...step }) => ({
    ...step,
    logConductivity: field,
  }))
  const { modelErrors, predicted, residuals, ...nodal } = fields
  const response = problem.stated?.observations
  return {
    summary,
    ...nodal,
    predicted: asRead(
      predicted.map((value, i) => value + modelErrors[i]),
      response,
    ),
    residuals: residualsAsRead(residuals, response),
  } as Solution
}
