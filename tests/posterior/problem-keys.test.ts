import { expect, it } from 'vitest'
import { buildProblem } from '../../src/core/definition/problem-builder.ts'
import { parseProblemFile, replaceFiles } from '../../src/core/definition/problem-file.ts'
import { buildShape, shapeSchema } from '../../src/core/mesh/shapes/index.ts'
import { fieldByRegion } from '../../src/core/mesh/region-mean.ts'

const FILES = {
  'readings.csv': 'x,value,sigma\n0.1,1,2\n0.5,2,4\n0.9,3,6\n',
  'mean.csv': 'logConductivity\n1\n2\n6\n',
}
const encode = (text) => new TextEncoder().encode(text)

const define = (observations, prior) =>
  parseProblemFile(
    encode(
      JSON.stringify({
        version: 1,
        mesh: { shape: 'interval', resolution: 2 },
        boundaries: { left: { value: 0 } },
        observations: { file: 'readings.csv', ...observations },
        prior: { std: 1, correlationLength: 1, ...prior },
      }),
    ),
    'p.json',
  )
const build = (observations, prior?) =>
  buildProblem(define(observations, prior), 'p.json', (file) => encode(FILES[file]))

it.each([
  [{}, {}, undefined],
  [{ sigma: 'auto' }, {}, { sigma: true }],
  [{}, { std: 'auto' }, { sigma: false, std: 'morozov', isRuleOpen: true }],
  [{ sigma: 'auto' }, { std: 'auto', stdRule: 'evidence' }, { sigma: true, std: 'evidence' }],
])('%j and %j leave the run to choose %j', (observations, prior, automatic) => {
  const problem = build(observations, prior)
  expect(problem.automatic).toEqual(automatic)
  expect([...problem.observations.sigma]).toEqual([2, 4, 6])
})

it('leaves out the readings of excluded lines, in that file only', () => {
  const { points, values, sigma, origin } = build({ exclude: [3] }).observations
  expect([points, values, sigma, origin.lines].map((array) => [...array])).toEqual([
    [0.1, 0.9],
    [1, 3],
    [2, 6],
    [2, 4],
  ])
  expect(() => build({ exclude: [1] })).toThrow(/observations.exclude: Line 1 of the file holds no reading/)
  expect(replaceFiles(define({ exclude: [3] }, {}), { observations: 'b.csv' }).observations).toEqual({
    file: 'b.csv',
  })
})

it('reads a prior mean from a file', () => {
  expect(build({}, { meanFile: 'mean.csv' }).prior).toMatchObject({
    mean: 3,
    meanField: Float64Array.of(1, 2, 6),
  })
})

it('gives each region its mean, and the nodes between them the average', () => {
  const mesh = {
    ...buildShape(shapeSchema.parse({ shape: 'interval', resolution: 4 })),
    regions: new Map([['clay', Int32Array.of(0, 1)]]),
  }
  expect([...fieldByRegion(mesh, { clay: -4 }, 2, 'key')]).toEqual([-4, -4, -1, 2, 2])
  expect(() => fieldByRegion(mesh, { sand: 1 }, 2, 'key')).toThrow(/no region named "sand". It has "clay"/)
})
