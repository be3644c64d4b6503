import { existsSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, test } from 'vitest'
import { checkDerivatives, loadProblem, solveModel } from '../../src/index.ts'
import { innerProduct, normals, relativeError } from '../problems.ts'
import { copyCase, scratch } from './scratch.ts'
import { Random } from '../../src/core/base/random.ts'
import { SKETCH_KINDS } from '../../src/core/likelihood/sketch/kinds.ts'

const module = 'tests/host/models/linear.js'

function problemOf(size, count, options = {}) {
  const random = new Random(size, count)
  const rows = Array.from({ length: count }, () => [...normals(random, size)])
  const truth = normals(random, size).map((value) => (options.isCurved ? Math.exp(value / 2) : value))
  const values = rows.map((row) => innerProduct(row, truth) + 0.1 * random.normal())
  return {
    module,
    options: { rows, ...options },
    readings: { values, sigma: 0.1 },
    prior: { mean: 0, std: 1 },
  }
}

/** The Kalman filter, a reading at a time, from the prior's covariance. */
function exactPosterior({ options: { rows }, readings: { values, sigma } }, mean, covariance) {
  rows.forEach((row, k) => {
    const gain = covariance.map((line) => innerProduct(line, row))
    const variance = innerProduct(gain, row) + sigma ** 2
    const surprise = values[k] - innerProduct(row, mean)
    mean = mean.map((value, i) => value + (gain[i] * surprise) / variance)
    covariance = covariance.map((line, i) => line.map((value, j) => value - (gain[i] * gain[j]) / variance))
  })
  return { mean, std: covariance.map((line, i) => Math.sqrt(line[i])) }
}

test('a linear model of every size from 1 to 70 has the exact posterior', async () => {
  for (let size = 1; size <= 70; size++) {
    for (const count of [1, 5, 90]) {
      const std = Array.from({ length: size }, (_, i) => 0.5 + (i % 3))
      const problem = { ...problemOf(size, count), prior: { mean: 0.3, std } }
      const covariance = std.map((own, i) => std.map((_, j) => (i === j ? own ** 2 : 0)))
      const exact = exactPosterior(
        problem,
        std.map(() => 0.3),
        covariance,
      )
      const { record, parameters, posteriorStd } = await solveModel(problem, { uncertainty: true })
      expect(record.converged).toBe(true)
      expect(record.eigenvalues).toHaveLength(Math.min(size, count))
      expect(
        Math.max(...exact.std.map((own, i) => Math.abs(parameters[i] - exact.mean[i]) / own)),
      ).toBeLessThan(0.05)
      expect(Math.max(...exact.std.map((own, i) => Math.abs(posteriorStd[i] / own - 1)))).toBeLessThan(1e-6)
    }
  }
}, 120_000)

test('a Matérn prior is the same on a grid and on its mesh, and smooths', async () => {
  const ticks = Array.from({ length: 41 }, (_, i) => i / 40)
  const mesh = { dimension: 1, points: ticks, cells: ticks.slice(1).flatMap((_, i) => [i, i + 1]) }
  const atMiddle = {
    module,
    options: { rows: [ticks.map((_, i) => Number(i === 20))] },
    readings: { values: [1], sigma: 0.01 },
  }
  const [onGrid, onMesh] = await Promise.all(
    [{ grid: [ticks] }, { mesh }].map((place) =>
      solveModel(
        { ...atMiddle, prior: { mean: 0, std: 1, correlationLength: 0.2, ...place } },
        { uncertainty: true },
      ),
    ),
  )
  expect(relativeError(onGrid.parameters, onMesh.parameters)).toBeLessThan(1e-9)
  // For ν = 3/2 the correlation is (1 + κr)·exp(−κr), with κ = √12/ℓ.
  const reach = (Math.sqrt(12) * 0.1) / 0.2
  expect(onGrid.parameters[24]).toBeCloseTo((1 + reach) * Math.exp(-reach), 1)
  expect(onGrid.posteriorStd[20]).toBeCloseTo(0.01, 4)
})

test('every optimizer and sketch serves a curved model', async () => {
  const problem = problemOf(6, 512, { isCurved: true })
  const seen = []
  const full = await solveModel(problem, { onProgress: ({ parameters }) => seen.push(parameters) })
  expect(seen.at(-1)).toEqual(full.parameters)
  expect(full.residuals[3]).toBeCloseTo((full.predicted[3] - problem.readings.values[3]) / 0.1, 9)
  const choices = [
    { optimizer: 'trust-region' },
    { sketch: 'informed', size: 'auto' },
    ...SKETCH_KINDS.map((sketch) => ({ sketch, size: 200, whiten: true, uncertainty: true })),
  ]
  for (const settings of choices) {
    const { record, parameters } = await solveModel(problem, settings)
    expect(record.converged).toBe(true)
    expect(relativeError(parameters, full.parameters)).toBeLessThan(0.1)
  }
})

test('a checkpoint resumes, and a full Hessian is reported as not used', async () => {
  const problem = problemOf(6, 40, { isCurved: true })
  const checkpoints = []
  const whole = await solveModel(problem, { onProgress: ({ checkpoint }) => checkpoints.push(checkpoint) })
  const { record } = await solveModel(problem, { checkpoint: checkpoints[1], hessian: 'full' })
  expect(record).toMatchObject({
    cost: expect.closeTo(whole.record.cost, 3),
    solver: { hessian: 'gauss-newton' },
  })
  expect(record.warnings[0]).toMatch(/full Hessian was not used/)
})

test('right derivatives pass', async () =>
  expect(await checkDerivatives(problemOf(4, 9, { isCurved: true }))).toEqual({
    jacobian: expect.closeTo(0, 5),
    transpose: expect.closeTo(0, 12),
    passed: true,
  }))

test.each([
  ['chain rule', /jacobian is not the derivative of predict/],
  ['shared state', /jacobian is not the derivative of predict/],
  ['sign', /transpose is not the transpose of jacobian: they differ by [\d,]+ %/],
  ['short', /has a length of 8, not 9/],
  ['unsolvable', /no solution near the prior mean/],
  ['throws', /The mesher has no licence/],
])('a model with the fault "%s" gives no result', (fault, message) =>
  expect(solveModel(problemOf(4, 9, { isCurved: true, fault }))).rejects.toThrow(message),
)

test.each([
  [{ module: 'absent.js' }, {}, /no such file/],
  [{ module: 'data:text/javascript,1' }, {}, /This is not a file/],
  [{ options: { rows: () => [] } }, {}, /Give only data/],
  [{ prior: { mean: [1, 2], std: 1 } }, {}, /prior.mean: There are 2 numbers for 4 parameters/],
  [{ prior: { mean: 0, std: 0 } }, {}, /prior.std: The value is 0/],
  [{ prior: { mean: 0, std: 1, correlationLength: 1 } }, {}, /either a mesh or a grid/],
  [
    { prior: { mean: 0, std: 1, correlationLength: 1, grid: [[0, 1, 2]] } },
    {},
    /3 nodes, and the model has 4/,
  ],
  [{ readings: { values: [1, null], sigma: 1 } }, {}, /readings: Reading 2 is NaN/],
  [{ prior: { std: 1 } }, {}, /prior.mean: This key is missing. Give a number, or an array/],
  [{ prior: { mean: 'auto', std: 1 } }, {}, /prior.mean: It cannot be "auto". Give a number, or an array/],
  [{ prior: { mean: 0, std: 1, correlationLength: 1, grid: [0, 1, 2, 3] } }, {}, /prior.grid: .*\[x\]/],
  [{ readings: { values: [1, '2.5'], sigma: 1 } }, {}, /readings.values.1: This is the text "2.5"/],
  [{ prior: { mean: 0, std: ['1', 1, 1, 1] } }, {}, /prior.std.0: This is the text "1"/],
  [{}, { checkpoint: { x: new Float64Array(3), history: [] } }, /checkpoint: .*4 unknowns/],
  [{}, { encode: 2 }, /no experiments to mix/],
])('bad input is refused: %#', (change, settings, message) =>
  expect(solveModel({ ...problemOf(4, 9), ...change }, settings)).rejects.toThrow(message),
)

test('a module that solves as it is imported is stopped', async () => {
  const file = join(scratch(), 'eager.mjs')
  const library = JSON.stringify(pathToFileURL(resolve('dist/index.js')))
  writeFileSync(file, `import { solveModel } from ${library}\nawait solveModel({ module: import.meta.url })`)
  await expect(solveModel({ ...problemOf(1, 1), module: file })).rejects.toThrow(
    /starts a solve when it is imported/,
  )
})

test.each(['module', 'model', 'mesh', 'observations'])(
  'a problem file cannot run code through "%s"',
  async (key) => {
    const folder = copyCase('rod', { [key]: key.startsWith('mo') ? 'code.mjs' : { file: 'code.mjs' } })
    const trace = join(folder, 'ran')
    writeFileSync(
      join(folder, 'code.mjs'),
      `import { writeFileSync } from 'node:fs'\nwriteFileSync(${JSON.stringify(trace)}, '')`,
    )
    await expect(loadProblem(join(folder, 'problem.json'))).rejects.toMatchObject({ name: 'InputError' })
    expect(existsSync(trace)).toBe(false)
  },
)
