import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate'
import { describe, expect, test } from 'vitest'
import { ProjectEntries } from '../../../src/host/studio/project/entries.ts'
import { misfit } from '../../cli/misfit.ts'
import { copyCase, fixture, readJson, scratch } from '../scratch.ts'
import { launch, launchWith, PLATE, projectOf, solve, textFile, upload } from './support.ts'

const SAMPLE = 'tests/fixtures/projects/version-1.misfit'
const finFiles = (...names) => names.map((name) => upload(fixture('fin', name)))

describe('a project file', () => {
  test('opens elsewhere with its runs and an unfinished draft, and holds no path', async () => {
    const folder = copyCase('fin')
    const problem = {
      ...readJson(folder, 'problem.json'),
      $schema: folder,
      mesh: { file: join(folder, 'mesh.msh') },
    }
    writeFileSync(join(folder, 'problem.json'), JSON.stringify(problem))
    const studio = launch()
    await studio.openFiles([{ path: join(folder, 'problem.json') }])
    const { id } = await solve(studio, { sketch: 'gaussian', size: 30 })
    await studio.renameRun(id, '<b>первый</b>')
    await studio.importFile(textFile('unused.csv', 'x'))
    const file = await studio.importFile(textFile('new.csv', 'x,value\n1,2\n'))
    await studio.setDraft({ name: 'half done', observations: { file, sigma: 'soon' }, prior: null })
    const path = join(scratch(), 'a.misfit')
    await studio.saveProject(path)
    const saved = await projectOf(studio)
    expect(saved).toMatchObject({ path, hasUnsavedChanges: false })
    rmSync(folder, { recursive: true })

    const other = launch()
    await other.openFiles([upload(path)])
    expect(await projectOf(other)).toEqual({ ...saved, id: expect.any(String), path: undefined })
    expect(await other.getRunFields(id)).toEqual(await studio.getRunFields(id))
    expect(await other.getRunInputs(id)).toEqual(await studio.getRunInputs(id))
    expect((await other.previewTable(saved.draft)).headings).toEqual(['x', 'value'])
    const manifest = strFromU8(unzipSync(readFileSync(path))['project.json'])
    expect(manifest).not.toContain(basename(folder))
    expect(manifest).not.toContain('unused.csv')
  })

  test('of version 1 still opens, and solves to what it holds', async () => {
    const studio = launch()
    await studio.openFiles([{ path: SAMPLE }])
    const [full, sketched] = (await projectOf(studio)).runs
    expect([full.label, sketched.label]).toEqual(['Full data', 'Achlioptas, n = 5, seed 1'])
    expect(sketched.fullDistance).toBeGreaterThan(0)
    const again = await solve(studio, {})
    expect(again.problemKey).toBe(full.problemKey)
    const [before, now] = await Promise.all([full, again].map(({ id }) => studio.getRunFields(id)))
    now.logConductivity.forEach((value, node) => expect(value).toBeCloseTo(before.logConductivity[node], 1))
  })

  test('that is newer or damaged is refused, and the open project stays', async () => {
    const studio = await launchWith(PLATE)
    const before = await studio.getState()
    const whole = readFileSync(SAMPLE)
    const entries = unzipSync(whole)
    const edited = (from, to) =>
      zipSync({ ...entries, 'project.json': strToU8(strFromU8(entries['project.json']).replace(from, to)) })
    const { 'files/1': first, ...rest } = entries
    for (const [bytes, message] of [
      [edited('"version":1', '"version":7'), /version 7.*newer Misfit Studio/],
      [edited('Full data', 'Dull data'), /damaged.*checksum/],
      [zipSync({ ...rest, 'files/1': first.map((byte) => byte ^ 1) }), /damaged.*checksum/],
      [zipSync(rest), /damaged.*missing/],
      [whole.subarray(0, whole.length / 2), /damaged/],
      [whole.subarray(0, 10), /damaged/],
      [new Uint8Array(), /damaged.*empty/],
      [zipSync({ 'notes.txt': strToU8('hello') }), /not a Misfit Studio project/],
      [strToU8('hello'), /not a Misfit Studio project/],
    ])
      await expect(studio.openFiles([{ name: 'a.misfit', bytes }])).rejects.toThrow(message)
    expect(await studio.getState()).toEqual(before)
  })

  test('is limited by what it unpacks to, and not by what it declares', () => {
    const archive = Buffer.from(zipSync({ big: new Uint8Array(3e6) }))
    archive.writeUInt32LE(10, 22)
    archive.writeUInt32LE(10, archive.indexOf('PK\x01\x02') + 24)
    expect(() => new ProjectEntries(archive, 'a.misfit', 1e6).take('big')).toThrow(/more than 1 MB/)
  })

  test('that cannot be written leaves the work unsaved', async () => {
    const studio = await launchWith(PLATE)
    await expect(studio.saveProject(scratch())).rejects.toThrow(/not a plain file/)
    expect(await projectOf(studio)).toMatchObject({ path: undefined, hasUnsavedChanges: true })
  })
})

describe('opening', () => {
  test('an uploaded problem needs its files, and takes no others', async () => {
    const studio = launch()
    await expect(studio.openFiles(finFiles('problem.json', 'mesh.msh'))).rejects.toThrow(
      /needs "observations.csv"/,
    )
    await studio.openFiles(finFiles(...readdirSync(fixture('fin', '.'))))
    const run = await solve(studio)
    expect(run).toMatchObject({ status: 'done', truthDistance: undefined })
  })

  test('an uploaded problem is never completed from the disk', async () => {
    const problem = JSON.stringify({ ...PLATE, mesh: { file: fixture('fin', 'mesh.msh') } })
    await expect(launch().openFiles([textFile('p.json', problem)])).rejects.toThrow(/needs "mesh.msh"/)
  })

  test('a mesh and a table start a draft', async () => {
    const studio = launch()
    await studio.openFiles(finFiles('truth.csv', 'observations.csv', 'mesh.msh'))
    const draft = {
      version: 1,
      name: 'mesh',
      mesh: { file: 'mesh.msh' },
      observations: { file: 'observations.csv' },
    }
    expect((await projectOf(studio)).draft).toEqual(draft)
    await expect(studio.openFiles([textFile('m.msh', 'no')])).rejects.toThrow(/not a mesh in a format/)
    await expect(studio.openFiles([textFile('letter.txt', 'Dear all,\nhello.\n')])).rejects.toThrow(
      /no rows of numbers/,
    )
    expect((await projectOf(studio)).draft).toEqual(draft)
  })
})

describe('a saved problem file', () => {
  test('gives the same result on the command line, and replaces no other file', async () => {
    const studio = launch()
    await studio.openFiles([{ path: fixture('fin') }])
    const { draft } = await projectOf(studio)
    await studio.setDraft({
      ...draft,
      discipline: 'groundwater',
      units: { length: 'ft' },
      boundaries: {
        exterior: draft.boundaries.exterior,
        foot: { flux: 1, where: [{ plane: { axis: 'y', at: 0 } }] },
      },
      observations: { ...draft.observations, columns: { x: 1, y: 2, value: 3 } },
      solver: { sketch: 'achlioptas', size: 40 },
    })
    const { record } = await solve(studio)
    const folder = scratch()
    writeFileSync(join(folder, 'mesh.msh'), 'mine')
    mkdirSync(join(folder, 'mesh-2.msh'))
    await expect(studio.saveProblemFile(join(folder, 'mesh.msh'))).rejects.toThrow(/not a problem file/)
    await studio.saveProblemFile(join(folder, 'p.json'))
    await studio.saveProblemFile(join(folder, 'p.json'))
    expect(readdirSync(folder).sort()).toEqual([
      'mesh-2.msh',
      'mesh-3.msh',
      'mesh.msh',
      'observations.csv',
      'p.json',
    ])
    expect(readFileSync(join(folder, 'mesh.msh'), 'utf8')).toBe('mine')
    expect(JSON.parse(misfit(folder, 'solve', 'p.json', '--out', 'out', '--json').stdout).cost).toBe(
      record.cost,
    )
  })

  test('is not written from an unfinished draft', async () => {
    const studio = await launchWith({ ...PLATE, prior: undefined })
    const folder = scratch()
    await expect(studio.saveProblemFile(join(folder, 'p.json'))).rejects.toMatchObject({
      location: { key: 'prior' },
    })
    expect(readdirSync(folder)).toEqual([])
  })
})
