import { expect, test } from 'vitest'
import { parseProblemFile } from '../../src/core/definition/problem-file.ts'
import { recognizeForeign, refuseForeign } from '../../src/core/formats/foreign-files.ts'
import { FOREIGN_KINDS } from '../../src/core/formats/foreign/kinds.ts'
import { readMesh } from '../../src/core/formats/meshes/mesh-file.ts'
import { FOREIGN_SAMPLES, zipOf } from './foreign-samples.ts'
import { bytes, fixture, refusal } from './support.ts'

test.each(FOREIGN_SAMPLES)('%s, called %s, is named wherever it is given', (id, name, content) => {
  const found = recognizeForeign(content, name)
  expect(found?.id).toBe(id)
  expect(refusal(() => refuseForeign(content, name)).message).toBe(
    `${name}: This is ${found.is}. ${found.mend}`,
  )
  for (const read of [readMesh, parseProblemFile])
    expect(refusal(() => read(content, name)).fault).toContain(found.is)
})

test.each([
  ['body.1.node', '4 3 0 0\n0 0 0 0', 'TetGen'],
  ['body.OFF', 'OFF\n3 1 0\n0 0 0', 'surface'],
  ['body.bdf', 'GRID,1,,0.,0.,0.', 'Nastran'],
  ['body.xls', '0 0 1', 'not a mesh in a format'],
  ['body.node', '', 'empty'],
])('rows of numbers that are given as the mesh %s are judged by that name', (name, text, cause) => {
  expect(refusal(() => readMesh(bytes(text), name)).fault).toContain(cause)
})

test('what can be read is not claimed under any extension', () => {
  const tables = [
    'x,y,value\n0,0,1',
    'BM1;0,5;0,5;20\nBM2;1;1;21',
    'solid temperature\n0 0 1',
    'ply,x,y,value\n1,0,0,2',
    'GRID 1 0 0 5\nGRID 2 0 1 6',
    '(1) well\t0\t0\t3',
    '# Point(1) = heater\n0\n1\n2',
    '% Model: plate.mph\n% Version: COMSOL 6.1\n0 0 293.15',
    '<0.1,2,3',
    'VARIABLES = "x", "y", "T"\nZONE I=2, F=POINT\n0 0 20\n1 0 21',
  ]
  const readable = [
    ...tables.flatMap((table) => [bytes(table), Buffer.from(table, 'utf16le')]),
    ...['plate-msh41-bin.msh', 'assembly.inp', 'block/vtk-raw.vtu', 'block/gmsh-binary.vtk'].map((name) =>
      fixture(`meshes/${name}`),
    ),
    fixture('release-1/project.misfit'),
    zipOf('_rels/.rels', 'xl/workbook.xml', 'xl/embeddings/a.npy'),
  ]
  for (const extension of FOREIGN_KINDS.flatMap(({ extensions = [] }) => extensions))
    expect(readable.map((content) => recognizeForeign(content, `a.${extension}`)).filter(Boolean)).toEqual([])
})
