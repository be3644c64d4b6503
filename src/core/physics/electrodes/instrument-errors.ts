import { unusedSetting } from '../../base/findings.ts'
import { sparseFromRows, SparseMatrix } from '../../linalg/sparse.ts'
import { Workspace } from '../../linalg/workspace.ts'
import { REMOTE, type ElectrodeColumns, type Quadrupoles } from '../quadrupoles.ts'
import { paddedCount } from '../reciprocal.ts'
import type { FitSoFar } from '../survey.ts'
import type { ElectrodeParts, InstrumentErrors } from './electrodes.ts'

/** The contacts also change together, by this multiple of their own change. */
const COMMON_CONTACT = 3
/** Electrodes that read over this share of each other's own resistance are close enough for their places to matter. */
const NEIGHBOURLY = 0.15
/** With more drive pairs than this, each has too few readings for a gain of its own to matter. */
const MAX_DRIVES = 256

/** What electrode `read` shows for a unit current into `driven`. */
type Transfer = (driven: number, read: number) => number

/** In a body that is not grounded, potentials are taken from the electrodes' mean. */
function transferOf(output: Float64Array, count: number, isGrounded: boolean): Transfer {
  const stride = paddedCount(count)
  const means = Array.from({ length: count }, (_, j) =>
    isGrounded
      ? 0
      : output.subarray(j * stride, j * stride + count).reduce((sum, value) => sum + value) / count,
  )
  const overall = means.reduce((sum, value) => sum + value) / count
  return (j, k) => (j === REMOTE || k === REMOTE ? 0 : output[j * stride + k] - means[j] - means[k] + overall)
}

/**
 * The errors that readings with electrodes share, as patterns over the readings in units of their sigma. Each current
 * source, voltage channel and drive pair has a gain: its error scales what has changed since the baseline, and its
 * drift scales the whole. Channels measure from the current's sink. Contacts change as resistances in series.
 */
export function instrumentPatterns(
  workspace: Workspace,
  { gain, drift, contact }: InstrumentErrors,
  { electrodes, currents }: Quadrupoles,
  { sigma, ...model }: FitSoFar & { count: number; isGrounded: boolean },
): SparseMatrix {
  const whole = transferOf(model.output, model.count, model.isGrounded)
  const empty = transferOf(model.background, model.count, model.isGrounded)
  const changed: Transfer = model.hasBaseline ? (j, k) => whole(j, k) - empty(j, k) : whole
  const own =
    Array.from({ length: model.count }, (_, k) => empty(k, k)).reduce((sum, value) => sum + value) /
    model.count
  const drives = new Set(
    Array.from(currents, (_, reading) => electrodes.subarray(4 * reading, 4 * reading + 2).join()),
  )
  const columnOf = new Map<string, number>()

  const rows = Array.from(currents, (current, reading) => {
    const [a, b, m, n] = electrodes.subarray(4 * reading, 4 * reading + 4)
    const row: [number, number][] = []
    function add(name: string, amount: number): void {
      if (amount === 0) return
      if (!columnOf.has(name)) columnOf.set(name, columnOf.size)
      row.push([columnOf.get(name) as number, (current * amount) / sigma[reading]])
    }
    const ends = (first: number, second: number) =>
      [
        [first, 1],
        [second, -1],
      ].filter(([electrode]) => electrode !== REMOTE)

    for (const [kind, size, transfer] of [
      ['gain', gain, changed],
      ['drift', drift, whole],
    ] as const) {
      const potential = (k: number) => transfer(a, k) - transfer(b, k)
      for (const [j, sign] of ends(a, b))
        add(`source ${kind} ${j}`, size * sign * (transfer(j, m) - transfer(j, n)))
      for (const [k, sign] of ends(m, n))
        add(`channel ${kind} ${k}`, size * sign * (potential(k) - potential(b)))
      if (drives.size <= MAX_DRIVES) add(`drive ${kind} ${a} ${b}`, size * (potential(m) - potential(n)))
    }
    for (const [j, driveSign] of ends(a, b)) {
      for (const [k, readSign] of ends(m, n)) {
        const sign = driveSign * readSign
        if (j === k) {
          add(`contact ${j}`, sign * contact * own)
          add('contacts', sign * COMMON_CONTACT * contact * own)
        } else if (empty(j, k) > NEIGHBOURLY * own)
          add(`spacing ${Math.min(j, k)} ${Math.max(j, k)}`, sign * gain * empty(j, k))
      }
    }
    return row
  })
  return sparseFromRows(workspace, columnOf.size, rows)
}

/** A contact is in series only with a reading that is taken where its current passes. */
export function unusedErrorWarnings(
  { instrumentErrors: errors }: ElectrodeParts,
  { quadrupoles: { electrodes, currents } }: ElectrodeColumns,
): string[] {
  if (!errors) return []
  if (Object.values(errors).every((size) => size === 0))
    return [unusedSetting('electrodes.errors', 'all of them are 0')]
  const meetsContact = currents.some((_, reading) => {
    const [a, b, m, n] = electrodes.subarray(4 * reading, 4 * reading + 4)
    return [m, n].some((read) => read !== REMOTE && (read === a || read === b))
  })
  if (errors.contact === 0 || meetsContact) return []
  return [
    unusedSetting(
      'electrodes.errors.contact',
      'no reading is taken at an electrode that carries its current',
    ),
  ]
}
