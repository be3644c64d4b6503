import type { Site } from '../../../fem/conductivity.ts'
import { planSolvers } from '../../../linalg/solvers/plan.ts'
import type { LinearSolver } from '../../../linalg/solvers/solver.ts'
import { column, type Indices, type Vector, type Workspace } from '../../../linalg/workspace.ts'
import { strideOf, type Earth } from './earth.ts'

/** An earth in a workspace. One factor serves every wave and every linearization, which keep only their fields. */
export class EarthSolver {
  readonly factor: LinearSolver
  readonly cells: number
  /** The inputs whose mean is each cell's log conductivity: one for each corner. */
  readonly owners: Indices
  readonly matrices: Vector
  readonly unknowns: Indices
  private readonly places: Indices

  constructor(
    readonly workspace: Workspace,
    readonly earth: Earth,
    site: Site = 'nodes',
  ) {
    const { mesh, pattern, order, ownerNodes, ownerCells } = earth
    const corners = mesh.dimension + 1
    this.cells = ownerCells.length
    this.factor = planSolvers(workspace, pattern, mesh.dimension, order).createSolver()
    this.owners = workspace.indices(
      site === 'nodes' ? ownerNodes : ownerNodes.map((_, i) => ownerCells[Math.floor(i / corners)]),
    )
    this.matrices = workspace.vector(earth.matrices)
    this.unknowns = workspace.indices(earth.unknowns)
    this.places = workspace.indices(earth.places)
  }

  /** Room for the field of each electrode and wave: a row of electrodes for each unknown of each wave. */
  createFields(): Vector {
    const { waves, pattern } = this.earth
    return this.workspace.vector(waves.length * pattern.size * strideOf(this.earth))
  }

  conductivities(u: Vector, out: Vector): void {
    const { owners } = this
    const corners = owners.length / out.length
    for (let cell = 0; cell < out.length; cell++) {
      let sum = 0
      for (let i = cell * corners; i < (cell + 1) * corners; i++) sum += u[owners[i]]
      out[cell] = Math.exp(sum / corners)
    }
  }

  /** The field of a unit load at each electrode, for each wave. False if a matrix is not positive definite. */
  solve(conductivities: Vector, fields: Vector): boolean {
    const { workspace, factor, places, matrices, cells } = this
    const { waves, electrodes, pattern, width } = this.earth
    return workspace.scoped(() => {
      const values = workspace.uninitialized(pattern.columns.length)
      const block = workspace.uninitialized(electrodes.length * pattern.size)
      return waves.every((_, wave) => {
        const arrays = [places, column(matrices, places.length, wave), conductivities, values.fill(0)]
        workspace.kernels.addCellMatrices(
          cells,
          width ** 2,
          ...arrays.map((array) => workspace.address(array)),
        )
        if (!factor.update(values)) return false
        block.fill(0)
        electrodes.forEach((node, k) => (block[k * pattern.size + node] = 1))
        factor.solve(block)
        const [stride, from] = [strideOf(this.earth), workspace.address(block)]
        workspace.kernels.tabulate(
          pattern.size,
          electrodes.length,
          from,
          workspace.address(column(fields, stride * pattern.size, wave)),
          stride,
        )
        return true
      })
    })
  }

  /** The potential at these nodes for a unit current into one electrode. */
  potentials(fields: Vector, source: number, nodes: Int32Array, out: Float64Array): void {
    const { waves, pattern } = this.earth
    const stride = strideOf(this.earth)
    out.fill(0, 0, nodes.length)
    for (let wave = 0; wave < waves.length; wave++) {
      const first = wave * pattern.size * stride + source
      for (let k = 0; k < nodes.length; k++) out[k] += waves[wave].weight * fields[first + nodes[k] * stride]
    }
  }

  /** What each electrode reads of a unit current into each, receivers first. */
  responses(fields: Vector): Float64Array {
    const { electrodes } = this.earth
    const table = new Float64Array(electrodes.length ** 2)
    electrodes.forEach((_, source) =>
      this.potentials(fields, source, electrodes, table.subarray(source * electrodes.length)),
    )
    return table
  }
}
