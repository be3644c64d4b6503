import type { Cursor } from '../raw-mesh/cursor.ts'

/** The fields of a section, by their C types in Gmsh's manual. Text and binary files have the same fields. */
export interface Fields {
  int(): number
  size(): number
  real(): number
  /** In text, checks that the line ends here, so that a stray number cannot shift all that follows. */
  endRecord(): void
}

export class BinaryFields implements Fields {
  private readonly view: DataView
  private readonly littleEndian: boolean

  /** Reads the integer 1 by which the file shows its byte order. */
  constructor(
    private readonly cursor: Cursor,
    private readonly sizeBytes: number,
  ) {
    const { buffer, byteOffset, byteLength } = cursor.bytes
    this.view = new DataView(buffer, byteOffset, byteLength)
    this.littleEndian = cursor.bytes[cursor.position] === 1
    if (this.int() !== 1) throw cursor.error('The mark of the byte order is wrong.')
  }

  int(): number {
    return this.view.getInt32(this.take(4), this.littleEndian)
  }

  size(): number {
    const first = this.view.getUint32(this.take(4), this.littleEndian)
    if (this.sizeBytes === 4) return first
    const second = this.view.getUint32(this.take(4), this.littleEndian)
    const [low, high] = this.littleEndian ? [first, second] : [second, first]
    return high === 0 ? low : high * 2 ** 32 + low
  }

  real(): number {
    return this.view.getFloat64(this.take(8), this.littleEndian)
  }

  endRecord(): void {
    // Binary records have no separator.
  }

  private take(length: number): number {
    const start = this.cursor.position
    if (start + length > this.view.byteLength) throw this.cursor.error('The file ends too early.')
    this.cursor.position += length
    return start
  }
}
