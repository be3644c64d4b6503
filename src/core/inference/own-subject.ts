// A user's own model, with its readings and prior, as a subject for the stages.
import { InputError } from '../base/errors.ts'
import { Random } from '../base/random.ts'
import type { Readings } from '../base/readings.ts'
import { LinearElements } from '../fem/linear-elements.ts'
import { Inversion } from './inversion.ts'
import type { Assembly, Subject } from './stage.ts'
import { WeighedReadings } from '../likelihood/weighed-readings.ts'
import { maxAbs, scale } from '../linalg/dense.ts'
import { sparseIdentity } from '../linalg/sparse.ts'
import { column, part, Workspace } from '../linalg/workspace.ts'
import type { Mesh } from '../mesh/mesh.ts'
import { checkTangent, type DerivativeErrors } from '../physics/derivative-check.ts'
import { modelFault, ownForwardModel, type OwnModel } from '../physics/own-model.ts'
import { DiagonalPrior } from '../priors/diagonal-prior.ts'
import { MaternPrior } from '../priors/matern/matern-prior.ts'
import { asGaussian, type GaussianPrior } from '../priors/prior.ts'

/** Beyond this, the optimum that the derivatives lead to is not the model's. */
const DERIVATIVE_TOLERANCE = 1e-3
const DIRECTIONS = 2
/** The check moves this many times nearer to the prior mean, while the model has no solution. */
const MAX_RETREATS = 8
const STREAM = 19

export interface OwnProblem {
  model: OwnModel
  readings: Readings
  isRobust?: boolean
  /** With a mesh, a Matérn field on its nodes. */
  prior: { mean: Float64Array } & (
    { std: Float64Array } | { std: number; mesh: Mesh; correlationLength: number | number[] }
  )
}

export interface DerivativeReport extends DerivativeErrors {
  /** Whether both errors are below 10⁻³. */
  passed: boolean
}

function priorOf(workspace: Workspace, { prior }: OwnProblem): GaussianPrior {
  if (!('mesh' in prior)) return new DiagonalPrior(workspace, prior.mean, prior.std)
  return new MaternPrior(new LinearElements(workspace, prior.mesh), {
    ...prior,
    mean: 0,
    meanField: prior.mean,
  })
}

const largestStepOf = ({ model, prior: { std } }: OwnProblem): number =>
  model.largestStep ?? 2 * (typeof std === 'number' ? std : maxAbs(std))

function assemble(workspace: Workspace, problem: OwnProblem): Assembly<{ parameters: number }> {
  const { model, readings, isRobust } = problem
  const count = readings.values.length
  const survey = {
    model: ownForwardModel(workspace, model, count),
    observe: sparseIdentity(workspace, count),
  }
  const inversion = new Inversion({
    workspace,
    prior: priorOf(workspace, problem),
    allReadings: new WeighedReadings(workspace, survey, readings, { isRobust }),
    largestStep: largestStepOf(problem),
    view: { field: 'parameters', ofInputs: (inputs) => inputs, ofUnknowns: (values) => values },
    overflow: { mend: 'Give a mean at which the model has a solution, and check the units of sigma.' },
  })
  return { inversion, report: { parameters: model.parameters }, findings: [] }
}

export const ownSubject = (problem: OwnProblem): Subject<{ parameters: number }> => ({
  traits: {
    cannot: {
      encode: {
        fault: 'A model of your own has no experiments to mix.',
        mend: 'Leave this out, or use a sketch.',
      },
      fullHessian: {
        fault: 'A model of your own has only the Gauss-Newton Hessian, which leads to the same optimum.',
        mend: 'Leave this out.',
      },
    },
    readings: problem.readings.values.length,
    experiments: 1,
    isRobust: problem.isRobust,
    automatic: [],
  },
  assemble: (workspace) => assemble(workspace, problem),
})

/** At a draw from the prior: at its mean, a forgotten factor such as eᵘ may happen to be 1. */
export function checkOwnDerivatives(problem: OwnProblem): DerivativeReport {
  return Workspace.use((workspace) => {
    const { model, prior } = assemble(workspace, problem).inversion
    const size = prior.mean.length
    const random = new Random(0, STREAM)
    const draws = workspace.vector((1 + DIRECTIONS) * size)
    for (let k = 0; k <= DIRECTIONS; k++) asGaussian(prior).drawLoad(random, column(draws, size, k))
    prior.pullBack(draws)
    scale(workspace, Math.min(1, largestStepOf(problem) / maxAbs(draws)) / 2, draws)
    for (let retreats = 0; retreats <= MAX_RETREATS; retreats++, scale(workspace, 1 / 4, draws)) {
      const at = workspace.vector(prior.mean.map((mean, i) => mean + draws[i]))
      const probe = {
        at,
        directions: part(draws, size, draws.length),
        scales: problem.readings.sigma,
        random,
      }
      const errors = checkTangent(workspace, () => model.createLinearization(), probe)
      if (errors && Number.isFinite(errors.jacobian))
        return { ...errors, passed: Math.max(errors.jacobian, errors.transpose) < DERIVATIVE_TOLERANCE }
    }
    throw new InputError(
      'The model has no solution near the prior mean: predict gave undefined, or values that are not finite.',
      'Give a mean well inside the range where it has one.',
      { key: 'prior.mean' },
    )
  })
}

export function requireRightDerivatives(problem: OwnProblem): void {
  const { jacobian, transpose, passed } = checkOwnDerivatives(problem)
  if (passed) return
  const share = (error: number) => `${Number((100 * error).toPrecision(2)).toLocaleString('en-US')} %`
  const fault =
    jacobian < DERIVATIVE_TOLERANCE
      ? `transpose is not the transpose of jacobian: they differ by ${share(transpose)}.`
      : `jacobian is not the derivative of predict: it is ${share(jacobian)} from a finite difference.`
  throw modelFault(
    fault,
    'Correct it, and see that no prediction changes what an earlier one holds. To go on with rough derivatives, set trustDerivatives.',
  )
}
