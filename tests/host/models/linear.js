const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0)

/** values = rows · f(parameters), where f is exp if `isCurved`. `fault` names a mistake to make. */
export function createModel({ rows, isCurved, fault }) {
  const columns = rows[0].map((_, j) => rows.map((row) => row[j]))
  let latest
  function predict(parameters) {
    if (fault === 'throws') throw new TypeError('The mesher has no licence.')
    if (fault === 'unsolvable') return undefined
    const inner = isCurved ? parameters.map(Math.exp) : parameters
    const own = (latest = isCurved && fault !== 'chain rule' ? inner : inner.map(() => 1))
    const slopes = () => (fault === 'shared state' ? latest : own)
    const scaled = (vector) => vector.map((value, j) => value * slopes()[j])
    return {
      values: rows.map((row) => dot(row, inner)).slice(fault === 'short' ? 1 : 0),
      jacobian: (block) => block.map((vector) => rows.map((row) => dot(row, scaled(vector)))),
      transpose: (block) =>
        block.map((y) => scaled(columns.map((column) => dot(column, y) * (fault === 'sign' ? -1 : 1)))),
    }
  }
  return { parameters: columns.length, predict }
}
