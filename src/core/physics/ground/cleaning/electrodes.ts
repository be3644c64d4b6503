// Electrodes with poor contact, a broken cable or a wrong place spoil most of the readings that use them.
import { median } from '../../../base/median.ts'
import { REMOTE } from '../../quadrupoles.ts'
import { measurementKey } from './measurements.ts'
import type { BadElectrode } from './report.ts'

export const FAULTS = {
  negative: 'are negative',
  disagrees: 'are at odds with their reciprocals or repeats',
  apart: 'are far from their neighbours in the pseudosection',
  wild: 'are far from the fit',
} as const

/** A measurement, with what is wrong with it. */
export interface Judged {
  ends: number[]
  /** Its geometric factor and the logarithm of its apparent resistivity, unless that is negative or near a null. */
  level?: { factor: number; logarithm: number }
  fault?: keyof typeof FAULTS
}

/** The same array, moved by so many electrodes. */
const SHIFTS = [-3, -2, -1, 1, 2, 3]
const LEAST_NEIGHBOURS = 3
/** Of the factors of neighbours: numbers that run on into the next borehole or row make another array. */
const SAME_ARRAY = 1.5
/** What lies under one electrode can halve its readings, so a fault is more than that, and many typical deviations. */
const APART = { logarithm: Math.log(2.5), medians: 12 }
/** Of an electrode's measurements: the fewest that are faulty, and their share as a multiple of the others'. */
const BAD = { count: 4, ratio: 3 }
/** The places in a reading, with the share of faults that condemns. A poor contact often spoils just the potentials. */
const ROLES = [
  { places: [0, 1, 2, 3], share: 0.35 },
  { places: [0, 1], share: 0.55 },
  { places: [2, 3], share: 0.55 },
]

/** Gives the fault `apart` to those that stand out from the same array beside them. */
function markApart(all: Judged[]): Judged[] {
  function keyOf({ ends }: Judged, shift: number): number {
    const moved = (end: number) => (end === REMOTE ? end : end + shift < 0 ? NaN : end + shift)
    return measurementKey(moved(ends[0]), moved(ends[1]), moved(ends[2]), moved(ends[3]))
  }
  const byKey = new Map(all.map((each) => [keyOf(each, 0), each]))
  const deviations = all.map((each) => {
    if (!each.level || each.fault) return NaN
    const { factor, logarithm } = each.level
    const beside: number[] = []
    for (const shift of SHIFTS) {
      const other = byKey.get(keyOf(each, shift))?.level
      if (!other) continue
      const ratio = Math.abs(other.factor / factor)
      if (ratio < SAME_ARRAY && ratio > 1 / SAME_ARRAY) beside.push(other.logarithm)
    }
    if (beside.length < LEAST_NEIGHBOURS) return NaN
    // At a contact it belongs with either half of its neighbours.
    beside.sort((a, b) => a - b)
    const [low, high] = [beside[(beside.length - 1) >> 1], beside[beside.length >> 1]]
    return Math.max(low - logarithm, logarithm - high, 0)
  })
  const typical = median(Float64Array.from(deviations.filter((deviation) => deviation >= 0))) ?? 0
  const limit = Math.max(APART.logarithm, APART.medians * typical)
  return all.map((each, k) => (deviations[k] > limit ? { ...each, fault: 'apart' } : each))
}

function reasonOf(own: Judged[]): string {
  const counts = Object.entries(FAULTS)
    .map(([name, words]) => ({ words, count: own.filter(({ fault }) => fault === name).length }))
    .filter(({ count }) => count > 0)
    .sort((a, b) => b.count - a.count)
  const said = counts.map(
    ({ count, words }, k) => `${count} ${k === 0 ? `of its ${own.length} readings ` : ''}${words}`,
  )
  return said.join(', and ').replace(/\b1 are/g, '1 is')
}

/** The electrodes that have more than their share of the faults in one role. */
function suspectsIn(measurements: Judged[], count: number, { places, share }: (typeof ROLES)[number]) {
  const [totals, faults] = [new Float64Array(count), new Float64Array(count)]
  let allFaults = 0
  for (const { ends, fault } of measurements) {
    if (fault) allFaults++
    for (const place of places) {
      if (ends[place] === REMOTE) continue
      totals[ends[place]]++
      if (fault) faults[ends[place]]++
    }
  }
  return [...totals.keys()].flatMap((electrode) => {
    const [own, total] = [faults[electrode], totals[electrode]]
    const elsewhere = (allFaults - own) / (measurements.length - total)
    const stands = own >= BAD.count && own / total >= Math.max(share, BAD.ratio * elsewhere)
    return stands ? { electrode, evidence: own ** 2 / total } : []
  })
}

/** The worst first. Its readings are set aside before the next is sought, so its partners and neighbours are not blamed for them. */
export function findBadElectrodes(measurements: Judged[], count: number): BadElectrode[] {
  const bad: BadElectrode[] = []
  const isClear = ({ ends }: Judged) => bad.every(({ electrode }) => !ends.includes(electrode - 1))
  for (;;) {
    const left = markApart(measurements.filter(isClear))
    const suspects = left.some(({ fault }) => fault)
      ? ROLES.flatMap((role) => suspectsIn(left, count, role))
      : []
    if (suspects.length === 0) return bad
    const { electrode } = suspects.reduce((worst, each) => (each.evidence > worst.evidence ? each : worst))
    bad.push({
      electrode: electrode + 1,
      reason: reasonOf(left.filter(({ ends }) => ends.includes(electrode))),
    })
  }
}
