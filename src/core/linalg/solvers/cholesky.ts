import type { Pattern } from '../pattern.ts'
import { findBranches, scheduleBranches } from './branches.ts'
import { listUpdates, numberSlots, routeForward } from './cholesky-tables.ts'
import { selectedInverse } from './selected-inverse.ts'
import type { LinearSolver, SolverPlan } from './solver.ts'
import { findSupernodes, MAX_WIDTH, type Supernodes } from './supernodes.ts'
import { MAX_THREADS } from '../team.ts'
import type { Indices, Vector, Workspace } from '../workspace.ts'

/** Right-hand sides that share one pass over the factor. */
const BLOCK_WIDTH = 4
const [FORWARD, BACKWARD] = [0, 1]

/** What all matrices of one pattern share: the order, the supernodes, the tasks and scratch space. */
export class CholeskyAnalysis implements SolverPlan {
  readonly size: number
  /** The numbers stored in a factor, with padding. */
  readonly storedEntries: number
  /** The address of the record that `Structure` in kernels/assembly/cholesky-structure.ts reads. */
  readonly structure: number
  readonly supernodes: Supernodes
  /** Lists of supernodes, as an address and a length. */
  readonly factorTasks: [number, number][]
  /** A direction and a branch. */
  readonly solveTasks: [number, number][]
  /** Zeroed before the tasks: how far each supernode or branch has come. */
  readonly stages: Indices

  constructor(
    readonly workspace: Workspace,
    pattern: Pattern,
    fillReducingOrder: Int32Array,
  ) {
    const supernodes = (this.supernodes = findSupernodes(pattern, fillReducingOrder))
    const { order, firstColumn, firstRow, firstValue } = supernodes
    const count = firstColumn.length - 1
    const slots = numberSlots(supernodes)
    const branches = findBranches(supernodes)
    const { firstUpdate, updates } = listUpdates(supernodes)
    const { forwardRows, handovers, slotCount } = routeForward(supernodes, slots, branches)
    const store = (table: ArrayLike<number>) => workspace.address(workspace.indices(table))
    const list = (table: number[]): [number, number] => [store(table), table.length]
    const members = branches.map((branch) => list(branch.members))
    const scratchLength = Math.ceil(slotCount / 2) + 2 * MAX_WIDTH

    this.size = pattern.size
    this.storedEntries = firstValue[count]
    this.stages = workspace.indices(count + 1)
    this.structure = store([
      ...[this.size, slotCount],
      ...[firstColumn, slots.firstSlot, firstRow, firstValue, slots.rows, forwardRows].map(store),
      ...[firstUpdate, updates, order, slots.slotOfNode, pattern.rowStart, pattern.columns].map(store),
      store(
        branches.flatMap(({ parent, children }, k) => [
          parent,
          ...members[k],
          ...list(children),
          ...list(handovers[k]),
        ]),
      ),
      workspace.address(this.stages),
      workspace.address(workspace.uninitialized(MAX_THREADS * scratchLength)),
      8 * scratchLength,
      workspace.address(workspace.vector(BLOCK_WIDTH * slotCount)),
    ])

    const { upwards, downwards } = scheduleBranches(branches)
    const isTip = (k: number) => branches[k].children.length === 0
    // The supernodes above the tips are large, and one can take most of its updates while the last is unfinished.
    const oneByOne = (k: number) =>
      branches[k].members.map((_, i): [number, number] => [members[k][0] + 4 * i, 1])
    this.factorTasks = [
      ...upwards.filter(isTip).map((k) => members[k]),
      ...upwards.filter((k) => !isTip(k)).flatMap(oneByOne),
    ]
    this.solveTasks = [
      ...upwards.map((k): [number, number] => [FORWARD, k]),
      ...downwards.map((k): [number, number] => [BACKWARD, k]),
    ]
  }

  get bytes(): number {
    return 8 * this.storedEntries
  }

  createSolver(): LinearSolver {
    return new Cholesky(this)
  }
}

/** The supernodal factor LLᵀ of a sparse symmetric positive definite matrix. */
export class Cholesky implements LinearSolver {
  /** Every solve in the product is counted here: one for each right-hand side. */
  solves = 0
  factorizations = 0
  private readonly panels: Vector

  constructor(private readonly analysis: CholeskyAnalysis) {
    // With room for a tile that overhangs, and for reading ahead.
    this.panels = analysis.workspace.uninitialized(analysis.storedEntries + 16 * MAX_WIDTH)
  }

  update(values: Vector): boolean {
    const { workspace, structure, stages, factorTasks } = this.analysis
    const common = [structure, workspace.address(values), workspace.address(this.panels)]
    this.factorizations++
    stages.fill(0)
    workspace.team.run(
      'factorize',
      factorTasks.map((task) => [...common, ...task]),
    )
    return !stages.includes(-1)
  }

  inverseDiagonal(): Float64Array {
    return selectedInverse(this.analysis.workspace, this.analysis.supernodes, this.panels)
  }

  solve(block: Vector): void {
    const { workspace, size, structure, stages, solveTasks } = this.analysis
    const panels = workspace.address(this.panels)
    const count = block.length / size
    this.solves += count
    for (let done = 0; done < count; done += BLOCK_WIDTH) {
      const vectors = workspace.address(block) + done * size * block.BYTES_PER_ELEMENT
      const width = Math.min(BLOCK_WIDTH, count - done)
      const lanes = width === 1 ? 1 : BLOCK_WIDTH
      stages.fill(0, 0, solveTasks.length / 2)
      workspace.kernels.loadSlots(structure, vectors, width, lanes)
      workspace.team.run(
        'solveBranch',
        solveTasks.map(([direction, k]) => [structure, panels, lanes, direction, k]),
      )
      workspace.kernels.unloadSlots(structure, vectors, width, lanes)
    }
  }
}
