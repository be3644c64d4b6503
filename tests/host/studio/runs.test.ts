import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, test } from 'vitest'
import { relativeDistance } from '../../../src/core/mesh/norm.ts'
import { builtWorkerFile } from '../../../src/host/installation.ts'
import { scratch } from '../scratch.ts'
import { ended, launch, launchWith, PLATE, projectOf, runOf, solve, until } from './support.ts'

const [HANGS, DIES, FLOODS] = [101, 102, 103].map((maxIterations) => ({ maxIterations }))

/** The real worker, but for solves with the settings above. */
function unrulyWorker() {
  const file = join(scratch(), 'worker.mjs')
  writeFileSync(
    file,
    `import real from ${JSON.stringify(pathToFileURL(builtWorkerFile))}
    export default (task) => {
      const order = task.job === 'solveRun' && task.input.draft.solver?.maxIterations
      while (task.input.draft?.name === 'endless');
      if (order === ${DIES.maxIterations}) process.exit(7)
      if (order === ${FLOODS.maxIterations})
        for (let iteration = 0; iteration < 500; iteration++) task.progressPort.postMessage({ iteration })
      while (order > 100);
      return real(task)
    }`,
  )
  return file
}

test('an example is solved, with progress, fields and its distance from the truth', async () => {
  const studio = launch()
  const events = []
  studio.subscribe((event) => events.push(event))
  await studio.openExample('fin')
  expect((await projectOf(studio)).hasUnsavedChanges).toBe(false)
  const run = await solve(studio)
  expect(run).toMatchObject({
    label: 'Full data',
    status: 'done',
    fullDistance: 0,
    record: { converged: true },
  })
  const { mesh, truth, readings } = await studio.getRunInputs(run.id)
  const { logConductivity, residuals } = await studio.getRunFields(run.id)
  expect(residuals).toHaveLength(readings.length)
  expect(run.truthDistance).toBe(relativeDistance(mesh, logConductivity, truth, 0))
  expect(run.truthDistance).toBeLessThan(0.5)
  expect(events.find(({ kind }) => kind === 'progress').progress.logConductivity).toHaveLength(truth.length)
  expect(events.at(-1).state.project).toMatchObject({ hasUnsavedChanges: true, runs: [{ status: 'done' }] })
})

test('labels say the method, are unique, and follow the order of the calls', async () => {
  const studio = await launchWith({ ...PLATE, solver: { sketch: 'gaussian' } })
  await Promise.all(
    [undefined, {}, {}, { sketch: 'achlioptas', size: 50 }].map((given) => studio.startRun(given)),
  )
  expect((await projectOf(studio)).runs.map(({ label }) => label)).toEqual([
    'Gaussian, n = 100, seed 1',
    'Full data',
    'Full data (2)',
    'Achlioptas, n = 50, seed 1',
  ])
})

test('a run keeps its problem, and is compared only with the full-data run of that problem', async () => {
  const studio = await launchWith(PLATE)
  const sketched = await solve(studio, { sketch: 'gaussian', size: 20 })
  await studio.setDraft({ ...PLATE, mesh: { shape: 'rectangle', resolution: 5 } })
  const other = await solve(studio)
  expect(other.problemKey).not.toBe(sketched.problemKey)
  expect((await runOf(studio, sketched.id)).fullDistance).toBeUndefined()
  const { mesh } = await studio.getRunInputs(sketched.id)
  expect(mesh.points).toHaveLength(2 * 121)

  await studio.setDraft({ ...PLATE, name: 'renamed', units: { length: 'mm' } })
  const full = await solve(studio)
  const field = async ({ id }) => (await studio.getRunFields(id)).logConductivity
  const distance = relativeDistance(mesh, await field(sketched), await field(full), 0)
  await until(async () => expect((await runOf(studio, sketched.id)).fullDistance).toBe(distance))
  await studio.deleteRun(full.id)
  expect((await runOf(studio, sketched.id)).fullDistance).toBeUndefined()
})

test('a draft that cannot be solved is refused, and leaves no run', async () => {
  const studio = await launchWith({ ...PLATE, boundaries: { left: { flux: 1 } } })
  await expect(studio.startRun()).rejects.toMatchObject({ location: { key: 'boundaries' } })
  await studio.setDraft(PLATE)
  await expect(studio.startRun({ size: 5 })).rejects.toMatchObject({ location: { key: 'solver.size' } })
  expect((await projectOf(studio)).runs).toEqual([])
})

test('runs go side by side up to the limit, can be cancelled, and hold up no preview', async () => {
  const studio = await launchWith(PLATE, { workerFile: unrulyWorker() })
  const ids = await Promise.all([HANGS, HANGS, HANGS, {}].map((settings) => studio.startRun(settings)))
  const statuses = async () => (await projectOf(studio)).runs.map(({ status }) => status)
  expect(await statuses()).toEqual(['running', 'running', 'queued', 'queued'])
  expect((await studio.previewState(PLATE)).state).toHaveLength(121)
  expect((await studio.getRunInputs(ids[3])).readings).toHaveLength(121)
  await studio.cancelRun(ids[2])
  await studio.cancelRun(ids[0])
  await ended(studio, ids[3])
  expect(await statuses()).toEqual(['cancelled', 'running', 'cancelled', 'done'])

  await studio.newProject()
  await studio.setDraft(PLATE)
  expect((await solve(studio)).status).toBe('done')
})

test('a preview that never ends gives way to the next', async () => {
  const studio = launch({ workerFile: unrulyWorker() })
  const stale = expect(studio.previewState({ ...PLATE, name: 'endless' })).rejects.toThrow(/newer preview/)
  expect((await studio.previewState(PLATE)).state).toHaveLength(121)
  await stale
})

test('a worker that dies fails its own run, and no other', async () => {
  const studio = await launchWith(PLATE, { workerFile: unrulyWorker() })
  const [hung, dead, next] = await Promise.all([HANGS, DIES, {}].map((settings) => studio.startRun(settings)))
  expect(await ended(studio, dead)).toMatchObject({
    status: 'failed',
    failure: expect.stringMatching(/code: 7/),
  })
  expect((await ended(studio, next)).status).toBe('done')
  expect((await runOf(studio, hung)).status).toBe('running')
})

test('a flood of progress is thinned, but its last report and its whole history arrive', async () => {
  const studio = await launchWith(PLATE, { workerFile: unrulyWorker() })
  const reports = []
  let history
  studio.subscribe((event) =>
    event.kind === 'progress'
      ? reports.push(event.progress)
      : (history = event.state.project.runs[0].history),
  )
  await studio.startRun(FLOODS)
  await until(() => expect(reports.at(-1)?.iteration).toBe(499))
  expect(reports.length).toBeLessThan(100)
  expect(history.length).toBeGreaterThanOrEqual(498)
})

test('what is found during a run shows at once, and then passes to its record', async () => {
  const studio = await launchWith({ ...PLATE, boundaries: { left: { value: 1 }, right: { value: 0 } } })
  const seen = []
  studio.subscribe(({ state }) => seen.push(...(state?.project.runs ?? [])))
  const { findings, record } = await solve(studio)
  const doubt = expect.objectContaining({ id: 'level-unknown', level: 'doubt' })
  expect(seen.findLast(({ status }) => status === 'running').findings).toContainEqual(doubt)
  expect(findings).toBeUndefined()
  expect(record.findings).toContainEqual(doubt)
})
