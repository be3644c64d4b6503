import { addScaled, dot } from '../linalg/dense.ts'
import type { Vector } from '../linalg/workspace.ts'
import type { HessianKind } from './kinds.ts'
import type { Objective, ObjectivePoint } from './objective.ts'
import { RecycledHessian } from './recycled-hessian.ts'

const BASIS_BUDGET_BYTES = 1.5 * 2 ** 30
/** Past this, work on the coordinates would rival the PDE solves that it saves. */
const MAX_RANK = 2000
const MIN_RANK = 16
/** Of a full basis, on compression. */
const KEPT_SHARE = 0.6
const MAX_ITERATIONS = 2000

/** How far CG has come on the quadratic model, in units of cost. */
export interface CgStatus {
  /** The decrease so far. */
  gain: number
  /** An estimate of what is left; too low where the recycled curvature is out of date. */
  remaining: number
  /** ½‖residual‖², which bounds what is left, since the Hessian is at least I. */
  remainingBound: number
}

/** Conjugate gradients, preconditioned by all the Hessian products that came before. */
export class RecycledCg {
  iterations = 0
  readonly model: RecycledHessian
  private readonly vector: Vector
  private readonly product: Vector
  // In the basis's coordinates:
  private readonly residual: Vector
  private readonly whitened: Vector
  private readonly direction: Vector
  private readonly image: Vector

  constructor(
    private readonly objective: Objective,
    maxRank = MAX_RANK,
  ) {
    const { workspace, size, prior } = objective
    const affordable = Math.floor(Math.min(BASIS_BUDGET_BYTES, workspace.freeBytes / 2) / (4 * size))
    const capacity = Math.min(size, maxRank, Math.max(MIN_RANK, affordable))
    this.model = new RecycledHessian(workspace, prior.metric, capacity)
    this.vector = workspace.vector(size)
    this.product = workspace.vector(size)
    this.residual = workspace.vector(capacity)
    this.whitened = workspace.vector(capacity)
    this.direction = workspace.vector(capacity)
    this.image = workspace.vector(capacity)
  }

  /** Sets the g of Hs = −g. Costs no PDE solve. */
  start(gradient: Vector): CgStatus {
    const { model } = this
    this.vector.set(gradient)
    if (model.isFull) model.compress(Math.floor(KEPT_SHARE * model.capacity))
    model.absorb(this.vector, this.residual)
    return this.status(0)
  }

  /** Iterates from `start` until `isEnough`. Undefined if the Hessian proves not to be positive definite. */
  solve(
    point: ObjectivePoint,
    hessian: HessianKind,
    isEnough: (status: CgStatus) => boolean,
    step: Vector,
  ): CgStatus | undefined {
    const { model, vector, product, residual, whitened, direction, image } = this
    const { workspace } = this.objective
    let status = this.status(0)
    step.fill(0)
    for (let count = 0; count < MAX_ITERATIONS && status.remaining > 0; count++) {
      if (model.isFull) {
        model.expand(residual, product)
        status = { ...this.start(product), gain: status.gain }
      }
      model.direction(whitened, direction)
      model.expand(direction, vector)
      point.misfitHessian(hessian, vector, product)
      addScaled(workspace, model.priorWeight, vector, product)
      model.absorb(product, image)
      this.iterations++

      const curvature = dot(workspace, direction, image)
      if (!(curvature > 0)) return undefined
      const length = (2 * status.remaining) / curvature
      addScaled(workspace, -length, vector, step)
      addScaled(workspace, -length, image, residual)
      model.learn(whitened, direction, image)
      status = this.status(status.gain + length * status.remaining)
      if (isEnough(status)) break
    }
    return status
  }

  /** Also brings `whitened` up to date with the residual. */
  private status(gain: number): CgStatus {
    const { workspace } = this.objective
    const { residual, whitened } = this
    this.model.whiten(residual, whitened)
    return {
      gain,
      remaining: dot(workspace, whitened, whitened) / 2,
      remainingBound: dot(workspace, residual, residual) / 2,
    }
  }
}
