import type { LinearElements } from './linear-elements.ts'
import { sparseIdentity, SparseMatrix, type SparseLayout } from '../linalg/sparse.ts'
import type { Indices, Vector, Workspace } from '../linalg/workspace.ts'
import { cellCount } from '../mesh/mesh.ts'
import { cellsToNodes } from '../mesh/region-mean.ts'

/** Where a log conductivity u has its values. A cell's k is exp of the mean of its nodes', or of its own. */
export type Site = 'nodes' | 'cells'

type Kernel = 'cellExponentials' | 'cellChanges' | 'addStiffnessGradient' | 'addSensitivity' | 'addCurvature'

/** The kernels' record for one of their uses, and the layout of the matrix that it writes. */
interface Target {
  record: Indices
  layout: SparseLayout
}

/** A column for each cell, with an entry in the row of each of its nodes. */
function nodesByCells(elements: LinearElements): Target {
  const { workspace, size, mesh } = elements
  const corners = mesh.dimension + 1
  const rowStart = workspace.indices(size + 1)
  const columns = workspace.indices(mesh.cells.length)
  const places = workspace.indices(mesh.cells.length * corners)
  for (const node of mesh.cells) rowStart[node + 1]++
  for (let node = 0; node < size; node++) rowStart[node + 1] += rowStart[node]
  const next = rowStart.slice()
  mesh.cells.forEach((node, corner) => {
    columns[next[node]] = Math.floor(corner / corners)
    places.fill(next[node]++, corner * corners, (corner + 1) * corners)
  })
  return {
    record: elements.recordWith({ places }),
    layout: { columnCount: cellCount(mesh), rowStart, columns },
  }
}

/** The same kernels serve cells, if every corner and pair of corners leads to the cell itself. */
function onCells(elements: LinearElements): { reading: Indices; sensitivity: Target; curvature: Target } {
  const { workspace, mesh } = elements
  const [cells, corners] = [cellCount(mesh), mesh.dimension + 1]
  const repeated = (times: number) =>
    workspace.indices(Int32Array.from({ length: cells * times }, (_, i) => Math.floor(i / times)))
  return {
    reading: elements.recordWith({ nodes: repeated(corners) }),
    sensitivity: nodesByCells(elements),
    curvature: {
      record: elements.recordWith({ places: repeated(corners ** 2) }),
      layout: sparseIdentity(workspace, cells).layout,
    },
  }
}

function onNodes(elements: LinearElements): ReturnType<typeof onCells> {
  const own = { record: elements.recordWith({}), layout: elements.layout }
  return { reading: own.record, sensitivity: own, curvature: own }
}

/** The log conductivities that a model takes, and all that depends on where they lie. */
export class ConductivitySpace {
  readonly size: number
  private readonly workspace: Workspace
  private readonly targets: ReturnType<typeof onCells>

  constructor(
    readonly elements: LinearElements,
    readonly site: Site = 'nodes',
  ) {
    this.workspace = elements.workspace
    this.targets = site === 'nodes' ? onNodes(elements) : onCells(elements)
    this.size = this.targets.curvature.layout.columnCount
  }

  /** k on each cell */
  conductivities(u: Vector, out: Vector): void {
    this.run('cellExponentials', this.targets.reading, u, out)
  }

  /** The change of each cell's k for a change of u. */
  conductivityChanges(k: Vector, change: Vector, out: Vector): void {
    this.run('cellChanges', this.targets.reading, k, change, out)
  }

  /** ∂/∂u Σᵢⱼ weightsᵢⱼ ∫ k ∇φᵢ·∇φⱼ */
  addStiffnessGradient(k: Vector, weights: SparseMatrix, out: Vector): void {
    this.run('addStiffnessGradient', this.targets.reading, k, weights.values, out)
  }

  zeroMatrix(use: 'sensitivity' | 'curvature'): SparseMatrix {
    return new SparseMatrix(this.workspace, this.targets[use].layout)
  }

  /** ∂/∂uⱼ ∫ k ∇w·∇φᵢ */
  addSensitivity(k: Vector, w: Vector, matrix: SparseMatrix): void {
    this.run('addSensitivity', this.targets.sensitivity.record, k, w, matrix.values)
  }

  /** ∂²/∂uᵢ∂uⱼ ∫ k ∇w·∇p */
  addCurvature(k: Vector, w: Vector, p: Vector, matrix: SparseMatrix): void {
    this.run('addCurvature', this.targets.curvature.record, k, w, p, matrix.values)
  }

  /** For a picture. It may be `u` itself. */
  toNodes(u: Float64Array): Float64Array {
    return this.site === 'nodes' ? u : cellsToNodes(this.elements.mesh, u)
  }

  /** The a for which aᵀu is the mean of u over these cells. */
  averaging(cells: ArrayLike<number>): { weights: Float64Array; measure: number } {
    const { mesh, cellMeasures } = this.elements
    const corners = mesh.dimension + 1
    const weights = new Float64Array(this.size)
    let measure = 0
    for (const cell of Array.from(cells)) {
      measure += cellMeasures[cell]
      for (const node of mesh.cells.subarray(cell * corners, (cell + 1) * corners))
        weights[this.site === 'nodes' ? node : cell] += cellMeasures[cell] / corners
    }
    return { weights: weights.map((weight) => weight / measure), measure }
  }

  private run(kernel: Kernel, ...arrays: (Vector | Indices)[]): void {
    const { workspace } = this
    const call: (...addresses: number[]) => void = workspace.kernels[kernel]
    call(...arrays.map((array) => workspace.address(array)))
  }
}
