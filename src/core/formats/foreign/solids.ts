// Models of a body that are not yet meshes.
/* eslint-disable no-control-regex -- the signatures of binary files */
import { COMPOUND_FILE, xml, type ForeignKind } from './kind.ts'

const MESH_SOLID =
  'Open it in Gmsh, name its body and boundaries as physical groups, mesh it, and save as .msh.'
const BY_OWN_GMSH = 'with "misfit mesh" or as the body in the app, which both call your own Gmsh.'
const MESH_FIRST = `Make a mesh of it first, ${BY_OWN_GMSH}`
const FILL_SURFACE = `Export it as STL, and mesh that ${BY_OWN_GMSH}`

/** It has no signature, but its length follows from its count of triangles. */
export const isBinaryStl = (bytes: Uint8Array): boolean =>
  bytes.length > 84 &&
  bytes.length === 84 + 50 * new DataView(bytes.buffer, bytes.byteOffset).getUint32(80, true)

export const SOLID_KINDS: ForeignKind[] = [
  {
    id: 'step',
    role: 'solid',
    is: 'a STEP model, not yet a mesh',
    mend: MESH_FIRST,
    extensions: ['step', 'stp'],
    opening: /^ISO-10303-21\s*;/,
  },
  {
    id: 'iges',
    role: 'solid',
    is: 'an IGES model, not yet a mesh',
    mend: MESH_SOLID,
    extensions: ['iges', 'igs'],
    magic: /^.{72}S[ 0]{6}1\r?\n/,
  },
  {
    id: 'brep',
    role: 'solid',
    is: 'an Open CASCADE model, not yet a mesh',
    mend: MESH_SOLID,
    extensions: ['brep'],
    opening: /^(?:DBRep_DrawableShape|CASCADE Topology V)/,
  },
  {
    id: 'stl',
    role: 'solid',
    is: 'an STL file, which holds only the surface of a body',
    mend: MESH_FIRST,
    extensions: ['stl'],
    opening: /^solid\b[^\n]*\n\s*facet\s+normal\b/i,
    fits: isBinaryStl,
  },
  {
    id: 'obj',
    role: 'solid',
    is: 'a Wavefront OBJ file, which holds only the surface of a body',
    mend: FILL_SURFACE,
    extensions: ['obj'],
    opening: /^(?:(?:#|mtllib |usemtl |[ogs] )[^\n]*\n|\r?\n)*(?:v(?: +[-+.\de]+){3,7} *\r?\n){3}/i,
  },
  {
    id: 'ply',
    role: 'solid',
    is: 'a PLY file, which holds only the surface of a body',
    mend: FILL_SURFACE,
    extensions: ['ply'],
    magic: /^ply\r?\n(?:format|comment) /,
  },
  {
    id: 'scene',
    role: 'solid',
    is: 'a 3D scene (such as VRML, OFF or glTF), which holds only the surface of a body',
    mend: FILL_SURFACE,
    extensions: ['wrl', 'vrml', 'x3d', 'off', 'glb', 'fbx', 'dae'],
    magic: /^(?:#VRML V|glTF\x02\0|Kaydara FBX)/,
    opening: xml('(?:X3D|COLLADA)'),
  },
  {
    id: 'cad',
    role: 'solid',
    is: "a CAD program's own model",
    mend: `Export it as STEP, and mesh that ${BY_OWN_GMSH}`,
    extensions: [
      'sldprt',
      'sldasm',
      'ipt',
      'iam',
      'catpart',
      'prt',
      'f3d',
      'fcstd',
      'x_t',
      'x_b',
      'sat',
      '3dm',
      '3mf',
    ],
    magic: COMPOUND_FILE,
    part: /^(?:Document\.xml|3D\/3dmodel\.model)$/m,
  },
]
