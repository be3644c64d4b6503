// One mesh as Gmsh, meshio and VTK write it; see fixtures/meshes/write.py.
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { looksLikeMesh, readMesh } from '../../src/core/formats/meshes/mesh-file.ts'
import { near, summary, tuples } from './mesh-support.ts'
import { bytes, fixture, refusal, text } from './support.ts'

const namesIn = (folder) => readdirSync(new URL(`../fixtures/meshes/${folder}`, import.meta.url))
const read = (path) => readMesh(fixture(`meshes/${path}`), path)
const BLOCKS = namesIn('block').filter((name) => !/\.geo$|lz4|lzma/.test(name))

function groupsOf(name) {
  if (name === 'meshio.inp') return { boundaries: {}, regions: {} }
  if (name.endsWith('.msh') || name === 'meshio-sets.inp')
    return { boundaries: { bottom: 3, 'hot end': 0.5 }, regions: { steel: 0.5, 'glass wool': 1 } }
  if (!name.endsWith('.inp')) return { boundaries: { 1: 3, 2: 0.5 }, regions: { 3: 0.5, 4: 1 } }
  return {
    boundaries: { bottom: 3, hot_end: 0.5, Surface1: 1, Surface2: 2, Surface28: 0.5 },
    regions: { steel: 0.5, glass_wool: 1, Volume1: 0.5, Volume2: 1 },
  }
}

describe('the block of hexahedra and prisms', () => {
  const reference = read('block/gmsh.msh').mesh

  test.each(BLOCKS)('%s', (name) => {
    expect(looksLikeMesh(fixture(`meshes/block/${name}`))).toBe(true)
    const { mesh, warnings } = read(`block/${name}`)
    const expected = { dimension: 3, nodes: 18, cells: 24, measure: 1.5, skin: 10, ...groupsOf(name) }
    expect(summary(mesh)).toEqual(near(expected))
    expect(warnings.some((warning) => warning.includes('corners alone'))).toBe(name.includes('order2'))
    expect(warnings.join()).not.toMatch(/overlap|separate|facet/)
    // These two number the nodes in another order, and so cut the faces otherwise.
    if (/order2|pieces/.test(name)) return
    expect([...mesh.points]).toEqual(near([...reference.points]))
    expect(tuples(mesh.cells, 4)).toEqual(tuples(reference.cells, 4))
  })

  test.each([
    ['vtk-lz4.vtu', /"vtkLZ4DataCompressor" cannot be read. Save the file with zlib/],
    ['meshio-lzma.vtu', /"vtkLZMADataCompressor" cannot be read/],
  ])('%s is refused by name', (name, message) => {
    expect(refusal(() => read(`block/${name}`)).message).toMatch(message)
  })

  test.each(['gmsh.vtk', 'gmsh-order2.inp', 'vtk-51-text.vtk', 'vtk-text.vtu', 'vtk-appended-zlib.vtu'])(
    '%s as Windows saves it',
    (name) => {
      const source = text(fixture(`meshes/block/${name}`)).replaceAll('\n', '\r\n')
      for (const saved of [bytes(`\ufeff${source}`), Buffer.from(`\ufeff${source}`, 'utf16le')])
        expect(readMesh(saved, name).mesh).toEqual(read(`block/${name}`).mesh)
    },
  )

  test.each(['gmsh-binary.vtk', 'vtk-51-text.vtk', 'meshio.vtu', 'vtk-raw.vtu'])(
    '%s cut short is refused, or has the whole body',
    (name) => {
      const whole = fixture(`meshes/block/${name}`)
      const outcomes = new Set()
      for (let length = 0; length <= whole.length; length++) {
        try {
          outcomes.add(summary(readMesh(whole.subarray(0, length), name).mesh).measure.toFixed(9))
        } catch (error) {
          outcomes.add(error.name)
        }
      }
      expect(outcomes).toEqual(new Set(['InputError', '1.500000000']))
    },
  )
})

test('pyramids of second order, as Gmsh writes them for VTK', () => {
  expect(summary(read('pyramids-order2.vtk').mesh)).toMatchObject(near({ measure: 1, skin: 6 }))
})

test.each(namesIn('grid'))('the grid %s', (name) => {
  const { mesh, axes } = read(`grid/${name}`)
  const solid = {
    dimension: 3,
    nodes: 24,
    cells: 36,
    measure: 1.5,
    skin: 14.75,
    regions: { 7: 0.25, 8: 1.25 },
  }
  const flat = { dimension: 2, nodes: 12, cells: 12, measure: 0.75, skin: 4, regions: { 7: 0.125, 8: 0.625 } }
  const isSolid = name.startsWith('solid')
  expect(summary(mesh)).toEqual(near({ ...(isSolid ? solid : flat), boundaries: {} }))
  expect(axes.join('')).toBe(isSolid ? 'xyz' : 'xz')
  expect([...mesh.points.subarray(0, 4)]).toEqual(isSolid ? [1, 2, 3, 1.5] : [1, 3, 1.5, 3])
  expect([...mesh.regions.get('7')]).toContain(0)
})

const SHARED = new URL('../../../shared/meshes/', import.meta.url)

test.skipIf(!existsSync(SHARED))('the files in shared/meshes have their known dimension and measure', () => {
  const rows = readFileSync(new URL('expected.csv', SHARED), 'utf8').trim().split(/\r?\n/).slice(1)
  expect(rows).toHaveLength(readdirSync(SHARED).length - 1)
  for (const [name, dimension, measure] of rows.map((row) => row.split(','))) {
    const found = summary(readMesh(readFileSync(new URL(name, SHARED)), name).mesh)
    expect([name, found.dimension, found.measure / Number(measure)]).toEqual([
      name,
      Number(dimension),
      expect.closeTo(1, 7),
    ])
  }
})
