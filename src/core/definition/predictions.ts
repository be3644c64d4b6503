import { writeColumnsCsv, type Columns } from '../formats/results/csv-writer.ts'
import type { Problem } from '../inference/problem.ts'
import { kindOf } from '../physics/kinds.ts'

/** What `predictions.csv` is made from. */
export interface Predictions {
  /** Where and how each reading was taken, and its `value`, by the headings of that file. */
  readings: Columns
  /** What the model gives for each, in the readings' own terms. */
  predicted: Float64Array
  /** (predicted − value)/σ */
  residuals: Float64Array
}

/** As the user gave them: before any gain, offset, shift or baseline, but in the problem's units. */
export function readingColumns(problem: Problem): Columns {
  const readings = { ...problem.observations, ...problem.observations.uncorrected }
  return { ...kindOf(problem).columns(problem, readings), value: readings.values }
}

export const encodePredictions = ({ readings, predicted, residuals }: Predictions): Uint8Array =>
  writeColumnsCsv({ ...readings, predicted, residual: residuals })
