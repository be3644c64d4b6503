import { median } from '../base/median.ts'
import type { Random } from '../base/random.ts'
import { multiplyEach } from '../linalg/operator.ts'
import { sparseIdentity, type SparseMatrix } from '../linalg/sparse.ts'
import type { Vector, Workspace } from '../linalg/workspace.ts'
import type { GaussianPrior } from './prior.ts'

/** Independent normal unknowns: u = mean + std ∘ x. */
export class DiagonalPrior implements GaussianPrior {
  readonly mean: Vector
  readonly metric: SparseMatrix
  readonly solves = 0

  constructor(
    workspace: Workspace,
    mean: Float64Array,
    private readonly std: Float64Array,
  ) {
    this.mean = workspace.vector(mean)
    this.metric = sparseIdentity(workspace, mean.length)
  }

  color(x: Vector, out: Vector): void {
    multiplyEach(this.std, x, out)
  }

  pullBack(derivatives: Vector): void {
    this.color(derivatives, derivatives)
  }

  whiten(change: Vector, out: Vector): void {
    this.std.forEach((std, i) => (out[i] = change[i] / std))
  }

  drawLoad(random: Random, out: Vector): void {
    for (let i = 0; i < out.length; i++) out[i] = random.normal()
  }

  sampleWhite(random: Random, out: Vector): void {
    this.drawLoad(random, out)
  }

  variance(): Float64Array {
    return this.std.map((std) => std ** 2)
  }

  typicalStd(): number {
    return median(this.std)
  }
}
