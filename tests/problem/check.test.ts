import { describe, expect, it } from 'vitest'
import { InputError } from '../../src/core/base/errors.ts'
import { checkProblem } from '../../src/core/inference/check-problem.ts'
import { mapCoordinates, meshOf, unitMesh } from '../mesh/meshes.ts'

const conditions = (byName) => ({ boundaries: new Map(Object.entries(byName)) })
const prior = (changes) => ({ prior: { mean: 0, std: 1, correlationLength: 1, ...changes } })
const readings = (points, changes = {}) => ({
  observations: {
    points: Float64Array.from(points.flat()),
    values: new Float64Array(points.length).fill(1),
    sigma: new Float64Array(points.length).fill(0.1),
    origin: { file: 'data.csv', lines: Int32Array.from(points.keys(), (i) => i + 2) },
    ...changes,
  },
})
const inside = [
  [0.1, 0.2],
  [0.9, 0.65],
  [1, 1],
]
const scaled = (factor) => inside.map((point) => point.map((x) => x * factor))
const problem = (changes = {}) => ({
  name: 'square',
  file: 'p.json',
  mesh: unitMesh(2, 4),
  source: 0,
  warnings: [],
  ...conditions({ left: { flux: 1 }, right: { value: 0 } }),
  ...readings(inside),
  ...prior({}),
  ...changes,
})
const twoTriangles = meshOf(2, [0, 0, 2, 0, 0, 2, 5, 0, 6, 0, 5, 1], [0, 1, 2, 3, 4, 5], {
  near: [0, 1],
  far: [3, 4],
})

it('interpolates a sound problem at its sensors, with no warning', () => {
  const { mesh } = problem()
  const { sensors, warnings } = checkProblem(problem())
  const x = [0, 0, 0]
  sensors.nodes.forEach((node, i) => (x[Math.floor(i / 3)] += sensors.weights[i] * mesh.points[2 * node]))
  expect(x).toEqual(inside.map((point) => expect.closeTo(point[0], 14)))
  expect(warnings).toEqual([])
})

it.each([
  [
    'an unknown boundary',
    conditions({ rot: { value: 1 } }),
    /^p.json, boundaries.rot: .*"left", "right", "bottom", "top"/,
  ],
  [
    'fluxes alone',
    conditions({ left: { flux: 1 }, top: { robin: 0, ambient: 1 } }),
    /boundaries: .*undetermined:/,
  ],
  ['a loose part', { mesh: twoTriangles, ...conditions({ near: { value: 1 } }) }, /separate part .*\(5, 0\)/],
  [
    'a negative Robin coefficient',
    conditions({ left: { robin: -1, ambient: 0 } }),
    /boundaries.left.robin: /,
  ],
  ['an infinite flux', conditions({ left: { flux: Infinity } }), /boundaries.left.flux: /],
  ['a source that is no number', { source: NaN }, /source: /],
  ['a flat cell', { mesh: meshOf(2, [0, 0, 1, 0, 0, 1, 2, 0], [0, 1, 2, 0, 1, 3]) }, /Cell 2 .* no area/],
  ['a node that is no number', { mesh: meshOf(2, [0, 0, 1, NaN, 0, 1], [0, 1, 2]) }, /Node 2 /],
  [
    'points outside',
    readings([...inside, [1.5, 0], [0, -1]]),
    /^data.csv, line 5: .*\(1.5, 0\).* 2 of the 5 .*remove/,
  ],
  ['millimetres on a mesh in metres', readings(scaled(1000)), /look 1000 times/],
  [
    'metres on a mesh in millimetres',
    { mesh: mapCoordinates(unitMesh(2, 4), (x) => 90 + 1000 * x) },
    /look 0.001 times/,
  ],
  [
    'a coordinate that is no number',
    readings([
      [0, 0],
      [NaN, 0],
    ]),
    /line 3: .*finite/,
  ],
  ['a reading that is no number', readings(inside, { values: Float64Array.of(1, 1, NaN) }), /line 4: .*NaN/],
  ['a sigma of zero', readings(inside, { sigma: Float64Array.of(1, 0, 1) }), /line 3: .*sigma of 0/],
  ['no observations', readings([]), /^data.csv: There are no observations/],
  ['a std of zero', prior({ std: 0 }), /prior.std: .*positive/],
  ['a negative correlation length', prior({ correlationLength: -1 }), /prior.correlationLength: /],
  ['a conductivity given for its logarithm', prior({ mean: 1000 }), /prior.mean: .*logarithm.*6.91/],
  ['a truth of another mesh', { truth: new Float64Array(3) }, /truth: .*25 nodes/],
])('refuses %s', (_, changes, message) => {
  expect(() => checkProblem(problem(changes))).toThrow(InputError)
  expect(() => checkProblem(problem(changes))).toThrow(message)
})

describe('warnings', () => {
  const level = { left: { value: 20 }, right: { robin: 2, ambient: 20 }, top: { flux: 0 } }

  it.each([
    ['snapped sensors', readings([...inside, [1.001, 0.5], [0.5, -1e-6]]), /^2 sensors .* 0.001\.$/],
    ['sensors huddled by a wrong unit', readings(scaled(0.001)), /units of the mesh/],
    ['a state that nothing drives', conditions(level), /cannot inform/],
  ])('tell of %s', (_, changes, message) => {
    expect(checkProblem(problem(changes)).warnings).toEqual([expect.stringMatching(message)])
  })

  it.each([
    ['a source', { ...conditions(level), source: 1 }],
    ['a difference in level', conditions({ ...level, left: { value: 21 } })],
    [
      'two anchored parts',
      { mesh: twoTriangles, source: 1, ...conditions({ near: { value: 1 }, far: { robin: 1, ambient: 0 } }) },
    ],
  ])('are silent on %s', (_, changes) => {
    expect(checkProblem(problem(changes)).warnings).toEqual([])
  })
})
