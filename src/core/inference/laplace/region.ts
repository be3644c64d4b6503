import { Inversion } from '../inversion.ts'
import { dot } from '../../linalg/dense.ts'
import { Workspace } from '../../linalg/workspace.ts'
import { MapSearch } from '../map/map-search.ts'
import { cellMeasure } from '../../mesh/measure.ts'
import { nodeCount, type Mesh } from '../../mesh/mesh.ts'
import { RecycledCg } from '../../optimize/recycled-cg.ts'
import type { Problem } from '../problem.ts'
import type { SolverSettings } from '../settings.ts'

/** The variance that CG has yet to find is at most this share of what it has. */
const TOLERANCE = 0.005

/** Of the mean log conductivity over some cells. */
export interface RegionEstimate {
  mean: number
  std: number
  priorStd: number
  measure: number
}

function averagingWeights(mesh: Mesh, cells: ArrayLike<number>): { weights: Float64Array; measure: number } {
  const corners = mesh.dimension + 1
  const weights = new Float64Array(nodeCount(mesh))
  let measure = 0
  for (let k = 0; k < cells.length; k++) {
    const size = cellMeasure(mesh, cells[k])
    measure += size
    for (let i = 0; i < corners; i++) weights[mesh.cells[cells[k] * corners + i]] += size / corners
  }
  return { weights: weights.map((weight) => weight / measure), measure }
}

/**
 * For a run's field, settings and problem, with sigma and std as it chose them. The variance aᵀH⁻¹a of an average a
 * takes one CG solve, so it needs no stored basis.
 */
export function estimateRegion(
  problem: Problem,
  settings: SolverSettings,
  logConductivity: Float64Array,
  cells: ArrayLike<number>,
): RegionEstimate {
  if (cells.length === 0) throw new RangeError('A region needs at least one cell.')
  const { weights, measure } = averagingWeights(problem.mesh, cells)
  return Workspace.use((workspace) => {
    const inversion = new Inversion(workspace, problem)
    const search = new MapSearch(inversion, settings)
    const point = inversion.startingPoint()
    const { objective } = point
    objective.misfit = search.likelihood(point).misfit
    point.u.set(logConductivity)
    point.linearization.predict(point.u)
    if (inversion.readings.dependsOnFit) {
      inversion.readings.reweigh(point.linearization.output)
      objective.misfit = search.likelihood(point).misfit
    }

    const average = workspace.vector(weights)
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
