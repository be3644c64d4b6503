// What has become of each reading of a survey, and what a click on it does.
import { formatPercent } from '../../../core/figures/format.ts'
import { KEEPABLE, type Cleaning, type ReadingStatus } from '../../../core/physics/kinds.ts'
import type { Draft, SurveyPreview } from '../../../host/studio/api.ts'
import { asList, valueAt, type Path } from '../model/paths.ts'
import { chain, set, type Change } from '../model/setup.ts'

export const [EXCLUDE, KEEP, EXCLUDE_ELECTRODES] = ['exclude', 'keep', 'excludeElectrodes'].map((key) => [
  'observations',
  key,
])

export type Omission = Exclude<ReadingStatus, 'used' | 'merged'>

export const OMISSIONS: Record<Omission, string> = {
  excluded: 'Removed by you',
  electrode: 'Of an electrode that is left out',
  negative: 'Negative apparent resistivity',
  disagrees: 'At odds with its reciprocal or repeat',
  zero: 'Too near zero to be told from it',
  impossible: 'Two of its electrodes coincide',
}

export type Cleaned = Pick<SurveyPreview, 'partners'> & { cleaning: Cleaning }

export const numbersAt = (draft: Draft, path: Path): number[] =>
  asList(valueAt(draft, path)).filter((own) => typeof own === 'number')

export const setNumbers = (path: Path, numbers: number[]): Change =>
  set(path, numbers.length > 0 ? [...new Set(numbers)].sort((a, b) => a - b) : undefined)

const endsOf = ({ electrodes }: Cleaning, reading: number) =>
  electrodes.subarray(4 * reading, 4 * reading + 4)

/** The user's own are taken from the draft, so that a click shows at once and the next one builds on it. */
export function omissionsOf(draft: Draft, { cleaning, partners }: Cleaned): Map<number, Omission> {
  const [lines, electrodes] = [EXCLUDE, EXCLUDE_ELECTRODES].map((path) => new Set(numbersAt(draft, path)))
  const omissions = new Map<number, Omission>()
  for (const readings of partners) {
    const isExcluded = readings.some((reading) => lines.has(cleaning.lines[reading]))
    const isOfElectrode = endsOf(cleaning, readings[0]).some((end) => electrodes.has(end + 1))
    for (const reading of readings) {
      const status = cleaning.statuses[reading]
      if (isOfElectrode || isExcluded) omissions.set(reading, isOfElectrode ? 'electrode' : 'excluded')
      else if (status !== 'used' && status !== 'merged' && status !== 'excluded' && status !== 'electrode')
        omissions.set(reading, status)
    }
  }
  return omissions
}

export function reasonOf({ disagreements }: Cleaning, reading: number, omission: Omission): string {
  const reason = OMISSIONS[omission].toLowerCase()
  return omission === 'disagrees' ? `${reason}, by ${formatPercent(disagreements[reading])}` : reason
}

/** Why each reading is doubted that is not left out by itself. */
export function flagsOf(draft: Draft, { cleaning }: Cleaned): Map<number, string> {
  const faulty = new Set(cleaning.badElectrodes.map(({ electrode }) => electrode))
  const kept = new Set(numbersAt(draft, KEEP))
  return new Map(
    [...cleaning.lines].flatMap((line, reading): [number, string][] => {
      const end = endsOf(cleaning, reading).find((own) => faulty.has(own + 1))
      if (end !== undefined) return [[reading, `electrode ${end + 1} seems faulty`]]
      return kept.has(line) ? [[reading, 'kept by you, against the cleaning']] : []
    }),
  )
}

export type Toggle = { change: Change; count: number; isRemoval: boolean } | { obstacle: Omission }

/**
 * Removes those of the readings that are in use. If none is, it brings back those that the user removed, or else
 * those that the cleaning did.
 */
export function toggleReadings(draft: Draft, survey: Cleaned, readings: number[]): Toggle {
  const omissions = omissionsOf(draft, survey)
  const linesOf = (some: number[]) => some.map((reading) => survey.cleaning.lines[reading])
  const having = (...wanted: (ReadingStatus | undefined)[]) =>
    readings.filter((reading) => wanted.includes(omissions.get(reading)))
  const add = (path: Path, some: number[]) => setNumbers(path, [...numbersAt(draft, path), ...linesOf(some)])
  const [used, removed, dropped] = [having(undefined), having('excluded'), having(...KEEPABLE)]
  if (used.length > 0) return { change: add(EXCLUDE, used), count: used.length, isRemoval: true }
  if (removed.length > 0) {
    const chosen = new Set(removed)
    const back = new Set(linesOf(survey.partners.filter((all) => all.some((one) => chosen.has(one))).flat()))
    const change = setNumbers(
      EXCLUDE,
      numbersAt(draft, EXCLUDE).filter((line) => !back.has(line)),
    )
    return { change, count: removed.length, isRemoval: false }
  }
  if (dropped.length > 0 && valueAt(draft, KEEP) !== 'all')
    return { change: add(KEEP, dropped), count: dropped.length, isRemoval: false }
  return { obstacle: omissions.get(readings[0]) ?? 'impossible' }
}

/** `electrode` counts from 1. */
export const toggleElectrode =
  (electrode: number): Change =>
  (setup) => {
    const old = numbersAt(setup.draft, EXCLUDE_ELECTRODES)
    const next = old.includes(electrode) ? old.filter((own) => own !== electrode) : [...old, electrode]
    return setNumbers(EXCLUDE_ELECTRODES, next)(setup)
  }

export const undoCleaning = chain(...[EXCLUDE, KEEP, EXCLUDE_ELECTRODES].map((path) => set(path, undefined)))
