import { InputError } from '../../base/errors.ts'
import { readAbaqus } from './abaqus/abaqus-reader.ts'
import { readGmsh } from './gmsh/gmsh-reader.ts'
import { assembleMesh, type MeshReading } from './raw-mesh/assemble.ts'
import type { RawMesh } from './raw-mesh/raw-mesh.ts'
import { Tally } from './raw-mesh/size.ts'
import { decodeText, encodeText, utf16Encoding } from '../text.ts'
import { readLegacyVtk } from './vtk/legacy-reader.ts'
import { readVtu } from './vtk/vtu-reader.ts'

export type { MeshReading }

interface MeshFormat {
  /** Found near the start of such a file; the extension is not trusted, as other programs use .msh too. */
  signature: RegExp
  read(bytes: Uint8Array, file: string): RawMesh
}

const FORMATS: MeshFormat[] = [
  { signature: /^\s*# *vtk DataFile\b/i, read: readLegacyVtk },
  { signature: /^[ \t]*\$MeshFormat\b/m, read: readGmsh },
  { signature: /<VTKFile\b/, read: readVtu },
  { signature: /^[ \t]*\*(?:heading|node|part|include|element)[ \t]*(?:,|$)/im, read: readAbaqus },
]
const SIGNATURE_BYTES = 65_536

function findFormat(bytes: Uint8Array, encoding?: string): MeshFormat | undefined {
  const start = new TextDecoder(encoding).decode(bytes.subarray(0, SIGNATURE_BYTES))
  return FORMATS.find(({ signature }) => signature.test(start))
}

export const looksLikeMesh = (bytes: Uint8Array): boolean =>
  (findFormat(bytes) ?? findFormat(bytes, utf16Encoding(bytes))) !== undefined

export function readMesh(bytes: Uint8Array, file: string): MeshReading {
  new Tally(file).add('fileBytes', bytes.length)
  // Binary data can pass for UTF-16, so a plain signature comes first.
  const content = !findFormat(bytes) && utf16Encoding(bytes) ? encodeText(decodeText(bytes, file)) : bytes
  const format = findFormat(content)
  if (format) return assembleMesh(format.read(content, file))
  throw new InputError(
    content.length === 0 ? 'The file is empty.' : 'This is not a mesh in a format that can be read.',
    'Save the mesh as Gmsh .msh (4.1 or 2.2), VTK .vtu or .vtk, or Abaqus .inp.',
    { file },
  )
}
