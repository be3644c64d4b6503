import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import Papa from 'papaparse'
import { expect, test } from 'vitest'
import { loadProblem, reviewProblem, solve, writeResult } from '../../src/index.ts'
import { scratch } from './scratch.ts'

const BAR = {
  version: 1,
  mesh: { shape: 'interval', resolution: 10 },
  boundaries: { left: { flux: 1 }, right: { value: 0 } },
  prior: { mean: 0, std: 0.5, correlationLength: 0.5 },
}

async function solveWith(keys, files = {}) {
  const folder = scratch()
  for (const [name, text] of Object.entries({ ...files, 'p.json': JSON.stringify({ ...BAR, ...keys }) }))
    writeFileSync(join(folder, name), text)
  const loaded = await loadProblem(join(folder, 'p.json'))
  const run = await solve(loaded)
  const out = join(folder, 'out')
  await writeResult(run, out)
  const text = readFileSync(join(out, 'predictions.csv'), 'utf8')
  const rows = Papa.parse(text.trim(), { header: true, dynamicTyping: true }).data
  return { loaded, run, out, text, rows }
}

function expectResiduals(rows, sigma) {
  for (const { value, predicted, residual } of rows)
    expect((predicted - value) / sigma).toBeCloseTo(residual, 8)
}

test.each([3, -3])(
  'a reading is shown as it was given, with a gain of %d, an offset and a shift',
  async (gain) => {
    const given = [0.1, 0.4, 0.7].map((x, k) => ({ x, value: gain * (0.97 - x) + 20.1 + 0.01 * (-1) ** k }))
    const { rows } = await solveWith(
      { observations: { file: 'o.csv', sigma: 0.05, gain, offset: 20.1, shift: [0.03] } },
      { 'o.csv': Papa.unparse(given) },
    )
    expect(rows).toMatchObject(given)
    expectResiduals(rows, 0.05)
    expect(Math.max(...rows.map(({ residual }) => Math.abs(residual)))).toBeLessThan(1)
  },
)

test('a prediction includes what a baseline showed the model to miss', async () => {
  const { rows } = await solveWith(
    { observations: { file: 'o.csv', sigma: 0.01 }, baseline: { file: 'b.csv' } },
    { 'o.csv': 'x,value\n0.2,0.92\n0.5,0.41\n0.8,0.3', 'b.csv': 'x,value\n0.2,0.9\n0.5,0.4\n0.8,0.3' },
  )
  expect(rows.map(({ value }) => value)).toEqual([0.92, 0.41, 0.3])
  expectResiduals(rows, 0.01)
})

test("an experiment's name stays text in a spreadsheet", async () => {
  const { rows } = await solveWith(
    { experiments: { '=1+1': {}, 'a, "b"': { source: 1 } }, observations: { file: 'o.csv', sigma: 0.1 } },
    { 'o.csv': 'x,experiment,value\n0.5,2,0.9\n0.5,1,0.5' },
  )
  expect(rows.map(({ experiment }) => experiment)).toEqual(['a, "b"', "'=1+1"])
})

test('electrodes are numbered as in their file', async () => {
  const { text } = await solveWith(
    {
      mesh: { shape: 'disk', resolution: 10, electrodes: 8 },
      boundaries: {},
      electrodes: { boundaries: 'electrode', contactImpedance: 0.01 },
      observations: { file: 'o.csv', sigma: 0.01 },
    },
    { 'o.csv': 'a,b,m,n,current,value\n1,2,3,4,2,-0.2\n8,1,4,5,1,-0.05' },
  )
  expect(text).toMatch(/^a,b,m,n,current,value,predicted,residual\n1,2,3,4,2,-0.2,.*\n8,1,4,5,1,-0.05,.*\n$/)
})

const ONE_READING = [{ observations: { file: 'o.csv', sigma: 0.1 } }, { 'o.csv': 'x,value\n0.5,0.5' }]

test('a run of the first release is written, and leaves no predictions of another', async () => {
  const { run, out } = await solveWith(...ONE_READING)
  const { readings, predicted, ...old } = run
  const { verdict, findings, ...record } = run.record
  await writeResult({ ...old, record }, out, { force: true })
  expect(readdirSync(out).sort()).toEqual(['field.csv', 'field.msh', 'field.vtu', 'result.json'])
  expect(readFileSync(join(out, 'field.vtu'), 'utf8')).not.toContain('FieldData')
})

test('a problem is reviewed with its settings, without a solve', async () => {
  const { loaded } = await solveWith(...ONE_READING)
  expect(await reviewProblem(loaded)).toEqual([])
  expect(await reviewProblem(loaded, { seed: 4 })).toMatchObject([{ id: 'setting-unused', level: 'note' }])
  await expect(reviewProblem(loaded, { encode: 2 })).rejects.toThrow(/only one experiment/)
})
