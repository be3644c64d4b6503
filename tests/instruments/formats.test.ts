import { describe, expect, test } from 'vitest'
import { depthsBelow } from '../../src/core/formats/surveys/geometric-factor.ts'
import { readPointsFile } from '../../src/core/formats/surveys/points-file.ts'
import { isSurveyFile, readSurvey } from '../../src/core/formats/surveys/read-survey.ts'
import { reportSurvey } from '../../src/core/formats/surveys/survey-report.ts'
import { bytes } from '../formats/support.ts'
import { workbook } from '../formats/workbooks.ts'
import { BARE_FILES, CROSSHOLE, FILES, general, indexed, LAKE, PLACES } from './files.ts'
import { apparentOf, inGroups, placesOf, pointsOf, read, rounded } from './support.ts'

const thrice = (value) => [value, value, value]
const roundedPlaces = (survey) => placesOf(survey).map((ends) => ends.map((x) => x && rounded([x])[0]))

function expectLine(content) {
  expect(isSurveyFile(bytes(content), 'any.txt')).toBe(true)
  const survey = read(content, reportSurvey(bytes(content), 's').hasPositions ? {} : { spacing: 2 })
  expect(roundedPlaces(survey)).toEqual(PLACES)
  expect(apparentOf(survey)).toEqual(thrice(100))
  return survey
}

test.each(Object.keys(FILES))('%s gives places, signs and units', (name) => {
  const { currents, repeatability, errors, warnings } = expectLine(FILES[name])
  expect([repeatability, errors].map(rounded)).toEqual([thrice(0.012), thrice(NaN)])
  expect([...currents]).toEqual(thrice(name.startsWith('Lund') ? NaN : 0.25))
  expect(warnings).toEqual([])
})

test.each(Object.keys(BARE_FILES))('%s gives places and errors', (name) =>
  expect(rounded(expectLine(BARE_FILES[name]).errors)).toEqual(thrice(0.03)),
)

test('an export that was saved as a workbook is the same', () => {
  const rows = FILES['Prosys II']
    .trim()
    .split('\n')
    .map((row) => row.split(',').map((cell) => (/^-?\d/.test(cell) ? +cell : cell)))
  expect(apparentOf(readSurvey(workbook(rows), 'line.xlsx'))).toEqual(thrice(100))
})

test("a spreadsheet's totals and separators of thousands change nothing", () => {
  const summed = `${FILES['Prosys II'].replace('1989.43', '"1,989.43"')},Total,2,10,10,16,300,3.6,0,23,2321,750,1500`
  expect(apparentOf(read(summed))).toEqual(thrice(100))
  expect(apparentOf(read(indexed(1, ['0\t2\t1.234,5'])))).toEqual(rounded([1234.5]))
})

test.each([`1\n${'20 '.repeat(32)}`, 'Run\n5\n3\nx y T\n0 0 20\n', '3\n# x y T\n0 0 1\n0 1 2\n1 1 3\n'])(
  'a table of temperatures is no survey (%#)',
  (content) => expect(isSurveyFile(bytes(content), 'line.dat')).toBe(false),
)

test('a report counts the rows that cannot be used, and the electrode far away', () => {
  const report = reportSurvey(bytes(FILES['Prosys II'].replace('-663.15,250.00', '0.00,0.00')), 's')
  expect(report).toMatchObject({
    format: 'Syscal',
    electrodes: 6,
    readings: 3,
    warnings: [expect.stringMatching(/Dropped 1 row.*line 3/)],
  })
  expect(report.medianAbsoluteResistance).toBeCloseTo((7.9577 + 3.9789) / 2, 3)
  expect(reportSurvey(bytes('a,b,m,n,rhoa\n1,4,2,3,9\n'), 's').medianAbsoluteResistance).toBeNull()
})

test("an instrument's own apparent resistivities show a wrong spacing", () =>
  expect(read(FILES['Prosys II'].replaceAll('100.00', '500.00')).warnings).toEqual([
    expect.stringMatching(/are 5 times/),
  ]))

test('resistances without signs get those of their factors', () => {
  const survey = read(FILES.Sting.replace('-2.6526', '2.6526'))
  expect([apparentOf(survey), survey.warnings]).toEqual([
    thrice(100),
    [expect.stringMatching(/no signs, so 1 reading/)],
  ])
})

test.each([
  ['phases', [4, 5, 3]],
  ['apparent resistivities', [100, 100, 100]],
  ['reference resistances', [7.9, -2.6, 3.9]],
])("a protocol's %s are not taken for errors", (_, values) => {
  const content = BARE_FILES.R2.replace(/ 0\.\d+$/gm, () => ` ${values.shift()}`)
  expect([...read(content).errors]).toEqual(thrice(NaN))
})

describe('Res2DInv', () => {
  test.each([
    [1, '10 2', '13 2', [10, 16, 12, 14]],
    [2, '10 4', '12 4', [10, null, 14, null]],
    [3, '10 2 3', '15 2 3', [12, 10, 18, 20]],
    [3, '10 6 1.333', '20 6 1.333', [16, 10, 24, 30]],
    [4, '10 2', '13 2', [12, 10, 14, 16]],
    [5, '10 2', '13 2', [10, 14, 12, 16]],
    [6, '10 2 3', '14 2 3', [10, null, 16, 18]],
    [6, '10 2 -3', '14 2 -3', [18, null, 12, 10]],
    [7, '10 2 2', '15 2 2', [10, 20, 14, 16]],
  ])(
    'array %i places "%s" by its first electrode, and "%s" by its midpoint',
    (code, first, middle, places) => {
      for (const [xKind, row] of [first, middle].entries()) {
        const survey = read(indexed(code, [`${row} 100`], { xKind }))
        expect(placesOf(survey)).toEqual([places.map((x) => x && expect.closeTo(x, 2))])
        expect(apparentOf(survey)).toEqual([100])
      }
    },
  )

  test('the equatorial array has its dipoles across the line', () => {
    const survey = read(indexed(8, ['0 4 100'], { before: '3\n' }))
    expect(pointsOf(survey)).toEqual([
      [0, 0, 0],
      [4, 0, 0],
      [0, 3, 0],
      [4, 3, 0],
    ])
    expect(survey.resistances[0]).toBeCloseTo((100 / Math.PI) * (1 / 4 - 1 / 5))
  })

  test('its header may have resistances, remote electrodes, no title and decimal commas', () => {
    const remote =
      'Remote electrodes included\nC2 remote electrode X, Y and Z location\n-50,20,0\nExact Geometric factor used\n'
    const before = `${remote}Type of measurement (0=app. resistivity,1=resistance)\n1\n`
    const survey = read(indexed(6, ['0\t2,5\t1\t3,25'], { before }).replace('Title', ''))
    expect([placesOf(survey), [...survey.resistances]]).toEqual([[[0, null, 2.5, 5]], [3.25]])
  })

  const SLOPE = [0, 1, 2, 3].map((at) => rounded([4 * at, 0, 50 + 3 * at]))
  test.each([
    ['along the ground', indexed(1, ['0 5 100'], { after: '2\n2\n0 50\n15 59\n1\n0\n0' }), 5],
    ['horizontal', indexed(1, ['0 5 100'], { after: '1\n2\n0,50\n12,59\n1\n0\n0' }), 5],
    ['from another origin', indexed(1, ['100 5 100'], { after: '1\n3\n-9 50\n0 50\n12 59\n2\n0\n0' }), 5],
    ['in rows along the ground', general(['4 0 50 15 59 5 53 10 56 100'], { xKind: 2 }), 5],
    ['in horizontal rows', general(['4 0 50 12 59 4 53 8 56 100'], { xKind: 1 }), 4],
    [
      'in a separate list',
      general(['4 0 0 12 0 4 0 8 0 100'], {
        xKind: 1,
        after: 'Topography in separate list\n2\n2\n0 50\n15 59\n1\n0',
      }),
      4,
    ],
  ])('topography %s gives true positions, and the resistance of the listed ones', (_, content, spacing) => {
    const survey = read(content)
    expect(pointsOf(survey).map(rounded)).toEqual(SLOPE)
    expect(survey.resistances[0]).toBeCloseTo(100 / (2 * Math.PI * spacing))
    expect(survey.warnings).toEqual([])
  })

  test('boreholes and water have the factors of buried electrodes', () => {
    const [holes, lake] = [read(CROSSHOLE), read(LAKE)]
    expect([holes.isBuried, pointsOf(holes)[2], lake.water]).toEqual([
      true,
      [0, 0, -3],
      { level: 0, resistivity: 25 },
    ])
    for (const survey of [holes, lake])
      expect(apparentOf(survey, depthsBelow(survey.positions, 0))[0]).toBe(100)
  })
})

describe('positions from a second file', () => {
  const withPositions = (content, table) =>
    read(content, { electrodes: readPointsFile(bytes(table), 'elec.csv') })
  const HILL = [0, 2, 4, 6, 8].map((x) => [x, 0, 10 + x / 4])
  const rowsOf = (write) => HILL.map(([x, , z], at) => write(x, z, at + 1)).join('\n')

  test.each([
    rowsOf((x, z) => `${x} ${z}`),
    rowsOf((x, z) => `${x},${z},0`),
    rowsOf((x, z, number) => `${number}\t${x}\t${z}`),
    rowsOf((x, z, number) => `E${number},${x},0,${z}`),
    rowsOf((x, z, number) => `1 ${number} ${x} 0 ${z}`),
    rowsOf((x, z) => `${x},0,${z},0`),
    `Distance (cm);Elevation (cm)\n${rowsOf((x, z) => `${100 * x};${100 * z}`)}`,
    `label,x,y,z\n${rowsOf((x, z, number) => `1 ${number},${x},0,${z}`)
      .split('\n')
      .reverse()
      .join('\n')}`,
    `x,y,z\n${rowsOf((x, z, number) => `${x},0,${number % 4 === 1 ? z : ''}`)}`,
  ])('place numbered electrodes (%#)', (table) => {
    for (const content of [BARE_FILES.R2, BARE_FILES.R3t])
      expect(pointsOf(withPositions(content, table))).toEqual(HILL)
  })

  test('replace nominal places, and keep the resistances', () => {
    const nominal = indexed(1, ['0 2 100', '10 2 100'])
    const survey = withPositions(nominal, Array.from({ length: 9 }, (_, at) => `${3 * at} 0`).join('\n'))
    expect(placesOf(survey)).toEqual([
      [0, 9, 3, 6],
      [15, 24, 18, 21],
    ])
    expect(survey.resistances).toEqual(read(nominal).resistances)
  })

  test('mark buried electrodes, and the others are the surface', () => {
    const survey = withPositions(
      BARE_FILES.R2,
      'x,y,z,buried\n0,0,5,False\n2,0,5,False\n4,0,3,True\n6,0,5,False\n8,0,1,True',
    )
    expect([survey.isBuried, inGroups(survey.topography, 3).map(([x]) => x)]).toEqual([true, [0, 2, 6]])
  })

  test('may put an electrode far away, or far enough to scale its readings', () => {
    const line = (remote) => `x,y,z\n${remote}\n0,0,0\n2,0,0\n4,0,0\n6,0,0`
    const atInfinity = withPositions('1\n1 3 0 2 1 7.9577\n', line('-99999,0,0'))
    expect([placesOf(atInfinity), [...atInfinity.resistances]]).toEqual([[[0, null, 2, null]], [7.9577]])
    const near = withPositions(`1\n1 3 0 2 1 ${(100 / (2 * Math.PI)) * (1 / 2 - 1 / 40)}\n`, line('2,40,0'))
    expect([apparentOf(near), near.electrodeCount]).toEqual([[100], 4])
  })

  test.each([
    [BARE_FILES.R2, '0 0\n1 0\n2 0', /elec.csv: The list of 3 positions.* 5 electrodes/],
    [FILES.Sting, rowsOf((x) => `${x} 0`) + '\n10 0', /6 positions.* 5 electrodes.*in their order/],
    [
      BARE_FILES.R2,
      `no,x,z\n${rowsOf((x, z, number) => `${number + (number > 2)},${x},${z}`)}`,
      /without gaps/,
    ],
    [BARE_FILES.R2, 'lon,lat,z\n9.1,50.1,3\n9.2,50.1,3', /not degrees/],
  ])('are refused if they do not match (%#)', (content, table, message) =>
    expect(() => withPositions(content, table)).toThrow(message),
  )
})

test.each([
  [indexed(1, ['0 2 100', '2 2 100']).replace('2 2 100\n', ''), /announces 2 readings and has 1/],
  [indexed(1, ['0 2 100']).replace('0 2 100', '0 2 100\n2 2 100'), /announces 1 reading and has more/],
  [indexed(3, ['0 2 100']), /line 7: "0 2 100" is not x, a spacing, a factor n/],
  [LAKE.replace('0\n1\n25', '0\n2\n25'), /floating electrodes/],
  [FILES['Prosys II'].replace('2.00,4.00,6.00', 'x,4.00,6.00'), /line 3: .*place of electrode A/],
  [FILES['Prosys II'].replace(/(\d)\.(\d)/g, '$1,$2'), /decimal commas/],
  [FILES['Prosys II'].replace('Vp  ', 'Vp (dB)'), /"dB" is not known as a unit of voltage/],
  [FILES.Sting.replace('Unit: meter', 'Unit: chain'), /line 3: The unit "chain"/],
  [FILES.AMP.replace('XYZ:1', 'Index'), /indices in place of/],
  [FILES.Lippmann.replace('14   15', '14   16'), /Electrode 16 is not among/],
  ['2\n1 1 2 3 4\n2 2 3 4 5\n', /only their plan/],
  ['1\n1 1 2 3 100001 1\n', /100,001 electrodes, and the limit is 100,000/],
])('a faulty file is refused with its cause (%#)', (content, message) =>
  expect(() => read(content)).toThrow(message),
)
