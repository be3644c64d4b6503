import { Unzip, UnzipInflate } from 'fflate'
import { InputError } from '../../../core/base/errors.ts'

export const MAX_UNPACKED_BYTES = 2e9
const MAX_ENTRIES = 65_535
/** Deflate expands at most 1032 times, so one piece cannot overshoot the limit by much. */
const PIECE_BYTES = 32_768

export const isZip = (bytes: Uint8Array): boolean => bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3

/** Entries by name. The limit is on the bytes that come out, whatever sizes the archive declares. */
export function unzip(
  archive: Uint8Array,
  file: string,
  limit = MAX_UNPACKED_BYTES,
): Map<string, Uint8Array> {
  const entries = new Map<string, Uint8Array>()
  let unpacked = 0
  let count = 0
  function checkSize(size: number): void {
    if (size <= limit) return
    const fault = `This archive unpacks to more than ${limit / 1e6} MB, which no project does.`
    throw new InputError(fault, 'Check that it is the right file.', { file })
  }
  const reader = new Unzip((entry) => {
    if (++count > MAX_ENTRIES) throw new RangeError('Too many entries.')
    // An honest size spares the wait.
    checkSize(unpacked + (entry.originalSize ?? 0))
    const pieces: Uint8Array[] = []
    entry.ondata = (error, piece, isLast) => {
      if (error) throw error
      unpacked += piece.length
      checkSize(unpacked)
      pieces.push(piece)
      if (isLast) entries.set(entry.name, Buffer.concat(pieces.splice(0)))
    }
    entry.start()
  })
  reader.register(UnzipInflate)
  for (let start = 0; start < archive.length; start += PIECE_BYTES)
    reader.push(archive.subarray(start, start + PIECE_BYTES), start + PIECE_BYTES >= archive.length)
  return entries
}
