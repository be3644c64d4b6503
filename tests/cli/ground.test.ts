import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { checkResultSpares, writeResultFolder } from '../../src/host/result-folder.ts'
import { dipoleDipole, noisy, RESISTIVITY } from '../ground/surveys.ts'
import { readJson, resultTexts, scratch } from '../host/scratch.ts'
import { misfit } from './misfit.ts'

test("a survey's file is solved, and its cleaned copy is simulated and exported by x and z", () => {
  const folder = scratch()
  const read = (name) => readFileSync(join(folder, name), 'utf8').trim().split('\n')
  const rows = noisy(dipoleDipole(10, 4), 0.005)
  writeFileSync(join(folder, 'line.csv'), ['a,b,m,n,r', ...rows.with(2, rows[2].with(4, 1))].join('\n'))

  const { status, stdout } = misfit(folder, 'solve', 'line.csv', '--spacing', '2', '--blocky', '--out', 'run')
  expect(status).toBe(0)
  expect(stdout).toMatch(
    /10 electrodes, 22 readings\s+electrodes +2 m apart, over 18 m\n[^]*left out +1 with a negative[^]*3 % \+ 100 µV, assumed[^]*Ω·m[^]*% rms[^]*across the line/,
  )
  expect(stdout).not.toMatch(/faces|flux/)
  expect(readJson(folder, 'run/result.json')).toMatchObject({
    survey: { readings: { used: 21, negative: 1 } },
    problem: { prior: { kind: 'blocky' } },
  })
  const [heading, ...nodes] = read('run/section.csv')
  expect(heading).toBe('x,z,resistivity,coverage')
  for (const node of nodes) expect(Math.abs(Number(node.split(',')[2]) / RESISTIVITY - 1)).toBeLessThan(0.02)

  writeFileSync(join(folder, 'at.csv'), 'x,y,z\n9,500,-1')
  misfit(folder, 'export', 'run', '--field', 'resistivity', '--at', 'at.csv', '--out', 'found.csv')
  expect(Number(read('found.csv')[1].split(',')[3]) / RESISTIVITY).toBeCloseTo(1, 1)

  misfit(folder, 'export', 'run', '--field', 'resistivity', '--out', 'section.svg')
  expect(read('section.svg').join('')).toMatch(/Height z \(m\).*Faded.*Electrode.*Resistivity \(Ω·m\)/)

  const problem = {
    version: 1,
    mesh: { shape: 'ground' },
    observations: { file: 'run/cleaned.ohm' },
    truth: { background: '30 Ω·m' },
  }
  writeFileSync(join(folder, 'p.json'), JSON.stringify(problem))
  misfit(folder, 'simulate', 'p.json', '--out', 'exact.ohm')
  expect(Number(read('exact.ohm').at(-2).split('\t').at(-1))).toBeCloseTo(30, 1)

  const { problem: solved, inputs } = readJson(folder, 'run/result.json')
  const [run, own] = [join(folder, 'run'), join(folder, 'own')]
  const fromCleaned = [{ ...inputs[0], file: join(run, 'cleaned.ohm') }]
  expect(() => checkResultSpares(run, solved, fromCleaned)).toThrow(/is an input of the run/)

  // Another kind of result takes the ground's files away with the rest, and leaves a user's own of that name.
  const other = new Map(Object.entries(resultTexts('other')))
  writeResultFolder(run, other, { force: true })
  expect(readdirSync(run).sort()).toEqual([...other.keys()])
  mkdirSync(own)
  writeFileSync(join(own, 'section.csv'), 'mine')
  writeResultFolder(own, other, { force: true })
  expect(() => checkResultSpares(own, solved, inputs)).toThrow(/holds a section.csv that is not part/)
  expect(read('own/section.csv')).toEqual(['mine'])
})
