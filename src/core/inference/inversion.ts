import { againstBaseline } from '../likelihood/baseline/differences.ts'
import { InputError } from '../base/errors.ts'
import type { Workspace } from '../linalg/workspace.ts'
import type { ForwardModel } from '../physics/forward-model.ts'
import { LinearElements } from '../fem/linear-elements.ts'
import type { Misfit } from '../likelihood/misfit.ts'
import { createSurvey, type Survey, type SurveyOptions } from '../physics/survey.ts'
import { WeighedReadings } from '../likelihood/weighed-readings.ts'
import { Objective, ObjectivePoint } from '../optimize/objective.ts'
import { GaussianPrior } from '../priors/matern/matern-prior.ts'
import { checkProblem } from './check-problem.ts'
import type { Observations, Problem } from './problem.ts'
import type { BaselineReport } from './result.ts'
import { encodeExperiments } from '../physics/steady/mixtures.ts'

/** What is known before the mesh is ordered, which takes a while: the cells' tables and the readings. */
const leastBytes = ({ mesh, observations }: Problem): number =>
  12 * (mesh.dimension + 1) * (mesh.cells.length + observations.values.length)

/** Factors of the prior and at two iterates, the matrices beside them, and the smallest useful basis. */
const solveBytes = ({ analysis, pattern, size }: LinearElements): number =>
  8 * (3 * analysis.storedEntries + 11 * pattern.columns.length + 64 * size)

/** A checked problem, discretised in a workspace. */
export class Inversion {
  /** With any baseline taken into account. */
  readonly problem: Problem
  readonly elements: LinearElements
  readonly prior: GaussianPrior
  readonly baseline?: BaselineReport
  readonly warnings: string[]
  /** All of the problem's. */
  readonly allReadings: WeighedReadings
  /** Those that are fitted: all, or mixtures of the experiments. */
  readings: WeighedReadings
  private readonly surveys: Survey[] = []

  constructor(
    readonly workspace: Workspace,
    given: Problem,
  ) {
    const { sensors, warnings } = checkProblem(given)
    workspace.require(leastBytes(given))
    this.elements = new LinearElements(workspace, given.mesh)
    workspace.require(solveBytes(this.elements))
    const differences = given.baseline && againstBaseline(this.elements, given, given.baseline.observations)
    if (differences) this.surveys.push(differences.survey)
    this.problem = differences?.problem ?? given
    this.baseline = differences?.report
    this.warnings = [...given.warnings, ...warnings, ...(differences?.warnings ?? [])]
    this.prior = new GaussianPrior(this.elements, this.problem.prior)
    this.readings = this.allReadings = this.weigh(this.problem.observations, { sensors })
  }

  get model(): ForwardModel {
    return this.readings.model
  }

  /** Without a sketch. */
  get misfit(): Misfit {
    return this.readings.misfit
  }

  get pdeSolves(): number {
    return this.surveys.reduce((sum, { model }) => sum + model.pdeSolves, 0)
  }

  get factorizations(): number {
    return this.surveys.reduce((sum, { model }) => sum + model.factorizations, 0)
  }

  /** From here on, `size` random mixtures of the experiments are fitted in place of them all. */
  encode(size: number, seed: number): void {
    const { observations, mixtures } = encodeExperiments(this.problem, size, seed)
    this.readings = this.weigh(observations, { mixtures })
  }

  /** The objective with the Gaussian prior, evaluated at the prior mean or at `x`. */
  startingPoint(x?: Float64Array): ObjectivePoint {
    const point = new ObjectivePoint(new Objective(this.workspace, this.model, this.misfit, this.prior))
    if (x) point.x.set(x)
    this.evaluate(point, 'the prior mean', 'prior.mean')
    return point
  }

  /** At a place that the setting `key` decides, so that an overflow is its fault. */
  evaluate(point: ObjectivePoint, place: string, key: string): void {
    point.evaluate()
    // The optimizers square gradients, which are themselves as large as the cost.
    if (point.cost < 1e100) return
    throw new InputError(
      `The model cannot be compared with the readings at ${place}: the numbers overflow.`,
      'The prior is of the natural logarithm of the conductivity; check it, and the units of sigma and the boundaries.',
      { file: this.problem.file, key },
    )
  }

  private weigh(observations: Observations, options: SurveyOptions): WeighedReadings {
    const { elements, problem, workspace } = this
    const { isRobust, instrumentErrors: errors, baseline } = problem
    const survey = createSurvey(elements, problem, observations, options)
    this.surveys.push(survey)
    const outputAtMean = () =>
      workspace.scoped(() => {
        const solution = survey.model.createLinearization()
        solution.predict(this.prior.mean)
        return solution.output.slice()
      })
    const instrument = errors && { errors, background: outputAtMean(), hasBaseline: !!baseline }
    return new WeighedReadings(elements, survey, observations, {
      isRobust,
      instrument,
      hasFreeScale: baseline?.hasFreeBackground,
    })
  }
}
