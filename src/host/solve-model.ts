import { createOwnModel } from './model-module.ts'
import type { SolveRequest } from './solve-problem.ts'
import { drain } from '../core/base/generators.ts'
import { buildOwnProblem, type OwnProblemInput } from '../core/definition/own-problem.ts'
import { checkAgainst } from '../core/definition/problem-issues.ts'
import { solverSchema } from '../core/definition/problem-schema.ts'
import {
  checkOwnDerivatives,
  ownSubject,
  requireRightDerivatives,
  type DerivativeReport,
} from '../core/inference/own-subject.ts'
import type { PosteriorFields, Progress, RunSummary } from '../core/inference/result.ts'
import { runStages } from '../core/inference/run.ts'

/** A user's own forward model, with its readings and its prior. */
export interface ModelProblem extends OwnProblemInput {
  /** The path or `file:` URL of a module that exports `createModel(options)`. */
  module: string | URL
  /** Copied to the model's thread, so data and no functions. */
  options?: unknown
  /** Solves without first checking the derivatives. */
  trustDerivatives?: boolean
}

export type ModelProgress = Omit<Progress, 'logConductivity'> & { parameters: Float64Array }

export interface ModelRun extends Partial<PosteriorFields> {
  record: RunSummary & { parameters: number }
  /** The most probable ones. */
  parameters: Float64Array
  /** For each reading. A residual is (predicted − reading)/σ. */
  predicted: Float64Array
  residuals: Float64Array
}

type Sent = ModelProblem & { module: string }

async function load({ module, options, trustDerivatives, ...input }: Sent) {
  return { problem: buildOwnProblem(await createOwnModel(module, options), input), trustDerivatives }
}

async function solveModel(
  request: Pick<SolveRequest, 'settings' | 'checkpoint'> & { problem: Sent },
  report: (progress: ModelProgress) => void,
): Promise<ModelRun> {
  const settings = checkAgainst(solverSchema, request.settings)
  const { problem, trustDerivatives } = await load(request.problem)
  if (!trustDerivatives) requireRightDerivatives(problem)
  const steps = runStages(ownSubject(problem), settings, request.checkpoint)
  const { summary, fields } = drain(steps, ({ field, ...step }) => report({ ...step, parameters: field }))
  return { record: summary, ...fields } as ModelRun
}

const checkDerivatives = async (sent: Sent): Promise<DerivativeReport> =>
  checkOwnDerivatives((await load(sent)).problem)

export const modelJobs = { solveModel, checkDerivatives }
