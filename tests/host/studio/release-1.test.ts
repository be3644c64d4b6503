// The project that the first release saved, against what its archive holds.
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { strFromU8, unzipSync } from 'fflate'
import { expect, test } from 'vitest'
import { scratch } from '../scratch.ts'
import { ended, launch, projectOf, solve, until } from './support.ts'

const PROJECT = 'tests/fixtures/release-1/project.misfit'
const entries = unzipSync(readFileSync(PROJECT))
const saved = JSON.parse(strFromU8(entries['project.json']))
const [cancelledRun, , fullRun] = saved.runs
const [spectrum, cancelledStudy] = saved.studies

const outcomeOfFullData = ({ outcomes }) =>
  JSON.parse(/^full (.*)$/m.exec(strFromU8(entries[outcomes.entry]))[1])

async function open(path = PROJECT) {
  const studio = launch()
  await studio.openFiles([{ path }])
  return studio
}

async function expectWhole(studio) {
  const { draft, runs, studies } = await projectOf(studio)
  expect(draft).toEqual(saved.draft)
  expect(runs.map(({ status }) => status)).toEqual(['cancelled', 'done', 'done', 'done'])
  for (const [index, { problem, fields, checkpoint, full, ...shown }] of saved.runs.entries()) {
    expect(runs[index]).toMatchObject({ ...shown, settings: problem.solver ?? {} })
    if (full) expect(runs[index].fullDistance).toBe(full.distance)
    const { readings } = await studio.getRunInputs(shown.id)
    if (checkpoint) continue
    expect(readings).toHaveLength(shown.record.observations)
    const arrays = fields.map(({ name, entry }) => [name, new Float64Array(entries[entry].slice().buffer)])
    expect(await studio.getRunFields(shown.id)).toMatchObject(Object.fromEntries(arrays))
  }
  expect(studies).toMatchObject(
    saved.studies.map(({ problem, outcomes, ...shown }) => ({ ...shown, tasksDone: 2 })),
  )
  const { summary } = await studio.getStudyResult(spectrum.id)
  expect(summary.results.full).toEqual(outcomeOfFullData(spectrum))
}

test('opens with every run, field and study, and keeps them when saved again', async () => {
  const studio = await open()
  await expectWhole(studio)
  const path = join(scratch(), 'again.misfit')
  await studio.saveProject(path)
  await expectWhole(await open(path))
})

test('its runs get a verdict from their warnings, and say that they were not checked', async () => {
  const { runs } = await projectOf(await open())
  for (const { record } of runs.slice(1)) {
    const doubts = record.findings.filter(({ level }) => level === 'doubt')
    expect(doubts.map(({ message }) => message)).toEqual(record.warnings)
    expect(record.verdict).toBe(doubts.length > 0 ? 'doubtful' : 'sound')
    expect(record.findings.at(-1)).toMatchObject({ id: 'unchecked', level: 'note' })
  }
  expect(new Set(runs.slice(1).map(({ record }) => record.verdict))).toEqual(new Set(['sound', 'doubtful']))
})

test('its draft is still the problem of its runs', async () => {
  const studio = await open()
  const { problemKey, record } = await solve(studio, {})
  expect(problemKey).toBe((await projectOf(studio)).runs[2].problemKey)
  expect(record.cost).toBeCloseTo(fullRun.record.cost, 3)
})

test('its cancelled run resumes to the optimum', async () => {
  const studio = await open()
  await studio.resumeRun(cancelledRun.id)
  const { record } = await ended(studio, cancelledRun.id)
  expect(record.history.slice(0, 2)).toMatchObject(cancelledRun.history.slice(0, 2))
  expect(record.cost).toBeCloseTo(460.995057, 3)
})

test('its cancelled study resumes', async () => {
  const studio = await open()
  await studio.resumeStudy(cancelledStudy.id)
  await until(async () => expect((await projectOf(studio)).studies[1].status).not.toMatch(/queued|running/))
  expect((await projectOf(studio)).studies[1]).toMatchObject({ status: 'done', tasksDone: 7 })
  const { summary } = await studio.getStudyResult(cancelledStudy.id)
  expect(summary.results.fullTau).toBe(outcomeOfFullData(cancelledStudy).tau)
})

test('a file whose stored name would now be cleaned is still found, and written beside a problem file', async () => {
  expect(saved.draft.observations.file).toBe('readings  12_30.csv')
  const folder = scratch()
  await (await open()).saveProblemFile(join(folder, 'p.json'))
  expect(readdirSync(folder).sort()).toEqual(['mesh.msh', 'p.json', 'readings 12_30.csv', 'truth.csv'])
  expect((await solve(await open(join(folder, 'p.json')))).record.cost).toBeCloseTo(fullRun.record.cost, 3)
})
