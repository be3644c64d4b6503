import { Cholesky } from '../linalg/solvers/cholesky.ts'
import type { SparseMatrix } from '../linalg/sparse.ts'
import type { Vector } from '../linalg/workspace.ts'
import type { BoundaryTerms } from '../fem/boundary-terms.ts'
import type { ForwardModel, Linearization } from './forward-model.ts'
import type { LinearElements } from '../fem/linear-elements.ts'

/** The operator K(u) with its boundary terms, factorized at one u. All experiments share it. */
export class StateSolver {
  readonly conductivities: Vector
  readonly factor: Cholesky

  constructor(
    readonly elements: LinearElements,
    readonly terms: BoundaryTerms,
  ) {
    this.conductivities = elements.workspace.vector(elements.cellMeasures.length)
    this.factor = new Cholesky(elements.analysis)
  }

  /** `amend` sees the matrix before its fixed nodes are constrained. False if it is not positive definite. */
  factorize(u: Vector, amend: (matrix: SparseMatrix) => void): boolean {
    const { elements, terms, conductivities } = this
    elements.conductivities(u, conductivities)
    return elements.workspace.scoped(() => {
      const matrix = elements.zeroMatrix()
      matrix.values.set(terms.robinMatrix.values)
      elements.addStiffness(conductivities, matrix)
      amend(matrix)
      terms.constrain(matrix)
      return this.factor.factorize(matrix.values)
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
  elements: LinearElements,
  terms: BoundaryTerms,
  linearize: (solver: StateSolver) => Linearization,
): ForwardModel {
  const factors: Cholesky[] = []
  return {
    createLinearization() {
      const solver = new StateSolver(elements, terms)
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
