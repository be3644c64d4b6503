// The account of a file's lines: each one that is no reading has its reason here.
import { counted } from '../../base/wording.ts'
import type { TableRow } from './sheet.ts'

/** What a preview says of such a line, and what a warning says of them all. Headings need no warning. */
const REASONS = {
  heading: ['Headings'],
  positions: ['Position of an electrode'],
  title: ['Title', 'Skipped # above the table'],
  comment: ['Comment', 'Skipped # marked as a comment'],
  preamble: ['Comment'],
  note: ['Text', 'Skipped # of text'],
  repeat: ['Headings again', 'Skipped # with the headings again'],
  summary: ['Sums up other rows', 'Skipped # with a total, a mean or the like'],
  labels: ['Labels of the columns', 'Skipped # with labels of the columns'],
  appendix: ['After the readings', 'Skipped # after the readings, such as topography'],
  noValue: ['No reading', 'Dropped # with an empty or NaN reading'],
  noPosition: ['No position', 'Dropped # with a reading but no position'],
  invalid: ['Marked as not valid', 'Dropped # marked as not valid'],
} satisfies Record<string, [label: string, warning?: string]>

export type SkipReason = keyof typeof REASONS

const KEPT_ROWS = 500
const PROSE: SkipReason[] = ['title', 'comment', 'preamble', 'note']

export const reasonLabel = (reason: SkipReason): string => REASONS[reason][0]

export function noteRows(file: string, lines: number[], describe: (rows: string) => string): string[] {
  if (lines.length === 0) return []
  const shown = lines.slice(0, 5).join(', ') + (lines.length > 5 ? ', …' : '')
  return [`${file}: ${describe(counted(lines.length, 'row'))} (line${lines.length > 1 ? 's' : ''} ${shown}).`]
}

export class Ledger {
  private readonly skipped = new Map<SkipReason, { lines: Set<number>; rows: TableRow[] }>()

  constructor(private readonly file: string) {}

  /** Gives true, with which a visitor of rows goes on. A second pass over the file adds nothing. */
  skip(row: TableRow, reason: SkipReason): true {
    const entry = this.skipped.get(reason) ?? { lines: new Set(), rows: [] }
    this.skipped.set(reason, entry)
    if (entry.rows.length < KEPT_ROWS && !entry.lines.has(row.line)) entry.rows.push(row)
    entry.lines.add(row.line)
    return true
  }

  has(line: number): boolean {
    return [...this.skipped.values()].some(({ lines }) => lines.has(line))
  }

  /** The first ones of each reason, in the file's order. */
  rows(most = KEPT_ROWS): (TableRow & { reason: SkipReason })[] {
    return [...this.skipped]
      .flatMap(([reason, { rows }]) => rows.slice(0, most).map((row) => ({ ...row, reason })))
      .sort((a, b) => a.line - b.line)
  }

  /** Titles, comments and notes, which may say what the numbers are. */
  prose(): TableRow[] {
    return this.rows().filter(({ reason }) => PROSE.includes(reason))
  }

  warnings(): string[] {
    return Object.entries(REASONS).flatMap(([reason, [, warning]]) => {
      const lines = [...(this.skipped.get(reason as SkipReason)?.lines ?? [])].sort((a, b) => a - b)
      return warning ? noteRows(this.file, lines, (rows) => warning.replace('#', rows)) : []
    })
  }
}
