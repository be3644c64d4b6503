import { drain } from '../../base/generators.ts'
import { LANCZOS_WIDTH } from '../../linalg/band-lanczos.ts'
import type { SymmetricBand } from '../../linalg/symmetric-band.ts'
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
 * What another weight a on the prior would give, by the model linearised at a MAP point x. There the minimum is at
 * x + (1 − a)(H + a)⁻¹x, so one Lanczos run that starts from x serves every a, with no further solve.
 */
export class WeightCurve {
  /** Of the eigenvalues that were left out. */
  private readonly tail: { largest: number; sum: number }
  private readonly projection: SymmetricBand
  private readonly products: number
  private readonly misfitCost: number
  private readonly priorCost: number

  constructor(point: ObjectivePoint) {
    const { workspace, size } = point.objective
    const found = workspace.scoped(() => {
      const start = workspace.vector(LANCZOS_WIDTH * size)
      start.set(point.x)
      const spectrum = new HessianSpectrum(point, { start })
      drain(spectrum.resolveTo(RESOLVED))
      const { lanczos } = spectrum
      const tail = { largest: spectrum.unresolved(), sum: spectrum.unresolvedSum() }
      return { projection: lanczos.projection(), products: lanczos.products, tail }
    })
    this.projection = found.projection
    this.products = found.products
    this.tail = found.tail
    this.misfitCost = point.misfitCost
    this.priorCost = point.priorCost
  }

  get isResolved(): boolean {
    return this.tail.largest <= RESOLVED
  }

  at(weight: number): WeightedFit {
    const { projection, priorCost } = this
    const factor = projection.leading(projection.size, weight).factorize(weight)
    // The tail counts as equal eigenvalues of half its largest.
    const typical = this.tail.largest / 2
    let logDeterminant = typical > 0 ? (this.tail.sum / typical) * Math.log1p(typical / weight) : 0
    for (let j = 0; j < factor.size; j++) logDeterminant += Math.log(factor.get(j, j) ** 2 / weight)

    // (H + a)⁻¹x in the basis, whose first vector is x/‖x‖.
    const response = new Float64Array(this.products).fill(1, 0, 1)
    const multiplied = factor.leading(this.products)
    multiplied.solve(response)
    multiplied.solveTransposed(response)
    const squaredLength = response.reduce((sum, entry) => sum + entry ** 2, 0)
    const shift = 1 - weight
    const newPriorCost = priorCost * (1 + 2 * shift * response[0] + shift ** 2 * squaredLength)
    const minimum = this.misfitCost + priorCost * (weight - shift ** 2 * response[0])
    return {
      misfitCost: Math.max(0, minimum - weight * newPriorCost),
      priorCost: newPriorCost,
      logDeterminant,
    }
  }
}
