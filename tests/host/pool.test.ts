import { resolve } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { Pool } from '../../src/host/pool.ts'

// With one thread, a later job can finish only if the one before it has really ended.
function singleThread(workerFile = 'tests/host/scripted-worker.cjs') {
  const pool = new Pool({ workerFile: resolve(workerFile), threads: 1 })
  onTestFinished(() => pool.close())
  return (input, options) => pool.run('inspectMesh', input, options)
}

test('every report arrives, in order, before the output', async () => {
  const seen = []
  expect(await singleThread()('done', { onProgress: ({ iteration }) => seen.push(iteration) })).toBe('done')
  expect(seen).toEqual([...Array(200).keys()])
})

test('aborting ends a job that never yields, and the queue moves on', async () => {
  const run = singleThread()
  const controller = new AbortController()
  const reason = new Error('enough')
  let reports = 0
  const onProgress = () => {
    reports++
    controller.abort(reason)
  }
  const spinning = run('spin', { signal: controller.signal, onProgress })
  const queued = run('next')
  await expect(spinning).rejects.toBe(reason)
  expect(await queued).toBe('next')
  expect(reports).toBe(1)
})

test('a job aborted beforehand, or in the queue, never starts', async () => {
  const run = singleThread()
  await expect(run('spin', { signal: AbortSignal.abort() })).rejects.toMatchObject({ name: 'AbortError' })
  const controller = new AbortController()
  const [first, queued] = [run('first'), run('spin', { signal: controller.signal })]
  controller.abort()
  await expect(queued).rejects.toMatchObject({ name: 'AbortError' })
  expect([await first, await run('last')]).toEqual(['first', 'last'])
})

test('an error in onProgress stops the job and rejects it', async () => {
  const run = singleThread()
  const onProgress = () => {
    throw new Error('my callback')
  }
  await expect(run('spin', { onProgress })).rejects.toThrow(/^my callback$/)
  expect(await run('next')).toBe('next')
})

test.each([
  ['exit', /exited with code: 7/],
  ['throw', /allocation failed/],
])('a worker that fails (%s) fails its own job only, with the reason', async (input, reason) => {
  const run = singleThread()
  const [failing, queued] = [run(input), run('next')]
  await expect(failing).rejects.toThrow(reason)
  expect(await queued).toBe('next')
})

test('a missing worker file fails the job rather than hanging it', async () => {
  await expect(singleThread('no-such-worker.js')('any')).rejects.toThrow(/no-such-worker/)
})

test('a failure keeps the stack of the thread that threw it, as its cause', async () => {
  const error = await singleThread()('throw').catch((error) => error)
  expect(error.cause.stack).toMatch(/scripted-worker\.cjs:\d+/)
})
