import { relay } from '../base/generators.ts'
import { asRead, residualsAsRead } from '../physics/stated.ts'
import { assembleProblem } from './assemble.ts'
import { calibrated } from './calibrate/automatic.ts'
import { invertRepeats, invertSinceBaseline, type Solve } from './changes.ts'
import { problemChecks } from './check/problem-checks.ts'
import { inSolverUnits, inStatedUnits } from './in-stated-units.ts'
import { carriedTo, type EarlierResult } from './map/earlier-result.ts'
import { traitsOf, type Problem } from './problem.ts'
import type { Checkpoint, ProblemReport, Progress, Solution, Summary } from './result.ts'
import { runStages } from './run.ts'
import type { SolverSettings } from './settings.ts'
import type { Subject } from './stage.ts'

const subjectOf = (problem: Problem, { uncertainty }: SolverSettings): Subject<ProblemReport> => ({
  traits: traitsOf(problem),
  automatic: problem.automatic && {
    ...problem.automatic,
    ...(uncertainty && problem.automatic.isRuleOpen && { std: 'evidence' }),
    firstStd: problem.prior.std,
  },
  assemble(workspace, settings, scales) {
    const given = scales ? calibrated(problem, scales) : problem
    const assembled = assembleProblem(workspace, given, settings)
    // What a baseline took from the readings belongs in their predictions.
    const fitted = assembled.problem.observations.values
    const modelErrors = given.observations.values.map((value, i) => value - fitted[i])
    return { ...assembled, fields: { modelErrors }, checks: problemChecks(given, assembled) }
  },
})

function* invertOnce(
  problem: Problem,
  settings: SolverSettings,
  resumed?: Checkpoint,
  earlier?: EarlierResult,
): Generator<Progress, Solution> {
  const start = earlier && {
    ...carriedTo(problem.mesh, earlier),
    estimates: inSolverUnits(earlier.estimates, problem),
  }
  const subject = { ...subjectOf(problem, settings), earlier: start }
  const steps = runStages(subject, settings, resumed)
  const { summary, fields } = yield* relay(steps, ({ field, ...step }) => ({
    ...step,
    logConductivity: field,
  }))
  const { modelErrors, predicted, residuals, ...nodal } = fields
  const response = problem.stated?.observations
  return {
    summary: inStatedUnits(summary as Summary, problem),
    ...nodal,
    predicted: asRead(
      predicted.map((value, i) => value + modelErrors[i]),
      response,
    ),
    residuals: residualsAsRead(residuals, response),
  } as Solution
}

/** Finds the MAP point of a problem, from a checkpoint or else an `earlier` result. Yields each Newton iterate, and prints nothing. */
export function invert(
  problem: Problem,
  settings: SolverSettings = {},
  resumed?: Checkpoint,
  earlier?: EarlierResult,
): Generator<Progress, Solution> {
  const { optimizer, maxIterations } = settings
  const solve: Solve = (own, { isMain, isFirst }) =>
    invertOnce(
      own,
      isMain ? settings : { optimizer, maxIterations },
      isMain ? resumed : undefined,
      isFirst ? earlier : undefined,
    )
  if (problem.repeats) return invertRepeats(problem, solve)
  if (problem.ground && problem.baseline) return invertSinceBaseline(problem, problem.baseline, solve)
  return invertOnce(problem, settings, resumed, earlier)
}
