import { Inversion } from '../../src/core/inference/inversion.ts'
import { Workspace } from '../../src/core/linalg/workspace.ts'
import { Random } from '../../src/core/base/random.ts'

/** The problem with a sample of its own prior as the truth, and readings of that with its own sigma. */
export const withTruthFromPrior = (problem, seed) =>
  Workspace.use((workspace) => {
    const inversion = new Inversion(workspace, problem)
    const random = new Random(seed, 99)
    const point = inversion.startingPoint()
    inversion.prior.sampleWhite(random, point.x)
    point.evaluate()
    const scaled = workspace.vector(inversion.misfit.data.length)
    inversion.misfit.operator.apply(point.linearization.output, scaled)
    const values = problem.observations.sigma.map((sigma, i) => sigma * (scaled[i] + random.normal()))
    return { ...problem, truth: point.u.slice(), observations: { ...problem.observations, values } }
  })
