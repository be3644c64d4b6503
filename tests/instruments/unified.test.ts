import { expect, test } from 'vitest'
import { depthsBelow, geometricFactors } from '../../src/core/formats/surveys/geometric-factor.ts'
import { isSurveyFile, readSurvey } from '../../src/core/formats/surveys/read-survey.ts'
import { writeUnifiedData } from '../../src/core/formats/surveys/unified-writer.ts'
import { bytes } from '../formats/support.ts'
import { apparentOf, inGroups, pointsOf, read, rounded } from './support.ts'

const unified = (axes, points, columns = 'r', rows = ['1 4 2 3 1'], rest = '') =>
  `${points.length}\n# ${axes}\n${points.map((point) => point.join(' ')).join('\n')}\n${rows.length}\n# a b m n ${columns}\n${rows.join('\n')}\n${rest}`
const LINE = [0, 2, 4, 6].map((x) => [x, 0])

test('geometric factors are those of the textbook arrays', () => {
  const line = Float64Array.from([0, 2, 4, 6].flatMap((x) => [x, 0, 0]))
  const arrays = [
    [0, 3, 1, 2],
    [1, 0, 2, 3],
    [0, -1, 1, 2],
    [0, -1, 1, -1],
    [0, 2, 1, -1],
    [0, 1, 1, 2],
  ]
  expect(rounded(geometricFactors(line, arrays.flat()).map((k) => k / Math.PI))).toEqual([
    4,
    12,
    8,
    4,
    Infinity,
    NaN,
  ])
  const hole = Float64Array.of(0, 0, -1, 0, 0, -3)
  expect(geometricFactors(hole, [0, -1, 1, -1], depthsBelow(hole, 0))[0]).toBeCloseTo(
    (4 * Math.PI) / (1 / 2 + 1 / 4),
  )
})

test.each([
  ['rhoa err', '100 0.03', NaN],
  ['rhoa k err/%', '100 12.566 3', NaN],
  ['u/mV i/mA err', '795.8 100 0.03', 0.1],
  ['r i u rhoa k err', '0 0 0 100 0 0.03', NaN],
])('the columns %s give a resistance and its error', (columns, row, current) => {
  const survey = read(unified('x z', LINE, columns, [`1 4 2 3 ${row}`]))
  expect([survey.resistances, survey.errors, survey.currents].map(rounded)).toEqual([
    [7.958],
    [0.03],
    [current],
  ])
})

test('the height comes out in z', () => {
  const hill = [
    [0, 10],
    [2, 11],
    [4, 11.5],
    [6, 11],
  ]
  const upright = hill.map(([x, height]) => [x, 0, height])
  expect(pointsOf(read(unified('x z', hill)))).toEqual(upright)
  expect(pointsOf(read(unified('x y', hill)))).toEqual(upright)
  expect(
    pointsOf(
      read(
        unified(
          'x y z',
          hill.map((point) => [...point, 0]),
        ),
      ),
    ),
  ).toEqual(upright)
  const grid = [0, 1, 2].flatMap((x) => [0, -1, -2].map((y) => [x, y, 0]))
  expect(pointsOf(read(unified('x y z', grid)))).toEqual(grid)
  const onMap = hill.map(([x, y]) => [5e5 + x, 57e5 + y, 0])
  expect(pointsOf(read(unified('x y z', onMap)))).toEqual(onMap)
})

test('apparent resistivities in boreholes were made with images', () => {
  const holes = [0, 5].flatMap((x) => [-1, -2, -3].map((y) => [x, y]))
  const survey = read(unified('x y', holes, 'rhoa', ['1 4 2 5 50']))
  expect(survey.isBuried).toBe(true)
  expect(apparentOf(survey, depthsBelow(survey.positions, 0))).toEqual([50])
})

test('electrodes without heights are laid along the trailing topography', () => {
  const survey = read(unified('x z', LINE, 'r', undefined, '2 # topography\n# x h\n0 100\n10 106\n'))
  expect(pointsOf(survey).map(rounded)).toEqual(
    [0, 1, 2, 3].map((at) => rounded([1.6 * at, 0, 100 + 1.2 * at])),
  )
  expect(inGroups(survey.topography, 3)).toEqual([
    [0, 0, 100],
    [8, 0, 106],
  ])
  expect(survey.warnings).toEqual([])
})

test('a plain table counts its unusable rows, and takes a spacing', () => {
  const table = 'a,b,m,n,rhoa\n1,4,2,3,100\n1,0,2,3,\n2,0,3,4,80\n'
  expect(isSurveyFile(bytes(table), 't')).toBe(true)
  expect(isSurveyFile(bytes('x,y,value\n1,2,3\n'), 't')).toBe(false)
  const survey = read(table, { spacing: 2 })
  expect([survey.rows, [...survey.lines], apparentOf(survey)]).toEqual([3, [2, 4], [100, 80]])
  expect(() => read(table)).toThrow(/neither their factors nor the positions/)
  expect(() => read(unified('x z', LINE, 'r', ['1 5 2 3 1']))).toThrow(
    /line 9: .*electrode 5, and there are only 4/,
  )
})

test('what is written reads back the same', () => {
  const survey = read(
    unified(
      'x z',
      [
        [0, 1],
        [2, 1.5],
        [4, 1],
        [6, 0],
      ],
      'r err',
      ['1 4 2 3 0.1 0.02', '1 0 3 2 -3 0.5'],
      '2\n0 1\n6 0',
    ),
  )
  const factors = geometricFactors(survey.positions, survey.electrodes)
  const again = readSurvey(writeUnifiedData({ ...survey, factors }), 'cleaned.ohm')
  expect({ ...again, warnings: [] }).toEqual(survey)
})
