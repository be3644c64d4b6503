import { InputError } from '../../base/errors.ts'
import type { LinearElements } from '../../fem/linear-elements.ts'
import { createSurvey, type Survey } from '../../physics/survey.ts'
import type { Observations, Problem } from '../../inference/problem.ts'
import type { BaselineReport } from '../../inference/result.ts'
import { fitBackground } from './fit-background.ts'

interface Measurement {
  key: string
  /** Takes its value to a common footing. */
  unit: number
}

/**
 * A reading's own measurement, and then those that differ only in sign. An instrument's errors depend on the
 * direction, so the others serve only where the baseline lacks the first.
 */
function measurementsOf(
  { points, values, experiments, quadrupoles }: Observations,
  reading: number,
): Measurement[] {
  if (!quadrupoles) {
    const dimension = points.length / values.length
    return [
      {
        key: `${experiments?.[reading]} ${points.subarray(reading * dimension, (reading + 1) * dimension).join()}`,
        unit: 1,
      },
    ]
  }
  const [a, b, m, n] = quadrupoles.electrodes.subarray(4 * reading, 4 * reading + 4)
  const orders = [
    [a, b, m, n, 1],
    [a, b, n, m, -1],
    [b, a, m, n, -1],
    [b, a, n, m, 1],
  ]
  return orders.map((order) => ({
    key: order.slice(0, 4).join(),
    unit: order[4] * quadrupoles.currents[reading],
  }))
}

/** The baseline less the model, for each reading that the baseline has too. Repeats in the baseline are averaged. */
function modelErrors(
  readings: Observations,
  baseline: Observations,
  predictions: Float64Array,
): (number | undefined)[] {
  const known = new Map<string, { sum: number; count: number }>()
  baseline.values.forEach((value, reading) => {
    const [{ key, unit }] = measurementsOf(baseline, reading)
    const { sum = 0, count = 0 } = known.get(key) ?? {}
    known.set(key, { sum: sum + (value - predictions[reading]) / unit, count: count + 1 })
  })
  return Array.from(readings.values, (_, reading) => {
    for (const { key, unit } of measurementsOf(readings, reading)) {
      const errors = known.get(key)
      if (errors) return (unit * errors.sum) / errors.count
    }
    return undefined
  })
}

/**
 * Fits the background to the baseline, and takes what the model then misses of it from the readings. The result has
 * no baseline: its prior mean and contacts are the fitted ones. The survey is given for its counts of solves.
 */
export function againstBaseline(
  elements: LinearElements,
  problem: Problem,
  baseline: Observations,
): { problem: Problem; report: BaselineReport; survey: Survey; warnings: string[] } {
  const { observations, prior, electrodes } = problem
  const survey = createSurvey(elements, problem, baseline)
  const start = prior.meanField ?? new Float64Array(elements.size).fill(prior.mean)
  const { shift, contactImpedances, predictions, rmsError } = fitBackground(elements, survey, baseline, start)
  const errors = modelErrors(observations, baseline, predictions)
  const unmatched = errors.filter((error) => error === undefined).length
  if (unmatched === errors.length) {
    const mend = 'Give a baseline from the same sensors or electrodes, and the same experiments.'
    throw new InputError('The baseline has none of the readings.', mend, { file: baseline.origin?.file })
  }
  return {
    problem: {
      ...problem,
      observations: {
        ...observations,
        values: observations.values.map((value, i) => value - (errors[i] ?? 0)),
        sigma: observations.sigma.map((sigma, i) =>
          errors[i] === undefined ? Math.hypot(sigma, rmsError) : sigma,
        ),
      },
      prior: {
        ...prior,
        mean: prior.mean + shift,
        meanField: prior.meanField?.map((value) => value + shift),
      },
      electrodes: electrodes && contactImpedances ? { ...electrodes, contactImpedances } : electrodes,
    },
    report: { logConductivity: prior.mean + shift, contactImpedances, rmsError, unmatched },
    survey,
    warnings:
      unmatched > 0
        ? [
            `${unmatched} of the readings are not in the baseline. They keep the model's error, so they count for less.`,
          ]
        : [],
  }
}
