import type { Summary } from '../inference/result.ts'
import type { Mesh } from '../mesh/mesh.ts'
import type { SurveyRecord } from './ground/survey-record.ts'
import type { InputRole } from './problem-file.ts'
import type { ProblemDefinition } from './problem-schema.ts'

export const RESULT_VERSION = 1
export const APPLICATION = 'misfit-studio'

export const RESULT_FILES = {
  table: 'field.csv',
  paraview: 'field.vtu',
  /** Makes the folder stand alone: an export needs the cells. */
  mesh: 'field.msh',
  /** The first release wrote none. */
  predictions: 'predictions.csv',
  record: 'result.json',
} as const

/** Those that only a result of the ground has beside them. */
export const GROUND_FILES = { section: 'section.csv', cleaned: 'cleaned.ohm' } as const

export interface InputFingerprint {
  role: InputRole
  file: string
  sha256: string
}

/** The contents of `result.json`. */
export interface ResultRecord extends Summary {
  version: typeof RESULT_VERSION
  application: { name: typeof APPLICATION; version: string }
  /** A problem file that repeats the run: flags are folded in. */
  problem: ProblemDefinition
  inputs: InputFingerprint[]
  /** Present if the readings were made up from the problem's truth. */
  simulated?: true
  /** What was read and fitted of a survey of the ground. */
  survey?: SurveyRecord
  /** Where the mesh lies on the earth, if it was made from a map. */
  system?: Mesh['system']
  /** That of the mesh, where it is known but the problem's `units.length` does not say it. */
  lengthUnit?: string
}

/** A figure that the run does not have is NaN, and is left out. */
export const formatRecord = (record: ResultRecord): string =>
  `${JSON.stringify(Object.fromEntries(Object.entries(record).filter(([, value]) => !Number.isNaN(value))), null, 2)}\n`

/** The version of a `result.json`, or undefined if Misfit Studio did not write this text. */
export function recordVersion(text: string): number | undefined {
  try {
    const record = JSON.parse(text) as Partial<ResultRecord> | null
    return record?.application?.name === APPLICATION ? record.version : undefined
  } catch {
    return undefined
  }
}
