// The protocol.dat of R2, R3t and ResIPy: a count, and then rows of a number, the electrodes P+, P−, C+ and C−, and a
// resistance. In R3t's, each electrode is a string and a number on it.
import type { Draft } from '../draft.ts'
import { badRowError, countWarnings, leadingNumbers, loneNumber, type TextLine } from '../text-lines.ts'
import type { Instrument } from './instrument.ts'

/** An error of more than this share of the resistance in most rows is something else. */
const LARGEST_USUAL_ERROR = 0.25
const MOST_COLUMNS = 16

interface Row extends TextLine {
  numbers: number[]
}

const startsWithIndices = (numbers: number[], count: number): boolean =>
  numbers.length >= count &&
  numbers.slice(0, count).every((number) => Number.isInteger(number) && number >= 0)

/**
 * What follows the resistance has no name: its error, a phase, a reference resistance or an apparent resistivity. The
 * error comes alone, or second after one of the others, and is a small positive share.
 */
function errorColumn(rows: Row[], resistance: number): number | undefined {
  const column = Math.min(rows[0].numbers.length - 1, resistance + 2)
  const shares = Float64Array.from(rows, ({ numbers }) => numbers[column] / Math.abs(numbers[resistance]))
  const [lower, usual, upper] = [0.1, 0.5, 0.9].map(
    (quantile) => shares.toSorted()[Math.floor(quantile * shares.length)],
  )
  // A phase does not grow with the resistance, so its share varies as widely as that does.
  const isError =
    column > resistance &&
    shares.every((share) => share > 0) &&
    usual < LARGEST_USUAL_ERROR &&
    upper < Math.min(1, 30 * lower)
  return isError ? column : undefined
}

function byStrings(rows: Row[]): { labels: string[]; endsOf(row: Row): number[] } {
  const pairsOf = ({ numbers }: Row) => [5, 7, 1, 3].map((at) => numbers.slice(at, at + 2))
  const pairs = new Map(
    rows
      .flatMap(pairsOf)
      .filter(([, number]) => number > 0)
      .map((pair) => [pair.join(' '), pair]),
  )
  const labels = [...pairs].sort(([, a], [, b]) => a[0] - b[0] || a[1] - b[1]).map(([label]) => label)
  const indices = new Map(labels.map((label, index) => [label, index]))
  return { labels, endsOf: (row) => pairsOf(row).map((pair) => indices.get(pair.join(' ')) ?? -1) }
}

function read([count, ...lines]: TextLine[], file: string): Draft {
  const all = lines.map((each) => ({ ...each, numbers: leadingNumbers(each.text) }))
  // Repeated surveys follow one another, each with its count.
  const next = all.findIndex(({ numbers }) => numbers.length === 1)
  const rows = next < 0 ? all : all.slice(0, next)
  const hasStrings = rows.slice(0, 3).every(({ numbers }) => startsWithIndices(numbers, 9))
  const resistance = hasStrings ? 9 : 5
  const bad = rows.find(({ numbers }) => !startsWithIndices(numbers, resistance))
  if (bad) throw badRowError(bad, file, 'a number, four electrodes and a resistance')
  const { labels, endsOf } = hasStrings
    ? byStrings(rows)
    : { labels: undefined, endsOf: ({ numbers }: Row) => [3, 4, 1, 2].map((at) => numbers[at] - 1) }
  const error = errorColumn(rows, resistance)
  const warnings = countWarnings(file, loneNumber(count.text), rows.length)
  if (error) warnings.push(`${file}: Took column ${error + 1} for the resistances' errors, in ohms.`)
  else if (rows[0].numbers.length > resistance + 1)
    warnings.push(`${file}: Ignored what follows the resistances, which does not look like their errors.`)
  if (next >= 0 && next < all.length - 1)
    warnings.push(`${file}: Read only the first survey, which ends before line ${all[next].line}.`)
  const readings = rows.map((row) => ({
    ends: endsOf(row),
    line: row.line,
    resistance: row.numbers[resistance] ?? NaN,
    error: error && row.numbers[error] / row.numbers[resistance],
  }))
  return { format: 'R2 protocol', rows: rows.length, readings, labels, isRenumbered: hasStrings, warnings }
}

/** A camera's matrix may also be whole numbers under a lone one, but it is wide, and does not number its rows. */
function fits([count, ...rest]: TextLine[]): boolean {
  const announced = loneNumber(count?.text)
  const rows = rest.slice(0, Math.min(3, announced)).map(({ text }) => leadingNumbers(text))
  const isRow = (numbers: number[], at: number) =>
    startsWithIndices(numbers, 5) &&
    numbers.length <= MOST_COLUMNS &&
    (at === 0 || numbers[0] !== rows[at - 1][0])
  return Number.isInteger(announced) && announced > 0 && rows.length > 0 && rows.every(isRow)
}

export const protocol: Instrument = { fits, read }
