import { InputError } from '../base/errors.ts'
import { roughValuesOf } from '../base/rough.ts'
import { ConductivitySpace } from '../fem/conductivity.ts'
import { LinearElements } from '../fem/linear-elements.ts'
import type { Interpolation } from '../fem/sensors.ts'
import { againstBaseline } from '../likelihood/baseline/differences.ts'
import { decorrelation } from '../likelihood/correlated-noise.ts'
import { logarithmicSurvey } from '../likelihood/logarithmic.ts'
import { WILD } from '../likelihood/robust.ts'
import { fitUniform } from '../likelihood/uniform-fit.ts'
import { WeighedReadings } from '../likelihood/weighed-readings.ts'
import { Workspace } from '../linalg/workspace.ts'
import { isShift, roughSurvey } from '../parameters/rough-survey.ts'
import { createSurvey, kindOf, type Observations } from '../physics/kinds.ts'
import type { Survey } from '../physics/survey.ts'
import { smoothClassLevels } from '../priors/sharp/classes.ts'
import { hasField, hasSlopes } from '../priors/settings.ts'
import { imaginedBodies } from './map/coverage-stage.ts'
import { checkProblem } from './check-problem.ts'
import { reviewInputs } from './check/inputs.ts'
import { isModelsMisfit } from './check/statistics.ts'
import { Inversion, type View } from './inversion.ts'
import type { Problem } from './problem.ts'
import type { ProblemReport } from './result.ts'
import type { SolverSettings } from './settings.ts'
import type { Assembly } from './stage.ts'
import { unknownsKindOf, withNumbers, type Unknowns } from './unknowns.ts'

/** What is known before the mesh is ordered, which takes a while: the cells' tables and the readings. */
const leastBytes = ({ mesh, observations }: Problem): number =>
  12 * (mesh.dimension + 1) * (mesh.cells.length + observations.values.length)

/** Factors of the prior and at two iterates, the matrices beside them, and the smallest useful basis. */
const solveBytes = ({ solvers, pattern, size }: LinearElements): number =>
  3 * solvers.bytes + 8 * (11 * pattern.columns.length + 64 * size)

const OVERFLOW_MEND =
  'The prior is of the natural logarithm of the conductivity; check it, and the units of sigma and the boundaries.'

export interface AssembledProblem extends Assembly<ProblemReport> {
  space: ConductivitySpace
  /** With any baseline or free mean taken into account. */
  problem: Problem
  /** Of all the readings, without the rough numbers. */
  survey: Survey
}

/** The model's output where the unknowns are at their mean. */
const outputAtMean = (workspace: Workspace, { model }: Survey, background: Float64Array) =>
  workspace.scoped(() => {
    const solution = model.createLinearization()
    solution.predict(workspace.vector(background))
    return solution.output.slice()
  })

function viewOf(problem: Problem, space: ConductivitySpace, field: Unknowns): View {
  const { mean } = field.prior
  const own = (values: Float64Array) => values.subarray(0, mean.length)
  const ofChange = (values: Float64Array) =>
    smoothClassLevels(field.toNodes(values.map((value, i) => value - mean[i])))
  const classLevels = field.classLevels ?? ((kindOf(problem).findsObjects || problem.baseline) && ofChange)
  return {
    field: 'logConductivity',
    fieldSize: mean.length,
    ofInputs: (inputs) => space.toNodes(inputs),
    ofUnknowns: (values) => field.toNodes(own(values)),
    imagined:
      kindOf(problem).hasCoverage && hasField(problem.prior)
        ? () => imaginedBodies(space.elements, kindOf(problem).sites(problem))
        : undefined,
    derive: classLevels && ((values) => ({ classLevel: classLevels(own(values)) })),
  }
}

/** A free mean starts from the best uniform body. A baseline gives that too; and if nothing fixes it, it stays at 0. */
function withMeanFitted(problem: Problem, sensors?: Interpolation): Problem {
  const { prior, observations, baseline } = problem
  if (!prior.hasFreeMean || baseline) return problem
  try {
    return {
      ...problem,
      prior: {
        ...prior,
        mean:
          kindOf(problem).uniformLevel?.(problem, observations) ?? fitUniform(problem, sensors, observations),
      },
    }
  } catch (error) {
    if (error instanceof InputError && error.location.key === 'prior.mean') return problem
    throw error
  }
}

/** Checks a problem, and joins its physics, unknowns and readings in a workspace. */
export function assembleProblem(
  workspace: Workspace,
  given: Problem,
  settings: SolverSettings = {},
): AssembledProblem {
  const { mesh, baseline, isRobust, stated, noiseCorrelation, file } = given
  const { sensors, warnings } = checkProblem(given)
  workspace.require(leastBytes(given))
  const centred = withMeanFitted(given, sensors)
  const elements = new LinearElements(workspace, mesh)
  workspace.require(solveBytes(elements))
  const { site, background, create } = unknownsKindOf(given.prior)
  const space = new ConductivitySpace(elements, site)
  const differences =
    baseline && againstBaseline(space, given, baseline.observations, background(mesh, given.prior))
  const problem = differences?.problem ?? centred
  const numbers = roughValuesOf(stated)
  const field = create(elements, problem.prior, kindOf(problem).sites(problem))
  const { prior, map, estimated, combine } = withNumbers(space, field, numbers, problem.prior)

  function weigh(survey: Survey, observations: Observations): WeighedReadings {
    const fitted =
      stated && numbers.length > 0 ? roughSurvey(workspace, survey, problem, stated, numbers) : survey
    const compared = problem.isLogarithmic
      ? logarithmicSurvey(workspace, fitted, observations.values)
      : fitted
    return new WeighedReadings(workspace, compared, observations, {
      isRobust,
      ...(isRobust === undefined &&
        problem.isLogarithmic &&
        hasSlopes(problem.prior) && { isRobust: true, outlierLimit: WILD }),
      background: survey.sharedErrors && outputAtMean(workspace, survey, background(mesh, problem.prior)),
      hasBaseline: !!baseline,
      hasFreeScale: baseline?.hasFreeBackground,
      decorrelation:
        noiseCorrelation && decorrelation(workspace, mesh.dimension, observations, noiseCorrelation),
    })
  }
  const { encode, seed = 1, hessian } = settings
  const mixed = encode ? kindOf(problem).mix?.(problem, problem.observations, encode, seed) : undefined
  const needsWholeState = hessian === 'full' || numbers.some(isShift)
  const survey = createSurvey(space, problem, problem.observations, {
    sensors,
    needsWholeState: needsWholeState && !mixed,
  })
  const inversion = new Inversion({
    workspace,
    prior,
    map,
    allReadings: weigh(survey, problem.observations),
    mixtures:
      mixed &&
      weigh(
        createSurvey(space, problem, mixed.observations, { mixtures: mixed.mixtures, needsWholeState }),
        mixed.observations,
      ),
    spentModels: differences && [differences.model],
    blamesModel: mixed
      ? undefined
      : (residuals) => isModelsMisfit(mesh.dimension, problem.observations, residuals),
    levelled: problem.prior.hasFreeMean ? undefined : field.prior,
    view: { ...viewOf(problem, space, field), estimated, combine },
    unfittedMend: kindOf(problem).ownChecks?.unfitted,
    overflow: { mend: OVERFLOW_MEND, file },
  })
  return {
    inversion,
    space,
    problem,
    survey,
    report: { nodes: elements.size, ...(differences && { baseline: differences.report }) },
    findings: reviewInputs(given, [...warnings, ...(differences?.warnings ?? [])]),
  }
}

export const inversionOf = (workspace: Workspace, problem: Problem, settings?: SolverSettings): Inversion =>
  assembleProblem(workspace, problem, settings).inversion
