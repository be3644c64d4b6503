import type { SurveyFile } from '../../../formats/surveys/survey.ts'

/** Of the readings whose sign the half-space knows. */
const NEARLY_ALL = 0.8
/** A file without a negative resistance has no signs, if the half-space gives one to more of its readings than this. */
const UNSIGNED = 0.02

export interface Oriented {
  resistances: Float64Array
  polarity: 'right' | 'reversed' | 'unsigned'
}

/** Mends what is wrong with the signs of a whole file. `isSure` says which readings are far from a null. */
export function orient({ resistances }: SurveyFile, factors: Float64Array, isSure: boolean[]): Oriented {
  const sure = [...resistances.keys()].filter((reading) => isSure[reading])
  const share = sure.filter((reading) => resistances[reading] * factors[reading] < 0).length / sure.length
  if (share > UNSIGNED && resistances.every((resistance) => resistance >= 0))
    return {
      resistances: resistances.map((size, reading) => (factors[reading] < 0 ? -size : size)),
      polarity: 'unsigned',
    }
  if (share > NEARLY_ALL) return { resistances: resistances.map((value) => -value), polarity: 'reversed' }
  return { resistances, polarity: 'right' }
}
