import { geometricFactors } from '../../src/core/formats/surveys/geometric-factor.ts'
import { readSurvey } from '../../src/core/formats/surveys/read-survey.ts'
import { bytes } from '../formats/support.ts'

export const read = (content, options?) => readSurvey(bytes(content), 'survey', options)

export const inGroups = (flat, size) =>
  Array.from({ length: flat.length / size }, (_, at) => [...flat.subarray(size * at, size * (at + 1))])

export const pointsOf = ({ positions }) => inGroups(positions, 3)

/** The x of a, b, m and n of each reading; null is far away. */
export const placesOf = ({ electrodes, positions }) =>
  inGroups(electrodes, 4).map((ends) => ends.map((end) => (end < 0 ? null : positions[3 * end])))

export const rounded = (numbers) => Array.from(numbers, (number: number) => Number(number.toPrecision(4)))

export const apparentOf = ({ positions, electrodes, resistances }, depths?) =>
  rounded(geometricFactors(positions, electrodes, depths).map((factor, at) => factor * resistances[at]))
