// Files that were modelled on bug reports and on instruments' exports. Each case.json says what is right.
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { jobs } from '../../src/host/jobs.ts'
import { solved } from '../problems.ts'
import { refusal } from './support.ts'

const FOLDER = 'tests/fixtures/files'

/** The cases that cannot be read with certainty, and the cause that each must name. */
const REFUSALS = {
  'message-excel-2003-xml': /Excel 2003.*\.xlsx/,
  'message-fluent-msh': /Fluent.*gmsh/,
  'silent-camera-comma-comma': /Commas seem to mark both the decimals and the cells/,
  'silent-electrode-no-header': /no header.*a resistance and its error/,
  'silent-gmsh-one-partition': /partition/,
}
const WARNINGS = { 'silent-gmsh-no-physical-volume': /Physical Volume/ }

const load = (file) => jobs.loadProblem({ pathOrName: file, replaced: {} }).problem
const expectClose = (numbers, clean) =>
  expect([...numbers]).toEqual(
    [...clean].map((each) => expect.closeTo(each, 6 - Math.log10(Math.abs(each) || 1))),
  )

test.each(readdirSync(FOLDER))('%s', (name) => {
  const at = (file) => join(FOLDER, name, file)
  const {
    command: [verb, file],
    check,
  } = JSON.parse(readFileSync(at('case.json'), 'utf8'))
  const open = () => (verb === 'inspect' ? jobs.inspectMesh(at(file)) : load(at(file)))
  if (REFUSALS[name]) return expect(refusal(open).message).toMatch(REFUSALS[name])
  const opened = open()
  if (!check) return expect(opened.warnings).toEqual([expect.stringMatching(WARNINGS[name])])
  const report = verb === 'inspect' ? opened : solved(opened).summary
  const found = check.key.split('.').reduce((value, key) => value[key], report)
  expect(found / check.value).toBeCloseTo(1, 3)
  // That workbook says centimetres, where its plain form has the same numbers in metres.
  if (!existsSync(at('clean.json')) || name === 'refused-xlsx-two-row-header') return
  const clean = load(at('clean.json')).observations
  for (const key of ['points', 'values', 'sigma']) expectClose(opened.observations[key], clean[key])
})
