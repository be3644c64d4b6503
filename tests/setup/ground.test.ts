import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { describe, expect, onTestFinished, test } from 'vitest'
import { surveyProblem } from '../../src/core/definition/ground/survey-problem.ts'
import { readSurvey } from '../../src/core/formats/surveys/read-survey.ts'
import { finishDraft } from '../../src/host/studio/draft.ts'
import { openSources, readForAdding } from '../../src/host/studio/jobs/opening.ts'
import { writeProject } from '../../src/host/studio/jobs/saving.ts'
import { exportCleanedSurvey } from '../../src/host/studio/jobs/survey-previews.ts'
import { addGroundFiles, addInterface, chooseSection } from '../../src/renderer/setup/ground/choices.ts'
import { omissionsOf, toggleElectrode, toggleReadings } from '../../src/renderer/setup/ground/cleaning.ts'
import { reciprocalChart } from '../../src/renderer/setup/ground/reciprocal-chart.ts'
import { chooseBody } from '../../src/renderer/setup/model/choices.ts'
import { addDropped } from '../../src/renderer/setup/model/dropped.ts'
import { set } from '../../src/renderer/setup/model/setup.ts'
import { dipoleReadings, unifiedText } from './small-survey.ts'
import { factsOf, openTrial, openWizard } from './support.ts'

const given = (name, text) => ({ name, bytes: Buffer.from(text) })
const READINGS = dipoleReadings()
const TURNED = READINGS.map(([a, b, m, n, r], k) => [m, n, a, b, r * (1 + 0.02 * Math.sin(7 * k + 1))])
const line = (name, readings = READINGS, spacing = 2) => given(name, unifiedText(readings, spacing))
const numbersOnly = given('numbers.csv', `a,b,m,n,resistance\n${READINGS.join('\n')}\n`)
const positions = (name) =>
  given(name, `x,z\n${Array.from({ length: 12 }, (_, k) => `${3 * k},5`).join('\n')}\n`)
const LOG = given('B1.txt', '10 -1 80\n10 -2 120\n')

async function open(...sources) {
  const { draft, files } = openSources(sources).content
  const opened = openWizard(draft, files)
  await opened.edit()
  return opened
}

describe('the files of a survey', () => {
  test('one alone is the problem that the command line makes of it, and is ready to solve', async () => {
    const { wizard } = await open(line('line.ohm'))
    expect(finishDraft(wizard.draft)).toEqual({ ...surveyProblem('line.ohm'), name: 'line' })
    expect(wizard.step).toBe('measurements')
    expect(wizard.steps.map(wizard.stepName)).toEqual(['Site', 'Readings', 'Inversion', 'Review'])
    expect(wizard.steps.map(wizard.statusOf)).toEqual(Array(4).fill('fine'))
  })

  test('each gets its part or a reason, and a project keeps them all', () => {
    const { content, unused } = openSources([
      ...['line 2.1.2024.ohm', 'line 15.12.2023.ohm', 'line 20.11.2023.ohm'].map((name) => line(name)),
      line('other site.ohm', READINGS, 5),
      line('recip.ohm', TURNED),
      positions('gps.csv'),
      given('seismic.csv', 'x,z\n0,1\n40,2\n'),
      given('prices.csv', 'p,q\n1,2\n'),
      LOG,
    ])
    expect(content.draft).toMatchObject({
      mesh: { shape: 'ground', electrodes: 'gps.csv', interfaces: [{ file: 'seismic.csv' }] },
      observations: { file: 'line 20.11.2023.ohm', reciprocals: 'recip.ohm' },
      repeats: [{ file: 'line 15.12.2023.ohm' }, { file: 'line 2.1.2024.ohm' }],
      logs: [{ file: 'B1.txt' }],
    })
    expect(unused).toEqual(
      [/^other site.ohm.*electrodes/, /^prices.csv/].map((text) => expect.stringMatching(text)),
    )

    const folder = mkdtempSync(join(tmpdir(), 'misfit-ground-'))
    onTestFinished(() => rmSync(folder, { recursive: true }))
    const path = join(folder, 'line.misfit')
    writeProject({ content, path, isCompressed: true })
    const reopened = openSources([{ path }]).content
    expect(reopened.draft).toEqual(content.draft)
    expect([...reopened.files.keys()].sort()).toEqual([...content.files.keys()].sort())
  })

  test('one without positions asks for them, and takes a spacing or a dropped table', async () => {
    const { wizard, edit, addFile, files } = await open(numbersOnly)
    expect(wizard.statusOf('measurements')).toBe('unstated')
    expect(wizard.issues.map(({ text }) => text)).toEqual([
      expect.stringMatching(/positions, or their spacing/),
    ])
    await edit(set(['mesh', 'spacing'], 2))
    expect(wizard.statusOf('review')).toBe('fine')

    const table = positions('points.csv')
    const { groundParts } = readForAdding({ sources: [table], draft: wizard.draft, files })
    addFile(table.name, table.bytes)
    await edit(addGroundFiles(groundParts))
    expect(wizard.draft.mesh).toEqual({ shape: 'ground', electrodes: 'points.csv' })
    expect([...wizard.shownSurvey.geometry.points.slice(0, 4)]).toEqual([0, 5, 3, 5])
  })

  test('another survey opens by itself, but reciprocals join, and a tank takes its own readings', () => {
    const { draft, files } = openSources([line('line.ohm')]).content
    const dropped = (file, own = draft) => readForAdding({ sources: [file], draft: own, files })
    const next = line('line 2.ohm')
    expect(dropped(next).isWholeProblem).toBe(true)
    expect(dropped(line('back.ohm', TURNED)).groundParts).toMatchObject([{ role: 'reciprocals' }])
    expect(dropped(next, {}).groundParts).toMatchObject([{ role: 'survey' }])
    const tank = JSON.parse(readFileSync('tests/fixtures/cases/rod/problem.json', 'utf8'))
    expect(dropped(next, tank).isWholeProblem).toBe(true)
    expect(dropped(next, { ...tank, electrodes: {} }).parts).toMatchObject([{ role: 'observations' }])
  })
})

describe('the wizard for the ground', () => {
  test('shelves the other body whole, and gives it back', async () => {
    const { wizard, edit, addFile } = openTrial()
    await edit()
    const before = wizard.draft
    await edit(chooseBody('ground'))
    expect(wizard.draft).toEqual({ version: 1, mesh: { shape: 'ground' }, observations: { file: null } })
    await edit(
      addGroundFiles([{ role: 'survey', name: addFile('line.ohm', line('').bytes) }]),
      chooseSection('blocky'),
    )
    await edit(addInterface(wizard.facts))
    expect(wizard.issues).toEqual([])
    expect(factsOf(wizard)).toMatchObject({
      Survey: 'line.ohm',
      Section: 'Blocky',
      Interfaces: 'typed points',
    })
    await edit(chooseBody('rectangle'))
    expect(wizard.draft).toEqual({ ...before, name: 'line' })
    expect(wizard.statusOf('review')).toBe('fine')
  })

  test('hands its readings to a mesh that is dropped after them', async () => {
    const { wizard, edit, addFile } = await open(numbersOnly)
    await edit(addDropped({ mesh: addFile('tests/fixtures/cases/rod/mesh.msh') }))
    expect(wizard.draft).toMatchObject({ mesh: { file: 'mesh.msh' }, observations: { file: 'numbers.csv' } })
    expect(wizard.issues.map(({ text }) => text).join()).toMatch(/drive the body by “Electrodes”/)
  })

  test('removes a measurement with its reciprocal, brings it back by either, and exports what is left', async () => {
    const wrong = TURNED.map((own, k) => (k === 5 ? [...own.slice(0, 4), 3 * own[4]] : own))
    const { wizard, edit, files, steps } = await open(line('line.ohm', [...READINGS, ...wrong]))
    const count = READINGS.length
    const toggle = (...readings) => toggleReadings(wizard.draft, wizard.shownSurvey, readings)
    const omissions = () => Object.fromEntries(omissionsOf(wizard.draft, wizard.shownSurvey))
    const odd = { 5: 'disagrees', [count + 5]: 'disagrees' }
    expect(omissions()).toEqual(odd)
    const { series } = reciprocalChart(wizard.shownSurvey, omissionsOf(wizard.draft, wizard.shownSurvey))
    expect(series.map(({ name }) => name)).toEqual(['Used', 'Left out', 'Fitted noise'])
    expect(series[1].y[0]).toBeCloseTo(100, -1)

    wizard.change(toggle(2).change)
    expect(omissions()).toEqual({ ...odd, 2: 'excluded', [count + 2]: 'excluded' })
    await edit()
    const exported = exportCleanedSurvey({ draft: wizard.draft, files })
    expect(readSurvey(exported, 'cleaned.ohm').rows).toBe(count - 2)
    await edit(toggle(count + 2).change)
    await edit(toggle(5).change)
    expect([omissions(), wizard.readingCount]).toEqual([{}, count])

    await edit(toggleElectrode(1))
    expect(wizard.readingCount).toBe(READINGS.filter(([a]) => a !== 1).length)
    expect(toggle(0)).toEqual({ obstacle: 'electrode' })
    steps.at(-1).swap()
    await edit()
    expect(wizard.readingCount).toBe(count)
  })
})
