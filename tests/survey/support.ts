import { readFileSync } from 'node:fs'
import { buildProblem } from '../../src/core/definition/problem-builder.ts'
import { parseProblemFile } from '../../src/core/definition/problem-file.ts'

const encode = (text) => new TextEncoder().encode(text)

export const exampleKeys = (name) =>
  JSON.parse(readFileSync(`resources/examples/${name}/problem.json`, 'utf8'))

/** `files` has the text of each file that the keys name. */
export const problemWith = (keys, files = {}) =>
  buildProblem(
    parseProblemFile(encode(JSON.stringify({ version: 1, ...keys })), 'p.json'),
    'p.json',
    (file) => encode(files[file]),
  )

export const layoutOf = (readings) => ({
  points: new Float64Array(),
  quadrupoles: {
    electrodes: Int32Array.from(readings.flat()),
    currents: new Float64Array(readings.length).fill(1),
  },
})

/** The readings of a problem with electrodes as a table. */
export function quadrupoleTable({ quadrupoles: { electrodes, currents }, values }) {
  const rows = Array.from(values, (value, i) =>
    [...electrodes.subarray(4 * i, 4 * i + 4).map((k) => k + 1), currents[i], value].join(),
  )
  return ['a,b,m,n,current,value', ...rows].join('\n')
}

const BUMP = (dimension) => ({
  features: [{ kind: 'gaussian', center: Array(dimension).fill(0.4), width: 0.3 }],
})
const PRIOR = { std: 0.5, correlationLength: 0.5 }
const PUMPING = {
  mesh: { shape: 'rectangle', resolution: 7 },
  boundaries: { left: { value: 300 }, right: { robin: 2, ambient: 299 } },
  experiments: {
    well: { pointSources: [{ at: [0.31, 0.62], rate: -1 }] },
    flood: { boundaries: { left: { value: 301 }, top: { flux: 0.5 } } },
    heater: { boundaries: { right: { flux: 1, ambient: 300 } }, source: 0.3 },
  },
}

/** Small problems, one for each way of solving. */
export const SURVEYS = Object.fromEntries(
  Object.entries({
    'contacts in 2D': [
      2,
      {
        mesh: { shape: 'disk', electrodes: 7, resolution: 8 },
        electrodes: { boundaries: 'electrode', contactImpedance: 0.1 },
      },
    ],
    'contacts in 3D': [
      3,
      {
        mesh: { shape: 'box', resolution: 3 },
        electrodes: {
          boundaries: ['left', 'front', 'right', 'back', 'top'],
          contactImpedance: [0.1, 0.2, 0.3, 0.4, 0.5],
        },
      },
    ],
    'grounded contacts': [
      2,
      {
        mesh: { shape: 'disk', arcs: 12, resolution: 8 },
        boundaries: { arc12: { value: 0 } },
        electrodes: { boundaries: ['arc2', 'arc4', 'arc6', 'arc8', 'arc10'], contactImpedance: 0.1 },
      },
    ],
    'point electrodes': [
      2,
      {
        mesh: { shape: 'rectangle', resolution: 7 },
        electrodes: {
          points: [
            [0, 0.2],
            [0.5, 0],
            [1, 0.3],
            [0.8, 1],
            [0.3, 0.6],
          ],
        },
      },
    ],
    'experiments with few sensors': [2, PUMPING, 9],
    'experiments with many sensors': [2, PUMPING, 80],
  }).map(([name, [dimension, keys, count = 1]]) => [
    name,
    {
      boundaries: {},
      ...keys,
      truth: BUMP(dimension),
      prior: PRIOR,
      observations: { synthetic: { sensors: { at: 'random', count }, noise: count > 1 ? 1e-5 : 1e-2 } },
    },
  ]),
)
