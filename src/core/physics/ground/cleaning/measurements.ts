// A reading, its repeats and its reciprocals all measure one resistance.
import { median } from '../../../base/median.ts'

export interface Member {
  reading: number
  /** Takes its resistance to the order of electrodes in the key. */
  sign: number
  /** Whether its current electrodes are the key's second pair. */
  isSwapped: boolean
}

/** Base of the keys, above any electrode's number; its fourth power is still exact. */
const BASE = 2 ** 13

/** The same for every order of a measurement's electrodes that changes at most the sign. */
export function measurementKey(a: number, b: number, m: number, n: number): number {
  const one = pairKey(a, b)
  const other = pairKey(m, n)
  return Math.min(one, other) * BASE * BASE + Math.max(one, other)
}

const pairKey = (p: number, q: number): number => (Math.min(p, q) + 1) * BASE + Math.max(p, q) + 1

/** In the order of their first readings. */
export function groupReadings(electrodes: Int32Array): Member[][] {
  const groups = new Map<number, Member[]>()
  for (let reading = 0; reading < electrodes.length / 4; reading++) {
    const [a, b, m, n] = electrodes.subarray(4 * reading, 4 * reading + 4)
    const member = { reading, sign: a < b === m < n ? 1 : -1, isSwapped: pairKey(a, b) > pairKey(m, n) }
    const key = measurementKey(a, b, m, n)
    if (!groups.get(key)?.push(member)) groups.set(key, [member])
  }
  return [...groups.values()]
}

const meanOf = (values: number[]): number => values.reduce((sum, value) => sum + value) / values.length

/** The mean resistance of each direction that was measured, in the key's order of electrodes. */
export function directionMeans(members: Member[], resistances: Float64Array): number[] {
  const ofDirection = (isSwapped: boolean) =>
    members
      .filter((each) => each.isSwapped === isSwapped)
      .map(({ reading, sign }) => sign * resistances[reading])
  return [ofDirection(false), ofDirection(true)].filter(({ length }) => length > 0).map(meanOf)
}

/** Each direction counts the same, however often it was repeated. */
export const averageOf = (members: Member[], resistances: Float64Array): number =>
  meanOf(directionMeans(members, resistances))

/** Of the mean. Readings closer than the first always agree, and those beyond the second never do. */
const GROSS = { least: 0.1, most: 0.5, sigmas: 5 }

/** Those that agree with most of the others, or none. `sigmaOf` gives the noise of one reading. */
export function agreeing(
  members: Member[],
  resistances: Float64Array,
  sigmaOf: (size: number) => number,
): Member[] {
  const values = members.map(({ reading, sign }) => sign * resistances[reading])
  function agree(one: number, other: number): boolean {
    const size = Math.abs(one + other) / 2
    const byNoise = GROSS.sigmas * Math.SQRT2 * sigmaOf(size)
    return Math.abs(one - other) <= Math.min(GROSS.most * size, Math.max(GROSS.least * size, byNoise))
  }
  const middle = median(Float64Array.from(values))
  const near = members.filter((_, k) => agree(values[k], middle))
  return 2 * near.length > members.length ? near : []
}

/** The range of the members' resistances, as a share of their mean size. */
export function disagreementOf(members: Member[], resistances: Float64Array): number {
  const values = members.map(({ reading, sign }) => sign * resistances[reading]).sort((a, b) => a - b)
  return (values[values.length - 1] - values[0]) / meanOf(values.map(Math.abs))
}
