import { drain } from '../base/generators.ts'
import type { Inversion } from '../inference/inversion.ts'
import { HessianSpectrum } from '../inference/laplace/spectrum.ts'
import { distortionFor, successProbability } from '../likelihood/sketch/guarantee.ts'
import type { SketchKind } from '../likelihood/sketch/kinds.ts'
import { randomSketch } from '../likelihood/sketch/sketched-data.ts'
import { dot } from '../linalg/dense.ts'
import { l2Distance } from '../mesh/norm.ts'
import { Objective, ObjectivePoint } from '../optimize/objective.ts'
import { recycled } from '../optimize/recycled.ts'
import { linearModel } from '../physics/linear-model.ts'
import { hasField } from '../priors/settings.ts'
import type { Uses } from './settings.ts'
import { mean } from './statistics.ts'
import {
  designsOf,
  drawsOf,
  FULL_DATA,
  fullAndDraws,
  isDraw,
  type Draw,
  type Study,
  type StudyTask,
} from './study.ts'
import { sketchAt } from './trials.ts'

const EPSILONS = Array.from({ length: 21 }, (_, k) => k / 20)
const MAX_ITERATIONS = 200

type Settings = Uses<'seeds' | 'draws' | 'epsilon' | 'failureRate'>

/** A task with no seed measures a tail; the others solve the linearised problem. */
export interface Outcome {
  /** ‖Sv‖²/‖v‖² for each draw. */
  ratios?: number[]
  /** In the prior's white coordinates. */
  solution?: number[]
  /** The paper's ‖F̂‖ and ‖d̂‖, with the full data. */
  norms?: { operator: number; data: number }
}

export interface DistortionRow {
  sketch: SketchKind
  size: number
  /** Of ‖Sv‖²/‖v‖²; 1 for an unbiased sketch. */
  meanRatio: number
  /** The share of draws with |‖Sv‖²/‖v‖² − 1| above each of `epsilons`, and the paper's exp(−cnε²). */
  tail: number[]
  tailBound: number[]
  /** The same two at the study's ε. */
  failureRate: number
  failureBound: number
  /** ‖uₙ* − u*‖ of the linearised problem in the prior's norm: the mean and largest over the seeds. */
  meanError: number
  largestError: number
  /** The paper's bound on that error, and the ε that n and the failure rate give it. Absent where it has none. */
  errorBound?: { epsilon: number; value: number }
}

export interface DistortionResults {
  epsilons: number[]
  /** ‖u* − prior mean‖ in the prior's norm. */
  solutionNorm: number
  rows: DistortionRow[]
}

/** v is the residual at the prior mean, so it does not depend on the sketch. */
function measureRatios(inversion: Inversion, draws: Draw[]): number[] {
  const { workspace, misfit } = inversion
  const residual = workspace.vector(misfit.data.length)
  misfit.residual(inversion.startingPoint().linearization.output, residual)
  const squaredLength = dot(workspace, residual, residual)
  if (squaredLength === 0) return draws.map(() => 1)
  return draws.map(({ sketch: kind, size, seed }) =>
    workspace.scoped(() => {
      const image = workspace.vector(size)
      randomSketch(workspace, { kind, size, seed }, residual.length).apply(residual, image)
      return dot(workspace, image, image) / squaredLength
    }),
  )
}

function solveLinearised(inversion: Inversion, task: StudyTask): Outcome {
  const { workspace, prior } = inversion
  const origin = inversion.startingPoint()
  const model = linearModel(workspace, inversion.model, origin.linearization, origin.u)
  const misfit = isDraw(task) ? sketchAt(inversion, origin, task) : inversion.misfit
  const start = new ObjectivePoint(new Objective(workspace, model, misfit, prior))
  start.evaluate()
  const solution = Array.from(drain(recycled(start)({ maxIterations: MAX_ITERATIONS })).point.x)
  if (isDraw(task)) return { solution }
  const [largest] = new HessianSpectrum(origin).settle(1)
  return { solution, norms: { operator: Math.sqrt(largest), data: Math.sqrt(2 * origin.misfitCost) } }
}

/** How far a sketch distorts a length, and the solution of a linear problem, against the paper's bounds. */
export const distortion: Study<Settings, Outcome, DistortionResults> = {
  defaults: () => ({
    sketches: ['achlioptas'],
    sizes: [10, 30, 100, 300, 1000],
    seed: 1,
    seeds: 5,
    draws: 1000,
    epsilon: 0.5,
    failureRate: 0.05,
  }),
  needsUnbiased: true,
  plan: (settings) => [...fullAndDraws(settings), ...designsOf(settings)],

  run(inversion, { seed, draws }, task) {
    const { sketch, size } = task
    if (!sketch || !size || isDraw(task)) return solveLinearised(inversion, task)
    return { ratios: measureRatios(inversion, drawsOf({ sketch, size }, { seed, seeds: draws })) }
  },

  summarize({ mesh, prior }, settings, outcomeOf) {
    const distance = (a: number[], b: number[]) =>
      hasField(prior) ? l2Distance(mesh, a, b) : Math.hypot(...a.map((value, k) => value - b[k]))
    const { solution = [], norms = { operator: 0, data: 0 } } = outcomeOf(FULL_DATA)
    const solutionNorm = distance(
      solution,
      solution.map(() => 0),
    )
    // In white coordinates C = I, so the least eigenvalue of G² is at least 1.
    const boundPerEpsilon = (norms.operator * solutionNorm + norms.data) * norms.operator
    const rows = designsOf(settings).map((design): DistortionRow => {
      const { ratios = [] } = outcomeOf(design)
      const tailAt = (epsilon: number) => mean(ratios.map((ratio) => Number(Math.abs(ratio - 1) > epsilon)))
      const boundAt = (epsilon: number) => 1 - successProbability(design.sketch, design.size, epsilon)
      const errors = drawsOf(design, settings).map((draw) =>
        distance(outcomeOf(draw).solution ?? [], solution),
      )
      const epsilon = distortionFor(design.sketch, design.size, settings.failureRate)
      return {
        ...design,
        meanRatio: mean(ratios),
        tail: EPSILONS.map(tailAt),
        tailBound: EPSILONS.map(boundAt),
        failureRate: tailAt(settings.epsilon),
        failureBound: boundAt(settings.epsilon),
        meanError: mean(errors),
        largestError: Math.max(...errors),
        ...(Number.isFinite(epsilon) && { errorBound: { epsilon, value: epsilon * boundPerEpsilon } }),
      }
    })
    return { epsilons: EPSILONS, solutionNorm, rows }
  },
}
