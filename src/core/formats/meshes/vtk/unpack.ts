import { Unzlib } from 'fflate'

/** Deflate swells by 1,032 at most, so a step this long cannot run far past the stated size. */
const STEP = 16_384

function adler32(bytes: Uint8Array): number {
  let [low, high] = [1, 0]
  for (let i = 0; i < bytes.length; i++) {
    low = (low + bytes[i]) % 65_521
    high = (high + low) % 65_521
  }
  return high * 65_536 + low
}

/** Whether the zlib stream fills `target` exactly. The checksum is ours to test, as fflate does not. */
export function inflateInto(packed: Uint8Array, target: Uint8Array): boolean {
  let length = 0
  try {
    const stream = new Unzlib((chunk) => {
      target.set(chunk, length)
      length += chunk.length
    })
    for (let at = 0; at < packed.length; at += STEP)
      stream.push(packed.subarray(at, at + STEP), at + STEP >= packed.length)
  } catch {
    return false
  }
  return (
    length === target.length &&
    packed.subarray(-4).reduce((sum, byte) => 256 * sum + byte, 0) === adler32(target)
  )
}

/** Undefined if it is not base64. Some writers encode the header and the data apart, with padding between. */
export function decodeBase64(text: string): Uint8Array | undefined {
  let decoded: string
  try {
    decoded = text
      .split(/=+/)
      .map((run) => atob(run))
      .join('')
  } catch {
    return undefined
  }
  const bytes = new Uint8Array(decoded.length)
  for (let i = 0; i < bytes.length; i++) bytes[i] = decoded.charCodeAt(i)
  return bytes
}
