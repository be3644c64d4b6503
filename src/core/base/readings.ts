import { InputError, type InputLocation } from './errors.ts'
import { quoted } from './wording.ts'

/** What all readings have. Their kind adds typed arrays that say where and how, equally long for each reading. */
export interface Readings {
  values: Float64Array
  /** The standard deviation of each reading's noise. */
  sigma: Float64Array
  /** Lets a message give the line of a reading, and the name of its well or sensor where the file has those. */
  origin?: { file: string; lines: Int32Array; names?: string[] }
}

/** Only the readings with these indices, in that order. */
export function keepReadings<Kind extends Readings>(readings: Kind, kept: number[]): Kind {
  function pick(all: unknown): unknown {
    if (all instanceof Float64Array || all instanceof Int32Array) {
      const width = all.length / readings.values.length
      const some = new (all instanceof Int32Array ? Int32Array : Float64Array)(kept.length * width)
      for (let i = 0; i < some.length; i++) some[i] = all[kept[Math.floor(i / width)] * width + (i % width)]
      return some
    }
    if (Array.isArray(all)) return kept.map((reading) => all[reading])
    if (typeof all !== 'object' || !all) return all
    return Object.fromEntries(Object.entries(all).map(([name, inner]) => [name, pick(inner)]))
  }
  return pick(readings) as Kind
}

type Located = Pick<Readings, 'origin'>

/** The readings' file, or failing that their key in the problem file. */
export const readingsLocation = ({ origin }: Located, file?: string): InputLocation =>
  origin ? { file: origin.file } : { file, key: 'observations' }

export const readingLocation = (readings: Located, reading: number, file?: string): InputLocation => ({
  ...readingsLocation(readings, file),
  ...(readings.origin && { line: readings.origin.lines[reading] }),
})

/** To follow the words for a reading: ` ("MW-3")`, or nothing if it has no name. */
export function nameInBrackets({ origin }: Located, reading: number): string {
  const name = origin?.names?.[reading]
  return name ? ` (${quoted(name)})` : ''
}

export function checkValues(readings: Readings, file?: string): void {
  const { values, sigma } = readings
  if (values.length === 0)
    throw new InputError(
      'There are no observations.',
      'Give at least one reading.',
      readingsLocation(readings, file),
    )
  const refuse = (reading: number, fault: string, mend: string) =>
    new InputError(
      `Reading ${reading + 1}${nameInBrackets(readings, reading)} ${fault}.`,
      mend,
      readingLocation(readings, reading, file),
    )
  for (let i = 0; i < values.length; i++) {
    if (!Number.isFinite(values[i]))
      throw refuse(i, `is ${values[i]}`, 'Give it a finite value, or remove it.')
    if (!(sigma[i] > 0 && sigma[i] < Infinity))
      throw refuse(
        i,
        `has a sigma of ${sigma[i]}`,
        'Give the standard deviation of its noise, a positive number.',
      )
  }
}

/** For a key that lists lines of a file. */
export const noReadingAt = (line: number, key: string): InputError =>
  new InputError(
    `Line ${line} of the file holds no reading.`,
    'List the lines of readings; if the file has changed, choose them again.',
    { key },
  )
