import { expect, it } from 'vitest'
import { LinearElements } from '../../src/core/fem/linear-elements.ts'
import { Workspace } from '../../src/core/linalg/workspace.ts'
import { buildShape, shapeSchema } from '../../src/core/mesh/shapes/index.ts'
import { MaternPrior } from '../../src/core/priors/matern/matern-prior.ts'
import { caseProblem, smallProblem, solved } from '../problems.ts'

const withPrior = (mesh, settings, use) =>
  Workspace.use((workspace) => use(new MaternPrior(new LinearElements(workspace, mesh), settings)))

it.each(['rod', 'fin', 'cube'])('selected inversion gives the exact prior variance on %s', (name) => {
  const { mesh, prior: settings } = caseProblem(name)
  withPrior(mesh, settings, (prior) => {
    const variance = prior.variance()
    const nodes = [...variance.keys()].filter((node) => node % 7 === 0)
    prior.pointwiseStd(nodes).forEach((std, k) => expect(variance[nodes[k]] / std ** 2).toBeCloseTo(1, 4))
  })
})

it('a length for each axis is the isotropic prior of a stretched body', () => {
  const varianceOf = (size, correlationLength) =>
    withPrior(
      buildShape(shapeSchema.parse({ shape: 'box', size, resolution: [4, 4, 4] })),
      { mean: 0, std: 1, correlationLength },
      (prior) => prior.variance(),
    )
  const isotropic = varianceOf([1, 1, 1], 0.5)
  varianceOf([100, 10, 1], [50, 5, 0.5]).forEach((variance, node) =>
    expect(variance / isotropic[node]).toBeCloseTo(1, 7),
  )
})

it('a prior mean that is the truth leaves a narrow prior nothing to find', () => {
  const problem = smallProblem(2)
  const tauWith = (meanField) =>
    solved({ ...problem, prior: { ...problem.prior, std: 1e-3, meanField } }).summary.tau
  expect(tauWith(problem.truth)).toBeLessThan(1.3)
  expect(tauWith(undefined)).toBeGreaterThan(2)
})

it('refuses the wrong number of correlation lengths', () => {
  const problem = smallProblem(2)
  expect(() => solved({ ...problem, prior: { ...problem.prior, correlationLength: [1, 1, 1] } })).toThrow(
    /3 correlation lengths for a 2D mesh/,
  )
})
