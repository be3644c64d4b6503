import type { Draft } from '../draft.ts'
import type { TextLine } from '../text-lines.ts'

/** The file of an instrument or a program. */
export interface Instrument {
  /** By the file's first lines. */
  fits(start: TextLine[]): boolean
  read(lines: TextLine[], file: string): Draft
}
