import { SaxesParser } from 'saxes'
import { InputError } from '../../../base/errors.ts'
import { DAMAGED } from '../raw-mesh/raw-mesh.ts'
import { Tally } from '../raw-mesh/size.ts'
import { decodeText } from '../../text.ts'

export interface XmlElement {
  name: string
  attributes: Record<string, string | undefined>
  children: XmlElement[]
  text: string
  /** Where its start tag ends. */
  line: number
}

export interface VtkDocument {
  root: XmlElement
  /** What follows the underscore in AppendedData. Raw bytes are not XML, so the parser never sees them. */
  appended: Uint8Array
}

const [OPEN, CLOSE, UNDERSCORE] = [...'<>_'].map((mark) => mark.charCodeAt(0))
const APPENDED = [...'<AppendedData'].map((letter) => letter.charCodeAt(0))

function findAppended(bytes: Uint8Array): number {
  let at = bytes.indexOf(OPEN)
  while (at >= 0 && !APPENDED.every((byte, i) => bytes[at + i] === byte)) at = bytes.indexOf(OPEN, at + 1)
  return at
}

function parse(text: string, file: string): XmlElement {
  const parser = new SaxesParser()
  const tally = new Tally(file)
  const open: XmlElement[] = [{ name: '', attributes: {}, children: [], text: '', line: 1 }]
  const addText = (piece: string): void => void (open[open.length - 1].text += piece)
  parser.on('error', ({ message }) => {
    const reason = message
      .replace(/^[\d:]+ /, '')
      .replace(/\.$/, '')
      .slice(0, 80)
    throw new InputError(`The XML is broken: ${reason}.`, DAMAGED, { file, line: parser.line })
  })
  parser.on('opentag', ({ name, attributes }) => {
    tally.add('xmlDepth', 1)
    tally.add('xmlElements', 1)
    const element = { name, attributes, children: [], text: '', line: parser.line }
    open[open.length - 1].children.push(element)
    open.push(element)
  })
  parser.on('closetag', () => {
    tally.add('xmlDepth', -1)
    open.pop()
  })
  parser.on('text', addText)
  parser.on('cdata', addText)
  parser.write(text).close()
  return open[0].children[0]
}

export function parseVtkXml(bytes: Uint8Array, file: string): VtkDocument {
  const start = findAppended(bytes)
  const tagEnd = start < 0 ? 0 : bytes.indexOf(CLOSE, start) + 1
  const underscore = tagEnd > 0 ? bytes.indexOf(UNDERSCORE, tagEnd) : -1
  // Scripts often leave a blank line before the declaration, which XML forbids.
  const xml = (end: number): string =>
    decodeText(bytes.subarray(0, end), file).replace(/^(\s+)(<\?xml[^>]*>)/, '$2$1')
  if (underscore < 0) return { root: parse(xml(bytes.length), file), appended: new Uint8Array() }
  return {
    root: parse(`${xml(tagEnd)}</AppendedData></VTKFile>`, file),
    appended: bytes.subarray(underscore + 1),
  }
}

export const childrenNamed = (parent: XmlElement | undefined, name: string): XmlElement[] =>
  parent?.children.filter((child) => child.name === name) ?? []
