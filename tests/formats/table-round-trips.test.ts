import { expect, test } from 'vitest'
import { writeFieldCsv, writeGridCsv } from '../../src/core/formats/results/csv-writer.ts'
import { readNodalField } from '../../src/core/formats/tables/nodal-field.ts'
import { readObservations } from '../../src/core/formats/tables/readings/observations.ts'
import { parseProblemFile } from '../../src/core/definition/problem-file.ts'
import { seededRandom } from '../fuzz/harness.ts'
import { problemWith } from './problems.ts'
import { bytes, text } from './support.ts'
import { workbook } from './workbooks.ts'

const ROUNDS = 200
const list = (length, make) => Array.from({ length }, (_, index) => make(index))
const anyNumber = ({ unit, below, pick }) =>
  pick([below(2000) - 1000, below(2e5) / 100, (unit() - 0.5) * 10 ** (below(60) - 30)])

function forEachSeed(check) {
  for (let seed = 1; seed <= ROUNDS; seed++) check(seededRandom(seed), `seed ${seed}`)
}

/** Rows of names and numbers, in a form that is drawn at random. */
function save(rows, { pick }) {
  const [delimiter, mark] = pick([',.', ';.', ';,', '\t.', ' .', '|.', 'x.'])
  if (delimiter === 'x') return workbook(rows)
  const [exponent, quote] = [pick(['e', 'E', 'D']), pick(['', '', '"'])]
  const spell = (cell) =>
    typeof cell === 'number' ? `${cell}`.replace('.', mark).replace('e', exponent) : cell
  const lines = rows.map((cells) => cells.map((cell) => quote + spell(cell) + quote).join(delimiter))
  const titles = pick([[], ['Plate A'], ['# made on day 3', '']])
  const content = [...titles, ...lines, ...pick([[], [''], ['', '']])].join(pick(['\n', '\r\n', '\r']))
  return pick([bytes(content), bytes(`\ufeff${content}`), Buffer.from(`\ufeff${content}`, 'utf16le')])
}

test('any table in any form reads back exactly', () =>
  forEachSeed((random, seed) => {
    const dimension = 1 + random.below(3)
    const names = [...'xyz'.slice(0, dimension), random.pick(['value', 'T', 'Head']), 'id']
    const keys = names.map(random.unit)
    const order = [...names.keys()].sort((a, b) => keys[a] - keys[b])
    const rows = list(1 + random.below(20), () => names.map(() => anyNumber(random)))
    const shuffled = [names, ...rows].map((cells) => order.map((column) => cells[column]))
    const { points, values } = readObservations(save(shuffled, random), 'o', {
      dimension,
      sigma: 1,
    }).observations
    expect([[...points], [...values]], seed).toEqual([
      rows.flatMap((cells) => cells.slice(0, dimension)),
      rows.map((cells) => cells[dimension]),
    ])
  }))

test('any picture reads back exactly, each pixel in its place', () =>
  forEachSeed((random, seed) => {
    const [width, height] = [2 + random.below(9), 2 + random.below(9)]
    const rows = list(height, () => list(width, () => anyNumber(random)))
    const content = random.pick([save(rows, random), writeGridCsv(Float64Array.from(rows.flat()), width)])
    const matrix = { topLeft: [0, 2], topRight: [4, 2], bottomLeft: [0, 0] }
    const { points, values } = problemWith(content, { matrix }).observations
    const pixelAt = (i) =>
      rows[Math.floor(((2 - points[2 * i + 1]) / 2) * height)][Math.floor((points[2 * i] / 4) * width)]
    expect([[...values], list(width * height, pixelAt)], seed).toEqual([rows.flat(), rows.flat()])
  }))

test('any written field reads back exactly', () =>
  forEachSeed((random, seed) => {
    const { mesh } = problemWith('x,y,value\n1,1,1')
    const field = Float64Array.from(list(mesh.points.length / 2, () => anyNumber(random)))
    const content = writeFieldCsv(mesh, { logConductivity: field })
    expect(readNodalField(content, 'f', { column: 'logConductivity', nodes: field.length }), seed).toEqual(
      field,
    )
  }))

test('any name and numbers in a problem file read back exactly', () =>
  forEachSeed((random, seed) => {
    const name = list(12, () => random.pick([...'a {}[]"\\/\n\tЖ水😀'])).join('')
    const definition = {
      version: 1,
      name,
      mesh: { file: name },
      boundaries: { [name]: { flux: anyNumber(random) } },
      source: anyNumber(random),
      observations: { file: name, sheet: name },
      prior: { mean: anyNumber(random), std: 1, correlationLength: 1 },
    }
    const content = random.pick(['', '\ufeff']) + JSON.stringify(definition, null, random.below(3))
    const encoded = Buffer.from(content, random.pick(['utf8', 'utf16le']))
    expect(parseProblemFile(encoded, 'p'), seed).toEqual(definition)
  }))

test.each(['=1+1', '+A1', '-A1', '@SUM(A1)', ' =A1', '\t=A1', '=A1\nmore'])(
  'the name %j is written as text',
  (name) => {
    const mesh = { dimension: 1, points: Float64Array.of(-1) }
    expect(text(writeFieldCsv(mesh, { [name]: Float64Array.of(-2) }))).toBe(`x,"'${name}"\n-1,-2\n`)
  },
)
