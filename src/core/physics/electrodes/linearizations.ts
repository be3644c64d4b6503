import type { NamedFields } from '../../base/fields.ts'
import type { LinearElements } from '../../fem/linear-elements.ts'
import { invertDefinite } from '../../linalg/dense-cholesky.ts'
import { addScaled, dot, scale, type DenseMatrix } from '../../linalg/dense.ts'
import { entryIndex } from '../../linalg/pattern.ts'
import { sparseFromRows, type SparseMatrix } from '../../linalg/sparse.ts'
import { column, part, type Vector } from '../../linalg/workspace.ts'
import { fieldTable, fillTable, ReciprocalLinearization } from '../reciprocal.ts'
import type { StateSolver } from '../state-solver.ts'

/** Electrodes with an extent. The impedances may be changed between predictions. */
export class Contacts {
  /** A row for each electrode: the mean of a field over it. */
  readonly averages: SparseMatrix
  readonly measures: number[] = []

  constructor(
    private readonly elements: LinearElements,
    readonly facets: Int32Array[],
    public impedances: number[],
  ) {
    const { workspace, size } = elements
    const load = workspace.vector(size)
    const rows = facets.map((own) => {
      elements.addBoundaryLoad(own, 1, load.fill(0))
      const nodes = [...new Set(own)]
      const measure = nodes.reduce((sum, node) => sum + load[node], 0)
      this.measures.push(measure)
      return nodes.map((node): [number, number] => [node, load[node] / measure])
    })
    this.averages = sparseFromRows(workspace, size, rows)
  }

  /** Of the whole electrode. */
  conductance(electrode: number): number {
    return this.measures[electrode] / this.impedances[electrode]
  }

  addTo(matrix: SparseMatrix): void {
    this.facets.forEach((own, k) => this.elements.addBoundaryMass(own, 1 / this.impedances[k], matrix))
  }
}

/**
 * Its output is the potential of each electrode for a unit current into each. In a body that is not grounded,
 * only the differences of those that conserve the current have a meaning.
 */
export abstract class ElectrodeLinearization extends ReciprocalLinearization {
  /** `shown` is the pattern of currents whose potential is the state. */
  constructor(
    solver: StateSolver,
    private readonly shown: Float64Array,
  ) {
    super(solver, shown.length, shown.length)
  }

  fields(): NamedFields {
    const { workspace } = this.solver.elements
    return workspace.scoped(() => {
      const [currents, potentials] = [
        workspace.vector(this.sources.rows),
        workspace.vector(this.sources.rows),
      ]
      const field = workspace.vector(this.nodes)
      currents.set(this.shown)
      this.sources.applyTranspose(currents, field)
      this.table(this.output).apply(currents, potentials)
      const ground = this.solver.terms.isAnchored
        ? 0
        : potentials.reduce((sum, value) => sum + value) / this.shown.length
      return { state: field.map((value) => value - ground) }
    })
  }

  protected receivers(): DenseMatrix {
    return this.sources
  }
}

/**
 * The complete electrode model: w + z·eᵘ∇w·n = U on each electrode. One solve for each, with its U at 1 and the
 * others' at 0, gives fields W and a conductance matrix Y. Then Z = Y⁻¹, and unit currents make the fields WZ.
 */
export class ContactLinearization extends ElectrodeLinearization {
  constructor(
    solver: StateSolver,
    shown: Float64Array,
    private readonly contacts: Contacts,
  ) {
    super(solver, shown)
  }

  predict(u: Vector): boolean {
    const { solver, contacts, nodes } = this
    const { workspace } = solver.elements
    const count = contacts.facets.length
    if (!solver.factorize(u, (matrix) => contacts.addTo(matrix))) return false
    return workspace.scoped(() => {
      const fields = contacts.averages.denseRows()
      for (let k = 0; k < count; k++) scale(workspace, contacts.conductance(k), column(fields, nodes, k))
      solver.respond(fields)
      const impedance = this.table(this.output.fill(0))
      this.writeConductances(fields, impedance)
      if (!invertDefinite(workspace, impedance.view(count, count))) return false
      const byPotential = fieldTable(workspace, count, nodes)
      fillTable(byPotential, fields)
      impedance.apply(byPotential.values, this.sources.values)
      return Number.isFinite(dot(workspace, this.output, this.output))
    })
  }

  /** ∂Z/∂ln z of one electrode: ∮ (Φᵢ − Uᵢ)(Φⱼ − Uⱼ)/z over it. */
  contactSensitivity(electrode: number, out: Vector): void {
    const { elements } = this.solver
    const { workspace, pattern } = elements
    const facets = this.contacts.facets[electrode]
    const potentials = this.table(this.output).column(electrode)
    workspace.scoped(() => {
      const mass = elements.zeroMatrix()
      elements.addBoundaryMass(facets, 1 / this.contacts.impedances[electrode], mass)
      const drops = new Map(
        [...new Set(facets)].map((node) => [node, workspace.vector(this.sources.column(node))]),
      )
      for (const drop of drops.values()) addScaled(workspace, -1, potentials, drop)
      const sensitivity = this.table(out.fill(0))
      for (const [node, drop] of drops) {
        for (let entry = pattern.rowStart[node]; entry < pattern.rowStart[node + 1]; entry++) {
          const other = drops.get(pattern.columns[entry])
          if (other) sensitivity.addOuterProduct(mass.values[entry], drop, other)
        }
      }
    })
  }

  /** Without a ground Y is singular, so the mean of U is tied to 0 by a multiple of 11ᵀ. */
  private writeConductances(fields: Vector, out: DenseMatrix): void {
    const { contacts, nodes } = this
    const count = contacts.facets.length
    let trace = 0
    for (let k = 0; k < count; k++) {
      const currents = part(out.column(k), 0, count)
      contacts.averages.apply(column(fields, nodes, k), currents)
      currents.forEach((mean, j) => (currents[j] = contacts.conductance(j) * (Number(j === k) - mean)))
      trace += currents[k]
    }
    if (this.solver.terms.isAnchored) return
    for (let k = 0; k < count; k++) {
      for (let j = 0; j < count; j++) out.column(k)[j] += trace / count ** 2
    }
  }
}

/** Electrodes at the rows of `points`. Without a ground, currents return through the first node. */
export class PointElectrodeLinearization extends ElectrodeLinearization {
  constructor(
    solver: StateSolver,
    shown: Float64Array,
    private readonly points: SparseMatrix,
  ) {
    super(solver, shown)
  }

  predict(u: Vector): boolean {
    const { solver, points } = this
    const { workspace, pattern } = solver.elements
    const ground = (matrix: SparseMatrix) => {
      if (!solver.terms.isAnchored) matrix.values[entryIndex(pattern, 0, 0)] *= 2
    }
    if (!solver.factorize(u, ground)) return false
    workspace.scoped(() => {
      const fields = points.denseRows()
      solver.respond(fields)
      fillTable(this.sources, fields)
      for (let k = 0; k < points.rows; k++)
        points.apply(column(fields, this.nodes, k), part(this.table(this.output).column(k), 0, points.rows))
    })
    return Number.isFinite(dot(workspace, this.output, this.output))
  }
}
