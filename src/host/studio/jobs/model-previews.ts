import { InputError } from '../../../core/base/errors.ts'
import { PHYSICS_KEYS, type ProblemBuilder } from '../../../core/definition/problem-builder.ts'
import { problemSchema } from '../../../core/definition/problem-schema.ts'
import { checkSettings } from '../../../core/inference/capabilities.ts'
import { Workspace } from '../../../core/linalg/workspace.ts'
import { nodeCount, type Mesh } from '../../../core/mesh/mesh.ts'
import { LinearElements } from '../../../core/fem/linear-elements.ts'
import { solveState } from '../../../core/physics/simulate.ts'
import { fitUniform } from '../../../core/inference/uniform-fit.ts'
import { GaussianPrior } from '../../../core/priors/matern/matern-prior.ts'
import {
  checkPhysics,
  checkPrior,
  checkPriorMean,
  checkProblem,
  checkSensors,
  driveWarnings,
} from '../../../core/inference/check-problem.ts'
import { sitesOf } from '../../../core/physics/electrodes/places.ts'
import { checkSurvey } from '../../../core/physics/electrodes/check.ts'
import { Random } from '../../../core/base/random.ts'
import type { MeasurementPreview, PriorPreview, StatePreview } from '../api.ts'
import { finishDraft, keysOf } from '../draft.ts'
import type { ProblemInput } from '../project/content.ts'
import { attempt, blame, checkAt, draftBuilder } from './draft-builder.ts'

const PRIOR_SAMPLES = 4

function checkedPhysics(builder: ProblemBuilder) {
  const physics = builder.physics()
  checkPhysics(physics)
  return physics
}

export function previewState(input: ProblemInput): StatePreview {
  const mean = checkAt(
    ['prior', 'mean'],
    problemSchema.shape.prior.shape.mean,
    keysOf(input.draft.prior).mean,
  )
  checkPriorMean(mean)
  const builder = draftBuilder({ ...input, draft: { ...input.draft, prior: { mean } } })
  const physics = checkedPhysics(builder)
  const state = builder.source.remember('state', [...PHYSICS_KEYS, 'prior'], () =>
    attempt(() => solveState(physics, new Float64Array(nodeCount(physics.mesh)).fill(mean))),
  )
  if (!(state instanceof InputError))
    return { state, sites: sitesOf(physics), warnings: driveWarnings(physics) }
  // The solver blames the truth, which the prior mean stands in for here; otherwise memory has run out.
  throw new InputError(state.fault, state.mend, { key: state.location.key ? 'prior.mean' : 'mesh' })
}

function placedReadings(builder: ProblemBuilder) {
  const { observations, warnings } = builder.observations()
  if (observations.quadrupoles) blame('observations.file', () => checkSurvey(builder.physics(), observations))
  const placed = blame('observations.file', () => checkSensors({ mesh: builder.mesh().mesh, observations }))
  return { observations, sensors: placed.sensors, warnings: [...warnings, ...placed.warnings] }
}

export function previewMeasurements(input: ProblemInput): MeasurementPreview {
  const builder = draftBuilder(input)
  const { observations, warnings } = placedReadings(builder)
  const { points, values, sigma } = observations
  return { points, values, sigma: sigma.slice().sort()[sigma.length >> 1], truth: builder.truth(), warnings }
}

export function fitPriorMean(input: ProblemInput): number {
  const builder = draftBuilder(input)
  const physics = checkedPhysics(builder)
  const { sensors, observations } = placedReadings(builder)
  return builder.source.remember('fit', [...PHYSICS_KEYS, 'units', 'truth'], () =>
    blame('mesh', () => fitUniform(physics, sensors, observations)),
  )
}

function drawStandardPrior(mesh: Mesh, correlationLength: number | number[], seed: number): PriorPreview {
  return Workspace.use((workspace) => {
    const elements = new LinearElements(workspace, mesh)
    const prior = new GaussianPrior(elements, { mean: 0, std: 1, correlationLength })
    const random = new Random(seed)
    const sample = workspace.vector(elements.size)
    const samples = Array.from({ length: PRIOR_SAMPLES }, () => {
      prior.sample(random, sample)
      return sample.slice()
    })
    return { samples, pointwiseStd: prior.typicalStd() }
  })
}

/** The mean and the std only shift and scale a sample, so a change of either costs no solve. */
export function previewPrior({ seed, ...input }: ProblemInput & { seed: number }): PriorPreview {
  const builder = draftBuilder(input)
  const { mesh } = builder.mesh()
  const prior = builder.prior()
  const { mean, meanField, std, correlationLength } = prior
  checkPrior({ prior, mesh })
  const standard = builder.source.remember('prior', ['mesh'], () => new Map<string, PriorPreview>())
  const key = `${correlationLength} ${seed}`
  const drawn = standard.get(key) ?? blame('mesh', () => drawStandardPrior(mesh, correlationLength, seed))
  standard.clear()
  standard.set(key, drawn)
  return {
    samples: drawn.samples.map((sample) =>
      sample.map((value, node) => (meanField?.[node] ?? mean) + std * value),
    ),
    pointwiseStd: std * drawn.pointwiseStd,
  }
}

export function checkDraft(input: ProblemInput): { nodes: number; observations: number; warnings: string[] } {
  const { solver = {} } = finishDraft(input.draft)
  const problem = draftBuilder(input).problem()
  const { warnings } = blame('observations.file', () => checkProblem(problem))
  const observations = problem.observations.values.length
  const sketch = attempt(() => checkSettings(problem, solver))
  if (sketch instanceof InputError)
    throw new InputError(sketch.fault, sketch.mend, {
      key: sketch.location.key?.replace(/^(?!prior)/, 'solver.'),
    })
  return { nodes: nodeCount(problem.mesh), observations, warnings: [...problem.warnings, ...warnings] }
}
