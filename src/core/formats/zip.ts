// Reads the zip archives that hold workbooks and projects. fflate's own reader checks neither sizes nor checksums.
import { Inflate } from 'fflate'
import { crc32 } from '../base/crc32.ts'

const DIRECTORY_END = 0x06054b50
const DIRECTORY_ENTRY = 0x02014b50
/** Stands for a number that is in a Zip64 field. */
const IN_ZIP64 = 0xffffffff
const MAX_ENTRIES = 0xffff
/** Small, so that a reader of the first rows stops early; deflate expands it at most 1032 times. */
const PIECE_BYTES = 8192

export interface ZipEntry {
  /** As the archive has it, so not safe as a path. */
  name: string
  /** The declared size. Unpacking stops within a piece of it, so a limit on this bounds what comes out. */
  size: number
  /** The CRC. A caller that has a hash of its own may drop it. */
  checksum?: number
  isDeflated: boolean
  packed: Uint8Array
}

/** Makes the caller's own error of a reason, such as "it is cut short". */
export type Damaged = (reason: string) => Error

/** Throws a RangeError where the bytes end too soon. */
function* directoryOf(bytes: Uint8Array): Generator<ZipEntry> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  const short = (at: number) => view.getUint16(at, true)
  const long = (at: number) => view.getUint32(at, true)
  const wide = (at: number) => Number(view.getBigUint64(at, true))
  const decoder = new TextDecoder()
  let end = bytes.length - 22
  while (long(end) !== DIRECTORY_END) end--
  let at = long(end + 16) === IN_ZIP64 ? wide(wide(end - 12) + 48) : long(end + 16)
  // What is left of a cut archive may end with a workbook that it stores, whose offsets lead nowhere.
  if (short(end + 10) > 0 && long(at) !== DIRECTORY_ENTRY) throw new RangeError('No directory.')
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
    yield {
      name: decoder.decode(bytes.subarray(at + 46, nameEnd)),
      size,
      checksum: long(at + 16),
      isDeflated: short(at + 10) !== 0,
      packed: bytes.subarray(start, start + packedSize),
    }
    at = nameEnd + short(at + 30) + short(at + 32)
  }
}

/** Unpacks nothing. */
export function listEntries(archive: Uint8Array, damaged: Damaged): ZipEntry[] {
  const entries: ZipEntry[] = []
  let packedBytes = 0
  try {
    for (const entry of directoryOf(archive)) {
      if (entries.push(entry) > MAX_ENTRIES) throw damaged('it has too many parts')
      // Entries that share their bytes could make a small file take hours.
      packedBytes += entry.packed.length
      if (packedBytes > archive.length) throw damaged('its parts overlap')
    }
  } catch (error) {
    throw error instanceof RangeError ? damaged('it is cut short') : error
  }
  return entries
}

/** The content in pieces; its checksum is tested after the last. `part` is what an error calls the entry. */
export function* unpackEntry(entry: ZipEntry, part: string, damaged: Damaged): Generator<Uint8Array> {
  const pieces: Uint8Array[] = []
  const inflater = new Inflate((piece) => pieces.push(piece))
  let size = 0
  let checksum = entry.checksum === undefined ? undefined : 0
  for (let at = 0; at < entry.packed.length && size <= entry.size; at += PIECE_BYTES) {
    const packed = entry.packed.subarray(at, at + PIECE_BYTES)
    try {
      if (entry.isDeflated) inflater.push(packed, at + PIECE_BYTES >= entry.packed.length)
      else pieces.push(packed)
    } catch {
      throw damaged(`${part} cannot be unpacked`)
    }
    for (const piece of pieces.splice(0)) {
      size += piece.length
      if (checksum !== undefined) checksum = crc32(piece, checksum)
      if (piece.length > 0) yield piece
    }
  }
  if (size !== entry.size || checksum !== entry.checksum) throw damaged(`${part} does not match its checksum`)
}
