// Readings with four electrodes, as every kind with electrodes has them.
import { InputError, type Refusal } from '../base/errors.ts'
import { readingLocation, readingsLocation } from '../base/readings.ts'
import { splitColumns, type Columns } from '../formats/results/csv-writer.ts'
import { ENDS } from '../formats/surveys/electrode-columns.ts'
import { isElectrodeFile } from '../formats/surveys/electrode-table.ts'
import type { PointLayout } from '../formats/tables/readings/observations.ts'
import type { Measurement } from './kind.ts'

/** `currents` go in at electrode a and out at b; a reading is the potential of m less that of n. */
export interface Quadrupoles {
  /** a, b, m and n of each reading, as indices from 0; `REMOTE` for one that is far away. */
  electrodes: Int32Array
  currents: Float64Array
}

export const REMOTE = -1

/** What electrodes add to readings, whose `points` then only say where to draw each. */
export interface ElectrodeColumns {
  quadrupoles: Quadrupoles
}

export type ElectrodeLayout = PointLayout & ElectrodeColumns

export const ELECTRODE_SIGNATURE = {
  fault: 'These readings are of electrodes, and the problem has none.',
  mend: 'Add "electrodes" to the problem. For a survey of the ground, solve its file by itself.',
  key: 'electrodes',
  isInFile: isElectrodeFile,
  isIn: ({ quadrupoles }: Partial<ElectrodeColumns>) => !!quadrupoles,
}

export const NOT_AT_POINTS = 'Readings of electrodes are not taken at points.'

/** What no kind with electrodes can do. */
export const BEYOND_ELECTRODES = {
  encode: {
    fault: 'Electrodes take one solve each however many readings there are, so mixing saves none.',
    mend: 'Leave this out.',
  },
  fullHessian: {
    fault: 'Readings of electrodes have only the Gauss-Newton Hessian, which leads to the same optimum.',
    mend: 'Leave this out.',
  },
} satisfies Record<string, Refusal>

/** As a file numbers them: from 1, with 0 for one that is far away. */
export const electrodeColumns = ({ quadrupoles: { electrodes, currents } }: ElectrodeColumns): Columns => ({
  ...splitColumns(
    ENDS,
    Float64Array.from(electrodes, (index) => index + 1),
  ),
  current: currents,
})

/**
 * The others differ only in sign. An instrument's errors depend on the direction, so they serve only where a
 * baseline lacks the first.
 */
export function measurementsOf({ quadrupoles }: ElectrodeColumns, reading: number): Measurement[] {
  const [a, b, m, n] = quadrupoles.electrodes.subarray(4 * reading, 4 * reading + 4)
  const orders = [
    [a, b, m, n, 1],
    [a, b, n, m, -1],
    [b, a, m, n, -1],
    [b, a, n, m, 1],
  ]
  return orders.map((order) => ({
    key: order.slice(0, 4).join(),
    unit: order[4] * quadrupoles.currents[reading],
  }))
}

/** What readings may ask of a body's electrodes. */
export interface ElectrodeLimits {
  count: number
  /** Whether current can leave for an electrode that is far away. */
  isGrounded: boolean
  arePoints: boolean
}

export function checkQuadrupoles(
  { count, isGrounded, arePoints }: ElectrodeLimits,
  layout: PointLayout & Partial<ElectrodeColumns>,
  file?: string,
): void {
  const { quadrupoles } = layout
  if (!quadrupoles) {
    throw new InputError(
      'The problem has electrodes, but these readings are at points.',
      'Give the columns a, b, m, n, current and value.',
      readingsLocation(layout, file),
    )
  }
  quadrupoles.currents.forEach((current, reading) => {
    const [a, b, m, n] = quadrupoles.electrodes.subarray(4 * reading, 4 * reading + 4)
    const refuse = (fault: string, mend: string) =>
      new InputError(fault, mend, readingLocation(layout, reading, file))
    const beyond = [a, b, m, n].find((electrode) => electrode >= count)
    if (beyond !== undefined)
      throw refuse(
        `There is no electrode ${beyond + 1}: the problem has ${count}.`,
        'Number them from 1, in the order of "electrodes".',
      )
    if (a === b || m === n)
      throw refuse(
        `The ${a === b ? 'current goes in and out' : 'potential is taken twice'} at one electrode.`,
        'Correct or remove this reading.',
      )
    if ([a, b, m, n].includes(REMOTE) && !isGrounded)
      throw refuse(
        'Electrode 0 stands for one far away, and this body has no ground.',
        'Number the electrodes from 1, or give a boundary a value of 0.',
      )
    if (!Number.isFinite(current) || current === 0)
      throw refuse(`The current is ${current}.`, 'Give the current that was driven, or remove this reading.')
    if (arePoints && [m, n].some((read) => read !== REMOTE && (read === a || read === b)))
      throw refuse(
        'A point electrode has no finite potential while it carries the current.',
        'Remove such readings, or give the electrodes as boundaries.',
      )
  })
}
