import { InputError } from '../../base/errors.ts'
import type { SurveyFile } from '../../formats/surveys/survey.ts'
import { rowsOf } from '../../mesh/ground/electrodes.ts'
import { formatPoint } from '../../mesh/wording.ts'
import type { Spread } from '../../physics/kinds.ts'
import { REMOTE } from '../../physics/quadrupoles.ts'

/** In spacings: a later survey's electrode is the first one's, if it is this near to it in plan and in height. */
const SAME_PLACE = 0.3

/**
 * Another file of the same electrodes, with the numbers that the first gave them. A format that lists only positions
 * numbers just the electrodes that its readings use.
 */
export function renumbered(
  other: SurveyFile,
  file: string,
  first: SurveyFile,
  { spacing, points, dimension }: Spread,
): SurveyFile {
  const count = points.length / dimension
  const refusal = (fault: string) => new InputError(fault, 'Give a survey of the same electrodes.', { file })
  if (!other.positions || !first.positions) {
    if (other.electrodeCount <= count) return other
    throw refusal(`This file has ${other.electrodeCount} electrodes, and the survey has ${count}.`)
  }
  const known = rowsOf(first.positions, 3)
  const others = rowsOf(other.positions, 3)
  // A file may have been saved without its topography.
  const haveHeights = [known, others].every((places) => places.some((at) => at[2] !== places[0][2]))
  const numbers = others.map(([x, y, z], own) => {
    const inPlan = (k: number) => Math.hypot(known[k][0] - x, known[k][1] - y)
    const rise = (k: number) => Math.abs(known[k][2] - z)
    const near = [...known.keys()].filter(
      (k) => Math.max(inPlan(k), haveHeights ? rise(k) : 0) <= SAME_PLACE * spacing,
    )
    const gap = (k: number) => inPlan(k) + rise(k)
    return near.sort((a, b) => gap(a) - gap(b) || Math.abs(a - own) - Math.abs(b - own)).at(0)
  })
  const electrodes = other.electrodes.map((end) => {
    const number = end === REMOTE ? REMOTE : numbers[end]
    if (number !== undefined) return number
    throw refusal(
      `Electrode ${end + 1} is at ${formatPoint(other.positions ?? points, 3, end)}, where the survey has none.`,
    )
  })
  return { ...other, electrodes }
}
