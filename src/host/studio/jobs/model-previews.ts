import { attempt, InputError, refusalAt } from '../../../core/base/errors.ts'
import { findingsOf, warningsOf } from '../../../core/base/findings.ts'
import { median } from '../../../core/base/median.ts'
import { Random } from '../../../core/base/random.ts'
import { ProblemBuilder } from '../../../core/definition/problem-builder.ts'
import { MESH_KEYS, PHYSICS_KEYS } from '../../../core/definition/problem-keys.ts'
import { LinearElements } from '../../../core/fem/linear-elements.ts'
import { namedSources } from '../../../core/fem/point-sources.ts'
import { checkSettings } from '../../../core/inference/capabilities.ts'
import { checkProblem } from '../../../core/inference/check-problem.ts'
import { reviewInputs } from '../../../core/inference/check/inputs.ts'
import { traitsOf } from '../../../core/inference/problem.ts'
import { unknownsKindOf } from '../../../core/inference/unknowns.ts'
import { fitUniform } from '../../../core/likelihood/uniform-fit.ts'
import { Workspace } from '../../../core/linalg/workspace.ts'
import { nodeCount, type Mesh } from '../../../core/mesh/mesh.ts'
import { checkLayout, checkPhysics } from '../../../core/physics/check.ts'
import { kindOf, sitesOf } from '../../../core/physics/kinds.ts'
import { solveState } from '../../../core/physics/simulate.ts'
import { checkPrior, checkPriorMean } from '../../../core/priors/check.ts'
import { asGaussian } from '../../../core/priors/prior.ts'
import { meanAtNodes, type PriorSettings } from '../../../core/priors/settings.ts'
import type { DraftReview, MeasurementPreview, PriorPreview, StatePreview } from '../api.ts'
import { finishDraft, keysOf } from '../draft.ts'
import type { ProblemInput } from '../project/content.ts'
import { blame, draftBuilder } from './draft-builder.ts'

const PRIOR_SAMPLES = 4

function checkedPhysics(builder: ProblemBuilder) {
  const physics = builder.physics()
  checkPhysics(physics)
  return physics
}

function attemptedFit(input: ProblemInput): number | undefined {
  const fitted = attempt(() => fitPriorMean(input))
  return fitted instanceof InputError ? undefined : fitted
}

export function previewState(input: ProblemInput): StatePreview {
  const prior = { kind: 'uniform', mean: keysOf(input.draft.prior).mean, std: 1 }
  const builder = draftBuilder({ ...input, draft: { ...input.draft, prior } })
  const given = builder.units().bare('prior').mean
  const mean = given === 'auto' ? (attemptedFit(input) ?? 0) : given
  checkPriorMean(mean)
  const physics = checkedPhysics(builder)
  const state = builder.source.remember('state', [...PHYSICS_KEYS, 'prior'], () =>
    attempt(() => solveState(physics, new Float64Array(nodeCount(physics.mesh)).fill(mean))),
  )
  if (!(state instanceof InputError))
    return {
      state,
      sites: sitesOf(physics),
      namedSites: namedSources(physics),
      warnings: warningsOf(kindOf(physics).review(physics)),
    }
  // The solver blames the truth, which the prior mean stands in for here; otherwise memory has run out.
  throw new InputError(state.fault, state.mend, { key: state.location.key ? 'prior.mean' : 'mesh' })
}

function placedReadings(builder: ProblemBuilder) {
  const { observations, warnings } = builder.observations()
  const placed = blame('observations.file', () =>
    builder.kind().placeSensors?.(builder.mesh().mesh, observations),
  )
  // Readings that are not at points can only be checked against the physics.
  if (!placed) blame('observations.file', () => checkLayout(builder.physics(), observations))
  return { observations, sensors: placed?.sensors, warnings: [...warnings, ...(placed?.warnings ?? [])] }
}

export function previewMeasurements(input: ProblemInput): MeasurementPreview {
  const builder = draftBuilder(input)
  const { observations, warnings } = placedReadings(builder)
  const { points, values, sigma, origin } = observations
  return { points, values, sigma: median(sigma), names: origin?.names, truth: builder.truth(), warnings }
}

export function fitPriorMean(input: ProblemInput): number {
  const builder = draftBuilder(input)
  const physics = checkedPhysics(builder)
  const { sensors, observations } = placedReadings(builder)
  return builder.source.remember('fit', [...PHYSICS_KEYS, 'units', 'truth'], () =>
    blame('mesh', () => fitUniform(physics, sensors, observations)),
  )
}

/** Of the same prior with a mean of 0 and a std of 1. */
function drawStandardPrior(
  mesh: Mesh,
  { kind, correlationLength }: PriorSettings,
  seed: number,
): PriorPreview {
  return Workspace.use((workspace) => {
    const standard = { kind, mean: 0, std: 1, correlationLength }
    const unknowns = unknownsKindOf(standard).create(new LinearElements(workspace, mesh), standard)
    const prior = asGaussian(unknowns.prior)
    const random = new Random(seed)
    const sample = workspace.vector(prior.mean.length)
    const samples = Array.from({ length: PRIOR_SAMPLES }, () => {
      prior.drawLoad(random, sample)
      prior.pullBack(sample)
      return unknowns.toNodes(sample.slice())
    })
    return { samples, pointwiseStd: prior.typicalStd() }
  })
}

/** The mean and the std only shift and scale a sample, so a change of either costs no solve. */
export function previewPrior({ seed, ...input }: ProblemInput & { seed: number }): PriorPreview {
  const builder = draftBuilder(input)
  const { mesh } = builder.mesh()
  const prior = builder.prior()
  const { kind, std, correlationLength } = prior
  checkPrior({ prior, mesh })
  unknownsKindOf(prior).check?.(mesh)
  const standard = builder.source.remember('prior', [...MESH_KEYS], () => new Map<string, PriorPreview>())
  const key = `${kind} ${correlationLength} ${seed}`
  const drawn = standard.get(key) ?? blame('mesh', () => drawStandardPrior(mesh, prior, seed))
  standard.clear()
  standard.set(key, drawn)
  const mean = meanAtNodes(mesh, prior)
  return {
    samples: drawn.samples.map((sample) => sample.map((value, node) => mean[node] + std * value)),
    pointwiseStd: std * drawn.pointwiseStd,
  }
}

export function checkDraft(input: ProblemInput): DraftReview {
  const { solver = {} } = finishDraft(input.draft)
  const problem = draftBuilder(input).problem()
  const { warnings } = blame('observations.file', () => checkProblem(problem))
  const observations = problem.observations.values.length
  const checked = attempt(() => checkSettings(traitsOf(problem), solver))
  if (checked instanceof InputError)
    throw refusalAt(checked, { key: checked.location.key?.replace(/^(?!prior)/, 'solver.') })
  return {
    nodes: nodeCount(problem.mesh),
    observations,
    findings: [...reviewInputs(problem, warnings), ...findingsOf('setting-unused', 'note', checked.warnings)],
  }
}
