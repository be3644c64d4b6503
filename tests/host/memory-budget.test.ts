import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { Random } from '../../src/core/base/random.ts'
import { builtWorkerFile } from '../../src/host/installation.ts'
import { fixture } from './scratch.ts'
import { ended, launchWith, PLATE, projectOf, runOf, until } from './studio/support.ts'
import { newGate, open, useTrialWorker } from './trial.ts'

const { workerFile, newPool } = await useTrialWorker({ isBare: true })

const setBudget = (megabytes) => vi.stubEnv('MISFIT_MEMORY_GB', String(megabytes / 1024))
beforeEach(() => void setBudget(100))
afterEach(() => void vi.unstubAllEnvs())

function start(pool, steps) {
  const stop = new AbortController()
  const [reports, waits] = [[], []]
  const done = pool.run('follow', steps, {
    signal: stop.signal,
    onProgress: ({ iteration }) => reports.push(iteration),
    onWaiting: (isWaiting) => waits.push(isWaiting),
  })
  done.catch(() => {})
  return { done, reports, waits, stop }
}

/** A job that has taken so much, and goes on with `later` when its gate is opened. */
async function holding(pool, megabytes, ...later) {
  const gate = newGate()
  const job = start(pool, [megabytes, gate, ...later])
  await until(() => expect(job.reports).toEqual([0]))
  return { ...job, gate }
}

const waits = (job) => until(() => expect(job.waits.at(-1)).toBe(true))

async function waiting(pool, ...steps) {
  const job = start(pool, steps)
  await waits(job)
  return job
}

test('jobs that fit together run side by side', async () => {
  const pool = newPool()
  const jobs = await Promise.all([30, 30, 30].map((megabytes) => holding(pool, megabytes)))
  for (const { gate } of jobs) open(gate)
  expect(new Set(await Promise.all(jobs.map(({ done }) => done))).size).toBe(3)
})

test('jobs of all pools wait in order, and a small one does not pass a large one', async () => {
  const first = await holding(newPool(), 60)
  const [pool, gate] = [newPool(), newGate()]
  const large = await waiting(pool, 95, gate)
  const small = await waiting(pool, 10)
  open(first.gate)
  await until(() => expect(large.reports).toEqual([0]))
  expect(small.reports).toEqual([])
  open(gate)
  await Promise.all([large.done, small.done])
  expect([large.waits.at(-1), small.waits.at(-1), first.waits]).toEqual([false, false, []])
})

test('a waiting job can be cancelled, and the next takes its turn', async () => {
  const pool = newPool()
  await holding(pool, 60)
  const [large, small] = [await waiting(pool, 60), await waiting(pool, 10)]
  const reason = new Error('enough')
  large.stop.abort(reason)
  await expect(large.done).rejects.toBe(reason)
  await small.done
  expect(large.reports).toEqual([])
})

test('cancelling a job frees its memory', async () => {
  const pool = newPool()
  const [first, next] = [await holding(pool, 60), await waiting(pool, 60)]
  first.stop.abort()
  await next.done
  expect(next.reports).toEqual([0])
})

test('closing a pool rejects the jobs that wait for memory or for a thread', async () => {
  await holding(newPool(), 60)
  const pool = newPool({ threads: 1 })
  const jobs = [await waiting(pool, 60), start(pool, [1])]
  await pool.close()
  for (const { done } of jobs) await expect(done).rejects.toThrow(/pool has closed/)
})

test('a job under way may grow past one that waits', async () => {
  const pool = newPool()
  const [older, younger] = [await holding(pool, 20, 60), await holding(pool, 40, 20)]
  open(older.gate)
  await waits(older)
  open(younger.gate)
  await Promise.all([older.done, younger.done])
  expect(older.reports).toEqual([0, 1, 2])
})

test('when all wait for each other the latest starts again, in its place, and repeats no report', async () => {
  const pool = newPool({ threads: 2 })
  const last = newGate()
  const [older, younger] = [await holding(pool, 40, 40, last), await holding(pool, 40, 40)]
  const queued = start(pool, [80])
  for (const { gate } of [older, younger]) open(gate)
  await until(() => expect(older.reports).toEqual([0, 1, 2]))
  expect([younger.reports, younger.waits.at(-1)]).toEqual([[0, 1], true])
  open(last)
  await Promise.race([younger.done, queued.done])
  expect([younger.reports, queued.reports]).toEqual([[0, 1, 2], []])
  await queued.done
})

test('an idle thread keeps its pages until another job needs them', async () => {
  const [idle, other] = [newPool({ threads: 1 }), newPool()]
  const thread = await start(idle, [60]).done
  await start(other, [30]).done
  expect(await start(idle, [60]).done).toBe(thread)
  const needy = start(other, [60])
  await needy.done
  expect(needy.waits).toEqual([true, false])
  expect(await start(idle, [1]).done).not.toBe(thread)
})

test('pages that are given back leave the process', async () => {
  setBudget(600)
  await start(newPool(), [500]).done
  const withOne = process.memoryUsage.rss()
  await holding(newPool(), 500)
  expect(process.memoryUsage.rss() - withOne).toBeLessThan(250 * 2 ** 20)
})

test("a pool's next job does not keep its thread's pages from one that has waited longer", async () => {
  const [busy, gate] = [newPool({ threads: 1 }), newGate()]
  const first = await holding(busy, 60)
  const patient = await waiting(newPool(), 60)
  const next = start(busy, [1, gate])
  open(first.gate)
  await patient.done
  open(gate)
  expect(await next.done).not.toBe(await first.done)
})

test('an urgent job goes at once if it is small, and first if it is large', async () => {
  const [runs, previews] = [newPool(), newPool({ threads: 1, isUrgent: true })]
  const [first, next] = [await holding(runs, 99), await waiting(runs, 60)]
  await start(previews, [10]).done
  const large = await waiting(previews, 60, newGate())
  open(first.gate)
  await until(() => expect(large.reports).toEqual([0]))
  expect(next.reports).toEqual([])
})

test('a job that could not fit alone is refused at once, with the whole limit', async () => {
  const pool = newPool()
  await holding(pool, 60)
  await expect(start(pool, [200]).done).rejects.toMatchObject({
    name: 'InputError',
    fault: 'This problem needs at least 0.2 GB of memory, and there is 0.098 GB for it.',
  })
})

test('a lone job gets its memory while the calling thread is blocked', async () => {
  const [pool, reached] = [newPool(), newGate()]
  await start(pool, [1]).done
  const job = start(pool, [10, 20, 30, { opens: reached }])
  expect(Atomics.wait(reached, 0, 0, 100_000)).not.toBe('timed-out')
  await job.done
})

test('solves that crowd each other give, to the last bit, what each gives alone', async () => {
  // So little that the recycled basis is cut to fit.
  setBudget(23)
  const pool = newPool({ workerFile: builtWorkerFile })
  const loaded = await pool.run('loadProblem', { pathOrName: fixture('cube'), replaced: {} })
  let waited = 0
  async function solve() {
    const iterations = []
    const { logConductivity, record } = await pool.run(
      'solveProblem',
      { loaded, settings: {} },
      { onProgress: ({ iteration }) => iterations.push(iteration), onWaiting: () => waited++ },
    )
    return { logConductivity, pdeSolves: record.pdeSolves, iterations }
  }
  const alone = await solve()
  expect(waited).toBe(0)
  expect(await Promise.all([solve(), solve(), solve()])).toEqual([alone, alone, alone])
  expect(waited).toBeGreaterThan(0)
})

test('the app shows runs and studies that lack memory as waiting, and previews go on', async () => {
  const studio = await launchWith({ ...PLATE, name: '99' }, { workerFile, threads: 3 })
  const hog = await studio.startRun()
  await until(async () => expect((await runOf(studio, hog)).history).toHaveLength(1))
  await studio.setDraft(PLATE)
  const run = await studio.startRun()
  await studio.startStudy('convergence', { sketches: ['gaussian'], sizes: [4, 16], seeds: 2 })
  const shows = (status) =>
    until(async () => {
      const { runs, studies } = await projectOf(studio)
      expect([runs[1].status, studies[0].status]).toEqual([status, status])
    })
  await shows('queued')
  expect((await studio.previewState(PLATE)).state).toHaveLength(121)
  await studio.cancelRun(hog)
  await shows('done')
  expect((await ended(studio, run)).record.converged).toBe(true)
})

test('a crowd of jobs that grow, fail and are cancelled all come to an end', async () => {
  const pools = [newPool({ threads: 3 }), newPool({ threads: 2 }), newPool({ threads: 1, isUrgent: true })]
  const random = new Random(1)
  const below = (count) => Math.floor(count * random.uniform())
  const outcomes = Array.from({ length: 40 }, async (_, k) => {
    const steps = Array.from({ length: 1 + below(4) }, () => 1 + below(24))
    const pool = pools[below(3)]
    if (k % 10 === 3) return expect(pool.run('commit', 'buffer')).rejects.toThrow(/refused it memory/)
    const job = start(pool, k % 10 === 7 ? [...steps, newGate()] : steps)
    if (k % 10 !== 7) await job.done
    else await until(() => expect(job.reports).toHaveLength(steps.length)).then(() => job.stop.abort())
    expect(job.reports).toEqual([...steps.keys()])
  })
  await Promise.all(outcomes)
  // Nothing is still counted.
  await start(pools[0], [99]).done
})
