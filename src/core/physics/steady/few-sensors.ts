import type { NamedFields } from '../../base/fields.ts'
import type { BoundaryTerms } from '../../fem/boundary-terms.ts'
import type { ConductivitySpace } from '../../fem/conductivity.ts'
import { dot, type DenseMatrix } from '../../linalg/dense.ts'
import type { SparseMatrix } from '../../linalg/sparse.ts'
import { column, part, type Vector } from '../../linalg/workspace.ts'
import type { ForwardModel } from '../forward-model.ts'
import { fieldTable, fillTable, ReciprocalLinearization } from '../reciprocal.ts'
import { modelOf, type StateSolver } from '../state-solver.ts'

/** Experiments that are read at the rows of `sensors`: an iteration takes a solve for each of either. */
export const fewSensorsModel = (
  space: ConductivitySpace,
  terms: BoundaryTerms,
  sensors: SparseMatrix,
): ForwardModel => modelOf(space, terms, (solver) => new FewSensorsLinearization(solver, sensors))

class FewSensorsLinearization extends ReciprocalLinearization {
  private readonly adjoints: DenseMatrix
  private hasAdjoints = false

  constructor(
    solver: StateSolver,
    private readonly sensors: SparseMatrix,
  ) {
    super(solver, solver.terms.experiments, sensors.rows)
    this.adjoints = fieldTable(solver.elements.workspace, sensors.rows, this.nodes)
  }

  predict(u: Vector): boolean {
    const { solver, sensors, nodes } = this
    const { workspace } = solver.elements
    const { experiments, level } = solver.terms
    this.hasAdjoints = false
    return workspace.scoped(() => {
      const states = workspace.uninitialized(experiments * nodes)
      if (!solver.solveStates(u, states)) return false
      fillTable(this.sources, states)
      for (let k = 0; k < experiments; k++) {
        const readings = part(this.table(this.output).column(k), 0, sensors.rows)
        sensors.addProduct(1, column(states, nodes, k), readings.fill(level))
      }
      return Number.isFinite(dot(workspace, states, states))
    })
  }

  fields(): NamedFields {
    return { state: this.sourceField(0).map((value) => value + this.solver.terms.level) }
  }

  /** Found on first use, so that a rejected step does not pay for them. */
  protected receivers(): DenseMatrix {
    const { workspace } = this.solver.elements
    if (!this.hasAdjoints) {
      workspace.scoped(() => {
        const fields = this.sensors.denseRows()
        this.solver.respond(fields)
        fillTable(this.adjoints, fields)
      })
    }
    this.hasAdjoints = true
    return this.adjoints
  }
}
