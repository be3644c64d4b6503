import { findingsOf } from '../base/findings.ts'
import { ConductivitySpace } from '../fem/conductivity.ts'
import { LinearElements } from '../fem/linear-elements.ts'
import { checkProblem } from './check-problem.ts'
import { Inversion, type View } from './inversion.ts'
import type { Problem } from './problem.ts'
import type { ProblemReport } from './result.ts'
import type { SolverSettings } from './settings.ts'
import type { Assembly } from './stage.ts'
import { unknownsKindOf, type Unknowns } from './unknowns.ts'
import { againstBaseline } from '../likelihood/baseline/differences.ts'
import { WeighedReadings } from '../likelihood/weighed-readings.ts'
import type { Workspace } from '../linalg/workspace.ts'
import { createSurvey, kindOf, type Observations } from '../physics/kinds.ts'
import type { Survey, SurveyOptions } from '../physics/survey.ts'
import { smoothClassLevels } from '../priors/sharp/classes.ts'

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
}

/** The model's output where the unknowns are at their mean. */
const outputAtMean = (workspace: Workspace, { model }: Survey, background: Float64Array) =>
  workspace.scoped(() => {
    const solution = model.createLinearization()
    solution.predict(workspace.vector(background))
    return solution.output.slice()
  })

function viewOf(problem: Problem, space: ConductivitySpace, unknowns: Unknowns): View {
  const { prior, toNodes, estimated } = unknowns
  const ofChange = (values: Float64Array) =>
    smoothClassLevels(toNodes(values.map((value, i) => value - prior.mean[i])))
  const classLevels = unknowns.classLevels ?? ((kindOf(problem).findsObjects || problem.baseline) && ofChange)
  return {
    field: 'logConductivity',
    ofInputs: (inputs) => space.toNodes(inputs),
    ofUnknowns: toNodes,
    derive: classLevels && ((values) => ({ classLevel: classLevels(values) })),
    estimated,
  }
}

/** Checks a problem, and joins its physics, unknowns and readings in a workspace. */
export function assembleProblem(
  workspace: Workspace,
  given: Problem,
  settings: SolverSettings = {},
): AssembledProblem {
  const { mesh, baseline, isRobust, file } = given
  const { sensors, warnings } = checkProblem(given)
  workspace.require(leastBytes(given))
  const elements = new LinearElements(workspace, mesh)
  workspace.require(solveBytes(elements))
  const { site, background, create } = unknownsKindOf(given.prior)
  const space = new ConductivitySpace(elements, site)
  const differences =
    baseline && againstBaseline(space, given, baseline.observations, background(mesh, given.prior))
  const problem = differences?.problem ?? given
  const unknowns = create(elements, problem.prior)

  function weigh(observations: Observations, options: SurveyOptions): WeighedReadings {
    const survey = createSurvey(space, problem, observations, options)
    return new WeighedReadings(workspace, survey, observations, {
      isRobust,
      background: survey.sharedErrors && outputAtMean(workspace, survey, background(mesh, problem.prior)),
      hasBaseline: !!baseline,
      hasFreeScale: baseline?.hasFreeBackground,
    })
  }
  const { encode, seed = 1, hessian } = settings
  const needsSecondOrder = hessian === 'full'
  const mixed = encode ? kindOf(problem).mix?.(problem, problem.observations, encode, seed) : undefined
  const inversion = new Inversion({
    workspace,
    prior: unknowns.prior,
    map: unknowns.map,
    allReadings: weigh(problem.observations, { sensors, needsSecondOrder: needsSecondOrder && !mixed }),
    mixtures: mixed && weigh(mixed.observations, { mixtures: mixed.mixtures, needsSecondOrder }),
    spentModels: differences && [differences.model],
    levelled: unknowns.prior,
    view: viewOf(problem, space, unknowns),
    overflow: { mend: OVERFLOW_MEND, file },
  })
  return {
    inversion,
    space,
    report: { nodes: elements.size, ...(differences && { baseline: differences.report }) },
    findings: [
      ...findingsOf('input', 'note', [...given.warnings, ...warnings]),
      ...findingsOf('baseline-incomplete', 'note', differences?.warnings ?? []),
    ],
  }
}

export const inversionOf = (workspace: Workspace, problem: Problem, settings?: SolverSettings): Inversion =>
  assembleProblem(workspace, problem, settings).inversion
