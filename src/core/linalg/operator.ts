import { scale } from './dense.ts'
import type { Vector, Workspace } from './workspace.ts'

/**
 * A matrix known by its action. Arguments are blocks: one or more vectors, end to end.
 * `out` is overwritten and must not overlap the input.
 */
export interface LinearOperator {
  readonly rows: number
  readonly columns: number
  apply(x: Vector, out: Vector): void
  applyTranspose(y: Vector, out: Vector): void
}

export function transposeOf(operator: LinearOperator): LinearOperator {
  return {
    rows: operator.columns,
    columns: operator.rows,
    apply: (x, out) => operator.applyTranspose(x, out),
    applyTranspose: (y, out) => operator.apply(y, out),
  }
}

export function scaled(workspace: Workspace, factor: number, operator: LinearOperator): LinearOperator {
  const times = (inner: LinearOperator) => (x: Vector, out: Vector) => {
    inner.apply(x, out)
    scale(workspace, factor, out)
  }
  return {
    rows: operator.rows,
    columns: operator.columns,
    apply: times(operator),
    applyTranspose: times(transposeOf(operator)),
  }
}

/** The product `outer` · `inner`. */
export function compose(workspace: Workspace, outer: LinearOperator, inner: LinearOperator): LinearOperator {
  const chain = (first: LinearOperator, second: LinearOperator) => (x: Vector, out: Vector) =>
    workspace.scoped(() => {
      const between = workspace.uninitialized((x.length / first.columns) * first.rows)
      first.apply(x, between)
      second.apply(between, out)
    })
  return {
    rows: outer.rows,
    columns: inner.columns,
    apply: chain(inner, outer),
    applyTranspose: chain(transposeOf(outer), transposeOf(inner)),
  }
}

/** diag(factors) times a block. `out` may be the block itself. */
export function multiplyEach(factors: Float64Array, block: Vector, out: Vector): void {
  for (let start = 0; start < block.length; start += factors.length) {
    for (let i = 0; i < factors.length; i++) out[start + i] = factors[i] * block[start + i]
  }
}
