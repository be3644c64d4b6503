import { recognizeForeign } from '../foreign-files.ts'
import { FOREIGN_KINDS } from '../foreign/kinds.ts'
import { isZipFile, utf16Encoding } from '../text.ts'

const FORMATS = ['dxf', 'svg', 'geojson', 'shapefile'] as const
export type OutlineFormat = (typeof FORMATS)[number]

/** A long comment, or the properties of a map, may come before what tells the format. */
const FAR_BYTES = 1e6

export function outlineFormatOf(bytes: Uint8Array, file: string): OutlineFormat | undefined {
  let id = recognizeForeign(bytes, file)?.id
  if (!isZipFile(bytes) && !FORMATS.some((format) => format === id)) {
    const named = FOREIGN_KINDS.find(
      (kind) =>
        kind.role === 'drawing' && kind.extensions?.some((end) => file.toLowerCase().endsWith(`.${end}`)),
    )
    const start = new TextDecoder(utf16Encoding(bytes)).decode(bytes.subarray(0, FAR_BYTES)).trimStart()
    if (named?.opening?.test(start)) id = named.id
  }
  return FORMATS.find((format) => format === id)
}
