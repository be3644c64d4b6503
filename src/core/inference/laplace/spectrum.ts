import { drain } from '../../base/generators.ts'
import { Random } from '../../base/random.ts'
import { BandLanczos, LANCZOS_WIDTH } from '../../linalg/band-lanczos.ts'
import { SymmetricBand } from '../../linalg/symmetric-band.ts'
import type { Vector } from '../../linalg/workspace.ts'
import type { ObjectivePoint } from '../../optimize/objective.ts'
import { asGaussian } from '../../priors/prior.ts'

const BASIS_BUDGET_BYTES = 2 ** 30
/** An eigenvalue has settled when another block moves it by less than this share. */
const SETTLED = 1e-3
/** Below this share of the largest, an eigenvalue is rounding error. */
export const ROUNDING_LEVEL = 1e-9
const STREAM = 7

export interface SpectrumOptions {
  start?: Vector
  budgetBytes?: number
}

/** The leading part of the prior-preconditioned Gauss-Newton Hessian of a point's misfit. */
export class HessianSpectrum {
  readonly lanczos: BandLanczos

  constructor(
    private readonly point: ObjectivePoint,
    { start, budgetBytes = BASIS_BUDGET_BYTES }: SpectrumOptions = {},
  ) {
    const { workspace, size, prior } = point.objective
    this.lanczos = new BandLanczos(workspace, {
      multiply: (block, out) => point.misfitHessian('gauss-newton', block, out),
      metric: prior.metric,
      capacity: Math.floor(Math.min(budgetBytes, 0.75 * workspace.freeBytes) / (8 * size)),
      random: new Random(0, STREAM),
      start,
    })
  }

  /** Largest first. None exceeds the true one of its rank. */
  eigenvalues(): Float64Array {
    const { lanczos } = this
    return lanczos
      .projection()
      .eigenvalues()
      .slice(0, lanczos.products)
      .map((value) => Math.max(0, value))
  }

  /**
   * An estimate of the largest eigenvalue that has yet to be found: the most curvature within the last block that
   * the earlier ones did not explain. A direction is spread over the block, so no one vector shows all of it.
   */
  unresolved(): number {
    const { lanczos } = this
    if (lanczos.isComplete) return 0
    if (lanczos.products === 0) return Infinity
    const { products } = lanczos
    const earlier = Math.max(0, products - LANCZOS_WIDTH)
    const projection = lanczos.projection().leading(products)
    projection.factorize(1e-15 * projection.get(0, 0) || Number.MIN_VALUE, earlier)
    const unexplained = new SymmetricBand(products - earlier, LANCZOS_WIDTH)
    for (let j = earlier; j < products; j++) {
      for (let i = j; i < products; i++) unexplained.set(i - earlier, j - earlier, projection.get(i, j))
    }
    return Math.max(0, unexplained.eigenvalues()[0])
  }

  /** Hutchinson's estimate of the sum of the eigenvalues that have yet to be found, from one more block. */
  unresolvedSum(): number {
    const { point, lanczos } = this
    const { objective } = point
    const { workspace, prior, size } = objective
    return workspace.scoped(() => {
      const [probes, images] = [0, 1].map(() => workspace.vector(LANCZOS_WIDTH * size))
      const overlaps = workspace.vector(LANCZOS_WIDTH * lanczos.basis.columns)
      asGaussian(prior).sampleWhite(new Random(1, STREAM), probes)
      prior.metric.apply(probes, images)
      lanczos.basis.applyTranspose(images, overlaps)
      lanczos.basis.addProduct(-1, overlaps, probes)
      point.misfitHessian('gauss-newton', probes, images)
      return Math.max(0, objective.inner(probes, images) / LANCZOS_WIDTH)
    })
  }

  /** Finds the eigenvalues down to `level`, or as far as memory allows. Yields the rank after each block. */
  *resolveTo(level: number): Generator<number, void> {
    const { lanczos } = this
    while (lanczos.canStep && this.unresolved() > level) {
      lanczos.step()
      yield lanczos.products
    }
  }

  /** Goes on until the leading `count` have settled, or memory is full. */
  settle(count: number): Float64Array {
    const { lanczos } = this
    while (lanczos.canStep && lanczos.products < count) lanczos.step()
    let values = this.eigenvalues().slice(0, count)
    const isSettled = (before: Float64Array) =>
      values.every((value, k) => value - before[k] <= SETTLED * value + ROUNDING_LEVEL * 1e-3 * values[0])
    for (let before = values.map(() => -Infinity); lanczos.canStep && !isSettled(before);) {
      // What is unresolved can move no eigenvalue by more than its own size.
      if (this.unresolved() < SETTLED * values[values.length - 1]) break
      lanczos.step()
      ;[before, values] = [values, this.eigenvalues().slice(0, count)]
    }
    return values
  }

  /** The eigenvalues above 1: the directions in which the data outweigh the prior. */
  informedDirections(): number {
    drain(this.resolveTo(0.2))
    return this.eigenvalues().filter((value) => value > 1).length
  }
}
