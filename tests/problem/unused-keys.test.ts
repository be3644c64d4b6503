import { readdirSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { buildProblem } from '../../src/core/definition/problem-builder.ts'
import { parseProblemFile } from '../../src/core/definition/problem-file.ts'
import { writeGmsh } from '../../src/core/formats/results/gmsh-writer.ts'
import { checkProblem } from '../../src/core/inference/check-problem.ts'
import { loadProblem } from '../../src/host/load-problem.ts'
import { problemFrom, solved } from '../problems.ts'

const PRIOR = { mean: 0, std: 1, correlationLength: 1 }
const PLATE = {
  version: 1,
  mesh: { shape: 'rectangle', resolution: 2 },
  boundaries: { left: { flux: 1 }, right: { value: 0 } },
  observations: { file: 'plain.csv', sigma: 0.1 },
  prior: PRIOR,
}
const TANK = {
  mesh: { shape: 'disk', resolution: 10, electrodes: 8 },
  boundaries: {},
  electrodes: { boundaries: 'electrode', contactImpedance: 0.01 },
  observations: { file: 'apart.csv', sigma: 0.01 },
}
const { mesh } = problemFrom({ ...PLATE, truth: {}, observations: { synthetic: {} } })
const halves = { a: Int32Array.of(0, 1, 2, 3), b: Int32Array.of(4, 5, 6, 7) }
const FILES = {
  'plain.csv': 'x,y,value\n0.5,0.5,0.5',
  'sigmas.csv': 'x,y,value,sigma\n0.5,0.5,0.5,0.1',
  'flat.csv': '0.5,0.5,0,0.5',
  'named.csv': 'x,y,value,experiment\n0.5,0.5,0.5,a',
  'apart.csv': 'a,b,m,n,current,value\n1,2,3,4,1,-0.1\n1,2,4,5,1,-0.05',
  'apart-sigmas.csv': 'a,b,m,n,current,value,sigma\n1,2,3,4,1,-0.1,0.01',
  'touching.csv': 'a,b,m,n,current,value\n1,2,2,3,1,-0.4',
  'mean.csv': `logConductivity${'\n1'.repeat(9)}`,
  'huge.csv': `logConductivity${'\n200'.repeat(9)}`,
  'halves.msh': writeGmsh({ ...mesh, regions: new Map(Object.entries(halves)) }),
}

function build(keys) {
  const definition = parseProblemFile(Buffer.from(JSON.stringify({ ...PLATE, ...keys })), 'p.json')
  return buildProblem(definition, 'p.json', (file) => Buffer.from(FILES[file]))
}

const unusedIn = (problem) =>
  [...problem.warnings, ...problem.unusedKeys, ...checkProblem(problem).warnings].flatMap(
    (warning) => /^(.*) has no effect/.exec(warning)?.[1] ?? [],
  )

const reading = (keys) => ({ observations: { ...PLATE.observations, ...keys } })
const withErrors = (errors, keys = {}) => ({ ...TANK, electrodes: { ...TANK.electrodes, errors }, ...keys })
const byRegion = (meanByRegion, keys = { correlationLength: 1 }) => ({
  mesh: { file: 'halves.msh' },
  prior: { mean: 2, std: 1, meanByRegion, ...keys },
})
const ball = (center) => ({ kind: 'ball', center, radius: 0.2 })
const twoExperiments = (a, b) => ({ ...reading({ file: 'named.csv' }), experiments: { a, ...(b && { b }) } })

test.each([
  ['observations.sheet', reading({ sheet: 'x' })],
  ['baseline.sheet', { baseline: { file: 'plain.csv', sheet: 'x' } }],
  ['observations.sigma', reading({ file: 'sigmas.csv' })],
  ['observations.sigma', { ...TANK, ...reading({ file: 'apart-sigmas.csv' }) }],
  ['observations.columns.z', reading({ file: 'flat.csv', columns: { x: 1, y: 2, z: 3, value: 4 } })],
  ['prior.mean', { prior: { ...PRIOR, mean: 2, meanFile: 'mean.csv' } }],
  ['prior.mean', byRegion({ a: 1, b: 3 })],
  ['prior.mean', byRegion({ a: 1, b: 3 }, { kind: 'regions' })],
  ['The experiment "b"', twoExperiments({}, { source: 1 })],
  ['source', { source: 2, ...twoExperiments({ source: 1 }) }],
  ['The point source at (1, 0.3)', { pointSources: [{ at: [1, 0.3], rate: 1 }] }],
  ['The point source at (1, 1)', twoExperiments({ pointSources: [{ at: [1, 1], rate: 1 }] })],
  ['boundaries.top.ambient', { boundaries: { ...PLATE.boundaries, top: { robin: 0, ambient: 5 } } }],
  ['mesh.arcs', { ...TANK, mesh: { ...TANK.mesh, arcs: 6 } }],
  ['truth.features.1', { truth: { features: [ball([0.5, 0.5]), ball([5, 5])] } }],
  ['electrodes.errors', withErrors({})],
  ['electrodes.errors.contact', withErrors({ contact: 0.1, gain: 0.01 })],
])('%s is reported where it has no effect', (key, keys) => expect(unusedIn(build(keys))).toEqual([key]))

test.each([
  reading({ file: 'sigmas.csv', sigma: 'auto' }),
  { ...reading({ file: 'sigmas.csv' }), baseline: { file: 'plain.csv' } },
  { prior: { ...PRIOR, meanFile: 'mean.csv' } },
  byRegion({ a: 1 }),
  { source: 2, ...twoExperiments({}) },
  {
    pointSources: [
      { at: [0.9, 0.3], rate: 1 },
      { at: [0, 0.3], rate: 1 },
    ],
  },
  { boundaries: { ...PLATE.boundaries, top: { robin: { about: 0, std: 1 }, ambient: 5 } } },
  TANK,
  withErrors({ contact: 0.1 }, reading({ file: 'touching.csv' })),
])('a setting with an effect is not reported: %#', (keys) => expect(unusedIn(build(keys))).toEqual([]))

test.each(readdirSync('examples').filter((name) => !name.includes('.')))('the example %s has none', (name) =>
  expect(
    unusedIn(loadProblem({ pathOrName: `examples/${name}/problem.json`, replaced: {} }).problem),
  ).toEqual([]),
)

test.each([{}, { contact: 0.1 }])('the errors %j, which leave no pattern, solve as none do', (errors) => {
  const { summary } = solved(build(withErrors(errors)))
  expect(summary.cost).toBeCloseTo(solved(build(TANK)).summary.cost, 3)
  expect(summary.warnings.join()).toMatch(/electrodes.errors.* has no effect/)
})

describe('a mean that is out of range', () => {
  test.each([
    ['prior.meanByRegion.b', byRegion({ a: 1, b: 150 })],
    ['prior.meanByRegion.b', byRegion({ b: 150 }, { kind: 'regions' })],
    ['prior.meanFile', { prior: { ...PRIOR, meanFile: 'huge.csv' } }],
    ['prior.mean', byRegion({ a: 1 }, { mean: 150, correlationLength: 1 })],
  ])('is blamed on %s', (key, keys) => expect(() => checkProblem(build(keys))).toThrow(`p.json, ${key}: `))
})
