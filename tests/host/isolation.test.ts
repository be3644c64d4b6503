import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { setFlagsFromString } from 'node:v8'
import { expect, test } from 'vitest'
import { fixture, scratch } from './scratch.ts'
import { PLATE, until } from './studio/support.ts'
import { newGate, open, useTrialWorker } from './trial.ts'

const { newPool } = await useTrialWorker()

// For the threads started from now on, so that real limits are reached soon. Each file of tests has its own process.
setFlagsFromString('--max-old-space-size=200')
setFlagsFromString('--wasm-max-mem-pages=4096')

const TRAP = /kernel trapped \(.*out of bounds\)\. .* please report it/
const HELPER = /helper thread ended .* threads set to 1/
const HEAP = /JavaScript heap ran out of memory\. Use a coarser mesh/
const refused = (reason) => new RegExp(`refused it memory \\(.*${reason}.*\\)\\. Close other programs`)

let loading

/** Once for all tests. The box is large enough that its factor has branches, which wait for each other. */
const problems = () => (loading ??= loadProblems())

async function loadProblems() {
  const file = join(scratch(), 'box.json')
  const mesh = { shape: 'box', resolution: 18 }
  const truth = { features: [{ kind: 'ball', center: [0.5, 0.5, 0.5], radius: 0.3 }] }
  writeFileSync(file, JSON.stringify({ ...PLATE, mesh, truth }))
  const pool = newPool()
  const load = (pathOrName) => pool.run('loadProblem', { pathOrName, replaced: {} })
  return { box: await load(file), rod: await load(fixture('rod')) }
}

/** The job fails beside another that is in the middle of its work, and before a solve. */
async function expectLoneFailure(job, input, message) {
  const [pool, gate] = [newPool(), newGate()]
  let isUnderWay = false
  const bystander = pool.run('follow', [1, gate, 1], { onProgress: () => (isUnderWay = true) })
  await until(() => expect(isUnderWay).toBe(true))
  await expect(pool.run(job, input)).rejects.toThrow(message)
  const { record } = await pool.run('solveProblem', { loaded: (await problems()).rod, settings: {} })
  expect(record.converged).toBe(true)
  open(gate)
  expect(await bystander).toBeGreaterThan(0)
}

test.each([
  ['trap', 'leader', 'factorize', TRAP],
  ['trap', 'leader', 'solveBranch', TRAP],
  ['trap', 'helper', 'factorize', TRAP],
  ['trap', 'helper', 'solveBranch', TRAP],
  ['exit', 'helper', 'factorize', HELPER],
  ['exit', 'helper', 'solveBranch', HELPER],
  ['heap', 'helper', 'solveBranch', HELPER],
  ['exit', 'leader', 'solveBranch', /exited with code: 7/],
  ['heap', 'leader', 'solveBranch', HEAP],
])('%s on the %s, in %s, fails its own run alone', async (fault, on, kernel, message) => {
  const sabotage = { fault, on, kernel, phase: newGate() }
  await expectLoneFailure('solveUntilBroken', { loaded: (await problems()).box, sabotage }, message)
})

test.each([
  ['a buffer that cannot be allocated', 'commit', 'buffer', refused('allocation failed')],
  ['a WebAssembly memory that cannot grow', 'follow', [300], refused('Memory\\.grow')],
])('%s fails its own run alone', (_, job, input, message) => expectLoneFailure(job, input, message))

test('a thread whose job has failed gets no other, and the failure keeps its stack', async () => {
  const pool = newPool({ threads: 1 })
  const thread = await pool.run('follow', [1])
  const [failing, next] = [pool.run('commit', 'buffer').catch((error) => error), pool.run('follow', [1])]
  expect((await failing).cause.stack).toMatch(/at Object\.buffer .*worker\.mjs/)
  expect(await next).not.toBe(thread)
})
