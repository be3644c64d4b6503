import type { NamedFields } from '../../base/fields.ts'
import { checkedFields } from './fields.ts'
import { encodeLines } from '../text.ts'
import { cellCount, nodeCount, type Mesh } from '../../mesh/mesh.ts'

/** VTK_LINE, VTK_TRIANGLE and VTK_TETRA. */
const CELL_TYPES = { 1: 3, 2: 5, 3: 10 }

const escapeXml = (text: string): string => text.replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`)

function base64(bytes: Uint8Array): string {
  const pieces: string[] = []
  // Pieces of a multiple of three bytes need no padding, and this size is safe as a count of arguments.
  const step = 3 * 4096
  for (let start = 0; start < bytes.length; start += step) {
    pieces.push(btoa(Reflect.apply(String.fromCharCode, undefined, bytes.subarray(start, start + step))))
  }
  return pieces.join('')
}

/** Binary, since VTK's reader of text stops at a NaN. The data follow their length in bytes. */
function dataArray(name: string, values: Float64Array | Int32Array | Uint8Array, components = 1): string {
  const type = values instanceof Float64Array ? 'Float64' : values instanceof Int32Array ? 'Int32' : 'UInt8'
  const bytes = new Uint8Array(4 + values.byteLength)
  new DataView(bytes.buffer).setUint32(0, values.byteLength, true)
  bytes.set(new Uint8Array(values.buffer, values.byteOffset, values.byteLength), 4)
  const shape = components > 1 ? ` NumberOfComponents="${components}"` : ''
  return `<DataArray type="${type}" Name="${escapeXml(name)}"${shape} format="binary">${base64(bytes)}</DataArray>`
}

function fieldData(codes: Record<string, number>): string[] {
  const arrays = Object.entries(codes).map(
    ([name, code]) =>
      `<DataArray type="Int32" Name="${escapeXml(name)}" NumberOfTuples="1" format="ascii">${code}</DataArray>`,
  )
  return arrays.length > 0 ? ['<FieldData>', ...arrays, '</FieldData>'] : []
}

/** A VTK XML unstructured grid, for ParaView. `codes` are whole numbers that describe all of it. */
export function writeVtu(mesh: Mesh, fields: NamedFields, codes: Record<string, number> = {}): Uint8Array {
  const { dimension } = mesh
  const arrays = checkedFields(mesh, fields)
  const points = new Float64Array(3 * nodeCount(mesh))
  mesh.points.forEach((value, i) => (points[3 * Math.floor(i / dimension) + (i % dimension)] = value))
  const offsets = new Int32Array(cellCount(mesh)).map((_, cell) => (cell + 1) * (dimension + 1))
  return encodeLines([
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt32">',
    '<UnstructuredGrid>',
    ...fieldData(codes),
    `<Piece NumberOfPoints="${nodeCount(mesh)}" NumberOfCells="${cellCount(mesh)}">`,
    arrays.length > 0 ? `<PointData Scalars="${escapeXml(arrays[0][0])}">` : '<PointData>',
    ...arrays.map(([name, values]) => dataArray(name, values)),
    '</PointData>',
    '<Points>',
    dataArray('Points', points, 3),
    '</Points>',
    '<Cells>',
    dataArray('connectivity', mesh.cells),
    dataArray('offsets', offsets),
    dataArray('types', new Uint8Array(cellCount(mesh)).fill(CELL_TYPES[dimension])),
    '</Cells>',
    '</Piece>',
    '</UnstructuredGrid>',
    '</VTKFile>',
  ])
}
