// An instrument's file as lines of text, and the numbers in them.
import Papa from 'papaparse'
import { InputError } from '../../base/errors.ts'
import { counted, quoted } from '../../base/wording.ts'
import { toNumber } from '../tables/cell-numbers.ts'
import { openSheet } from '../tables/open-sheet.ts'
import { checkLimit, firstRows } from '../tables/sheet.ts'
import { decodeText, isZipFile } from '../text.ts'
import { checkSurveyLimit } from './survey-limits.ts'

export interface TextLine {
  text: string
  line: number
}

const WITH_DECIMAL_COMMA = /^[+-]?\d+(?:,\d+)?(?:e[+-]?\d+)?$/i

/** Leaves out the lines that hold only blanks and delimiters. */
export const filledLines = (text: string): TextLine[] =>
  text
    .split(/\r\r\n|\r\n?|\n/)
    .map((each, at) => ({ text: each, line: at + 1 }))
    // eslint-disable-next-line no-control-regex -- DOS programs end a file with Ctrl-Z
    .filter((each) => /[^\s,;"\x1a]/.test(each.text))

/** A workbook's rows come with tabs between their cells. */
export function linesOf(bytes: Uint8Array, file: string, sheet?: string, most = Infinity): TextLine[] {
  const lines = isZipFile(bytes)
    ? firstRows(openSheet(bytes, file, sheet), most).map(({ cells, line }) => ({
        text: cells.join('\t'),
        line,
      }))
    : filledLines(decodeText(bytes, file))
  checkSurveyLimit('lines', lines.length, { file })
  for (const { text, line } of lines) checkLimit('lineCharacters', text.length, { file, line })
  return lines
}

/** Of a spreadsheet's row, whose cells may have separators of thousands. None where "7,366" stands beside "1.5". */
function cellNumbers(text: string): number[] | undefined {
  const cells = text
    .split(/[\t;]/)
    .map((cell) => cell.replaceAll('"', '').trim())
    .filter(Boolean)
  if (cells.length < 2 || !cells.every((cell) => Number.isFinite(toNumber(cell)))) return undefined
  const hasOnly = (mark: string, other: string) =>
    cells.some((cell) => cell.includes(mark) && !cell.includes(other))
  return hasOnly(',', '.') && hasOnly('.', ',') ? [] : cells.map(toNumber)
}

/** The numbers that a line starts with, parted by blanks, commas or semicolons. A remark may follow them. */
export function leadingNumbers(text: string): number[] {
  const inCells = cellNumbers(text)
  if (inCells) return inCells
  const words = text.split(/[\s;"]+/).filter(Boolean)
  const hasDecimalCommas = words.length > 1 && words.every((word) => WITH_DECIMAL_COMMA.test(word))
  const numbers = (hasDecimalCommas ? words : words.flatMap((word) => word.split(',').filter(Boolean))).map(
    toNumber,
  )
  const end = numbers.findIndex((number) => !Number.isFinite(number))
  return end < 0 ? numbers : numbers.slice(0, end)
}

/** The one number that a line starts with; NaN if it has none, or more. */
export function loneNumber(text = ''): number {
  const numbers = leadingNumbers(text.replace(/^([\s"]*\d+),(\d+[\s;"]*)$/, '$1.$2'))
  return numbers.length === 1 ? numbers[0] : NaN
}

/** A space stands for any run of blanks. */
export const delimiterOf = (text: string): string =>
  ['\t', ';', '|', ','].find((mark) => text.trim().includes(mark)) ?? ' '

export function splitCells(text: string, delimiter: string): string[] {
  if (delimiter === ' ') return text.trim().split(/\s+/)
  const cells = text.includes('"')
    ? (Papa.parse<string[]>(text, { delimiter }).data[0] ?? [])
    : text.split(delimiter)
  return cells.map((cell) => cell.trim())
}

export const badRowError = ({ text, line }: TextLine, file: string, expected: string): InputError =>
  new InputError(
    `${quoted(text.trim().replace(/\s+/g, ' '))} is not ${expected}.`,
    'Mend the line, or export the file again.',
    { file, line },
  )

/** Instruments stop early, and people delete rows, so a wrong count is no fault. */
export const countWarnings = (file: string, announced: number, found: number): string[] =>
  announced >= 0 && announced !== found
    ? [`${file}: It announces ${counted(announced, 'reading')} and has ${found}. Check that it is whole.`]
    : []
