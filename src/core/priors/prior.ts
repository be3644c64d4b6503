import type { SparseMatrix } from '../linalg/sparse.ts'
import type { Vector } from '../linalg/workspace.ts'

/** All that the optimizers know of a prior: coordinates x in which its cost is ½xᵀ·metric·x. */
export interface Prior {
  readonly mean: Vector
  readonly metric: SparseMatrix
  readonly solves: number
  /** From a block of x to changes of the model's parameter. */
  color(x: Vector, out: Vector): void
  /** In place: from derivatives by the parameter to gradients in the metric. */
  pullBack(derivatives: Vector): void
}
