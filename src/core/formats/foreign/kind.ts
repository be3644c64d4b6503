// A kind of file that people have but that cannot be read, and how it is told and converted.

export interface ForeignFile {
  id: string
  /** What its owner probably takes it for. */
  role: 'mesh' | 'table' | 'drawing' | 'solid' | 'image' | 'other'
  /** Completes "This is …". */
  is: string
  mend: string
}

export interface ForeignKind extends ForeignFile {
  extensions?: string[]
  /** Matches the first bytes, a character each. */
  magic?: RegExp
  /** Matches the first text, without the blanks before it. */
  opening?: RegExp
  /** Matches the name of a part of a zip archive. */
  part?: RegExp
  fits?(bytes: Uint8Array): boolean
  /** It also has the signature of a format that is read. */
  resemblesMesh?: boolean
}

// eslint-disable-next-line no-control-regex -- the signature of a binary file
export const COMPOUND_FILE = /^\xd0\xcf\x11\xe0/

export const xml = (root: string): RegExp => new RegExp(`^(?:<[?!][^]*)?<${root}[\\s>]`)
