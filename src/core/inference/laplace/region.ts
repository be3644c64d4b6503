import { assembleProblem } from '../assemble.ts'
import { MapSearch } from '../map/map-search.ts'
import type { Problem } from '../problem.ts'
import type { Estimate } from '../result.ts'
import type { SolverSettings } from '../settings.ts'
import { dot } from '../../linalg/dense.ts'
import { Workspace } from '../../linalg/workspace.ts'
import { RecycledCg } from '../../optimize/recycled-cg.ts'

/** The variance that CG has yet to find is at most this share of what it has. */
const TOLERANCE = 0.005

/** Of the mean log conductivity over some cells. */
export interface RegionEstimate {
  mean: number
  std: number
  priorStd: number
  measure: number
}

/**
 * For a run's field or estimates, settings and problem, with sigma and std as it chose them. The variance aᵀH⁻¹a of an average a
 * takes one CG solve, so it needs no stored basis.
 */
export function estimateRegion(
  problem: Problem,
  settings: SolverSettings,
  logConductivity: Float64Array,
  cells: ArrayLike<number>,
  estimates: Record<string, Estimate> = {},
): RegionEstimate {
  if (cells.length === 0) throw new RangeError('A region needs at least one cell.')
  return Workspace.use((workspace) => {
    const { inversion, space } = assembleProblem(workspace, problem, settings)
    const { weights, measure } = space.averaging(cells)
    const search = new MapSearch(inversion, settings)
    const point = inversion.startingPoint()
    const { objective } = point
    objective.misfit = search.likelihood(point).misfit
    point.u.set(inversion.view.estimated?.map((key) => Math.log(estimates[key].value)) ?? logConductivity)
    point.linearization.predict(point.u)
    if (inversion.readings.dependsOnFit) {
      inversion.readings.reweigh(point.linearization.output)
      objective.misfit = search.likelihood(point).misfit
    }

    const average = workspace.vector(objective.size)
    const tangent = inversion.parts.map?.createTangent()
    if (tangent) tangent.applyTranspose(workspace.vector(weights), average)
    else average.set(weights)
    const mean = dot(workspace, average, point.u)
    inversion.prior.pullBack(average)
    const cg = new RecycledCg(objective)
    cg.start(average)
    const status = cg.solve(
      point,
      'gauss-newton',
      ({ gain, remainingBound }) => remainingBound < TOLERANCE * gain,
      workspace.vector(objective.size),
    )
    if (!status) throw new Error('The Hessian is not positive definite at this field.')
    return {
      mean,
      std: Math.sqrt(2 * (status.gain + status.remainingBound)),
      priorStd: objective.norm(average),
      measure,
    }
  })
}
