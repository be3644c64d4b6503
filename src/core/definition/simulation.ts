// The readings that a problem's truth would give, as a table that can be read back as its observations.
import { InputError } from '../base/errors.ts'
import { splitMeasure } from '../base/measure.ts'
import { Random } from '../base/random.ts'
import { writeColumnsCsv } from '../formats/results/csv-writer.ts'
import { checkProblem } from '../inference/check-problem.ts'
import type { Problem } from '../inference/problem.ts'
import { simulateReadings } from '../physics/simulate.ts'
import { asRead } from '../physics/stated.ts'
import type { ExportedFile } from './field-export.ts'
import { cleanedSurvey } from './ground/survey-record.ts'
import { readingColumns } from './predictions.ts'
import type { ProblemDefinition } from './problem-schema.ts'
import { NOISE_STREAM } from './synthetic.ts'

export interface SimulationSettings {
  /** Adds independent Gaussian noise, of each reading's sigma. */
  noise?: boolean
  /** Of that noise; that of the synthetic observations, or 0, if absent. */
  seed?: number
}

type Given = ProblemDefinition['observations']

/** The part of each sigma that the problem file would not supply again. */
function sigmaColumn(
  { wording }: Problem,
  given: Given,
  sigma: Float64Array,
  values: Float64Array,
): Float64Array | undefined {
  if (!('file' in given)) return sigma
  if (given.sigma === 'auto') return undefined
  const stated =
    (splitMeasure(given.sigma)?.number ?? Number(given.sigma ?? 0)) *
    (wording?.written['observations.sigma']?.scale ?? 1)
  const absolute = sigma.map((total, i) => total - (given.relativeSigma ?? 0) * Math.abs(values[i]))
  return absolute.every((own, i) => Math.abs(own - stated) <= 1e-9 * sigma[i]) ? undefined : absolute
}

/** For the ground, an `out` that is named .ohm or .dat gets the unified format, which has the positions too. */
export function simulate(
  problem: Problem,
  given: Given,
  { noise, seed }: SimulationSettings = {},
  out = '',
): ExportedFile {
  const { truth, observations, stated, file } = problem
  if (!truth)
    throw new InputError('Readings are simulated from a truth, and there is none.', 'Add "truth".', {
      file,
      key: 'truth',
    })
  if (seed !== undefined && !noise)
    throw new InputError('Without noise there is nothing to seed.', 'Ask for noise, or leave this out.', {
      key: '--seed',
    })
  if (seed !== undefined && !(Number.isInteger(seed) && seed >= 0 && seed < 2 ** 32))
    throw new InputError(`The seed is ${seed}.`, `Give a whole number from 0 to ${2 ** 32 - 1}.`, {
      key: '--seed',
    })
  if (noise && 'file' in given && given.sigma === 'auto')
    throw new InputError('Noise of an automatic size cannot be drawn.', 'Give a number.', {
      file,
      key: 'observations.sigma',
    })
  const { warnings } = checkProblem(problem)

  const response = stated?.observations
  const [zero, one] = asRead(Float64Array.of(0, 1), response)
  const random = new Random(seed ?? ('file' in given ? 0 : given.synthetic.seed), NOISE_STREAM)
  const exact = asRead(simulateReadings(problem, observations, truth), response)
  // The noise that cleaning finds is a share of the readings, whatever their size.
  const isShare = problem.cleaning && problem.cleaning.noise.source !== 'stated'
  const sigma = observations.sigma.map(
    (size, i) => size * Math.abs(isShare ? exact[i] / observations.values[i] : one - zero),
  )
  const value = noise ? exact.map((reading, i) => reading + sigma[i] * random.normal()) : exact
  const unified =
    /\.(?:ohm|dat)$/i.test(out) &&
    cleanedSurvey({ ...problem, observations: { ...observations, values: value, sigma } })
  if (unified) return { bytes: unified, warnings }
  const own = sigmaColumn(problem, given, sigma, (observations.uncorrected ?? observations).values)
  return {
    bytes: writeColumnsCsv({ ...readingColumns(problem), value, ...(own && { sigma: own }) }),
    warnings,
  }
}
