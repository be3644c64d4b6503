import { join } from 'node:path'
import { expect, test } from 'vitest'
import { fixture, readJson, scratch } from '../scratch.ts'
import { ended, launch, launchWith, PLATE, runOf, solve, until } from './support.ts'

test('a cancelled run resumes to the optimum, from a saved project too', async () => {
  const path = join(scratch(), 'fin.misfit')
  const first = launch()
  await first.openFiles([{ path: fixture('fin') }])
  const id = await first.startRun({ optimizer: 'trust-region' })
  await until(async () => expect((await runOf(first, id)).history.length).toBeGreaterThan(3))
  await expect(first.resumeRun(id)).rejects.toThrow(/cannot be resumed/)
  await first.cancelRun(id)
  await first.saveProject(path)

  const second = launch()
  await second.openFiles([{ path }])
  const stopped = await runOf(second, id)
  expect(stopped).toMatchObject({ status: 'cancelled', canResume: true })
  await second.resumeRun(id)
  const { record, canResume } = await ended(second, id)
  expect(record.cost).toBeCloseTo(readJson(fixture('fin', 'expected.json')).cost, 3)
  expect(record.history.slice(0, 3)).toEqual(stopped.history.slice(0, 3))
  expect(canResume).toBe(false)
})

test("a run on a refined mesh begins at an earlier run's field", async () => {
  const studio = await launchWith({
    ...PLATE,
    observations: { synthetic: { noise: 0.002, sensors: { at: 'grid', counts: [9, 9] } } },
  })
  const first = await solve(studio)
  const draft = await studio.getRunProblem(first.id)
  await studio.setDraft({ ...draft, refine: [{ at: [0.5, 0.5], cellSize: 0.03 }] })
  const { record } = await ended(studio, await studio.startRun(undefined, first.id))
  expect(record.nodes).toBeGreaterThan(first.record.nodes)
  expect(record.history[0].tau).toBeLessThan(first.history[0].tau / 20)
})
