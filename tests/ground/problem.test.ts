import { existsSync, readdirSync } from 'node:fs'
import { basename, join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { cleanedSurvey } from '../../src/core/definition/ground/survey-record.ts'
import { namedFiles, parseProblemFile } from '../../src/core/definition/problem-file.ts'
import { checkProblem } from '../../src/core/inference/check-problem.ts'
import { boundingBox, measureRegions } from '../../src/core/mesh/measure.ts'
import { loadProblem } from '../../src/host/load-problem.ts'
import { problemWith } from '../formats/problems.ts'
import { bytes } from '../formats/support.ts'
import { dipoleDipole, groundProblem, lineOf, RESISTIVITY, unified } from './surveys.ts'

const [points, rows] = [lineOf(12), dipoleDipole(12, 4)]
const files = { 'line.ohm': unified(points, rows) }
const table = { 'line.ohm': ['a,b,m,n,r', ...rows].join('\n') }
const parse = (keys) =>
  parseProblemFile(
    bytes(
      JSON.stringify({ version: 1, mesh: { shape: 'ground' }, observations: { file: 'a.ohm' }, ...keys }),
    ),
    'p.json',
  )

test('a mesh and a file are a whole problem, and a partial prior is completed', () => {
  expect(parse({})).toMatchObject({
    discipline: 'electrical',
    prior: { kind: 'smooth', mean: 'auto', std: 'auto' },
  })
  expect(parse({ prior: { kind: 'blocky' } }).prior).toEqual({ kind: 'blocky', mean: 'auto', std: 'auto' })
  expect(parse({ prior: { correlationLength: 3 } }).prior.kind).toBeUndefined()
  expect(() => parse({ mesh: { shape: 'box' }, boundaries: {} })).toThrow(/prior: This key is missing/)
  const { mesh, isLogarithmic, wording } = groundProblem(files)
  expect([mesh.axes, isLogarithmic, wording.system.conductivity]).toEqual([['x', 'z'], true, 'S/m'])
})

test('every file that it names has a role of its own', () => {
  const mesh = {
    shape: 'ground',
    electrodes: 'e',
    topography: 't',
    interfaces: [
      {
        points: [
          [0, 0],
          [1, 1],
        ],
      },
      { file: 'i' },
    ],
  }
  const named = namedFiles(parse({ mesh, logs: [{ file: 'l' }, { file: 'm' }] }))
  expect(Object.fromEntries(named.map(({ role, file }) => [role, file]))).toEqual({
    observations: 'a.ohm',
    electrodes: 'e',
    topography: 't',
    interface2: 'i',
    log1: 'l',
    log2: 'm',
  })
})

test('the positions come from the survey, a spacing, a file or a list', () => {
  const { ground } = groundProblem(files, { electrodes: { points: 'observations' } })
  expect([...ground.points]).toEqual(points.flat())
  expect(groundProblem(table, { mesh: { spacing: 2 } }).ground).toEqual(ground)
  expect(groundProblem(table, { electrodes: { points } }).ground).toEqual(ground)
  expect(
    groundProblem({ ...table, 'e.csv': ['x,z', ...points].join('\n') }, { mesh: { electrodes: 'e.csv' } })
      .ground,
  ).toEqual(ground)
  expect(() => groundProblem(table)).toThrow(/only the numbers of its electrodes.*--spacing.*--electrodes/)
})

test('electrodes without heights are laid on the topography', () => {
  const { ground } = groundProblem(
    { ...files, 't.csv': 'x,z\n0,100\n22,111' },
    { mesh: { topography: 't.csv' } },
  )
  expect([...ground.points]).toEqual(points.flatMap(([x]) => [x, expect.closeTo(100 + x / 2, 9)]))
})

test('the section reaches 2.2 median depths, and at least a sixth of the line', () => {
  const depthOf = (given, mesh = {}) =>
    -boundingBox(groundProblem({ 'line.ohm': given }, { mesh }).mesh).min[1]
  expect(depthOf(files['line.ohm'])).toBeCloseTo(2.2 * 1.22 * 2, 1)
  expect(depthOf(unified(points, dipoleDipole(12, 1)))).toBeCloseTo(22 / 6, 6)
  expect(depthOf(files['line.ohm'], { depth: 9 })).toBeCloseTo(9, 6)
})

test('a refined section keeps its axes', () => {
  const [plain, refined] = [{}, { refine: [{ at: [11, -2], cellSize: 0.3 }] }].map(
    (keys) => groundProblem(files, keys).mesh,
  )
  expect(refined.points.length).toBeGreaterThan(plain.points.length)
  expect(refined.axes).toEqual(['x', 'z'])
})

test('water is one material, known or not', () => {
  const regionsOf = (water) => groundProblem(files, { mesh: { water } }).prior.uniformRegions
  expect(regionsOf({ level: 1 })).toEqual({ water: {} })
  expect(regionsOf({ level: 1, resistivity: 20 })).toEqual({ water: { mean: -Math.log(20) } })
})

test.each([
  ['wenner', 18],
  ['dipole-dipole', 39],
])(
  'synthetic %s readings of a uniform earth give its resistivity, with noise as a share of each',
  (array, count) => {
    const synthetic = { array, noise: 0.01 }
    const problem = groundProblem(
      {},
      { electrodes: { points }, observations: { synthetic }, truth: { background: `${RESISTIVITY} Ω·m` } },
    )
    const { cleaning } = groundProblem({ 'line.ohm': new TextDecoder().decode(cleanedSurvey(problem)) })
    expect(cleaning.statuses).toEqual(Array(count).fill('used'))
    expect(cleaning.noise.relative).toBeCloseTo(0.01, 3)
    for (const apparent of cleaning.apparentResistivities)
      expect(Math.abs(apparent / RESISTIVITY - 1)).toBeLessThan(0.04)
  },
)

test.each([
  [{ boundaries: { surface: { flux: 1 } } }, /boundaries: The ground is driven only/],
  [{ source: 1 }, /source: The ground is driven only/],
  [{ thickness: 1 }, /thickness: The ground goes on/],
  [{ units: { length: 'ft' } }, /units.length: The ground is solved in metres/],
  [{ observations: { gain: 2 } }, /observations.gain/],
  [{ electrodes: { boundaries: 'e', contactImpedance: 1 } }, /are points/],
  [{ logs: [{ file: 'log.txt' }] }, /log.txt: No point of the log lies in the section/],
])('%j is refused', (keys, message) => {
  expect(() => groundProblem({ ...files, 'log.txt': '900 -1 50\n900 -2 60' }, keys)).toThrow(message)
})

test("the ground's keys are reported on another body", () => {
  expect(problemWith('x,y,value\n1,1,2', { excludeElectrodes: [1] }).unusedKeys.join()).toMatch(
    /excludeElectrodes has no effect: it is for a survey of the ground/,
  )
})

const SHARED = '../shared/ground'
describe.skipIf(!existsSync(SHARED))('the surveys in shared/ground', () => {
  const load = (file, ground = {}) =>
    loadProblem({ pathOrName: join(SHARED, file), replaced: {}, ground }).problem
  const within = (folder, isSurvey) =>
    readdirSync(join(SHARED, folder), { recursive: true })
      .filter(isSurvey)
      .map((name) => join(folder, name))

  test('from the field are used whole, with no false alarm', () => {
    const surveys = within('field', (name) => /\.(?:ohm|dat|data)$/.test(name))
    expect(surveys).toHaveLength(8)
    for (const file of surveys) {
      const { cleaning, findings, observations } = load(file)
      expect([file, findings, observations.values.length]).toEqual([file, [], cleaning.rows])
    }
  })

  test('from instruments build a problem, or ask for positions', () => {
    const asking = within('instruments', (name) => !/expected|_elec/.test(name)).filter((file) => {
      try {
        checkProblem(load(file))
        return false
      } catch (error) {
        expect(error.message).toMatch(/only the numbers of its electrodes/)
        return true
      }
    })
    expect(asking.map((file) => basename(file)).sort()).toEqual([
      'dc-2d_protocol.dat',
      'dc-3d_protocol.dat',
      'ohmpi.csv',
    ])
  })

  test("of ABEM's two files are paired", () => {
    const reciprocals = join(SHARED, 'instruments/abem-lund-recip.ohm')
    const { cleaning } = load('instruments/abem-lund-norm.ohm', { reciprocals })
    expect([cleaning.pairs, cleaning.noise.source]).toEqual([428, 'reciprocals'])
  })
})

test('an interface of x and height parts a volume at every y', () => {
  const points = Array.from({ length: 16 }, (_, k) => [k % 4, k >> 2, 0])
  const { mesh } = groundProblem(
    {},
    {
      mesh: {
        depth: 5,
        interfaces: [
          {
            points: [
              [0, -2],
              [3, -2],
            ],
            name: 'rock',
          },
        ],
      },
      electrodes: { points },
      observations: { synthetic: {} },
      truth: { background: -4 },
    },
  )
  const { ground, rock } = measureRegions(mesh)
  expect(rock / ground).toBeCloseTo(3 / 2)
})
