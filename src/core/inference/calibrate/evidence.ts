import { drain } from '../../base/generators.ts'
import { LANCZOS_WIDTH } from '../../linalg/band-lanczos.ts'
import type { SymmetricBand } from '../../linalg/symmetric-band.ts'
import type { Vector, Workspace } from '../../linalg/workspace.ts'
import type { ObjectivePoint } from '../../optimize/objective.ts'
import { HessianSpectrum } from '../laplace/spectrum.ts'

const RESOLVED = 0.2

/** At the minimum of misfit + a · prior cost. */
export interface WeightedFit {
  misfitCost: number
  priorCost: number
  /** ln det(I + H/a) */
  logDeterminant: number
}

/**
 * What another weight a on the prior would give, by the model linearised at x. Its minimum is at x − (H + a)⁻¹(g + a·x),
 * for the misfit's gradient g, so one Lanczos run that starts from x and g serves every a, with no further solve.
 */
export class WeightCurve {
  /** Of the eigenvalues that were left out. */
  private readonly tail: { largest: number; sum: number }
  private readonly projection: SymmetricBand
  private readonly spectrum: HessianSpectrum
  /** In the Lanczos basis. */
  private readonly x: Float64Array
  private readonly gradient: Float64Array
  private readonly misfitCost: number
  private readonly priorCost: number

  /** For a MAP point, where g = −x. Frees its basis. */
  static atOptimum(point: ObjectivePoint): WeightCurve {
    return point.objective.workspace.scoped(() => new WeightCurve(point, RESOLVED, true))
  }

  /** The point has its gradient. Eigenvalues are found down to `resolved`. */
  constructor(
    point: ObjectivePoint,
    private readonly resolved: number,
    isOptimal = false,
  ) {
    const { workspace, size, prior } = point.objective
    const start = workspace.vector(LANCZOS_WIDTH * size)
    start.set(point.x)
    if (!isOptimal) start.set(point.gradient, size)
    const spectrum = (this.spectrum = new HessianSpectrum(point, { start }))
    drain(spectrum.resolveTo(resolved))
    this.tail = { largest: spectrum.unresolved(), sum: spectrum.unresolvedSum() }
    this.projection = spectrum.lanczos.projection()
    const coordinatesOf = (vector: Vector) => {
      const [weighted, coordinates] = [workspace.vector(size), workspace.vector(this.projection.size)]
      prior.metric.apply(vector, weighted)
      spectrum.lanczos.basis.applyTranspose(weighted, coordinates)
      return coordinates.slice()
    }
    this.x = coordinatesOf(point.x)
    this.gradient = (isOptimal ? this.x.map(() => 0) : coordinatesOf(point.gradient)).map(
      (whole, i) => whole - this.x[i],
    )
    this.misfitCost = point.misfitCost
    this.priorCost = point.priorCost
  }

  get isResolved(): boolean {
    return this.tail.largest <= this.resolved
  }

  at(weight: number): WeightedFit {
    const { factor, step, gain } = this.solve(weight)
    // The tail counts as equal eigenvalues of half its largest.
    const typical = this.tail.largest / 2
    let logDeterminant = typical > 0 ? (this.tail.sum / typical) * Math.log1p(typical / weight) : 0
    let priorCost = 0
    for (let j = 0; j < factor.size; j++) {
      logDeterminant += Math.log(factor.get(j, j) ** 2 / weight)
      priorCost += (this.x[j] + step[j]) ** 2 / 2
    }
    const minimum = this.misfitCost + weight * this.priorCost - gain
    return { misfitCost: Math.max(0, minimum - weight * priorCost), priorCost, logDeterminant }
  }

  /** Writes the step to that minimum, while the basis lasts. Gives the cost that it should save. */
  stepFor(weight: number, workspace: Workspace, out: Vector): number {
    const { step, gain } = this.solve(weight)
    const coordinates = workspace.vector(step)
    this.spectrum.lanczos.basis.apply(coordinates, out)
    return gain
  }

  private solve(weight: number): { factor: SymmetricBand; step: Float64Array; gain: number } {
    const factor = this.projection.leading(this.projection.size, weight).factorize(weight)
    const step = new Float64Array(factor.size)
    let gain = 0
    for (let j = 0; j < step.length; j++) step[j] = -this.gradient[j] - weight * this.x[j]
    factor.solve(step)
    for (let j = 0; j < step.length; j++) gain += step[j] ** 2 / 2
    factor.solveTransposed(step)
    return { factor, step, gain }
  }
}
