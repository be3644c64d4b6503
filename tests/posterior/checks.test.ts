import { existsSync, readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { solved } from '../problems.ts'
import { exampleKeys, problemWith, SURVEYS } from '../survey/support.ts'
import { withEdits } from '../../src/core/base/edits.ts'
import { drain } from '../../src/core/base/generators.ts'
import { invert } from '../../src/core/inference/invert.ts'

const PLATE = {
  version: 1,
  mesh: { shape: 'rectangle', size: [0.2, 0.1], resolution: 24 },
  boundaries: { left: { flux: 4000 }, right: { value: 20 }, top: { robin: 15, ambient: 20 } },
  prior: { mean: 2.7, std: 0.3, correlationLength: 0.08 },
}
const TRUTH = {
  background: 2.7,
  features: [{ kind: 'gaussian', amplitude: 0.4, center: [0.08, 0.05], width: 0.025 }],
}

/** A camera's table of the plate as it truly is, with `misread` between the two. */
function photograph(world = {}, misread = (value) => value) {
  const synthetic = { sensors: { at: 'grid', counts: [30, 15] }, noise: 0.002 }
  const { points, values, sigma } = problemWith({
    ...PLATE,
    truth: TRUTH,
    observations: { synthetic },
    ...world,
  }).observations
  const rows = Array.from(values, (value, i) => `${points[2 * i]},${points[2 * i + 1]},${misread(value, i)}`)
  return {
    keys: { ...PLATE, observations: { file: 'r.csv', sigma: sigma[0] } },
    files: { 'r.csv': ['x,y,value', ...rows].join('\n') },
  }
}

const summaryOf = (keys, files, settings = { uncertainty: true }) =>
  solved(problemWith(keys, files), settings).summary
const idsOf = ({ findings }) => findings.map(({ id }) => id)
const edit = (path, value) => [{ path: path.split('.'), value }]

it('a right problem is sound, has no warning, and says what it took as exact', () => {
  const { keys, files } = photograph()
  const { verdict, warnings, findings } = summaryOf(
    withEdits(keys, edit('boundaries.top.robin', { about: 15, factor: 2 })),
    files,
  )
  expect([verdict, warnings]).toEqual(['sound', []])
  expect(findings).toEqual([
    { id: 'taken-as-exact', level: 'note', message: expect.stringContaining('the flux on "left"') },
  ])
  expect(findings[0].message).not.toContain('transfer coefficient')
})

it.each([
  ['cause-exchange', photograph({ exchange: { rate: 3000, ambient: 20 } }), []],
  ['cause-offset', photograph({}, (value) => value + 2), []],
  ['cause-offset', photograph({}, (value) => value + 273.15), []],
  ['cause-sign', photograph(), edit('boundaries.left.flux', -4000)],
  ['cause-log10', photograph(), edit('prior.mean', 2.7 / Math.LN10)],
  ['cause-level', photograph(), edit('prior.mean', 5.5)],
  ['cause-sigma', photograph(), edit('observations.sigma', 0.06)],
  ['cause-outliers', photograph({}, (value, i) => (i % 97 === 5 ? value + 9 : value)), []],
])('%s is named, and its mend makes the run sound: %#', (id, { keys, files }, mistake) => {
  const mistaken = withEdits(keys, mistake)
  const { verdict, findings } = summaryOf(mistaken, files)
  const causes = findings.filter((finding) => finding.id.startsWith('cause-'))
  expect(verdict).not.toBe('sound')
  expect(causes.map((cause) => cause.id)).toEqual([id])
  expect(summaryOf(withEdits(mistaken, causes[0].mend.edits), files).warnings).toEqual([])
})

it('a coarse mesh is named, even where an automatic sigma hides it', () => {
  const { keys, files } = photograph({ exchange: { rate: 9000, ambient: 20 } })
  const coarse = withEdits(keys, [
    ...edit('mesh.resolution', 4),
    ...edit('observations.sigma', 'auto'),
    ...edit('exchange', { rate: 9000, ambient: 20 }),
  ])
  expect(idsOf(summaryOf(coarse, files, {}))).toContain('cause-mesh')
})

it.each([
  ['level-unknown', { ...photograph().keys, boundaries: { left: { value: 70 }, right: { value: 20 } } }],
  ['no-such-material', { ...photograph().keys, discipline: 'heat', prior: { ...PLATE.prior, mean: 15 } }],
  [
    'sheet-survey',
    {
      ...SURVEYS['contacts in 2D'],
      mesh: { shape: 'rectangle', resolution: 10 },
      electrodes: { points: [0.2, 0.4, 0.6, 0.8].map((x) => [x, 1]) },
    },
  ],
])('%s comes with the first report of progress', (id, keys) => {
  const steps = invert(problemWith(keys, photograph().files))
  expect(idsOf(steps.next().value)).toContain(id)
  steps.return()
})

it('a wrong boundary value is not taken for faulty readings, however large its residuals', () => {
  const { keys, files } = photograph()
  const mistaken = withEdits(keys, [
    ...edit('boundaries.right.value', 32),
    ...edit('observations.sigma', 0.02),
  ])
  const summary = summaryOf(mistaken, files, {})
  expect(summary.stopReason).not.toBe('outliers')
  expect(summary.warnings.join()).not.toContain('robust')
})

it('a stalled run says so once, while it runs', () => {
  const { keys, files } = photograph({}, (value) => value + 60)
  const told = []
  drain(invert(problemWith(keys, files)), ({ findings = [] }) => told.push(...findings.map(({ id }) => id)))
  expect(told).toEqual(['stalled'])
})

it('an automatic std is chosen by the evidence where intervals are wanted, unless a rule is named', () => {
  const { keys, files } = photograph()
  const ruleOf = (prior, settings) =>
    summaryOf({ ...keys, prior: { ...keys.prior, std: 'auto', ...prior } }, files, settings).calibration.rule
  expect([ruleOf({}), ruleOf({}, {}), ruleOf({ stdRule: 'morozov' })]).toEqual([
    'evidence',
    'morozov',
    'morozov',
  ])
})

it.each(['rod', 'fin', 'cube', 'cube-surface', 'wells', 'tank'])('the example %s is sound', (name) => {
  const { verdict, warnings } = summaryOf(
    exampleKeys(name),
    {},
    { uncertainty: !['cube', 'tank'].includes(name) },
  )
  expect([verdict, warnings]).toEqual(['sound', []])
})

const SHARED = '../shared/mistakes'

describe.skipIf(!existsSync(SHARED))('in shared/mistakes', () => {
  it.each(
    Object.entries({
      'auto-std-default': undefined,
      'control-plate': undefined,
      'control-wells': undefined,
      'camera-shift': 'cause-shift',
      'coarse-mesh-auto-sigma': 'cause-mesh',
      'correlated-noise': 'cause-correlation',
      'dirichlet-scale': 'level-unknown',
      'face-loss': 'cause-exchange',
      'flux-20': 'cause-load',
      'log10-mean': 'cause-log10',
      'mean-off-10': 'cause-level',
      'mean-off-1000-block': 'cause-level',
      'pump-sign': 'cause-sign',
      'robust-hides-offset': 'cause-offset',
      'sharp-phantoms-face-loss': 'cause-exchange',
      'sharp-phantoms-flux': 'cause-level',
    }),
  )('%s has the cause %s', (name, cause) => {
    const read = (file) => readFileSync(`${SHARED}/${name}/${file}`, 'utf8')
    const files = Object.fromEntries(['mesh.msh', 'readings.csv'].map((file) => [file, read(file)]))
    const summary = summaryOf(JSON.parse(read('problem.json')), files, {
      uncertainty: !name.startsWith('sharp'),
    })
    expect(summary.verdict).toBe(cause ? 'doubtful' : 'sound')
    expect(idsOf(summary)).toContain(cause ?? 'taken-as-exact')
  })
})
