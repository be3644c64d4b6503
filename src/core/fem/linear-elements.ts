import { CholeskyAnalysis } from '../linalg/solvers/cholesky.ts'
import { fillReducingOrder } from '../linalg/ordering/index.ts'
import { entryIndex, patternOfGroups, type Pattern } from '../linalg/pattern.ts'
import { SparseMatrix, type SparseLayout } from '../linalg/sparse.ts'
import type { Indices, Vector, Workspace } from '../linalg/workspace.ts'
import { facetMeasure } from '../mesh/measure.ts'
import { cellCount, nodeCount, type Mesh } from '../mesh/mesh.ts'

/** Piecewise linear functions on a mesh. All of its matrices share one pattern, which is analysed once. */
export class LinearElements {
  readonly size: number
  readonly pattern: Pattern
  readonly analysis: CholeskyAnalysis
  readonly cellMeasures: Vector
  private readonly layout: SparseLayout
  /** The record that `Elements` in kernels/assembly/elements.ts reads. */
  private readonly record: Indices

  constructor(
    readonly workspace: Workspace,
    readonly mesh: Mesh,
    /** Elements on the same cells, whose pattern and analysis these share. */
    like?: LinearElements,
  ) {
    const cells = cellCount(mesh)
    const corners = mesh.dimension + 1
    this.size = nodeCount(mesh)
    this.pattern = like?.pattern ?? patternOfGroups(this.size, mesh.cells, corners)
    this.analysis =
      like?.analysis ??
      new CholeskyAnalysis(workspace, this.pattern, fillReducingOrder(this.pattern, mesh.dimension))
    this.layout = like?.layout ?? {
      columnCount: this.size,
      rowStart: workspace.indices(this.pattern.rowStart),
      columns: workspace.indices(this.pattern.columns),
    }
    this.cellMeasures = workspace.vector(cells)
    const tables = [
      workspace.indices(mesh.cells),
      workspace.indices(cells * corners ** 2),
      workspace.vector(cells * corners ** 2),
      this.cellMeasures,
    ]
    this.record = workspace.indices([cells, corners, ...tables.map((table) => workspace.address(table))])
    workspace.scoped(() => {
      const arrays = [this.record, workspace.vector(mesh.points), this.layout.rowStart, this.layout.columns]
      const [record, points, rowStart, columns] = arrays.map((array) => workspace.address(array))
      workspace.kernels.prepareCells(record, points, rowStart, columns, this.at(workspace.vector(21)))
    })
  }

  zeroMatrix(): SparseMatrix {
    return new SparseMatrix(this.workspace, this.layout)
  }

  /** k = exp(mean of u) on each cell */
  conductivities(u: Vector, out: Vector): void {
    this.workspace.kernels.cellExponentials(this.at(this.record), this.at(u), this.at(out))
  }

  /** ∫ k ∇φᵢ·∇φⱼ */
  addStiffness(k: Vector, matrix: SparseMatrix): void {
    this.workspace.kernels.addStiffness(this.at(this.record), this.at(k), this.at(matrix.values))
  }

  /** |∇w|² on each cell */
  squaredSlopes(w: Vector, out: Vector): void {
    this.workspace.kernels.squaredSlopes(this.at(this.record), this.at(w), this.at(out))
  }

  /** The change of each cell's k for a change of u. */
  conductivityChanges(k: Vector, change: Vector, out: Vector): void {
    this.workspace.kernels.cellChanges(this.at(this.record), this.at(k), this.at(change), this.at(out))
  }

  /** ∂/∂u Σᵢⱼ weightsᵢⱼ ∫ k ∇φᵢ·∇φⱼ */
  addStiffnessGradient(k: Vector, weights: SparseMatrix, out: Vector): void {
    this.workspace.kernels.addStiffnessGradient(
      this.at(this.record),
      this.at(k),
      this.at(weights.values),
      this.at(out),
    )
  }

  /** scale · ∫ φᵢφⱼ */
  addMass(scale: number, matrix: SparseMatrix): void {
    this.workspace.kernels.addMass(this.at(this.record), scale, this.at(matrix.values))
  }

  /** ∂/∂uⱼ ∫ k ∇w·∇φᵢ */
  addSensitivity(k: Vector, w: Vector, matrix: SparseMatrix): void {
    this.workspace.kernels.addSensitivity(
      this.at(this.record),
      this.at(k),
      this.at(w),
      this.at(matrix.values),
    )
  }

  /** ∂²/∂uᵢ∂uⱼ ∫ k ∇w·∇p */
  addCurvature(k: Vector, w: Vector, p: Vector, matrix: SparseMatrix): void {
    const { kernels } = this.workspace
    kernels.addCurvature(this.at(this.record), this.at(k), this.at(w), this.at(p), this.at(matrix.values))
  }

  /** scale · ∮ φᵢφⱼ over the facets */
  addBoundaryMass(facets: Int32Array, scale: number, matrix: SparseMatrix): void {
    const corners = this.mesh.dimension
    for (let first = 0; first < facets.length; first += corners) {
      const share = (scale * facetMeasure(this.mesh, facets, first / corners)) / (corners * (corners + 1))
      for (let i = first; i < first + corners; i++) {
        for (let j = first; j < first + corners; j++) {
          matrix.values[entryIndex(this.pattern, facets[i], facets[j])] += i === j ? 2 * share : share
        }
      }
    }
  }

  /** scale · ∮ φᵢ over the facets */
  addBoundaryLoad(facets: Int32Array, scale: number, load: Vector): void {
    const corners = this.mesh.dimension
    for (let first = 0; first < facets.length; first += corners) {
      const share = (scale * facetMeasure(this.mesh, facets, first / corners)) / corners
      for (let i = first; i < first + corners; i++) load[facets[i]] += share
    }
  }

  /** scale · ∫ φᵢ */
  addVolumeLoad(scale: number, load: Vector): void {
    const { cells, dimension } = this.mesh
    const corners = dimension + 1
    for (let i = 0; i < cells.length; i++) {
      load[cells[i]] += (scale * this.cellMeasures[Math.floor(i / corners)]) / corners
    }
  }

  private at(array: Vector | Indices): number {
    return this.workspace.address(array)
  }
}
