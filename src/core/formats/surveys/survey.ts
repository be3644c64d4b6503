import type { Finding } from '../../base/findings.ts'

/** What every instrument's file is read into, in metres, ohms and amperes. */
export interface SurveyFile {
  /** As users know it, such as "Syscal". */
  format: string
  electrodeCount: number
  /** x, y and z of each electrode, with z up. Absent where the file has only their numbers. */
  positions?: Float64Array
  /** x, y and z of points on the ground's surface, where the file lists them apart from the electrodes. */
  topography?: Float64Array
  /** Whether the file itself says that electrodes lie under the ground, or under water. */
  isBuried?: boolean
  water?: { level: number; resistivity?: number }
  /** The readings in the file, with those that could not be used. */
  rows: number
  /** a, b, m and n of each usable reading, from 0; −1 is far away. */
  electrodes: Int32Array
  /** Voltage over current, with its sign. */
  resistances: Float64Array
  /** NaN where the file gives none, here and below. */
  currents: Float64Array
  /** The whole noise of a reading as the file states it, as a share of the reading. */
  errors: Float64Array
  /** The instrument's spread over its stacks, as a share. It is only a floor for the noise. */
  repeatability: Float64Array
  lines: Int32Array
  warnings: string[]
  /** Of its positions. */
  doubts?: Finding[]
  /** Electrodes, from 0, that lie far away though the readings use them like any other. */
  strays?: number[]
}
