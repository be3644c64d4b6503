import type { Draft } from '../draft.ts'
import type { TextLine } from '../text-lines.ts'

/** The file of an instrument or a program. */
export interface Instrument {
  /** By the file's first lines. */
  fits(start: TextLine[]): boolean
  /** Whether some of its files are also plain tables of a, b, m and n, as which a tank's problem takes them. */
  mayBeTable?: boolean
  read(lines: TextLine[], file: string): Draft
}
