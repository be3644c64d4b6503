import { afterEach, expect, test } from 'vitest'
import { Cholesky, CholeskyAnalysis } from '../../src/core/linalg/solvers/cholesky.ts'
import { instantiateKernels, kernelModule } from '../../src/core/linalg/kernels/kernels.ts'
import { Team } from '../../src/core/linalg/team.ts'
import { Workspace } from '../../src/core/linalg/workspace.ts'
import { fillReducingOrder } from '../../src/core/linalg/ordering/index.ts'
import { entryIndex, patternOfGroups } from '../../src/core/linalg/pattern.ts'
import { SparseMatrix } from '../../src/core/linalg/sparse.ts'
import { buildShape } from '../../src/core/mesh/shapes/index.ts'
import { Random } from '../../src/core/base/random.ts'
import { builtWorkerFile } from '../../src/host/installation.ts'
import { staffFor } from '../../src/host/staff.ts'
import { normals, problemFrom, relativeError, solved } from '../problems.ts'

const staffOf = (threads, jobs = 1, limit) =>
  staffFor({ workerFile: builtWorkerFile, threads, jobs: Int32Array.of(jobs) }, limit)

Team.hireAfterMilliseconds = 0
afterEach(() => void (Team.staff = undefined))

test('a job takes its share of the cores, within its own limit', () => {
  const shares = [staffOf(8), staffOf(8, 3), staffOf(8, 1, 3), staffOf(2, 2)].map((staff) => staff.threads())
  expect(shares).toEqual([8, 2, 3, 1])
})

test('helpers take some of the tasks, and each is done once', async () => {
  const memory = new WebAssembly.Memory({ initial: 200, maximum: 65536, shared: true })
  const kernels = instantiateKernels(memory)
  const [length, count] = [1000, 1500]
  const numbers = new Float64Array(memory.buffer, 65536, length * count).fill(1)
  const at = (k) => numbers.byteOffset + 8 * k * length
  const doublings = Array.from({ length: count }, (_, k) => [length, 1, at(k), 1, at(k)])
  let byLeader
  const combine = (...values) => (byLeader++, kernels.combine(...values))
  const team = new Team({ ...kernels, combine }, { memory, module: kernelModule() })
  Team.staff = staffOf(3)
  function share() {
    byLeader = 0
    numbers.fill(1)
    team.run('combine', doublings)
    return { isShared: byLeader < count, isRight: numbers.every((value) => value === 2) }
  }
  expect(share().isRight).toBe(true)
  await expect.poll(share, { timeout: 60_000 }).toEqual({ isShared: true, isRight: true })
  expect(() => team.run('combine', [doublings[0], [length, 1, 2 ** 31, 1, 2 ** 31]])).toThrow(
    /combine failed/,
  )
})

/** A diagonally dominant matrix on separate copies of a mesh. */
function matrixOn(workspace, shape, copies) {
  const { cells, points, dimension } = buildShape(shape)
  const nodes = points.length / dimension
  const groups = Int32Array.from(
    { length: copies * cells.length },
    (_, i) => cells[i % cells.length] + nodes * Math.floor(i / cells.length),
  )
  const pattern = patternOfGroups(copies * nodes, groups, dimension + 1)
  const layout = {
    columnCount: pattern.size,
    rowStart: workspace.indices(pattern.rowStart),
    columns: workspace.indices(pattern.columns),
  }
  const matrix = new SparseMatrix(workspace, layout)
  matrix.values.fill(-1)
  for (let row = 0; row < pattern.size; row++)
    matrix.values[entryIndex(pattern, row, row)] = pattern.rowStart[row + 1] - pattern.rowStart[row]
  return { matrix, analysis: new CholeskyAnalysis(workspace, pattern, fillReducingOrder(pattern, dimension)) }
}

test.each([
  ['a box', { shape: 'box', size: [1, 1, 1], origin: [0, 0, 0], resolution: 18 }, 1],
  ['five separate plates', { shape: 'rectangle', size: [1, 1], origin: [0, 0], resolution: 75 }, 5],
])('the Cholesky of %s is right, and the same on any number of threads', (_, shape, copies) => {
  Workspace.use((workspace) => {
    const { matrix, analysis } = matrixOn(workspace, shape, copies)
    expect(analysis.solveTasks.length).toBeGreaterThan(10)
    const factor = new Cholesky(analysis)
    const solution = workspace.vector(normals(new Random(1), 5 * matrix.rows))
    const [block, spoilt] = [workspace.vector(solution.length), workspace.vector(matrix.values)]
    spoilt[0] = -1
    const results = [1, 4, 2, 4, 3, 2].map((threads) => {
      Team.staff = staffOf(threads)
      expect([spoilt, matrix.values].map((values) => factor.update(values))).toEqual([false, true])
      matrix.apply(solution, block)
      factor.solve(block)
      return block.slice()
    })
    expect(relativeError(results[0], solution)).toBeLessThan(1e-13)
    expect(results.map((result) => relativeError(result, results[0]))).toEqual(results.map(() => 0))
  })
})

test('a whole solve is the same to the last bit on one thread and on two', () => {
  const problem = problemFrom({
    mesh: { shape: 'box', resolution: 17 },
    boundaries: { bottom: { flux: 1 }, top: { robin: 1 } },
    truth: { features: [{ kind: 'ball', center: [0.5, 0.5, 0.5], radius: 0.3 }] },
    observations: { synthetic: { noise: 0.01 } },
    prior: { mean: 0, std: 0.5, correlationLength: 0.5 },
  })
  const [one, two] = [1, 2].map((threads) => {
    Team.staff = staffOf(threads)
    return solved(problem)
  })
  expect(one.summary.converged).toBe(true)
  expect(two.summary.pdeSolves).toBe(one.summary.pdeSolves)
  expect(relativeError(two.logConductivity, one.logConductivity)).toBe(0)
})
