import type { Vector } from '../workspace.ts'

/** Solves with one symmetric positive definite matrix at a time. */
export interface LinearSolver {
  /** One for each right-hand side. */
  readonly solves: number
  readonly factorizations: number
  /** `values` follow the plan's pattern. False if the matrix is not positive definite. */
  update(values: Vector): boolean
  /** Replaces each vector of the block by its solution. */
  solve(block: Vector): void
  /** The diagonal of the matrix's inverse. The solver then needs an update. */
  inverseDiagonal(): Float64Array
}

/** What the solvers of one pattern share. */
export interface SolverPlan {
  /** What each solver takes. */
  readonly bytes: number
  createSolver(): LinearSolver
}
