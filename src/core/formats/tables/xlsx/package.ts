// The zip archive that holds a workbook's XML parts. fflate's own reader checks neither sizes nor checksums.
import { Inflate } from 'fflate'
import { SaxesParser } from 'saxes'
import { crc32 } from '../../../base/crc32.ts'
import { InputError } from '../../../base/errors.ts'
import { checkLimit } from '../sheet.ts'
import { utf16Encoding } from '../../text.ts'

const DIRECTORY_END = 0x06054b50
const DIRECTORY_ENTRY = 0x02014b50
/** Stands for a number that is in the entry's Zip64 field. */
const IN_ZIP64 = 0xffffffff
/** Small, so that a reader of the first rows stops early; deflate expands it at most 1032 times. */
const PIECE_BYTES = 8192

interface Entry {
  isDeflated: boolean
  checksum: number
  size: number
  packed: Uint8Array
}

/** Names come without their namespace's prefix. */
export interface XmlVisitor {
  open?(name: string, attributes: Record<string, string | undefined>): void
  text?(text: string): void
  close?(name: string): void
  isDone?(): boolean
}

export const damagedWorkbook = (file: string, reason: string): InputError =>
  new InputError(`This workbook is damaged: ${reason}.`, 'Save it again, or save the sheet as CSV.', { file })

function readDirectory(bytes: Uint8Array): Map<string, Entry> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  const short = (at: number) => view.getUint16(at, true)
  const long = (at: number) => view.getUint32(at, true)
  const wide = (at: number) => Number(view.getBigUint64(at, true))
  let end = bytes.length - 22
  while (long(end) !== DIRECTORY_END) end--
  let at = long(end + 16) === IN_ZIP64 ? wide(wide(end - 12) + 48) : long(end + 16)
  const entries = new Map<string, Entry>()
  while (long(at) === DIRECTORY_ENTRY) {
    const nameEnd = at + 46 + short(at + 28)
    let extra = nameEnd
    const [size, packedSize, header] = [24, 20, 42].map((field) => {
      if (long(at + field) !== IN_ZIP64) return long(at + field)
      if (extra === nameEnd) while (short(extra) !== 1) extra += 4 + short(extra + 2)
      extra += 8
      return wide(extra - 4)
    })
    const start = header + 30 + short(header + 26) + short(header + 28)
    entries.set(partKey(new TextDecoder().decode(bytes.subarray(at + 46, nameEnd))), {
      isDeflated: short(at + 10) !== 0,
      checksum: long(at + 16),
      size,
      packed: bytes.subarray(start, start + packedSize),
    })
    at = nameEnd + short(at + 30) + short(at + 32)
  }
  return entries
}

const partKey = (name: string): string => name.replaceAll('\\', '/').replace(/^\//, '').toLowerCase()
const localName = (name: string): string => name.slice(name.indexOf(':') + 1)

export class XmlPackage {
  private readonly entries: Map<string, Entry>

  constructor(
    bytes: Uint8Array,
    readonly file: string,
  ) {
    try {
      this.entries = readDirectory(bytes)
    } catch {
      throw damagedWorkbook(file, 'it is cut short')
    }
  }

  has(part: string): boolean {
    return this.entries.has(partKey(part))
  }

  /** Streams a part, which is never held whole. */
  read(part: string, visitor: XmlVisitor): void {
    const { file } = this
    const parser = new SaxesParser({ xmlns: false, position: false })
    let depth = 0
    parser.on('opentag', ({ name, attributes }) => {
      checkLimit('xmlDepth', ++depth, { file })
      visitor.open?.(localName(name), attributes)
    })
    parser.on('closetag', ({ name }) => {
      depth--
      visitor.close?.(localName(name))
    })
    parser.on('text', (text) => visitor.text?.(text))
    parser.on('cdata', (text) => visitor.text?.(text))
    parser.on('error', () => {
      throw damagedWorkbook(file, 'its XML is not well formed')
    })
    let decoder: InstanceType<typeof TextDecoder> | undefined
    for (const piece of this.unpack(part)) {
      decoder ??= new TextDecoder(utf16Encoding(piece))
      parser.write(decoder.decode(piece, { stream: true }))
      if (visitor.isDone?.()) return
    }
    parser.close()
  }

  private *unpack(part: string): Generator<Uint8Array> {
    const { file } = this
    const entry = this.entries.get(partKey(part))
    if (!entry) throw damagedWorkbook(file, 'a part of it is missing')
    checkLimit('unpackedBytes', entry.size, { file })
    const pieces: Uint8Array[] = []
    const inflater = new Inflate((piece) => pieces.push(piece))
    let size = 0
    let checksum = 0
    for (let at = 0; at < entry.packed.length && size <= entry.size; at += PIECE_BYTES) {
      const packed = entry.packed.subarray(at, at + PIECE_BYTES)
      try {
        if (entry.isDeflated) inflater.push(packed, at + PIECE_BYTES >= entry.packed.length)
        else pieces.push(packed)
      } catch {
        throw damagedWorkbook(file, 'it cannot be unpacked')
      }
      for (const piece of pieces.splice(0)) {
        size += piece.length
        checksum = crc32(piece, checksum)
        if (piece.length > 0) yield piece
      }
    }
    if (size !== entry.size || checksum !== entry.checksum)
      throw damagedWorkbook(file, 'a part of it does not match its checksum')
  }
}
