import type { ObjectivePoint } from '../../optimize/objective.ts'
import type { CgStatus, RecycledCg } from '../../optimize/recycled-cg.ts'

/** The variance that CG has yet to find is at most this share of what it has. */
const TOLERANCE = 0.005

/** The standard deviations of aᵀu before and after the data. The second, √(aᵀH⁻¹a), takes one CG solve. */
export function spreadOf(
  cg: RecycledCg,
  point: ObjectivePoint,
  weights: Float64Array,
): { std: number; priorStd: number } {
  const { objective } = point
  const { workspace } = objective
  return workspace.scoped(() => {
    const gradient = workspace.vector(weights)
    objective.prior.pullBack(gradient)
    cg.start(gradient)
    const isEnough = ({ gain, remainingBound }: CgStatus) => remainingBound < TOLERANCE * gain
    const status = cg.solve(point, 'gauss-newton', isEnough, workspace.vector(objective.size))
    if (!status) throw new Error('The Hessian is not positive definite at this field.')
    return { std: Math.sqrt(2 * (status.gain + status.remainingBound)), priorStd: objective.norm(gradient) }
  })
}
