import { describe, expect, test } from 'vitest'
import { readMesh } from '../../src/core/formats/meshes/mesh-file.ts'
import { exteriorFacets } from '../../src/core/mesh/facets.ts'
import { describeMesh } from '../../src/core/mesh/measure.ts'
import { near, summary } from './mesh-support.ts'
import { bytes, fixture, gmshText, refusal, text } from './support.ts'

const SQUARE = ['1 0 0 0', '2 1 0 0', '3 1 1 0', '4 0 1 0']
const HALVES = ['2 9 1 2 3', '2 9 1 3 4']
const read = (...parts) => readMesh(gmshText(...parts), 'm.msh')
const readFixture = (name) => readMesh(fixture(`meshes/${name}.msh`), name)

describe('files from Gmsh', () => {
  test.each(['msh22', 'msh22-bin', 'msh41', 'msh41-bin', 'part3-ghosts-bin', 'parametric', 'order2'])(
    'the plate as %s, with cells in two groups and a group without a name',
    (kind) => {
      const { mesh, warnings } = readFixture(`plate-${kind}`)
      expect(describeMesh(mesh)).toEqual({
        dimension: 2,
        nodes: 8,
        cells: 8,
        measure: near(2),
        boundaries: { 'hot side': near(2), 7: near(3), all: near(6) },
      })
      expect(summary(mesh).regions).toEqual(near({ a: 2, b: 2 }))
      expect(warnings).toEqual(kind === 'order2' ? [expect.stringContaining('corners alone')] : [])
    },
  )

  test.each([
    ['rod', 1, 1025, 1, { root: 1, exterior: 1 }],
    ['fin', 2, 1425, 9, { root: near(1), exterior: near(49) }],
    ['cube', 3, 2797, 1, { root: near(1), exterior: near(5) }],
  ])('the %s', (name, dimension, nodes, measure, boundaries) => {
    const { mesh } = readMesh(fixture(`cases/${name}/mesh.msh`), name)
    expect(describeMesh(mesh)).toMatchObject({ dimension, nodes, measure: near(measure), boundaries })
  })

  test('hexahedra, prisms and pyramids split with no gap between them', () => {
    const { mesh, warnings } = readFixture('solids')
    mesh.boundaries.set('skin', exteriorFacets(mesh))
    const boundaries = { bottom: near(2), side: near(4), skin: near(16) }
    expect(describeMesh(mesh)).toMatchObject({ measure: near(4), boundaries })
    expect(warnings).toEqual([expect.stringContaining('into tetrahedra')])
  })

  test('says why "save all" left no boundaries', () => {
    expect(readFixture('plate-msh22-save-all').warnings[0]).toContain('save all')
  })

  test.each([
    ['CRLF and a byte-order mark', (source) => bytes(`\ufeff${source.replaceAll('\n', '\r\n')}`)],
    ['UTF-16', (source) => Buffer.from(`\ufeff${source}`, 'utf16le')],
    ['sections of other kinds', (source) => bytes(`${source}$Comments\n$5 $Nodes\n$EndComments\n`)],
  ])('with %s', (_, save) => {
    const saved = save(text(fixture('meshes/plate-msh41.msh')))
    expect(readMesh(saved, 'm').mesh).toEqual(readFixture('plate-msh41').mesh)
  })
})

describe('assembly', () => {
  test('keeps the order of nodes with gaps in their numbers, and drops the unused', () => {
    const { mesh, warnings } = read(
      ['9000000000 0 1 0', '5 7 7 7', '30 0 0 0', '2 1 0 0'],
      ['2 1 30 2 9000000000'],
    )
    expect([...mesh.points]).toEqual([0, 1, 0, 0, 1, 0])
    expect([...mesh.cells]).toEqual([1, 2, 0])
    expect(warnings).toEqual(['m.msh: Dropped 1 node that no cell uses.'])
  })

  test('joins cells whose nodes repeat a place', () => {
    const { mesh, warnings } = read(
      [...SQUARE, '5 0 0 0', '6 1 1.0000000000002 0'],
      ['2 1 1 2 3', '2 1 5 6 4'],
    )
    expect([...mesh.cells]).toEqual([0, 1, 2, 0, 2, 3])
    expect(warnings[0]).toContain('Merged 2 nodes')
  })

  test('takes a flat mesh in any coordinate plane', () => {
    const { mesh, axes, warnings } = read(['1 0 5 0', '2 2 5 0', '3 0 5 3'], ['2 1 1 2 3'])
    expect([...mesh.points]).toEqual([0, 0, 2, 0, 0, 3])
    expect(axes).toEqual(['x', 'z'])
    expect(warnings[0]).toContain('x and z')
  })

  test('cuts a dart along its inner diagonal, though that is the longer', () => {
    const { mesh } = read(['1 -1 0 0', '2 0 1 0', '3 1 0 0', '4 0 9 0'], ['3 1 1 2 3 4'])
    expect(describeMesh(mesh).measure).toBe(8)
  })

  test('counts a square once, though it is listed again from another corner', () => {
    const { mesh } = read(SQUARE, ['3 1 1 2 3 4', '3 2 2 3 4 1'])
    expect(summary(mesh)).toMatchObject({ cells: 2, measure: 1, regions: { 1: 1, 2: 1 } })
  })

  test('keeps regions that overlap, and cells that are in none', () => {
    const nodes = [...SQUARE, '5 3 0 0']
    const { mesh } = read(nodes, ['2 1 1 2 3', '2 2 3 2 1', '2 0 2 5 3', '2 2 1 3 4'], ['2 1 "glass wool"'])
    expect(summary(mesh)).toMatchObject({ measure: 2, regions: { 'glass wool': 0.5, 2: 1 } })
  })

  test('finds the cell of a tagged face that has its own copies of the nodes', () => {
    const { mesh } = read(['8 1 0 0', '9 1 1 0', ...SQUARE], [...HALVES, '1 1 8 9'])
    expect([...mesh.points]).toEqual([0, 0, 1, 0, 1, 1, 0, 1])
    expect(mesh.boundaries).toEqual(new Map([['1', Int32Array.of(1, 2)]]))
  })

  test('keeps separate bodies, and says so', () => {
    const { mesh, warnings } = read(
      [...SQUARE, '5 1.01 0 0', '6 3.01 0 0', '7 1.01 1 0'],
      [...HALVES, '2 9 5 7 6'],
    )
    expect(describeMesh(mesh).measure).toEqual(near(2))
    expect(warnings).toEqual([expect.stringContaining('2 separate parts')])
  })

  test('warns of a hanging node', () => {
    const { warnings } = read([...SQUARE, '5 1 0.5 0', '6 2 0.5 0'], [...HALVES, '2 9 2 6 5', '2 9 5 6 3'])
    expect(warnings).toEqual([expect.stringMatching(/touch or overlap near \(1, 0\.\d+\)/)])
  })

  test.each([
    ['the same', ['4 1 1 2 3 6', '4 1 1 3 4 6'], 0],
    ['the other', ['4 1 1 2 4 6', '4 1 2 3 4 6'], 1],
  ])('tetrahedra that meet a pyramid along %s diagonal of its base', (_, tetrahedra, seams) => {
    const { warnings } = read([...SQUARE, '5 0.5 0.5 1', '6 0.5 0.5 -1'], ['7 1 1 2 3 4 5', ...tetrahedra])
    expect(warnings.filter((warning) => warning.includes('touch or overlap'))).toHaveLength(seams)
  })

  test('keeps inner facets, drops those of no cell, and lists each once', () => {
    const { mesh, warnings } = read(SQUARE, [...HALVES, '1 1 1 3', '1 1 3 1', '1 1 2 4'], ['1 1 "côté"'])
    expect(mesh.boundaries).toEqual(new Map([['côté', Int32Array.of(0, 2)]]))
    expect(warnings).toEqual([expect.stringContaining('Dropped 1 facet'), expect.stringContaining('inside')])
  })

  test.each([
    ['in map coordinates', ['1 500000 4000000 0', '2 500010 4000000 0', '3 500005 4000000.0001 0']],
    ['of nanometres', ['1 0 0 0', '2 1e-9 0 0', '3 0 1e-12 0']],
    ['thinner than the tolerance for merging', ['1 0 0 0', '2 1 0 0', '3 0 1e-10 0']],
  ])('accepts a thin cell %s', (_, nodes) => {
    expect([...read(nodes, ['2 1 1 2 3']).mesh.cells]).toEqual([0, 1, 2])
  })
})

describe('refusals', () => {
  const COLLINEAR = [
    '1 500000.1 4000000.1 0',
    '2 500000.2 4000000.2 0',
    '3 500000.3 4000000.3 0',
    '4 500000 4000001 0',
  ]
  const plate = text(fixture('meshes/plate-msh22.msh'))

  test.each([
    [gmshText(COLLINEAR, ['2 1 1 2 4', '2 2 1 2 3']), /line 14: Element 2 is flat/],
    [gmshText(SQUARE, ['3 1 1 2 4 3']), /line 13: Element 1 is a flat, twisted/],
    [gmshText(SQUARE, ['2 1 1 2 8']), /line 13: Element 1 uses node 8/],
    [gmshText(SQUARE, ['2 1 1 2', ...HALVES]), /Element 1, above this line, has too few nodes/],
    [gmshText(SQUARE, ['2 1 1 2 3 4']), /line 13: Expected the line to end/],
    [gmshText(SQUARE, ['140 1 1 2 3']), /type 140/],
    [gmshText(SQUARE, []), /no cells/],
    [gmshText([...SQUARE, '4 5 5 0'], HALVES), /have the number 4/],
    [gmshText(SQUARE.with(1, '2 1,5 0 0'), HALVES), /line 7: Expected a number, but found "1,5"/],
    [gmshText(SQUARE.with(1, '2 1e999 0 0'), HALVES), /Node 2 has the coordinate Infinity/],
    [gmshText(SQUARE.with(3, '4 0 1 1'), HALVES), /Physical Volume/],
    [bytes(plate.replace('$Nodes\n8', '$Nodes\n999999')), /found "\$EndNodes"/],
    [bytes(plate.replace('2.2 0 8', '4 0 8')), /format 4 cannot be read/],
    [bytes('x,y,value\n'), /not a mesh in a format/],
    [bytes(''), /empty/],
  ])('%#: names the cause', (content, message) => {
    expect(refusal(() => readMesh(content, 'm.msh')).message).toMatch(message)
  })

  test.each(['msh22', 'msh22-bin', 'msh41', 'msh41-bin'])('%s cut short at any byte', (kind) => {
    const whole = fixture(`meshes/plate-${kind}.msh`)
    for (let length = 0; length < whole.length - 1; length++) {
      expect(refusal(() => readMesh(whole.subarray(0, length), 'm.msh')).location.file).toBe('m.msh')
    }
  })

  test.each(['msh22', 'msh22-bin', 'msh41', 'msh41-bin'])('%s with any byte changed', (kind) => {
    const whole = fixture(`meshes/plate-${kind}.msh`)
    const outcomes = new Set()
    for (let at = 0; at < whole.length; at++) {
      for (const byte of [0x39, 0xff]) {
        try {
          const { measure } = describeMesh(readMesh(whole.with(at, byte), 'm.msh').mesh)
          outcomes.add(measure > 0 && measure < Infinity ? 'mesh' : measure)
        } catch (error) {
          outcomes.add(error.name)
        }
      }
    }
    expect(outcomes).toEqual(new Set(['mesh', 'InputError']))
  })
})
