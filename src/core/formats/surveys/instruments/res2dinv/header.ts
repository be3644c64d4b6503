// The lines of a Res2DInv file before its readings. Most hold one number, and words announce what is optional.
import { InputError } from '../../../../base/errors.ts'
import { badRowError, leadingNumbers, loneNumber, type TextLine } from '../../text-lines.ts'
import { CROSSHOLE, CROSSHOLE_RESISTANCES, GENERAL_ARRAYS, INDEXED_ARRAYS, isArrayCode } from './arrays.ts'

export interface Header {
  spacing: number
  code: number
  /** From the line, of an array that has electrodes beside it. */
  offset: number
  isResistance: boolean
  count: number
  /** For an indexed array, 1 makes x its midpoint. For a general one, 1 is horizontal and 2 along the ground. */
  xKind: number
  hasErrors: boolean
  /** Whether the geometric factors were made with the electrodes' heights. */
  usesHeights: boolean
  placesRemote: boolean
  /** The readings, and all after them. */
  rest: TextLine[]
}

/** The index of the spacing, which the array's code follows. The title before it may be blank, or a number. */
export function findSpacing(lines: TextLine[]): number | undefined {
  const order = lines[0]?.line === 1 ? [1, 0, 2, 3, 4] : [0, 1, 2, 3, 4]
  return order.find((at) => loneNumber(lines[at]?.text) > 0 && isArrayCode(loneNumber(lines[at + 1]?.text)))
}

class HeaderLines {
  constructor(
    readonly lines: TextLine[],
    public at: number,
    private readonly file: string,
  ) {}

  /** Passes the next line if it is words that match. */
  takes(words: RegExp): boolean {
    const text = this.lines[this.at]?.text ?? ''
    const matches = leadingNumbers(text).length === 0 && words.test(text)
    if (matches) this.at++
    return matches
  }

  skipWords(): void {
    while (this.takes(/./));
  }

  peek(): number {
    return loneNumber(this.lines[this.at]?.text)
  }

  number(what: string, isValid: (number: number) => boolean = Number.isFinite): number {
    const [number, line] = [this.peek(), this.lines[this.at++]]
    if (isValid(number)) return number
    if (line) throw badRowError(line, this.file, what)
    throw new InputError(`The file ends before ${what}.`, 'Check that it is whole.', { file: this.file })
  }

  choice(what: string, choices: number[]): number {
    return this.number(`${what} (${choices.join(' or ')})`, (number) => choices.includes(number))
  }
}

function readOptions(lines: HeaderLines, header: Header): void {
  for (;;) {
    if (lines.takes(/type of geometric factor/i))
      header.usesHeights = lines.choice('the kind of geometric factor', [0, 1]) === 1
    else if (lines.takes(/type of meas|resistance|resistivity/i))
      header.isResistance = lines.choice('the kind of measurement', [0, 1]) === 1
    else if (lines.takes(/remote electrode.{0,40}(?:location|position)/i))
      [header.placesRemote, lines.at] = [true, lines.at + 1]
    else if (!lines.takes(/./)) return
  }
}

/** The list of a crosshole's electrodes repeats what its rows say, but for the surface's heights. */
function skipElectrodeLists(lines: HeaderLines, file: string): void {
  const rest = lines.lines.slice(lines.at)
  const [holes, data] = [/number of boreholes/i, /measured data/i].map((words) =>
    rest.findIndex(({ text }) => words.test(text)),
  )
  if (data < 0)
    throw new InputError(
      'The line "Measured data" is missing.',
      'Put it between the boreholes and the readings.',
      { file },
    )
  const raised = rest.slice(0, Math.max(holes, 0)).find(({ text }) => leadingNumbers(text)[1])
  if (raised)
    throw new InputError(
      'Boreholes under topography are not read in this form.',
      'Save the survey as a general array, with heights.',
      { file, line: raised.line },
    )
  lines.at += data + 1
}

export function readHeader(all: TextLine[], file: string): Header {
  const lines = new HeaderLines(all, findSpacing(all) ?? 1, file)
  const [spacing, code] = [
    lines.number("the electrodes' spacing"),
    lines.number("an array's code", isArrayCode),
  ]
  const isGeneral = GENERAL_ARRAYS.includes(code)
  const header: Header = {
    spacing,
    code,
    offset: 0,
    isResistance: code === CROSSHOLE_RESISTANCES,
    count: 0,
    xKind: 0,
    hasErrors: false,
    usesHeights: false,
    placesRemote: false,
    rest: [],
  }
  readOptions(lines, header)
  if (isGeneral) lines.number("the sub-array's code")
  if (INDEXED_ARRAYS[code]?.beside) header.offset = lines.number('the distance beside the line')
  const before = lines.at
  readOptions(lines, header)
  // Some programs leave out the words before the kind of measurement, or write them in another language.
  const hasKind = all.slice(before, lines.at).some(({ text }) => !Number.isNaN(loneNumber(text)))
  if (isGeneral && !hasKind && lines.peek() <= 1)
    header.isResistance = lines.choice('the kind of measurement', [0, 1]) === 1
  header.count = lines.number('the count of readings', (count) => Number.isInteger(count) && count > 0)
  header.xKind = lines.choice('the kind of x', [0, 1, 2])
  if (lines.choice('the flag for IP', [0, 1, 2, 11]) > 0) {
    // Its name and unit, and then its times.
    lines.skipWords()
    lines.at++
  }
  header.hasErrors = lines.takes(/error estimate/i)
  if (header.hasErrors) {
    lines.skipWords()
    lines.choice('the kind of error', [0])
  }
  if (code === CROSSHOLE || code === CROSSHOLE_RESISTANCES) skipElectrodeLists(lines, file)
  lines.skipWords()
  return { ...header, rest: all.slice(lines.at) }
}
