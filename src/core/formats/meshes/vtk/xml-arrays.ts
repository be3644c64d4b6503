import { InputError } from '../../../base/errors.ts'
import { Cursor } from '../raw-mesh/cursor.ts'
import { DAMAGED } from '../raw-mesh/raw-mesh.ts'
import { Tally } from '../raw-mesh/size.ts'
import { encodeText } from '../../text.ts'
import { counted, quoted } from '../../../base/wording.ts'
import { decodeNumbers, NUMBER_TYPES, type NumberType } from './number-types.ts'
import { readTextNumbers } from './text-numbers.ts'
import { decodeBase64, inflateInto } from './unpack.ts'
import { childrenNamed, type VtkDocument, type XmlElement } from './xml.ts'

const ZLIB = 'vtkZLibDataCompressor'
const TAG_START = '<'.charCodeAt(0)

export const typeOf = ({ attributes }: XmlElement): NumberType | undefined =>
  NUMBER_TYPES.get(attributes.type?.toLowerCase() ?? '')

function offsetsUnder({ attributes, children }: XmlElement): number[] {
  return [
    ...(attributes.format === 'appended' ? [Number(attributes.offset)] : []),
    ...children.flatMap(offsetsUnder),
  ]
}

/** Reads the DataArray elements of one file, in any of their encodings. */
export class XmlArrays {
  private readonly tally: Tally
  private readonly littleEndian: boolean
  private readonly isRaw: boolean
  /** Where the appended array at each offset ends. */
  private readonly endOfOffset: Map<number, number | undefined>

  constructor(
    private readonly document: VtkDocument,
    private readonly file: string,
  ) {
    const { root } = document
    const order = root.attributes.byte_order ?? 'LittleEndian'
    if (order !== 'LittleEndian' && order !== 'BigEndian')
      throw this.error(root, `The byte order ${quoted(order)} is unknown.`)
    this.littleEndian = order === 'LittleEndian'
    this.isRaw = childrenNamed(root, 'AppendedData')[0]?.attributes.encoding === 'raw'
    this.tally = new Tally(file)
    const offsets = Float64Array.from(offsetsUnder(root)).sort()
    this.endOfOffset = new Map(Array.from(offsets, (offset, i) => [offset, offsets[i + 1]]))
  }

  error({ line }: XmlElement, fault: string, mend = DAMAGED): InputError {
    return new InputError(fault, mend, { file: this.file, line })
  }

  wholeNumber(element: XmlElement, name: string): number {
    const text = element.attributes[name]?.trim() ?? ''
    if (!/^\d{1,15}$/.test(text))
      throw this.error(element, `${name} should be a whole number, but is ${quoted(text)}.`)
    return Number(text)
  }

  /** The array must hold just `count` numbers. */
  read(array: XmlElement, count: number): Float64Array {
    const { format = 'ascii' } = array.attributes
    const type = typeOf(array)
    if (!type) throw this.damaged(array, `has the type ${quoted(array.attributes.type ?? '')}`)
    if (count === 0) return new Float64Array()
    if (format === 'ascii') {
      const cursor = new Cursor(encodeText(array.text), this.file, array.line)
      const values = readTextNumbers(cursor, count)
      if (cursor.hasMore()) throw this.damaged(array, `holds more than its ${counted(count, 'number')}`)
      return values
    }
    if (format !== 'binary' && format !== 'appended')
      throw this.damaged(array, `has the format ${quoted(format)}`)
    const stored = format === 'binary' ? decodeBase64(array.text) : this.appendedBytes(array)
    if (!stored) throw this.damaged(array, 'is not valid base64')
    return decodeNumbers(this.unpack(array, stored, count * type.bytes), type, this.littleEndian)
  }

  private damaged(array: XmlElement, fault: string): InputError {
    return this.error(array, `The array ${quoted(array.attributes.Name ?? 'Points')} ${fault}.`)
  }

  private appendedBytes(array: XmlElement): Uint8Array | undefined {
    const offset = this.wholeNumber(array, 'offset')
    const stored = this.document.appended.subarray(offset, this.endOfOffset.get(offset))
    if (this.isRaw) return stored
    const end = stored.indexOf(TAG_START)
    // Arrays may share an offset, and so cost more than the file's size.
    this.tally.add('unpackedBytes', stored.length)
    return decodeBase64(new TextDecoder().decode(end < 0 ? stored : stored.subarray(0, end)))
  }

  /** Plain data follow their size. Compressed data follow the count of blocks, the size of each and of the last, and each one's packed size. */
  private unpack(array: XmlElement, stored: Uint8Array, size: number): Uint8Array {
    const { root } = this.document
    const { compressor, header_type: headerName = 'UInt32' } = root.attributes
    if (compressor && compressor !== ZLIB) {
      const mend = 'Save the file with zlib or with no compression.'
      throw this.error(root, `Data packed by ${quoted(compressor)} cannot be read.`, mend)
    }
    const header = /^U?Int(?:32|64)$/.test(headerName) && NUMBER_TYPES.get(`uint${headerName.slice(-2)}`)
    if (!header) throw this.error(root, `The header type ${quoted(headerName)} is unknown.`)
    let position = 0
    const take = (length: number): Uint8Array => {
      if (length > stored.length - position) throw this.damaged(array, 'ends too early')
      return stored.subarray(position, (position += length))
    }
    const takeHeader = (count: number) => decodeNumbers(take(count * header.bytes), header, this.littleEndian)
    const [blocks, blockSize, lastSize] = compressor ? takeHeader(3) : [1, 0, takeHeader(1)[0]]
    const stated = (blocks - 1) * blockSize + (lastSize || blockSize)
    if (stated !== size)
      throw this.damaged(
        array,
        `has ${counted(stated, 'byte')}, but should have ${size.toLocaleString('en-US')}`,
      )
    this.tally.add('unpackedBytes', size)
    if (!compressor) return take(size)

    const packed = Array.from(takeHeader(blocks), take)
    const bytes = new Uint8Array(size)
    packed.forEach((block, i) => {
      const target = bytes.subarray(i * blockSize, i === blocks - 1 ? size : (i + 1) * blockSize)
      if (!inflateInto(block, target)) throw this.damaged(array, 'cannot be unpacked')
    })
    return bytes
  }
}
