import { expect, test } from 'vitest'
import { readBoreholeLogs } from '../../src/core/formats/tables/borehole-log.ts'
import { readObservations } from '../../src/core/formats/tables/readings/observations.ts'
import { readPixelMatrix } from '../../src/core/formats/tables/readings/pixel-matrix.ts'
import { meshGround } from '../../src/core/mesh/ground/mesh-ground.ts'
import { problemWith } from '../formats/problems.ts'
import { fixture } from '../formats/support.ts'
import { workbook } from '../formats/workbooks.ts'
import { entriesOf, packed, unpackedText } from './archives.ts'
import { fuzz } from './harness.ts'

const units = { length: 'm', state: '°C' }
const { mesh } = problemWith('x,y,value\n1,1,1')
const matrix = { topLeft: [0, 2], topRight: [5, 2], bottomLeft: [0, 0] }

function checkSound({ observations: { points, values, sigma, origin } }) {
  const isSound =
    values.length > 0 &&
    [points.length / 2, sigma.length, origin.lines.length].every((length) => length === values.length) &&
    [points, values, sigma].every((numbers) => numbers.every(Number.isFinite)) &&
    sigma.every((size) => size > 0)
  if (!isSound) throw new Error('The readings are unsound.')
}

const asTable = (bytes, sheet) =>
  checkSound(readObservations(bytes, 'o', { dimension: 2, sigma: 1, units, sheet }))
const isRead = (name) => !/theme|docProps|Content_Types/.test(name)

const section = meshGround({
  dimension: 2,
  electrodes: Float64Array.of(0, 0, 2, 0, 4, 0, 6, 0),
  depth: 3,
}).mesh

const TARGETS = {
  tables: {
    seeds: [
      'x,y,value,sigma,note\n0.5,-1.25,300,1,"a,\nb"\n2,0,1.0D-3,2,c\n1,1,NaN,1,\n',
      'sep=;\r\nRun 3\r\nX (mm);Y (mm);T (K)\r\n0,5;1.000,25;300\r\n;;\r\n2;0;1\r\n',
      '# x y z head\n 1 2 0 3\n% b\n 4 5 0 6\n',
      Buffer.from('\ufeffx\ty\tT\tsd\nin\tcm\t°F\tmK\n1\t2\t3\t4\n', 'utf16le'),
      '1,2,3\n4,5,6\n',
    ],
    read: asTable,
  },
  workbooks: {
    seeds: [
      fixture('tables/shared-strings.xlsx'),
      workbook([
        ['x', 'y', 'T'],
        [1, 2, 3],
      ]),
    ],
    read: (bytes) => asTable(bytes, bytes.length > 3000 ? 'computed' : undefined),
  },
  'parts of workbooks': {
    seeds: ['one-sheet', 'inline-strings'].map((name) =>
      unpackedText(fixture(`tables/${name}.xlsx`), isRead),
    ),
    read: (bytes) =>
      asTable(packed(entriesOf(bytes)), Buffer.from(bytes).includes('computed') ? 'computed' : undefined),
  },
  'borehole logs': {
    seeds: ['3 -1 20\n3 -2 45.5\n', 'x;Depth (ft);rho\n3;1,5;20\n3;4;\n5;2;1e3\n'],
    read: (bytes) =>
      readBoreholeLogs(bytes, 'o', section, 'log').forEach(({ points, resistivities: values }) =>
        checkSound({ observations: { points, values, sigma: values, origin: { lines: values } } }),
      ),
  },
  matrices: {
    seeds: [
      '11.5,12,13,14\n21,,23,24\n31,32,NaN,34\n',
      'Unit: K\nEmissivity;0,95\n\nFrame 1;11,5;12;13;\n;21;22;23;\n',
      '\t0\t1\t2\t3\n0\t11\t12\t13\t14\n1\t21\t22\t23\t24\n',
    ],
    read: (bytes) => checkSound(readPixelMatrix(bytes, 'o', { mesh, matrix, sigma: 1, units })),
  },
}

test.each(Object.keys(TARGETS))('mutated %s give sound readings or a named error', (kind) => {
  const { accepted, refused } = fuzz(TARGETS[kind])
  expect(Math.min(accepted, refused)).toBeGreaterThan(0)
})
