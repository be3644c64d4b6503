import { expect, test } from 'vitest'
import { drain } from '../../src/core/base/generators.ts'
import { isFieldName, resultFields } from '../../src/core/definition/result-fields.ts'
import { evaluateTruth } from '../../src/core/definition/truth.ts'
import { invert } from '../../src/core/inference/invert.ts'
import { simulateReadings } from '../../src/core/physics/simulate.ts'
import { dipoleDipole, groundProblem, lineOf, noisy, swapped, unified } from './surveys.ts'

const POINTS = lineOf(14)
const ROWS = dipoleDipole(14, 5)
const file = (rows, points = POINTS) => unified(points, rows)
const scaled = (rows, factor) => rows.map((row, i) => row.with(4, row[4] * factor(i)))
/** The same 4 % of error in every survey, as from misplaced electrodes. */
const biased = (rows) => noisy(rows, 0.04, 0, 7)
const FIRST = noisy(biased(ROWS), 0.003, 0, 2)

const withRepeats = (later, keys = {}) =>
  groundProblem(
    { 'line.ohm': file(FIRST), ...later },
    { repeats: Object.keys(later).map((name) => ({ file: name })), ...keys },
  )

/** Over ground whose resistivity has fallen by a third around (13, −1). */
function wetted() {
  const problem = groundProblem({ 'line.ohm': file(ROWS) })
  const features = [{ kind: 'gaussian', center: [13, -1], width: 2, amplitude: 0.4 }]
  const truth = evaluateTruth(problem.mesh, { background: -Math.log(100), features })
  const values = simulateReadings(problem, problem.observations, truth)
  return noisy(biased(ROWS.map((row, i) => row.with(4, values[i]))), 0.003, 0, 3)
}

function valueNear({ points }, values, x, z) {
  const gaps = values.map((_, node) => Math.hypot(points[2 * node] - x, points[2 * node + 1] - z))
  return values[gaps.indexOf(Math.min(...gaps))]
}

test('repeats show a change that is smaller than the error of each survey, and none where there is none', () => {
  const later = wetted()
  // The same readings as reciprocals, from a file that numbers its electrodes from the other end.
  const renumbered = FIRST.map(swapped).map((row) => row.map((each, k) => (k < 4 ? 15 - each : each)))
  const problem = withRepeats({
    'wet.ohm': file(later),
    'same.ohm': file(renumbered, POINTS.toReversed()),
    'cold.ohm': file(scaled(FIRST, () => 1.1).slice(3)),
  })
  const iterations = []
  const solution = drain(invert(problem), ({ iteration }) => iterations.push(iteration))
  const { change1, change2, change3 } = resultFields(solution)
  expect(Math.abs(valueNear(problem.mesh, change1, 13, -1) + 33)).toBeLessThan(6)
  for (const x of [4, 22]) expect(Math.abs(valueNear(problem.mesh, change1, x, -1))).toBeLessThan(3)
  expect(Math.max(...change2.map(Math.abs))).toBeLessThan(1e-6)
  expect(valueNear(problem.mesh, change3, 13, -1)).toBeCloseTo(10, 0)

  const { repeats, verdict } = solution.summary
  expect([verdict, ...repeats.map(({ name, observations }) => [name, observations])]).toEqual([
    'sound',
    ['wet', 45],
    ['same', 45],
    ['cold', 42],
  ])
  expect(repeats[0].noisePercent).toBeLessThan(2.5)
  expect(iterations).toEqual(iterations.toSorted((a, b) => a - b))
  expect(['change', 'change2', 'change0', 'sample1'].map(isFieldName)).toEqual([true, true, false, false])

  const since = drain(
    invert(
      groundProblem({ 'line.ohm': file(later), 'dry.ohm': file(FIRST) }, { baseline: { file: 'dry.ohm' } }),
    ),
  )
  expect(Math.max(...since.change.map((value, node) => Math.abs(value - change1[node])))).toBeLessThan(0.01)
  expect(Math.max(...later.map((row, i) => Math.abs(since.predicted[i] / row[4] - 1)))).toBeLessThan(0.02)
})

test('one faulty reading of a repeat makes no change', () => {
  const later = scaled(noisy(biased(ROWS), 0.003, 0, 4), (i) => (i === 15 ? 1.5 : 1))
  const { changes, summary } = drain(invert(withRepeats({ 'later.ohm': file(later) })))
  expect(Math.max(...changes.map(Math.abs))).toBeLessThan(2)
  expect(summary.repeats[0].outliers).toBeGreaterThan(0)
})

test('a uniform earth changes as a whole', () => {
  const problem = withRepeats({ 'later.ohm': file(scaled(FIRST, () => 0.8)) }, { prior: { kind: 'uniform' } })
  expect(drain(invert(problem)).changes[0]).toBeCloseTo(-20, 2)
})

test('a survey in other units is doubted, and a season is not', () => {
  const findingsAt = (factor) =>
    withRepeats({ 'later.ohm': file(scaled(FIRST, () => factor)) }).repeats[0].findings
  expect(findingsAt(1000)).toMatchObject([{ id: 'surveys-scaled', level: 'doubt' }])
  expect(findingsAt(0.1)[0].message).toMatch(/10 times smaller.*units/)
  expect(findingsAt(2)).toEqual([])
})

test('surveys of another line are refused, and unlike ones are doubted', () => {
  const refusalOf = (later, keys?) => () => withRepeats({ 'later.ohm': later }, keys)
  const hill = (slope) => POINTS.map(([x]) => [x, slope * x])
  expect(
    refusalOf(
      file(
        ROWS,
        POINTS.map(([x]) => [1.5 * x, 0]),
      ),
    ),
  ).toThrow('where the survey has none')
  expect(() =>
    groundProblem(
      { 'line.ohm': file(ROWS, hill(0.1)), 'b.ohm': file(ROWS, hill(-0.1)) },
      { repeats: [{ file: 'b.ohm' }] },
    ),
  ).toThrow('where the survey has none')
  expect(refusalOf(file(dipoleDipole(14, 7).slice(45)))).toThrow('none of the readings of line.ohm')
  expect(refusalOf(file(ROWS), { baseline: { file: 'line.ohm' } })).toThrow('no baseline too')

  const doubtsOf = (rows) => refusalOf(file(rows))().repeats[0].findings.map(({ id }) => id)
  expect(doubtsOf(FIRST.slice(0, 10))).toEqual(['few-shared'])
  expect(doubtsOf(scaled(FIRST, (i) => 3 ** Math.sin(i / 4)))).toContain('surveys-unlike')
})
