import { describe, expect, test } from 'vitest'
import { writeGmsh } from '../../src/core/formats/results/gmsh-writer.ts'
import { buildProblem } from '../../src/core/definition/problem-builder.ts'
import { parseProblemFile } from '../../src/core/definition/problem-file.ts'
import { describeMesh } from '../../src/core/mesh/measure.ts'
import { buildShape } from '../../src/core/mesh/shapes/index.ts'

const ROD = { shape: 'interval', length: 2, resolution: 4 }
const PLATE = { shape: 'rectangle', size: [2, 1], resolution: 8 }
const BOX = { shape: 'box', size: [2, 1, 3], resolution: [4, 4, 6] }
const DISK = { shape: 'disk', resolution: 20 }

function build(keys, files = {}) {
  const problem = {
    version: 1,
    mesh: PLATE,
    boundaries: {},
    observations: { file: 'a.csv', sigma: 1 },
    prior: { std: 1, correlationLength: 1 },
    ...keys,
  }
  const contents = { 'a.csv': 'x,y,z,value\n0,0,0,1\n', ...files }
  const definition = parseProblemFile(Buffer.from(JSON.stringify(problem)), 'p.json')
  return buildProblem(definition, 'p.json', (file) => Buffer.from(contents[file]))
}

describe('where', () => {
  const plane = (axis, at) => ({ plane: { axis, at } })
  const box = (min, max) => ({ box: { min, max } })
  const face = (point, angle?) => ({ face: { point, angle } })
  const measure = (mesh, where, files?) =>
    describeMesh(build({ mesh, boundaries: { a: { where } } }, files).mesh).boundaries.a

  test.each([
    [ROD, [plane('x', 2)], 1],
    [ROD, [box([-1], [3])], 2],
    [ROD, [face([0.01])], 1],
    [PLATE, [plane('y', 1), plane('x', 0)], 3],
    [PLATE, [box([-0.2, -1], [0.2, 2])], 1],
    [PLATE, [face([0.1, 0.01])], 2],
    [PLATE, [face([0.1, 0], 90)], 6],
    [BOX, [plane('z', 3)], 2],
    [BOX, [box([0, 0, 0], [1, 0, 1.5])], 1.5],
    [BOX, [face([1.99, 0, 2.98])], 6],
    [BOX, [face([2, 0.01, 2.98])], 3],
    [BOX, [face([2, 0.5, 1], 100)], 22],
    [DISK, [face([0.6, 0.8])], 2 * Math.PI],
    [{ ...PLATE, origin: [512345.678, 4123456.789] }, [plane('x', 512347.678)], 1],
    [{ ...PLATE, origin: [512345.678, 4123456.789] }, [face([512346, 4123456.789])], 2],
    [
      { shape: 'box', size: [1e4, 1e4, 0.01], origin: [5e5, 5e5, 90], resolution: [4, 4, 2] },
      [plane('z', 90.01)],
      1e8,
    ],
    [{ ...PLATE, size: [2e-9, 1e-9] }, [plane('x', 0)], 1e-9],
  ])('on %j, %j measures %d', (mesh, where, expected) => {
    expect(measure(mesh, where) / expected).toBeCloseTo(1, 2)
  })

  test('a plane finds a side whose map coordinates were rounded to centimetres', () => {
    const mesh = buildShape({ ...PLATE, size: [800, 400], origin: [500000.004, 0] })
    mesh.points = mesh.points.map((value, i) => value + 0.005 * Math.sin(i))
    const files = { 'm.msh': writeGmsh({ ...mesh, boundaries: new Map() }) }
    expect(measure({ file: 'm.msh' }, [plane('x', 500000)], files)).toBeCloseTo(400, 1)
    expect(() => measure({ file: 'm.msh' }, [plane('x', 500001)], files)).toThrow(/No facet/)
  })

  test("later boundaries take facets from earlier ones and from the mesh's own", () => {
    const { mesh, boundaries } = build({
      boundaries: {
        wall: { robin: 1, where: [plane('y', 0), plane('x', 0)] },
        gap: { where: [box([0.5, 0], [1, 0])] },
        top: { where: [box([0, 1], [1, 1])] },
        right: { value: 0 },
      },
    })
    expect(describeMesh(mesh).boundaries).toEqual({ wall: 2.5, gap: 0.5, top: 1, right: 1 })
    expect([...boundaries.keys()]).toEqual(['wall', 'right'])
  })

  test.each([
    [
      [plane('x', 1)],
      /^p\.json, boundaries\.a\.where\.0\.plane: No facet.*x = 1\. The body spans x from 0 to 2, y from 0 to 1/,
    ],
    [[plane('x', 0), plane('z', 0)], /where\.1\.plane\.axis: .*2D mesh/],
    [[box([0.4, 0.4], [0.6, 0.6])], /No facet.*spans/],
    [[box([1, 0], [0, 1])], /min is above its max in x/],
    [[box([0], [1, 1])], /box\.min: .*\[x, y\]/],
    [[face([9, 9])], /face\.point: No facet.*spans/],
    [[{ plain: {} }], /where\.0: .*"plane"/],
    [[{ plane: { axis: 'x' } }], /plane\.at: This key is missing/],
    [[], /boundaries\.a\.where/],
    [[plane('x', 2)], /boundaries\.right: .*taken every facet/],
  ])('%j is refused', (where, message) => {
    expect(() => build({ boundaries: { right: { value: 0 }, a: { where } } })).toThrow(message)
  })
})

describe('columns', () => {
  const read = (text, columns) =>
    build({ observations: { file: 'a.csv', sigma: 9, columns } }, { 'a.csv': text }).observations

  test.each(['Ch 1,Nord,Ost,Fehler\n7,0.5,1.5,0.1\n', '7 0.5 1.5 0.1\n', 'x,y,value,sd\n7,0.5,1.5,0.1\n'])(
    'win over the headings of %j',
    (text) => {
      const { points, values, sigma } = read(text, { x: 3, y: 2, value: 1, sigma: 4 })
      expect([...points, ...values, ...sigma]).toEqual([1.5, 0.5, 7, 0.1])
      expect(read(text, { x: 3, y: 2, value: 1 }).sigma[0]).toBe(9)
    },
  )

  test.each([
    ['a,b,c', { x: 1, y: 2, value: 4 }, /columns\.value: There is no column 4: a\.csv has 3/],
    ['a,b,c', { x: 1, y: 1, value: 3 }, /columns\.y: Column 1 is already "x"/],
    ['a,b,c', { x: 1, value: 3 }, /columns\.y: A 2D mesh needs/],
    ['a,b,c', { x: 0, y: 2, value: 3 }, /columns\.x: .*at least 1/],
    ['a (m),b (mm),c', { x: 1, y: 2, value: 3 }, /differ in their units/],
  ])('under %s, %j are refused', (header, columns, message) => {
    expect(() => read(`${header}\n0,0,1\n`, columns)).toThrow(message)
  })
})
