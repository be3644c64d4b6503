/** What can become of a reading, and why, as words that follow a count of readings. */
export const READING_STATUSES = {
  used: 'used',
  merged: 'averaged into a repeat or a reciprocal',
  excluded: 'excluded by their lines',
  electrode: 'of excluded electrodes',
  negative: 'with a negative apparent resistivity',
  zero: 'too near zero for a sign',
  disagrees: 'at odds with their reciprocals or repeats',
  impossible: 'with one electrode twice, or two at one place',
} as const

export type ReadingStatus = keyof typeof READING_STATUSES

/** The statuses that cleaning gives by itself, and that `observations.keep` overrules. */
export const KEEPABLE: ReadingStatus[] = ['negative', 'zero', 'disagrees']

/** σ = relative·|R| + absolute + voltage/current, for a resistance R. */
export interface NoiseModel {
  /** The problem's keys, a fit to reciprocal readings, the file's own errors, or the usual guess. */
  source: 'stated' | 'reciprocals' | 'file' | 'assumed'
  /** For the file's errors, their median. */
  relative: number
  /** In ohms. */
  absolute: number
  /** In volts. */
  voltage: number
}

export interface BadElectrode {
  /** From 1. */
  electrode: number
  /** Such as "14 of its 20 readings are negative". */
  reason: string
}

/** What was read of a survey and what became of it. The arrays have an entry for each reading of its file. */
export interface Cleaning {
  format: string
  /** With those that could not be read, which have no entry. */
  rows: number
  electrodeCount: number
  /** Excluding any line of a measurement leaves out its repeats and reciprocals too. */
  lines: Int32Array
  /** a, b, m and n, from 0; −1 is far away. */
  electrodes: Int32Array
  statuses: ReadingStatus[]
  /** In ohms. */
  resistances: Float64Array
  /** As over a flat, uniform earth; NaN where that reads nothing. */
  apparentResistivities: Float64Array
  /** In the pseudosection, with the mesh's coordinates: the midpoint, lowered by `depths`. */
  places: Float64Array
  /** The median depth of investigation under the ground's surface. */
  depths: Float64Array
  /** The spread of a measurement's reciprocals and repeats, as a share of their mean; NaN if it has none. */
  disagreements: Float64Array
  /** The measurements that were taken both ways. */
  pairs: number
  noise: NoiseModel
  /** They are only flagged: `observations.excludeElectrodes` leaves them out. */
  badElectrodes: BadElectrode[]
  /** Nearly all apparent resistivities were negative, and every reading's sign has been turned. */
  isReversed: boolean
}
