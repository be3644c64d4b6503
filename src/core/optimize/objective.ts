import type { Misfit } from '../likelihood/misfit.ts'
import { addScaled, dot, maxAbs } from '../linalg/dense.ts'
import type { Vector, Workspace } from '../linalg/workspace.ts'
import type { HessianKind } from './kinds.ts'
import type { ForwardModel, Linearization } from '../physics/forward-model.ts'
import type { Prior } from '../priors/prior.ts'

/** Of a logarithm. Without such a cap, first steps overflow on problems in real units. */
const LARGEST_STEP = 2

/** The change that multiplies the whole body's conductivity by e. */
export interface Level {
  /** Of the unknowns. */
  rise: Vector
  /** Writes it in white coordinates, over zeros. That may take a factorization. */
  whiten(out: Vector): void
}

/** The prior's cost made heavier by (weight − 1)·½‖x − centre‖². With no centre, it is simply scaled. */
export interface Tether {
  weight: number
  centre?: Vector
}

/** J(x) = misfit(model(u(x))) + ½‖x‖², in the prior's white coordinates x and its inner product. */
export class Objective {
  readonly size: number

  constructor(
    readonly workspace: Workspace,
    readonly model: ForwardModel,
    /** After a change, points need `reassess`. */
    public misfit: Misfit,
    readonly prior: Prior,
    /** The most that one step may change any unknown. */
    private readonly largestStep = LARGEST_STEP,
    readonly level?: Level,
  ) {
    this.size = prior.mean.length
  }

  inner(a: Vector, b: Vector): number {
    return this.workspace.scoped(() => {
      const weighted = this.workspace.uninitialized(b.length)
      this.prior.metric.apply(b, weighted)
      return dot(this.workspace, a, weighted)
    })
  }

  norm(a: Vector): number {
    return Math.sqrt(this.inner(a, a))
  }

  /** The share of a step, up to 1, that may be taken. */
  safeFraction(step: Vector): number {
    return this.workspace.scoped(() => {
      const change = this.workspace.uninitialized(this.size)
      this.prior.color(step, change)
      return Math.min(1, this.largestStep / maxAbs(change))
    })
  }
}

/** The objective and its derivatives at one x. */
export class ObjectivePoint {
  readonly x: Vector
  readonly u: Vector
  /** Valid after `updateGradient`. */
  readonly gradient: Vector
  /** Of the misfit by the unknowns; valid with the gradient. */
  readonly derivative: Vector
  readonly linearization: Linearization
  priorCost = 0
  /** Infinite where the model has no solution. */
  misfitCost = Infinity
  gradientNorm = Infinity

  constructor(readonly objective: Objective) {
    const { workspace, size, model } = objective
    this.x = workspace.vector(size)
    this.u = workspace.vector(size)
    this.gradient = workspace.vector(size)
    this.derivative = workspace.vector(size)
    this.linearization = model.createLinearization()
  }

  get cost(): number {
    return this.misfitCost + this.priorCost
  }

  /** A copy of what the model's equation was given. */
  inputs(): Float64Array {
    return this.linearization.inputs?.() ?? this.u.slice()
  }

  tetheredCost({ weight, centre }: Tether): number {
    if (!centre) return this.misfitCost + weight * this.priorCost
    const { objective } = this
    return objective.workspace.scoped(() => {
      const offset = objective.workspace.vector(this.x)
      addScaled(objective.workspace, -1, centre, offset)
      return this.cost + ((weight - 1) * objective.inner(offset, offset)) / 2
    })
  }

  tetheredGradient({ weight, centre }: Tether, out: Vector): void {
    const { workspace } = this.objective
    out.set(this.gradient)
    addScaled(workspace, weight - 1, this.x, out)
    if (centre) addScaled(workspace, 1 - weight, centre, out)
  }

  moveTo(x: Float64Array): void {
    this.x.set(x)
    this.evaluate()
  }

  /** Moves to origin + fraction · step, for one PDE solve. */
  moveAlong(origin: Vector, fraction: number, step: Vector): void {
    this.x.set(origin)
    addScaled(this.objective.workspace, fraction, step, this.x)
    this.evaluate()
  }

  /** Brings the cost up to date with `x`. */
  evaluate(): void {
    const { workspace, prior, misfit } = this.objective
    prior.color(this.x, this.u)
    addScaled(workspace, 1, prior.mean, this.u)
    this.priorCost = this.objective.inner(this.x, this.x) / 2
    this.misfitCost = this.linearization.predict(this.u) ? misfit.cost(this.linearization.output) : Infinity
  }

  /** The cost and gradient for the objective's present misfit, for one adjoint solve. */
  reassess(): void {
    this.misfitCost = this.objective.misfit.cost(this.linearization.output)
    this.updateGradient()
  }

  /** One adjoint solve. */
  updateGradient(): void {
    const { workspace, prior, misfit } = this.objective
    workspace.scoped(() => {
      const load = workspace.uninitialized(this.linearization.rows)
      misfit.derivative(this.linearization.output, load)
      this.linearization.gradient(load, this.derivative)
    })
    this.gradient.set(this.derivative)
    prior.pullBack(this.gradient)
    addScaled(workspace, 1, this.x, this.gradient)
    this.gradientNorm = this.objective.norm(this.gradient)
  }

  /** The prior-preconditioned Hessian of the misfit times a block: two PDE solves a vector. */
  misfitHessian(kind: HessianKind, directions: Vector, out: Vector): void {
    const { workspace, prior, misfit, size } = this.objective
    const { linearization } = this
    workspace.scoped(() => {
      const changes = workspace.uninitialized(directions.length)
      prior.color(directions, changes)
      if (kind === 'full' && linearization.fullHessian)
        return linearization.fullHessian(changes, misfit.weigh, out)
      const increments = workspace.uninitialized((directions.length / size) * linearization.rows)
      const loads = workspace.uninitialized(increments.length)
      linearization.apply(changes, increments)
      misfit.weigh(increments, loads)
      linearization.applyTranspose(loads, out)
    })
    prior.pullBack(out)
  }

  hessian(kind: HessianKind, directions: Vector, out: Vector): void {
    this.misfitHessian(kind, directions, out)
    addScaled(this.objective.workspace, 1, directions, out)
  }
}
