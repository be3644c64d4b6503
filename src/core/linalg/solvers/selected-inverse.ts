import { DenseMatrix } from '../dense.ts'
import { paddedWidth, type Supernodes } from './supernodes.ts'
import { part, type Vector, type Workspace } from '../workspace.ts'

/** L⁻¹ of a panel's diagonal block, by rows `step` apart. The panel holds the reciprocals of its diagonal. */
function invertDiagonalBlock(panel: Vector, width: number, step: number, out: Vector): void {
  for (let i = 0; i < width; i++) {
    out[i * step + i] = 1
    for (let k = 0; k < i; k++) {
      const entry = panel[i * step + k]
      for (let j = 0; j <= k; j++) out[i * step + j] -= entry * out[k * step + j]
    }
    for (let j = 0; j <= i; j++) out[i * step + j] *= panel[i * step + i]
  }
}

/** The inverse's entries between all pairs of `rows`, from the ancestors' finished panels. */
function gatherInverse(structure: Supernodes, panels: Vector, rows: Int32Array, out: Vector): void {
  const { firstColumn, firstRow, firstValue, supernodeOf } = structure
  const count = rows.length
  const offsets = new Float64Array(count)
  for (let start = 0, end = 0; start < count; start = end) {
    const owner = supernodeOf[rows[start]]
    const first = firstColumn[owner]
    const width = firstColumn[owner + 1] - first
    while (end < count && rows[end] < first + width) end++
    for (let i = start, place = firstRow[owner]; i < count; i++) {
      while (i >= end && structure.rows[place] < rows[i]) place++
      const row = i < end ? rows[i] - first : width + place - firstRow[owner]
      offsets[i] = firstValue[owner] + row * paddedWidth(width) - first
    }
    for (let i = start; i < count; i++) {
      for (let j = start; j < Math.min(end, i + 1); j++)
        out[i * count + j] = out[j * count + i] = panels[offsets[i] + rows[j]]
    }
  }
}

/**
 * Takahashi's recurrence: overwrites a factor's panels with the entries of A⁻¹ in the same places, and gives
 * its diagonal. With B = L₂₁L₁₁⁻¹: Z₂₁ = −Z₂₂B and Z₁₁ = L₁₁⁻ᵀL₁₁⁻¹ − BᵀZ₂₁.
 */
export function selectedInverse(workspace: Workspace, structure: Supernodes, panels: Vector): Float64Array {
  const { firstColumn, firstRow, firstValue, order } = structure
  const diagonal = new Float64Array(order.length)
  for (let node = firstColumn.length - 2; node >= 0; node--) {
    const width = firstColumn[node + 1] - firstColumn[node]
    const step = paddedWidth(width)
    const rows = structure.rows.subarray(firstRow[node], firstRow[node + 1])
    const top = part(panels, firstValue[node], firstValue[node] + width * step)
    const below = part(panels, firstValue[node] + top.length, firstValue[node + 1])
    // Panels are stored by rows, so each DenseMatrix here is a transpose.
    workspace.scoped(() => {
      const inverse = new DenseMatrix(workspace, step, step)
      const scaled = new DenseMatrix(workspace, step, rows.length)
      const known = workspace.uninitialized(rows.length ** 2)
      invertDiagonalBlock(top, width, step, inverse.values)
      inverse.apply(below, scaled.values)
      gatherInverse(structure, panels, rows, known)
      scaled.addProduct(-1, known, below.fill(0))

      const left = new DenseMatrix(workspace, step, width, top.fill(0))
      const coupling = new DenseMatrix(workspace, step, rows.length, below)
      left.addGram(1, inverse, inverse)
      left.addGram(-1, scaled, coupling)
    })
    for (let j = 0; j < width; j++) diagonal[order[firstColumn[node] + j]] = top[j * step + j]
  }
  return diagonal
}
