import { findUnit } from './readings/units.ts'

export interface Heading {
  /** In lower case, without blanks or punctuation. */
  name: string
  unit?: string
}

const namesUnit = (text: string): boolean => text === '%' || text === '-' || !!findUnit(text)
const BRACKETED_UNIT = /^([^([]*)[([]([^()[\]]*)[)\]]$/
const TRAILING_UNIT = /^(.{1,80}?)(?: in |[ _/]|, |(?=°))((?:deg[ _]?)?[^ _/]{1,11})$/i

export const isUnit = (cell: string): boolean => namesUnit(cell) || /^[([].*[)\]]$/.test(cell)

/** "X (mm)", "x [mm]", "x/mm", "x in mm" and "x_mm" are all x, in mm. */
export function parseHeading(written: string): Heading {
  // East Asian keyboards give full-width brackets.
  const cell = written.normalize('NFKC')
  const trailing = TRAILING_UNIT.exec(cell)
  const parts = BRACKETED_UNIT.exec(cell) ?? (trailing && namesUnit(trailing[2]) ? trailing : undefined)
  const name = (parts?.[1] ?? cell).toLowerCase().replace(/[^\p{L}\p{N}]/gu, '')
  return { name, unit: parts?.[2].trim().replace(/^-$/, '') || undefined }
}
