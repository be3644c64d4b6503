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

/** Copies rows `first` to `first + count` of each vector of a block into the same rows of another, from `to` on. */
export function copyRows(
  from: Vector,
  fromRows: number,
  first: number,
  out: Vector,
  outRows: number,
  to: number,
  count: number,
): void {
  for (let k = 0; k < from.length / fromRows; k++)
    out.set(from.subarray(k * fromRows + first, k * fromRows + first + count), k * outRows + to)
}

/** Does `act` to the leading rows of each vector of a block. The `extra` rows after them are copied. */
export function onLeadingRows(
  workspace: Workspace,
  { rows, columns, extra }: { rows: number; columns: number; extra: number },
  act: (x: Vector, out: Vector) => void,
): (x: Vector, out: Vector) => void {
  return (x, out) =>
    workspace.scoped(() => {
      const count = x.length / (columns + extra)
      const [head, image] = [workspace.uninitialized(count * columns), workspace.uninitialized(count * rows)]
      copyRows(x, columns + extra, 0, head, columns, 0, columns)
      act(head, image)
      copyRows(x, columns + extra, columns, out, rows + extra, rows, extra)
      copyRows(image, rows, 0, out, rows + extra, 0, rows)
    })
}

/** diag(operator, I) */
export const withIdentity = (
  workspace: Workspace,
  operator: LinearOperator,
  extra: number,
): LinearOperator => ({
  rows: operator.rows + extra,
  columns: operator.columns + extra,
  apply: onLeadingRows(workspace, { rows: operator.rows, columns: operator.columns, extra }, (x, out) =>
    operator.apply(x, out),
  ),
  applyTranspose: onLeadingRows(
    workspace,
    { rows: operator.columns, columns: operator.rows, extra },
    (y, out) => operator.applyTranspose(y, out),
  ),
})
