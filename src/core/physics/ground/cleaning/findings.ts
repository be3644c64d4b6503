// What cleaning has to tell its user.
import { doubt, type Finding } from '../../../base/findings.ts'
import { counted } from '../../../base/wording.ts'
import { noteRows } from '../../../formats/tables/ledger.ts'
import type { Cleaned } from './clean.ts'
import { READING_STATUSES, type Cleaning, type ReadingStatus } from './report.ts'

/** Of the readings: more faulty ones than this are no chance, and the rest are in doubt too. */
const MANY = 0.15
const AUTOMATIC: ReadingStatus[] = ['negative', 'zero', 'disagrees', 'impossible']

const REVERSED =
  'Nearly all apparent resistivities are negative, so the polarity is reversed, as when two leads or two columns are swapped. Every sign has been turned.'

export interface CleaningFiles {
  file: string
  reciprocals?: string
}

export function cleaningWarnings(
  { report, areReciprocalsReversed, unpaired }: Cleaned,
  { file, reciprocals }: CleaningFiles,
): string[] {
  const linesOf = (status: ReadingStatus) => [...report.lines].filter((_, i) => report.statuses[i] === status)
  return [
    ...(report.isReversed ? [`${file}: ${REVERSED}`] : []),
    ...(areReciprocalsReversed ? [`${reciprocals}: ${REVERSED}`] : []),
    ...AUTOMATIC.flatMap((status) =>
      noteRows(file, linesOf(status), (rows) => `Left out ${rows} ${READING_STATUSES[status]}`),
    ),
    ...(unpaired > 0
      ? [`${reciprocals}: Left out ${counted(unpaired, 'reading')} with no partner in ${file}.`]
      : []),
  ]
}

/** `excluded` are the electrodes that are left out already. */
function electrodeFindings({ badElectrodes }: Cleaning, excluded: number[]): Finding[] {
  if (badElectrodes.length === 0) return []
  const numbers = badElectrodes.map(({ electrode }) => electrode).sort((a, b) => a - b)
  const said = badElectrodes.map(({ electrode, reason }) => `Electrode ${electrode} seems faulty: ${reason}.`)
  const message = `${said.join(' ')} The other readings of a faulty electrode may be wrong too, and would put false structure beside it.`
  return [
    doubt(
      'bad-electrodes',
      message,
      `Leave out electrode${numbers.length > 1 ? 's' : ''} ${numbers.join(', ')}`,
      {
        path: ['observations', 'excludeElectrodes'],
        value: [...excluded, ...numbers].sort((a, b) => a - b),
      },
    ),
  ]
}

/** Those of flagged electrodes have their cause already. */
function manyFaultyFindings({ statuses, electrodes, badElectrodes }: Cleaning): Finding[] {
  const isExplained = (reading: number) =>
    badElectrodes.some(({ electrode }) =>
      electrodes.subarray(4 * reading, 4 * reading + 4).includes(electrode - 1),
    )
  const faulty = statuses.filter(
    (status, reading) => (status === 'negative' || status === 'disagrees') && !isExplained(reading),
  ).length
  if (faulty <= MANY * statuses.length) return []
  return [
    doubt(
      'many-faulty',
      `${faulty} of the ${statuses.length} readings are negative or at odds with their reciprocals, so the rest are in doubt too. Check the electrodes' numbers and positions, and their contact with the ground.`,
    ),
  ]
}

export const cleaningFindings = (cleaning: Cleaning, excluded: number[] = []): Finding[] => [
  ...electrodeFindings(cleaning, excluded),
  ...manyFaultyFindings(cleaning),
]
