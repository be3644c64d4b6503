import { expect, test } from 'vitest'
import { dipoleDipole, groundProblem, lineOf, unified } from './surveys.ts'

const [line, rows] = [lineOf(16), dipoleDipole(16, 3)]
const hill = line.map(([x]) => [x, 300 + 2 * Math.sin(x / 10)])
const table = (points, header = 'x,z') => [header, ...points].join('\n')
const holes = (heightOf) => line.map((_, k) => [k < 8 ? 0 : 6, heightOf(1 + (k % 8))])

const own = (points, mesh = {}, files = {}) =>
  groundProblem({ 'line.ohm': unified(points, rows), ...files }, { mesh })
const placed = (points, header?, nominal = line) =>
  own(nominal, { electrodes: 'e.csv' }, { 'e.csv': table(points, header) })
const under = (topography, header?, points = line) =>
  own(points, { topography: 't.csv' }, { 't.csv': table(topography, header) })
/** The readings are a level line's, so cleaning may have its own doubts. */
const said = ({ findings }) =>
  findings
    .filter(({ id }) => id !== 'many-faulty' && id !== 'bad-electrodes')
    .map(({ id, message }) => `${id}: ${message}`)
    .join('\n')

test('a topography must cover the electrodes, on their datum', () => {
  const mapped = hill.map(([x, z]) => [5e5 + x, 56e5, z])
  expect(() => under(mapped, 'x,y,z')).toThrow(/misses the electrodes.*500000.*from 0 to 30 m/)
  expect(() =>
    under(
      hill.map(([x, z]) => [x, 56e5, z]),
      'x,y,z',
    ),
  ).toThrow(/misses/)
  expect(said(under(hill.slice(0, 8)))).toMatch(/^topography-short: .* 6 of the 16/)
  expect(
    said(
      under(
        hill,
        'x,z',
        hill.map(([x, z]) => [x, z - 300]),
      ),
    ),
  ).toMatch(/^far-under-surface/)
  expect(said(under(hill.slice(1)))).toBe('')
})

test('depths that are given as positive numbers are doubted', () => {
  const [depths, heights] = [holes((depth) => depth), holes((depth) => 120 - depth)]
  expect(said(own(depths))).toMatch(/^surface-guessed: .*Are these depths/)
  expect(said(own(depths, { surface: 0 }))).toMatch(/^above-surface: 16 of the 16.*depths/)
  expect(said(own(heights))).toMatch(/^surface-guessed: .*How high is the ground/)
  const lake = (sense) =>
    own(
      line.map(([x]) => [x, (sense * x * (30 - x)) / 100]),
      { water: { level: 0 } },
    )
  expect(said(lake(1))).toMatch(/^no-water: .*depths/)
  const sound = [lake(-1), own(heights, { surface: 120 }), own(holes((depth) => -depth))]
  expect(sound.map(said)).toEqual(['', '', ''])
})

test('an electrode that is out of place is named', () => {
  expect(() => placed(hill.with(7, [14, 0]))).toThrow(/electrode 8 is far from all others, at \(14, 0, 0\)/)
  expect(said(placed(hill.with(0, [0, 0])))).toMatch(/^electrode-astray: .*electrode 1 .*remote/)
  expect(said(placed(hill.with(7, [14, 320])))).toMatch(/^electrode-astray: .*electrode 8 /)
  expect(said(placed(hill.with(15, [30, 320])))).toMatch(/^electrode-astray: .*electrode 16 /)
  expect(said(placed(hill.with(10, hill[11]).with(11, hill[10])))).toMatch(/order: .*electrodes 11 and 12/)
  expect(said(placed(hill.map(([x, z]) => [z, x])))).toMatch(/^line-upright: .*swapped/)
  expect([hill, hill.toReversed()].map((points) => said(placed(points)))).toEqual(['', ''])
})

test('degrees are refused, with or without heights', () => {
  const degrees = hill.map(([x, z]) => [8.1 + x / 1e5, 50.2 + x / 2e5, z])
  expect(() => placed(degrees, 'x,y,z')).toThrow(/look like degrees/)
  expect(() =>
    placed(
      degrees.map(([x, y]) => [x, y]),
      'x,y',
    ),
  ).toThrow(/look like degrees/)
})

test('positions that change the spacing say so', () => {
  const times = (factor) => line.map(([x]) => [factor * x, 0])
  expect(said(placed(times(100)))).toMatch(/^spacing-unit: .*from 2 m to 200 m.*centimetres/)
  expect(said(placed(times(1 / 0.3048)))).toMatch(/feet/)
  for (const problem of [placed(times(2.5)), placed(times(50), 'x,z', times(0.5))])
    expect([said(problem), problem.warnings.join()]).toEqual([
      '',
      expect.stringMatching(/change its spacing/),
    ])
  const inFeet = placed(times(1 / 0.3048), 'x (ft),z (ft)')
  expect([said(inFeet), inFeet.warnings]).toEqual(['', ['e.csv: Converted "x (ft)", "z (ft)" to m.']])
})
