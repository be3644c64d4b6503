import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { Command } from 'commander'
import { BenchmarkError, runBenchmark, runProcess } from './measure.js'
import { describeMachine, table } from './report.js'
import { importCore } from './source.js'

const core = await importCore(
  ...['definition/problem-builder', 'definition/problem-file', 'fem/boundary-terms', 'fem/linear-elements'],
  ...[
    'linalg/solvers/cholesky',
    'linalg/solvers/elimination-tree',
    'linalg/ordering/index',
    'linalg/workspace',
  ],
)
const ROWS = {
  entries: 'entries of the factor',
  analysis: 'ordering and analysis, s',
  factorization: 'factorization, s',
  one: 'solve with 1 right-hand side, s',
  sixteen: 'solve with 16, s',
}

function leastSeconds(repeats, work, prepare = () => {}) {
  const times = Array.from({ length: repeats }, () => {
    prepare()
    const started = performance.now()
    work()
    return (performance.now() - started) / 1000
  })
  return Math.min(...times)
}

/** The state equation's matrix at the prior mean. */
function stateMatrix(workspace, folder) {
  const read = (file) => readFileSync(join(folder, file))
  const problem = core.buildProblem(
    core.parseProblemFile(read('problem.json'), 'problem.json'),
    'problem.json',
    read,
  )
  const elements = new core.LinearElements(workspace, problem.mesh)
  const terms = new core.BoundaryTerms(elements, problem)
  const matrix = terms.robinMatrix
  elements.addStiffness(
    workspace.vector(elements.cellMeasures.length).fill(Math.exp(problem.prior.mean)),
    matrix,
  )
  terms.constrain(matrix)
  return { pattern: elements.pattern, values: matrix.values, dimension: problem.mesh.dimension }
}

function measureOurs(workspace, { pattern, values, dimension }, repeats) {
  let analysed
  const analysis = leastSeconds(1, () => {
    analysed = new core.CholeskyAnalysis(workspace, pattern, core.fillReducingOrder(pattern, dimension))
  })
  const { order } = analysed.supernodes
  const counts = core.columnCounts(pattern, order, core.eliminationTree(pattern, order))
  const factor = new core.Cholesky(analysed)
  const factorization = leastSeconds(repeats, () => factor.update(values))
  const [one, sixteen] = [1, 16].map((count) => {
    const block = workspace.vector(count * pattern.size)
    return leastSeconds(
      repeats,
      () => factor.solve(block),
      () => block.fill(1),
    )
  })
  return { entries: counts.reduce((sum, count) => sum + count), analysis, factorization, one, sixteen }
}

function measureCholmod({ pattern: { size, rowStart, columns }, values }, repeats, scratch) {
  const lines = []
  for (let row = 0; row < size; row++) {
    for (let entry = rowStart[row]; entry < rowStart[row + 1] && columns[entry] <= row; entry++)
      lines.push(`${row + 1} ${columns[entry] + 1} ${values[entry]}`)
  }
  const [matrix, program] = ['matrix.mtx', 'cholmod'].map((name) => join(scratch, name))
  writeFileSync(
    matrix,
    `%%MatrixMarket matrix coordinate real symmetric\n${size} ${size} ${lines.length}\n${lines.join('\n')}\n`,
  )
  const source = fileURLToPath(new URL('cholmod.c', import.meta.url))
  const build = runProcess('cc', ['-O2', source, '-lcholmod', '-o', program])
  if (build.status !== 0)
    throw new BenchmarkError(`${build.lastLine}\nInstall gcc, libsuitesparse-dev and libopenblas0-pthread.`)
  // CHOLMOD asks OpenMP for four threads whatever OMP_NUM_THREADS says.
  const run = runProcess(program, [matrix, `${repeats}`], {
    env: { OPENBLAS_NUM_THREADS: '1', OMP_THREAD_LIMIT: '1' },
  })
  if (run.status !== 0) throw new BenchmarkError(`CHOLMOD failed: ${run.lastLine}`)
  return JSON.parse(run.stdout)
}

const options = new Command('npm run bench:cholesky --')
  .description('Time the sparse Cholesky against CHOLMOD with OpenBLAS and METIS, on one thread.')
  .option('--case <name>', 'whose matrix to take', 'block')
  .option('--shared <dir>', 'the folder that holds cases/', '../shared')
  .option('--repeats <count>', 'the least time of this many is given', Number, 10)
  .parse()
  .opts()

await runBenchmark((scratch) => {
  const folder = resolve(options.shared, 'cases', options.case)
  if (!existsSync(folder)) throw new BenchmarkError(`${folder} does not exist. Check --shared and --case.`)
  const workspace = core.Workspace.acquire()
  const matrix = stateMatrix(workspace, folder)
  const both = [
    measureOurs(workspace, matrix, options.repeats),
    measureCholmod(matrix, options.repeats, scratch),
  ]
  const rows = Object.entries(ROWS).map(([key, name]) => [
    name,
    ...both.map((figures) =>
      key === 'entries' ? figures[key].toLocaleString('en') : figures[key].toPrecision(3),
    ),
    (both[0][key] / both[1][key]).toFixed(2),
  ])
  console.log(`${describeMachine()}\n\n${table([options.case, 'Misfit Studio', 'CHOLMOD', 'ratio'], rows)}`)
})
