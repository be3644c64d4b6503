// The XML parts of a workbook's zip archive.
import { SaxesParser } from 'saxes'
import { InputError } from '../../../base/errors.ts'
import { checkLimit } from '../sheet.ts'
import { utf16Encoding } from '../../text.ts'
import { listEntries, unpackEntry, type Damaged, type ZipEntry } from '../../zip.ts'

/** Names come without their namespace's prefix. */
export interface XmlVisitor {
  open?(name: string, attributes: Record<string, string | undefined>): void
  text?(text: string): void
  close?(name: string): void
  isDone?(): boolean
}

export const damagedWorkbook = (file: string, reason: string): InputError =>
  new InputError(`This workbook is damaged: ${reason}.`, 'Save it again, or save the sheet as CSV.', { file })

const partKey = (name: string): string => name.replaceAll('\\', '/').replace(/^\//, '').toLowerCase()
const localName = (name: string): string => name.slice(name.indexOf(':') + 1)

export class XmlPackage {
  private readonly damaged: Damaged = (reason) => damagedWorkbook(this.file, reason)
  private readonly entries: Map<string, ZipEntry>

  constructor(
    bytes: Uint8Array,
    readonly file: string,
  ) {
    this.entries = new Map(listEntries(bytes, this.damaged).map((entry) => [partKey(entry.name), entry]))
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
      throw this.damaged('its XML is not well formed')
    })
    let decoder: InstanceType<typeof TextDecoder> | undefined
    for (const piece of this.unpack(part)) {
      decoder ??= new TextDecoder(utf16Encoding(piece))
      parser.write(decoder.decode(piece, { stream: true }))
      if (visitor.isDone?.()) return
    }
    parser.close()
  }

  private unpack(part: string): Iterable<Uint8Array> {
    const entry = this.entries.get(partKey(part))
    if (!entry) throw this.damaged('a part of it is missing')
    checkLimit('unpackedBytes', entry.size, { file: this.file })
    return unpackEntry(entry, 'a part of it', this.damaged)
  }
}
