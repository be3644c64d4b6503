import { expect, test } from 'vitest'
import { readMesh } from '../../src/core/formats/meshes/mesh-file.ts'
import { describeMesh } from '../../src/core/mesh/measure.ts'
import { fixture } from '../formats/support.ts'
import { fuzz } from './harness.ts'

const SEEDS = {
  Gmsh: [
    'plate-msh22.msh',
    'plate-msh22-bin.msh',
    'plate-msh41.msh',
    'plate-msh41-bin.msh',
    'block/gmsh-22.msh',
  ],
  VTU: [
    'meshio.vtu',
    'meshio-text.vtu',
    'vtk-inline.vtu',
    'vtk-appended-zlib.vtu',
    'vtk-raw.vtu',
    'vtk-raw-zlib-64-big.vtu',
    'vtk-pieces.vtu',
  ].map((name) => `block/${name}`),
  'legacy VTK': [
    ...['gmsh', 'gmsh-binary', 'vtk-51-text', 'vtk-51-binary'].map((name) => `block/${name}.vtk`),
    ...['flat-points', 'flat-triangles', 'flat-structured', 'solid-rectilinear'].map(
      (name) => `grid/${name}.vtk`,
    ),
  ],
  Abaqus: ['block/gmsh-node-sets.inp', 'block/gmsh-order2.inp', 'assembly.inp'],
}

function read(bytes) {
  const { mesh } = readMesh(bytes, 'm')
  const { measure, nodes, cells } = describeMesh(mesh)
  const within = (count) => (members) => members.every((member) => member >= 0 && member < count)
  const sound =
    measure > 0 &&
    measure < Infinity &&
    [mesh.cells, ...mesh.boundaries.values()].every(within(nodes)) &&
    [...(mesh.regions?.values() ?? [])].every(within(cells))
  if (!sound) throw new Error('The mesh is unsound.')
}

test.each(Object.keys(SEEDS))('mutated %s files give a sound mesh or a named error', (format) => {
  const { accepted, refused } = fuzz({ seeds: SEEDS[format].map((name) => fixture(`meshes/${name}`)), read })
  expect(Math.min(accepted, refused)).toBeGreaterThan(0)
})
