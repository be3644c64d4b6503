import { describe, expect, test } from 'vitest'
import { Random } from '../../src/core/base/random.ts'
import {
  dipoleDipole,
  groundProblem,
  lineNumber,
  lineOf,
  noisy,
  RESISTIVITY,
  swapped,
  unified,
  uniformReading,
} from './surveys.ts'

const [points, exact] = [lineOf(24), dipoleDipole(24)]
const clean = (rows, observations = {}, columns = 'r') =>
  groundProblem({ 'line.ohm': unified(points, rows, columns) }, { observations })
const having = ({ cleaning }, status) =>
  [...cleaning.statuses.keys()].filter((k) => cleaning.statuses[k] === status)
const shares = ({ observations: { values, sigma } }) => sigma.map((size, k) => size / Math.abs(values[k]))
const times = (rows, row, factor) => rows.with(row, rows[row].with(4, factor * rows[row][4]))

test('each reading has its apparent resistivity, and Edwards’ median depth under its midpoint', () => {
  const { cleaning } = clean([uniformReading(points, [1, 10, 4, 7]), ...exact])
  for (const apparent of cleaning.apparentResistivities) expect(apparent).toBeCloseTo(RESISTIVITY, 8)
  expect([...cleaning.places.subarray(0, 4)]).toEqual(
    [9, -0.519 * 6, 3, -0.416 * 2].map((at) => expect.closeTo(at, 2)),
  )
})

describe('the noise', () => {
  test('is 3 % and 100 µV where nothing is known, at 0.1 A without a current', () => {
    expect(clean(exact).observations.sigma[0]).toBeCloseTo(0.03 * Math.abs(exact[0][4]) + 1e-3, 12)
    const { observations } = clean(
      exact.map((row) => [...row, 0.02]),
      {},
      'r i',
    )
    expect(observations.values[0]).toBeCloseTo(0.02 * exact[0][4], 12)
    expect(observations.sigma[0]).toBeCloseTo(0.03 * Math.abs(observations.values[0]) + 1e-4, 12)
  })

  test("is the file's, but at least 1 %, unless the problem states it", () => {
    const rows = exact.map((row, k) => [...row, k === 0 ? 0.002 : 0.05])
    expect([...shares(clean(rows, {}, 'r err')).subarray(0, 2)]).toEqual([
      expect.closeTo(0.01),
      expect.closeTo(0.05),
    ])
    expect(shares(clean(rows, { relativeSigma: 0.001 }, 'r err'))[1]).toBeCloseTo(0.001, 9)
    expect(clean(rows, { sigma: '2 mV' }, 'r err').observations.sigma[1]).toBeCloseTo(0.002, 9)
  })

  test('is fitted to reciprocals, of which the gross ones are left out', () => {
    const [long, rows] = [lineOf(64), dipoleDipole(64, 10)]
    const gross = [5, 50, 100, 150, 200]
    const [normal, back] = [1, 2].map((seed) => noisy(rows, 0.02, 4e-4, seed))
    const reciprocal = gross.reduce((all, row) => times(all, row, 3), back).map(swapped)
    const problem = groundProblem({ 'line.ohm': unified(long, [...normal, ...reciprocal]) })
    const { noise, pairs, badElectrodes } = problem.cleaning
    expect({ pairs, badElectrodes, source: noise.source }).toEqual({
      pairs: rows.length,
      badElectrodes: [],
      source: 'reciprocals',
    })
    expect(noise.relative / 0.02).toBeCloseTo(1, 0.4)
    expect(noise.absolute / 4e-4).toBeCloseTo(1, 0.3)
    expect(having(problem, 'disagrees')).toEqual([...gross, ...gross.map((row) => row + rows.length)])
    expect(problem.observations.values).toHaveLength(rows.length - gross.length)
    expect(problem.observations.values[0]).toBeCloseTo((normal[0][4] + back[0][4]) / 2, 12)
  })
})

test('reciprocals may come in a second file, with either order of their electrodes', () => {
  const back = exact.map(([a, b, m, n, r]) => [n, m, a, b, -1.02 * r])
  const files = { 'line.ohm': unified(points, exact.slice(1)), 'back.ohm': unified(points, back) }
  const { observations, cleaning, warnings } = groundProblem(files, {
    observations: { reciprocals: 'back.ohm' },
  })
  expect(cleaning.pairs).toBe(exact.length - 1)
  expect(observations.values[0]).toBeCloseTo(1.01 * exact[1][4], 12)
  expect(warnings).toContain('back.ohm: Left out 1 reading with no partner in line.ohm.')
  const moved = {
    ...files,
    'back.ohm': unified(
      points.map(([x]) => [1.5 * x, 0]),
      back,
    ),
  }
  expect(() => groundProblem(moved, { observations: { reciprocals: 'back.ohm' } })).toThrow(
    /back.ohm: Electrode 4 is at .* where the survey has none/,
  )
})

test('of three repeats, the one that differs is left out', () => {
  const problem = clean([exact[0].with(4, 2 * exact[0][4]), exact[0], ...exact])
  expect(problem.cleaning.statuses.slice(0, 3)).toEqual(['disagrees', 'used', 'merged'])
  expect(problem.observations.values[0]).toBeCloseTo(exact[0][4], 12)
})

test('negative and impossible readings are left out, and the first can be kept', () => {
  const rows = [...times(exact, 3, -1), [1, 2, 2, 3, 1], [4, 4, 6, 7, 1]]
  const problem = clean(rows)
  expect([having(problem, 'negative'), having(problem, 'impossible')]).toEqual([
    [3],
    [exact.length, exact.length + 1],
  ])
  expect(problem.warnings[0]).toBe(
    `line.ohm: Left out 1 row with a negative apparent resistivity (line ${lineNumber(points, 3)}).`,
  )
  for (const keep of ['all', [lineNumber(points, 3)]])
    expect(clean(rows, { keep }).observations.values).toHaveLength(exact.length)
})

test('a reversed polarity is named and turned', () => {
  const positive = exact.map(([a, b, m, n, r]) => [b, a, m, n, -r])
  const problem = clean(positive.map((row) => row.with(4, -row[4])))
  expect(problem.warnings.join()).toMatch(/polarity is reversed/)
  expect(problem.observations.values).toEqual(clean(positive).observations.values)
})

test('between boreholes, a reading near a null is not judged by its sign', () => {
  const holes = [0, 4].flatMap((x) => Array.from({ length: 8 }, (_, k) => [x, -1 - k]))
  const sure = [1, 2, 3, 4, 5, 6].map((k) => uniformReading(holes, [k, k + 8, k + 1, k + 9]))
  // M and N are equally far from A, and nearly so from B.
  const weak = uniformReading(holes, [5, 13, 4, 6])
  const statusOf = (resistance) =>
    groundProblem({ 'line.ohm': unified(holes, [weak.with(4, resistance), ...sure]) }).cleaning.statuses[0]
  expect(statusOf(-Math.sign(weak[4]))).toBe('used')
  expect(statusOf(1e-3)).toBe('zero')
})

describe('an electrode', () => {
  const random = new Random(3)
  const spoilt = (isHit, change) =>
    noisy(exact, 0.03).map((row) => (isHit(row.slice(0, 4)) ? row.with(4, change(row[4])) : row))

  test.each([
    [
      'that is dead',
      spoilt(
        (ends) => ends.includes(12),
        () => random.normal(),
      ),
    ],
    [
      'that reads a tenth',
      spoilt(
        (ends) => ends.includes(12),
        (r) => r / 10,
      ),
    ],
    [
      'whose potentials have the wrong sign',
      spoilt(
        (ends) => ends.indexOf(12) > 1,
        (r) => -r,
      ),
    ],
  ])('%s is flagged, and the mend leaves a clean survey', (_, rows) => {
    const [{ id, mend }] = clean(rows, { excludeElectrodes: [24] }).findings
    expect([id, mend.edits]).toEqual([
      'bad-electrodes',
      [{ path: ['observations', 'excludeElectrodes'], value: [12, 24] }],
    ])
    const mended = clean(rows, { excludeElectrodes: [12, 24] })
    expect([mended.findings, having(mended, 'negative')]).toEqual([[], []])
    expect(mended.observations.quadrupoles.electrodes).not.toContain(11)
  })

  test('is not blamed for scattered faults', () => {
    expect(
      clean(
        spoilt(
          () => random.normal() > 1.5,
          (r) => -r,
        ),
      ).findings,
    ).toEqual([])
  })
})

test('excluding a line leaves out its reciprocal too, and the mesh as it was', () => {
  const rows = [...exact, swapped(exact[0])]
  const deepest = [...exact.keys()].slice(-40).map((row) => lineNumber(points, row))
  const problem = clean(rows, { exclude: [lineNumber(points, exact.length), ...deepest] })
  expect(problem.cleaning.statuses[0]).toBe('excluded')
  expect(problem.observations.values).toHaveLength(exact.length - 41)
  expect(problem.mesh).toEqual(clean(rows).mesh)
  expect(() => clean(rows, { exclude: [2] })).toThrow(/exclude: Line 2 of the file holds no reading/)
  expect(() => clean(rows, { excludeElectrodes: [25] })).toThrow(/no electrode 25/)
})

test('the noise that is assumed of a file without currents does not swamp its small readings', () => {
  const small = exact.map((row) => row.with(4, row[4] / 1000))
  expect(Math.max(...shares(clean(small)))).toBeCloseTo(0.13, 6)
})
