import { InputError } from '../../../base/errors.ts'
import { parseDecimal } from '../../results/numbers.ts'
import { decodeText } from '../../text.ts'
import { quoted } from '../../../base/wording.ts'
import { DAMAGED } from './raw-mesh.ts'

const [LINE_FEED, RETURN, SPACE, DOLLAR, MINUS, ZERO] = [10, 13, 32, 36, 45, 48]
const LONGEST_WORD = 400

/** A position in a file that may mix lines of text with binary runs. Every read is bounded. */
export class Cursor {
  position = 0
  /** Lines mean nothing in a binary file. */
  binary = false

  constructor(
    readonly bytes: Uint8Array,
    readonly file: string,
    private lineCount = 1,
  ) {}

  get line(): number | undefined {
    return this.binary ? undefined : this.lineCount
  }

  error(fault: string, mend = DAMAGED): InputError {
    return new InputError(fault, mend, { file: this.file, line: this.line })
  }

  /** Skips blank space, and tells whether anything follows. */
  hasMore(): boolean {
    while (this.position < this.bytes.length && this.bytes[this.position] <= SPACE) this.advance()
    return this.position < this.bytes.length
  }

  word(): string {
    if (!this.hasMore()) throw this.error('The file ends too early.')
    let word = ''
    while (this.bytes[this.position] > SPACE && word.length < LONGEST_WORD) {
      word += String.fromCharCode(this.bytes[this.position++])
    }
    return word
  }

  expect(marker: string): void {
    const word = this.word()
    if (word !== marker) throw this.error(`Expected ${marker}, but found ${quoted(word)}.`)
  }

  /** Whether a word in capitals comes next, in any case. It moves nothing, as binary data may look blank. */
  sees(word: string): boolean {
    let start = this.position
    while (this.bytes[start] <= SPACE) start++
    return String.fromCharCode(...this.bytes.subarray(start, start + word.length)).toUpperCase() === word
  }

  take(length: number): Uint8Array {
    if (!(length <= this.bytes.length - this.position)) throw this.error('The file ends too early.')
    return this.bytes.subarray(this.position, (this.position += length))
  }

  /** Stops just past the line end, where a binary run may begin. */
  restOfLine(): string {
    const start = this.position
    const rest = this.bytes.subarray(start, start + this.skipLine())
    if (rest.includes(0)) throw this.error('Expected text, but found binary data.')
    return decodeText(rest, this.file).trim()
  }

  /** Returns the length of what it skipped, without the line end. */
  skipLine(): number {
    const start = this.position
    while (!this.atLineEnd()) this.position++
    const length = this.position - start
    if (this.bytes[this.position] === RETURN && this.bytes[this.position + 1] === LINE_FEED) this.advance()
    this.advance()
    return length
  }

  skipPast(marker: string): void {
    while (this.position < this.bytes.length) {
      if (this.bytes[this.position] !== DOLLAR) this.advance()
      else if (this.takes(marker)) return
    }
    throw this.error(`The file ends before ${quoted(marker)}.`)
  }

  int(): number {
    this.hasMore()
    const { bytes } = this
    const negative = bytes[this.position] === MINUS
    const start = this.position + Number(negative)
    let end = start
    let value = 0
    for (; bytes[end] >= ZERO && bytes[end] <= ZERO + 9; end++) value = 10 * value + (bytes[end] - ZERO)
    if (end === start || bytes[end] > SPACE || value > Number.MAX_SAFE_INTEGER) {
      throw this.error(`Expected a whole number, but found ${quoted(this.word())}.`)
    }
    this.position = end
    return negative ? -value : value
  }

  size(): number {
    const value = this.int()
    if (value < 0) throw this.error(`Expected a count or a number from 0 up, but found ${value}.`)
    return value
  }

  real(): number {
    const word = this.word()
    const value = parseDecimal(word)
    if (Number.isNaN(value)) throw this.error(`Expected a number, but found ${quoted(word)}.`)
    return value
  }

  /** Skips blank space within the line, and tells whether anything follows there. */
  lineHasMore(): boolean {
    while (!this.atLineEnd() && this.bytes[this.position] <= SPACE) this.position++
    return !this.atLineEnd()
  }

  endRecord(): void {
    if (this.lineHasMore()) throw this.error(`Expected the line to end, but found ${quoted(this.word())}.`)
  }

  private atLineEnd(): boolean {
    const byte = this.bytes[this.position]
    return byte === LINE_FEED || byte === RETURN || this.position >= this.bytes.length
  }

  private advance(): void {
    const byte = this.bytes[this.position++]
    if (byte === LINE_FEED || (byte === RETURN && this.bytes[this.position] !== LINE_FEED)) this.lineCount++
  }

  /** Moves past as much of the marker as matches, and at least its dollar sign. */
  private takes(marker: string): boolean {
    let matched = 0
    while (this.bytes[this.position + matched] === marker.charCodeAt(matched)) matched++
    this.position += matched
    return matched === marker.length
  }
}
