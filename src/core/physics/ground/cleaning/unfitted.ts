// What the readings that no earth explains say of a survey: those left out as negative, and those far from the fit.
import { doubt, type Finding } from '../../../base/findings.ts'
import { REMOTE } from '../../quadrupoles.ts'
import { countOf, type Spread } from '../ground.ts'
import { findBadElectrodes, type Judged } from './electrodes.ts'
import type { BadElectrode, Cleaning } from './report.ts'

/** More than this are no stray faults: as a share of the readings, and in number. */
const MANY = { share: 0.05, count: 5 }
/** Of an electrode's faulty readings. Each neighbour in a dipole has half by chance, and one that it was swapped with has more. */
const SHARED = 0.65

const endsOf = (electrodes: Int32Array, reading: number) => [
  ...electrodes.subarray(4 * reading, 4 * reading + 4),
]

function describe({ electrode, reason }: BadElectrode, faulty: Judged[]): string {
  const own = faulty.filter(({ ends }) => ends.includes(electrode - 1))
  const partner = own
    .flatMap(({ ends }) => ends)
    .filter((end) => end !== REMOTE && end !== electrode - 1)
    .find((end) => own.filter(({ ends }) => ends.includes(end)).length > SHARED * own.length)
  const also =
    partner === undefined
      ? ''
      : ` Most of those also use electrode ${partner + 1}, so the two may be swapped.`
  return `Electrode ${electrode} seems misplaced or faulty: ${reason}.${also}`
}

/** `electrodes` are of the fitted readings, and `wild` are some of those. Electrodes that cleaning has flagged are not blamed again. */
export function unfittedFindings(
  spread: Spread,
  electrodes: Int32Array,
  wild: ReadonlySet<number>,
  cleaning?: Cleaning,
): Finding[] {
  const fitted = Array.from({ length: electrodes.length / 4 }, (_, reading): Judged => ({
    ends: endsOf(electrodes, reading),
    fault: wild.has(reading) ? 'wild' : undefined,
  }))
  const negative = (cleaning?.statuses ?? []).flatMap((status, reading): Judged[] =>
    cleaning && status === 'negative' ? [{ ends: endsOf(cleaning.electrodes, reading), fault: status }] : [],
  )
  const flagged = new Set(cleaning?.badElectrodes.map(({ electrode }) => electrode - 1))
  const all = [...fitted, ...negative].filter(({ ends }) => !ends.some((end) => flagged.has(end)))
  const faulty = all.filter(({ fault }) => fault)
  const blamed = findBadElectrodes(all, countOf(spread)).map((bad) => describe(bad, faulty))
  if (blamed.length > 0)
    return [
      doubt(
        'unfitted-electrodes',
        `${blamed.join(' ')} The picture may have false structure there. Check the electrodes' positions and order, or leave these out.`,
      ),
    ]
  if (faulty.length < MANY.count || faulty.length <= MANY.share * all.length) return []
  return [
    doubt(
      'many-unfitted',
      `${faulty.length} of ${all.length} readings are negative or far from the fit, which is too many for stray faults. Check the electrodes' positions and order, and their contact with the ground.`,
    ),
  ]
}
