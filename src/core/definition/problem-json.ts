import {
  createScanner,
  findNodeAtLocation,
  parseTree,
  printParseErrorCode,
  visit,
  type Node,
  type ParseErrorCode,
} from 'jsonc-parser'
import type { KeyPath } from '../base/edits.ts'
import { InputError, type InputLocation } from '../base/errors.ts'
import { quoted } from '../base/wording.ts'
import { PROBLEM_LIMITS } from '../formats/limits.ts'

export interface JsonDocument {
  value: unknown
  /** The line of a key or, if it is missing, of the object that should hold it. */
  locate: (path: KeyPath) => InputLocation
}

const SYNTAX_MENDS: Partial<Record<ReturnType<typeof printParseErrorCode>, string>> = {
  InvalidSymbol: 'Put keys and text in double quotes, and write numbers like 0.5 or 1e-3.',
  InvalidNumberFormat: 'Write numbers like 0.5 or 1e-3.',
  UnexpectedEndOfNumber: 'Write numbers like 0.5 or 1e-3.',
  PropertyNameExpected: 'Put a key in double quotes here, or remove the comma before.',
  ValueExpected: 'Put a value here, or remove the comma before.',
  ColonExpected: 'Put a colon after the key.',
  CommaExpected: 'Put a comma before this.',
  CloseBraceExpected: 'Close the object with }.',
  CloseBracketExpected: 'Close the list with ].',
  EndOfFileExpected: 'Remove what follows the last }.',
  InvalidCommentToken: 'Remove the comment.',
  UnexpectedEndOfString: 'Close the text with a double quote.',
  InvalidEscapeCharacter: 'In a path, write / or \\\\ for each \\.',
  InvalidUnicode: 'In a path, write / or \\\\ for each \\.',
}

/** JSON.parse keeps the last of two equal keys and drops the first without a word. */
function findRepeatedKey(node: Node): Node | undefined {
  const seen = new Set<string>()
  for (const child of node.children ?? []) {
    const key = child.type === 'property' ? child.children?.[0] : undefined
    if (key && seen.has(key.value)) return key
    if (key) seen.add(key.value)
    const nested = findRepeatedKey(child)
    if (nested) return nested
  }
  return undefined
}

/** The offset of the first bracket past the limit. What reads or writes JSON calls itself for each level. */
export function findTooDeep(text: string): number | undefined {
  const scanner = createScanner(text, true)
  const awaited: string[] = []
  for (scanner.scan(); scanner.getTokenOffset() < text.length; scanner.scan()) {
    const mark = text[scanner.getTokenOffset()]
    if (mark === '{' || mark === '[') awaited.push(mark === '{' ? '}' : ']')
    else if (mark === awaited.at(-1)) awaited.pop()
    if (awaited.length > PROBLEM_LIMITS.depth) return scanner.getTokenOffset()
  }
  return undefined
}

/** Strict JSON, with the places of its faults and keys. */
export function parseJson(text: string, file: string): JsonDocument {
  const position = (offset: number) => {
    const lines = text.slice(0, offset).split(/\r\n?|\n/)
    return { file, line: lines.length, column: lines[lines.length - 1].length + 1 }
  }
  if (!/^\s*[{[/]/.test(text))
    throw new InputError(
      'This is not a problem file.',
      'Name a JSON file that starts with {, or the text file of a resistivity instrument.',
      { file },
    )
  const tooDeep = findTooDeep(text)
  if (tooDeep !== undefined) {
    const fault = `The brackets are nested too deeply: the limit is ${PROBLEM_LIMITS.depth} levels.`
    throw new InputError(fault, 'Check that this is a problem file.', position(tooDeep))
  }
  // Stopping at the first fault also keeps the parser's recovery from going deeper than the brackets do.
  const onError = (error: ParseErrorCode, offset: number): never => {
    const mend = SYNTAX_MENDS[printParseErrorCode(error)] ?? 'Remove the stray character.'
    throw new InputError('This is not valid JSON.', mend, position(offset))
  }
  visit(text, { onError }, { disallowComments: true })
  const root = parseTree(text)
  const repeated = root && findRepeatedKey(root)
  if (repeated)
    throw new InputError(
      `The key ${quoted(repeated.value)} is given twice.`,
      'Keep one.',
      position(repeated.offset),
    )

  const locate = (path: KeyPath): InputLocation => {
    if (!root || path.length === 0) return { file }
    const node = findNodeAtLocation(root, path)
    return node ? { file, line: position(node.offset).line } : locate(path.slice(0, -1))
  }
  return { value: JSON.parse(text), locate }
}
