import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { contents, fixture, readJson, scratch } from '../host/scratch.ts'
import { CLI, expectRefusal, misfit } from './misfit.ts'

const checkpointsIn = (folder) => readdirSync(folder).filter((name) => name.endsWith('.checkpoint'))

let firstResult

/** Gives the folder a result in `run`, which is solved once for all tests, and returns its files. */
function putResult(cwd) {
  if (!firstResult) {
    const source = scratch()
    misfit(source, 'solve', 'rod', '--out', 'run')
    firstResult = contents(join(source, 'run'))
  }
  mkdirSync(join(cwd, 'run'))
  for (const [name, text] of Object.entries(firstResult)) writeFileSync(join(cwd, 'run', name), text)
  return firstResult
}

describe('a solve that is cut short', () => {
  const solveFin = ['solve', fixture('fin'), '--out', 'run', '--force', '--optimizer', 'trust-region']

  async function interrupt(cwd, signal) {
    const env = { ...process.env, MISFIT_CHECKPOINT_SECONDS: '0.05' }
    const child = spawn(process.execPath, [CLI, ...solveFin], { cwd, env, stdio: 'ignore' })
    await vi.waitUntil(() => checkpointsIn(cwd).length > 0, { timeout: 60_000, interval: 10 })
    child.kill(signal)
    await once(child, 'close')
  }

  it.each(['SIGINT', 'SIGKILL'])(
    'by %s leaves the earlier result whole, and resumes to the optimum',
    async (signal) => {
      const cwd = scratch()
      const earlier = putResult(cwd)
      await interrupt(cwd, signal)
      expect(contents(join(cwd, 'run'))).toEqual(earlier)

      expect(misfit(cwd, 'solve', 'rod', '--out', 'run', '--force').stderr).not.toMatch(/Resuming/)
      expect(misfit(cwd, ...solveFin)).toMatchObject({
        status: 0,
        stderr: expect.stringMatching(/Resuming from iteration/),
      })
      expect(readJson(cwd, 'run/result.json').cost).toBeCloseTo(
        readJson(fixture('fin', 'expected.json')).cost,
        3,
      )
      expect(checkpointsIn(cwd)).toEqual([])
    },
  )

  it('starts afresh if its checkpoint is damaged', async () => {
    const cwd = scratch()
    await interrupt(cwd, 'SIGKILL')
    const file = join(cwd, checkpointsIn(cwd)[0])
    writeFileSync(file, readFileSync(file).fill(1, 5000, 5100))
    expect(misfit(cwd, ...solveFin, '--max-iterations', '1').stderr).not.toMatch(/Resuming/)
    expect(readJson(cwd, 'run/result.json').newtonIterations).toBe(1)
  })

  it('while it replaces a result gives the earlier one back', () => {
    const cwd = scratch()
    const earlier = putResult(cwd)
    mkdirSync(join(cwd, 'run/.misfit-staging-x'))
    for (const name of ['result.json', 'field.csv'])
      renameSync(join(cwd, 'run', name), join(cwd, 'run/.misfit-staging-x', name))
    expectRefusal(misfit(cwd, 'solve', 'fin', '--out', 'run'), /holds an earlier result/)
    expect(contents(join(cwd, 'run'))).toEqual(earlier)
  })
})

const mount = (...args) => spawnSync('mount', args).status === 0

describe('on a small disk of its own, where one can be mounted', () => {
  function diskWithResult(skip) {
    const disk = scratch()
    skip(!mount('-t', 'tmpfs', '-o', 'size=400k', 'tmpfs', disk), 'needs the right to mount')
    onTestFinished(() => void spawnSync('umount', [disk]))
    return { disk, earlier: putResult(disk) }
  }

  it('a full disk leaves the earlier result whole', ({ skip }) => {
    const { disk, earlier } = diskWithResult(skip)
    const outcome = misfit(disk, 'solve', 'cube', '--out', 'run', '--force', '--max-iterations', '1')
    expect(outcome).toMatchObject({ status: 1, stderr: expect.stringMatching(/disk is full/) })
    expect(contents(join(disk, 'run'))).toEqual(earlier)
  })

  it('a read-only folder is refused before the solve', ({ skip }) => {
    const { disk, earlier } = diskWithResult(skip)
    expect(mount('-o', 'remount,ro', disk)).toBe(true)
    expectRefusal(misfit(disk, 'solve', 'cube', '--out', 'run', '--force'), /read-only/)
    expect(contents(join(disk, 'run'))).toEqual(earlier)
  })
})

it('refuses a solve that would not fit in memory, with the figure', () => {
  const cwd = scratch()
  const within = (gigabytes) =>
    spawnSync(process.execPath, [CLI, 'solve', fixture('cube'), '--out', 'run'], {
      cwd,
      encoding: 'utf8',
      env: { ...process.env, MISFIT_MEMORY_GB: gigabytes },
    })
  expectRefusal(
    within('0.01'),
    /needs at least 0\.01\d GB of memory, and there is 0\.01 GB for it\. Use a coarser mesh/,
  )
  expectRefusal(within('lots'), /MISFIT_MEMORY_GB/)
  expect(readdirSync(cwd)).toEqual([])
  // Little room makes the recycled basis smaller, not the answer worse.
  expect(within('0.022').status).toBe(0)
  expect(readJson(cwd, 'run/result.json').cost).toBeCloseTo(
    readJson(fixture('cube', 'expected.json')).cost,
    2,
  )
})

describe.runIf(process.platform === 'linux')('under a limit on the address space', () => {
  function solveWithin(kilobytes, NODE_OPTIONS) {
    const command = [process.execPath, CLI, 'solve', 'rod', '--out', 'run']
    const options = { cwd: scratch(), encoding: 'utf8', env: { ...process.env, NODE_OPTIONS } }
    const script = `ulimit -c 0 && ulimit -v ${kilobytes} && exec "$@"`
    const { status, stderr } = spawnSync('sh', ['-c', script, 'sh', ...command], options)
    return { status, stderr }
  }

  it('the limit is named, with a mend that works below the 4 GB that a solve may use', () => {
    const { status, stderr } = solveWithin(3_000_000, '')
    expect({ status, stderr }).toEqual({
      status: 1,
      stderr: expect.stringMatching(/limited to 2\.86 GB \(ulimit -v\)/),
    })
    expect(solveWithin(3_000_000, /NODE_OPTIONS=([\w-]+)/.exec(stderr)[1]).status).toBe(0)
  })

  it('too little room for a thread gets one plain line, and no crash', () => {
    expect(solveWithin(1_200_000, '--disable-wasm-trap-handler')).toEqual({
      status: 1,
      stderr: expect.stringMatching(/^error: .*refused it memory.*Raise that limit.*\n$/),
    })
  })
})
