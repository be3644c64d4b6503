import { existsSync, readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { electrodePositions } from '../../src/core/formats/surveys/electrode-positions.ts'
import { openUnifiedData } from '../../src/core/formats/surveys/unified-data.ts'
import { checkProblem } from '../../src/core/inference/check-problem.ts'
import { describeMesh } from '../../src/core/mesh/measure.ts'
import { buildShape } from '../../src/core/mesh/shapes/index.ts'
import { fuzz } from '../fuzz/harness.ts'
import { solved } from '../problems.ts'
import { problemWith, SURVEYS } from './support.ts'

function checked(keys, text, observations = {}) {
  const problem = problemWith(
    { ...keys, observations: { file: 'data', sigma: 0.1, ...observations } },
    { data: text },
  )
  checkProblem(problem)
  return problem
}
const DISK = SURVEYS['contacts in 2D']
const POINTS = { ...SURVEYS['point electrodes'], electrodes: { points: 'observations' } }
const POSITIONS = '4# Number of sensors\n#x z\n0 0.2\n0.5 0\n1 0.3\n0.8 1\n'
const CSV = 'a,b,m,n,current,value\n1,2,3,4,0.002,-0.5\n2,3,4,1,0.004,0.25\n'
const UNIFIED = `${POSITIONS}2# Number of data\n#a b m n i u\n1 2 3 4 2e-003 -0.5\n2 3 4 1 0.004 0.25\n0\n`
const CORNERS = [
  [0, 0.2],
  [0.5, 0],
  [1, 0.3],
  [0.8, 1],
]
const PROSYS = 'El-array,Spa.1,Spa.2,Spa.3,Spa.4,Vp,In\nMixed,0,1,2,3,-500,2\nMixed,1,2,3,0,250,4\n'

describe('readings of electrodes', () => {
  it.each([
    ['a table', DISK, CSV],
    ['a table with no header', DISK, CSV.replace(/.*\n/, '')],
    ['other names and units', DISK, 'U (mV);P1;P2;C1;C2;I [mA]\n-500;3;4;1;2;2,0\n250;4;1;2;3;4,0\n'],
    ['the unified format', POINTS, UNIFIED],
    ['the unified format, for boundaries', DISK, UNIFIED.replaceAll('\n', '\r\n')],
    [
      'the unified format with units',
      POINTS,
      `# A survey\n${POSITIONS}2\n# a b m n i/mA u/mV\n1 2 3 4 2 -500\n2 3 4 1 4 250 # last\n`,
    ],
    ['an export of Prosys', { ...POINTS, electrodes: { points: CORNERS } }, PROSYS],
    ['a file of OhmPi', DISK, 'A,B,M,N,inj time [ms],Vmn [mV],I [mA]\n1,2,3,4,9,-500,2\n2,3,4,1,9,250,4\n'],
  ])('are read from %s', (_, keys, text) => {
    const { quadrupoles, values } = checked(keys, text).observations
    expect([quadrupoles.electrodes, quadrupoles.currents, values].map((array) => [...array])).toEqual([
      [0, 1, 2, 3, 1, 2, 3, 0],
      [0.002, 0.004],
      [-0.5, 0.25],
    ])
  })

  it("take the electrodes' places from an instrument's file, and need all of them in use", () => {
    const { electrodes } = checked(POINTS, 'Tank\n1\n11\n0\n1\n1\n1\n0\n4 0 0.2 0.5 0 1 0.3 0.8 1 -250\n0\n')
    expect([...electrodes.points]).toEqual([0, 0.2, 0.5, 0, 0.8, 1, 1, 0.3])
    expect(() => checked(DISK, PROSYS)).toThrow(
      /uses 4 electrodes without numbering them, and the problem has 7/,
    )
  })

  it('take a resistance where pyGIMLi has zeros, with its errors and validity', () => {
    const rows = '1 2 3 4 0.1 0 0 5 0 0 1\n2 3 4 1 0.1 0 4 0 8 0 1\n1 3 2 4 0.1 0 0 7 0 0 0\n'
    const { observations, warnings, electrodes } = checked(
      POINTS,
      `${POSITIONS}3\n# a b m n err i k r rhoa u valid\n${rows}`,
      { relativeSigma: 0.1 },
    )
    expect([...observations.values]).toEqual([5, 2])
    expect([...observations.sigma]).toEqual([1.1, 0.5].map((sigma) => expect.closeTo(sigma)))
    expect([...electrodes.points]).toEqual([0, 0.2, 0.5, 0, 1, 0.3, 0.8, 1])
    expect(warnings.join()).toMatch(/Dropped 1 row .* \(line 11\)/)
  })

  it.each([
    [DISK, CSV.replace('2,3,4,1', '2,3,4,9'), /line 3: There is no electrode 9: the problem has 7/],
    [DISK, CSV.replace('1,2,3,4', '0,1,2,3'), /line 2: Electrode 0 stands for one far away/],
    [DISK, CSV.replace('1,2,3,4', '1,1,3,4'), /line 2: The current goes in and out at one/],
    [DISK, CSV.replace('1,2,3,4', '1,2.5,3,4'), /line 2: Electrode b is 2.5/],
    [DISK, CSV.replace('0.002', '0'), /line 2: The current is 0/],
    [DISK, CSV.replace('value', 'value (K)'), /unit of "value \(K\)" is not known/],
    [DISK, 'x,y,value\n0,0,1\n', /Name the columns a, b, m, n/],
    [POINTS, CSV, /not in the unified data format/],
    [
      POINTS,
      UNIFIED.replace('2# Number of data', '3').replace(/0\n$/, ''),
      /announces 3 rows and ends after 2/,
    ],
    [POINTS, UNIFIED.replace('2# Number of data', '1'), /line 10: There are more readings than the 1/],
    [POINTS, UNIFIED.replace('1 2 3 4', '1 2 1 4'), /no finite potential/],
    [POINTS, `${POSITIONS}1\n#a b m n rhoa\n1 2 3 4 100\n`, /rhoa with its factor k/],
    [{ ...DISK, electrodes: undefined }, CSV, /These readings are of electrodes, and the problem has none/],
    [{ ...DISK, source: 1 }, CSV, /only the readings' currents drive/],
    [{ ...DISK, electrodes: { boundaries: 'pad', contactImpedance: 1 } }, CSV, /no boundary named "pad1"/],
  ])('are refused with the cause (%#)', (keys, text, message) =>
    expect(() => checked(keys, text)).toThrow(message),
  )

  it('end in a result or a named error when damaged', () => {
    const read = (bytes) => checked(POINTS, new TextDecoder().decode(bytes))
    const { accepted, refused } = fuzz({ seeds: [UNIFIED, CSV], read })
    expect(Math.min(accepted, refused)).toBeGreaterThan(0)
  })
})

describe('readings of experiments', () => {
  const keys = SURVEYS['experiments with few sensors']

  it('name theirs, or give its number', () => {
    const { experiments } = checked(
      keys,
      'x,y,value,experiment\n0,0,1,heater\n0,0,2,well\n0,0,3,2\n',
    ).observations
    expect([...experiments]).toEqual([2, 0, 1])
  })

  it.each([
    [keys, 'x,y,value,experiment\n0,0,1,haeter\n', /line 2: .*no experiment "haeter".*"heater"/],
    [keys, 'x,y,value\n0,0,1\n', /Add a column "experiment"/],
    [
      { ...keys, experiments: { a: { boundaries: { top: { value: 1 } } } } },
      'x,y,value\n0,0,1\n',
      /experiments.a.boundaries.top.value: .*cannot change its kind/,
    ],
    [
      { ...keys, experiments: { a: {}, b: { pointSources: [{ at: [5, 5], rate: 1 }] } } },
      'x,y,value,experiment\n0,0,1,a\n',
      /experiments.b.pointSources.0.at: .*outside/,
    ],
  ])('are refused with the cause (%#)', (given, text, message) =>
    expect(() => checked(given, text)).toThrow(message),
  )
})

it('a polygon has its area and sides, in either order of corners', () => {
  const corners = [
    [0, 0],
    [4, 0],
    [4, 3],
    [0, 3],
  ]
  for (const outline of [corners, corners.toReversed()])
    expect(describeMesh(buildShape({ shape: 'polygon', corners: outline }))).toMatchObject({
      measure: expect.closeTo(12, 9),
      boundaries: { side1: expect.closeTo(4, 9), side2: expect.closeTo(3, 9) },
    })
  expect(() => buildShape({ shape: 'polygon', corners: [0, 2, 1, 3].map((k) => corners[k]) })).toThrow(
    /crosses itself/,
  )
})

const TREE = '../shared/tank/hollow_limetree.ohm'

it.skipIf(!existsSync(TREE))("fits pyGIMLi's survey of a tree to 3 %", () => {
  const { points: positions } = electrodePositions(openUnifiedData(readFileSync(TREE), TREE), ['x', 'y'])
  const corners = Array.from({ length: positions.length / 2 }, (_, k) => [
    ...positions.subarray(2 * k, 2 * k + 2),
  ])
  const keys = {
    ...POINTS,
    truth: undefined,
    mesh: { shape: 'polygon', corners },
    prior: { mean: -5, std: 1, correlationLength: 0.2 },
  }
  const { summary } = solved(checked(keys, readFileSync(TREE, 'utf8'), { sigma: 1e-4, relativeSigma: 0.03 }))
  expect(summary).toMatchObject({ converged: true, observations: 264 })
  expect(summary.tau).toBeLessThan(1.2)
  expect(summary.history[0].tau).toBeGreaterThan(50)
})
