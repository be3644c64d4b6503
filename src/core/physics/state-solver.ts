import type { FieldKind } from '../base/fields.ts'
import type { BoundaryTerms } from '../fem/boundary-terms.ts'
import type { ConductivitySpace } from '../fem/conductivity.ts'
import type { LinearElements } from '../fem/linear-elements.ts'
import type { LinearSolver } from '../linalg/solvers/solver.ts'
import type { SparseMatrix } from '../linalg/sparse.ts'
import type { Vector } from '../linalg/workspace.ts'
import type { ForwardModel, Linearization } from './forward-model.ts'

/** Of the first experiment, or the first reading's currents. */
export const STATE_FIELD: FieldKind<'state'> = { name: 'state' }

/** The operator K(u) with its boundary terms, factorized at one u. All experiments share it. */
export class StateSolver {
  readonly conductivities: Vector
  readonly elements: LinearElements
  readonly factor: LinearSolver
  /** The matrix that the factor holds. Kept once the terms are retuned, since other loads leave it as it is. */
  private factorized?: Float64Array

  constructor(
    readonly space: ConductivitySpace,
    readonly terms: BoundaryTerms,
  ) {
    const elements = (this.elements = space.elements)
    this.conductivities = elements.workspace.vector(elements.cellMeasures.length)
    this.factor = elements.solvers.createSolver()
  }

  /** `amend` sees the matrix before its fixed nodes are constrained. False if it is not positive definite. */
  factorize(u: Vector, amend: (matrix: SparseMatrix) => void): boolean {
    const { elements, terms, conductivities } = this
    this.space.conductivities(u, conductivities)
    return elements.workspace.scoped(() => {
      const matrix = elements.zeroMatrix()
      matrix.values.set(terms.robinMatrix.values)
      elements.addStiffness(conductivities, matrix)
      amend(matrix)
      terms.constrain(matrix)
      if (this.factorized?.every((value, i) => value === matrix.values[i])) return true
      const isDefinite = this.factor.update(matrix.values)
      this.factorized = isDefinite && terms.isRetuned ? matrix.values.slice() : undefined
      return isDefinite
    })
  }

  /** Factorizes, and gives each experiment's state less the reference level. */
  solveStates(u: Vector, out: Vector): boolean {
    if (!this.factorize(u, (matrix) => this.terms.writeLoads(matrix, out))) return false
    this.factor.solve(out)
    return true
  }

  /** block ← K⁻¹ block, with the fixed nodes held at 0. */
  respond(block: Vector): void {
    this.terms.clearFixed(block)
    this.factor.solve(block)
  }
}

/** A model whose linearizations each have a solver, and whose counts are theirs. */
export function modelOf(
  space: ConductivitySpace,
  terms: BoundaryTerms,
  linearize: (solver: StateSolver) => Linearization,
): ForwardModel {
  const factors: LinearSolver[] = []
  return {
    createLinearization() {
      const solver = new StateSolver(space, terms)
      factors.push(solver.factor)
      return linearize(solver)
    },
    get pdeSolves() {
      return factors.reduce((sum, factor) => sum + factor.solves, 0)
    },
    get factorizations() {
      return factors.reduce((sum, factor) => sum + factor.factorizations, 0)
    },
  }
}
