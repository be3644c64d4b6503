import { expect, test } from 'vitest'
import { writeFieldCsv, writeGridCsv } from '../../src/core/formats/results/csv-writer.ts'
import { writeGmsh } from '../../src/core/formats/results/gmsh-writer.ts'
import { readMesh } from '../../src/core/formats/meshes/mesh-file.ts'
import { readNodalField } from '../../src/core/formats/tables/nodal-field.ts'
import { writeVtu } from '../../src/core/formats/results/vtu-writer.ts'
import { bytes, fixture, refusal, text } from './support.ts'

const triangle = {
  dimension: 2,
  points: Float64Array.of(0, 0, 1, 0, 0, 2),
  cells: Int32Array.of(0, 1, 2),
  boundaries: new Map(),
}

test.each(['cases/rod/mesh', 'cases/fin/mesh', 'cases/cube/mesh', 'meshes/plate-msh41-bin', 'meshes/solids'])(
  '%s comes back exactly from our Gmsh file',
  (name) => {
    const { mesh } = readMesh(fixture(`${name}.msh`), name)
    const again = readMesh(writeGmsh(mesh), name)
    expect(again.mesh).toEqual(mesh)
    expect([...again.mesh.boundaries.keys()]).toEqual([...mesh.boundaries.keys()])
    expect(again.warnings).toEqual([])
  },
)

test('a field comes back exactly from our CSV', () => {
  const state = Float64Array.of(Math.PI, -0, 1e-300 / 3)
  const csv = writeFieldCsv(triangle, { conductivity: new Float64Array(3), state })
  expect(text(csv).split('\n', 2)).toEqual(['x,y,conductivity,state', '0,0,0,3.141592653589793'])
  expect(readNodalField(csv, 'f', { column: 'state', nodes: 3 })).toEqual(state)
})

test('a name cannot become a spreadsheet formula', () => {
  expect(text(writeFieldCsv(triangle, { '=1,2': new Float64Array(3) })).split('\n')[0]).toBe(`x,y,"'=1,2"`)
})

test('a grid has no header, and NaN is an empty cell', () => {
  expect(text(writeGridCsv(Float64Array.of(NaN, 0.1, 2, NaN), 2))).toBe(',0.1\n2,\n')
})

test('the arrays of a VTU file decode to the mesh and the field', () => {
  const xml = text(writeVtu(triangle, { 'a<b': Float64Array.of(9, 1, NaN, 3).subarray(1) }))
  const decode = (name, Type) => {
    const data = Buffer.from(xml.match(`Name="${name}"[^>]*>([^<]*)`)[1], 'base64')
    expect(data.readUInt32LE(0)).toBe(data.length - 4)
    return [...new Type(Uint8Array.from(data.subarray(4)).buffer)]
  }
  expect(decode('a&#60;b', Float64Array)).toEqual([1, NaN, 3])
  expect(decode('Points', Float64Array)).toEqual([0, 0, 0, 1, 0, 0, 0, 2, 0])
  expect(decode('connectivity', Int32Array)).toEqual([0, 1, 2])
  expect([decode('offsets', Int32Array), decode('types', Uint8Array)]).toEqual([[3], [5]])
})

test('reads the truth of a case', () => {
  const truth = readNodalField(fixture('cases/fin/truth.csv'), 'f', {
    column: 'logConductivity',
    nodes: 1425,
  })
  expect([...truth.subarray(0, 2)]).toEqual([0.0806722, 0.00273185])
})

test.each([
  ['u\n1\n2\n', /2 rows, but the mesh has 3 nodes/],
  ['v\n1\n2\n3\n', /no column "u"; the header has "v"/],
  ['u\n1\nNaN\n3\n', /line 3/],
])('refuses the nodal field %j', (source, message) => {
  expect(refusal(() => readNodalField(bytes(source), 'f', { column: 'u', nodes: 3 })).message).toMatch(
    message,
  )
})
