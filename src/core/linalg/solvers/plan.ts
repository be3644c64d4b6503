import { fillReducingOrder } from '../ordering/index.ts'
import type { Pattern } from '../pattern.ts'
import { CholeskyAnalysis } from './cholesky.ts'
import type { SolverPlan } from './solver.ts'
import type { Workspace } from '../workspace.ts'

/** The one place that chooses the method, for the pattern of a mesh of this dimension. */
export const planSolvers = (
  workspace: Workspace,
  pattern: Pattern,
  dimension: 1 | 2 | 3,
  order = fillReducingOrder(pattern, dimension),
): SolverPlan => new CholeskyAnalysis(workspace, pattern, order)
