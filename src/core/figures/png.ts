import { crc32 } from '../base/crc32.ts'

const SIGNATURE_LENGTH = 8
/** A chunk's length, type and checksum. */
const CHUNK_OVERHEAD = 12
const METRES_PER_INCH = 0.0254

function resolutionChunk(dpi: number): Uint8Array {
  const chunk = new Uint8Array(CHUNK_OVERHEAD + 9)
  const view = new DataView(chunk.buffer)
  view.setUint32(0, 9)
  chunk.set(new TextEncoder().encode('pHYs'), 4)
  for (const offset of [8, 12]) view.setUint32(offset, Math.round(dpi / METRES_PER_INCH))
  // The unit is the metre.
  chunk[16] = 1
  view.setUint32(17, crc32(chunk.subarray(4, 17)))
  return chunk
}

/** The same PNG with its resolution recorded, so that documents place it at its intended size. */
export function withResolution(png: Uint8Array, dpi: number): Uint8Array {
  const view = new DataView(png.buffer, png.byteOffset, png.byteLength)
  const parts = [png.subarray(0, SIGNATURE_LENGTH)]
  for (let start = SIGNATURE_LENGTH; start < png.length;) {
    const chunk = png.subarray(start, start + CHUNK_OVERHEAD + view.getUint32(start))
    const type = String.fromCharCode(...chunk.subarray(4, 8))
    if (type !== 'pHYs') parts.push(chunk)
    if (type === 'IHDR') parts.push(resolutionChunk(dpi))
    start += chunk.length
  }
  const bytes = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0))
  let end = 0
  for (const part of parts) bytes.set(part, (end += part.length) - part.length)
  return bytes
}
