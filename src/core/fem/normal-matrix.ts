import { entryIndex } from '../linalg/pattern.ts'
import type { SparseMatrix } from '../linalg/sparse.ts'
import type { LinearElements } from './linear-elements.ts'

/**
 * RᵀR for readings of one state at points. It couples only the nodes of a cell, so a Hessian product costs the same
 * however many readings there are.
 */
export function normalMatrix(elements: LinearElements, { layout, values }: SparseMatrix): SparseMatrix {
  const normal = elements.zeroMatrix()
  const corners = elements.mesh.dimension + 1
  const nodes = layout.columns
  const entries = normal.values
  for (let first = 0; first < values.length; first += corners) {
    for (let i = first; i < first + corners; i++) {
      for (let j = first; j < first + corners; j++) {
        const product = values[i] * values[j]
        if (product !== 0) entries[entryIndex(elements.pattern, nodes[i], nodes[j])] += product
      }
    }
  }
  return normal
}
