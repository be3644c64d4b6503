import { Random } from '../../src/core/base/random.ts'
import { inversionOf } from '../../src/core/inference/assemble.ts'
import { Workspace } from '../../src/core/linalg/workspace.ts'

/** The problem with a sample of its own prior as the truth, and readings of that with its own sigma. */
export const withTruthFromPrior = (problem, seed) =>
  Workspace.use((workspace) => {
    const inversion = inversionOf(workspace, problem)
    const random = new Random(seed, 99)
    const point = inversion.startingPoint()
    inversion.prior.sampleWhite(random, point.x)
    point.evaluate()
    const scaled = workspace.vector(inversion.misfit.data.length)
    inversion.misfit.operator.apply(point.linearization.output, scaled)
    const values = problem.observations.sigma.map((sigma, i) => sigma * (scaled[i] + random.normal()))
    return { ...problem, truth: point.u.slice(), observations: { ...problem.observations, values } }
  })

/** The diagonal of S(M + MH)⁻¹Sᵀ by Gauss-Jordan, for the prior's colouring S and metric M, and the misfit's Hessian H. */
export function denseVariance(point) {
  const { workspace, prior, size } = point.objective
  const indices = Array.from({ length: size }, (_, i) => i)
  const [unit, image, weighted, colored] = [0, 1, 2, 3].map(() => workspace.vector(size))
  const colors = []
  const rows = indices.map((j) => {
    unit.fill(0)[j] = 1
    point.misfitHessian('gauss-newton', unit, image)
    image[j] += 1
    prior.metric.apply(image, weighted)
    prior.color(unit, colored)
    colors.push([...colored])
    return [...weighted, ...colored]
  })
  for (const j of indices) {
    rows[j] = rows[j].map((value) => value / rows[j][j])
    for (const i of indices) if (i !== j) rows[i] = rows[i].map((value, k) => value - rows[i][j] * rows[j][k])
  }
  return indices.map((i) => indices.reduce((sum, j) => sum + colors[j][i] * rows[j][size + i], 0))
}
