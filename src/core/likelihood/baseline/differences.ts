import { InputError } from '../../base/errors.ts'
import type { ConductivitySpace } from '../../fem/conductivity.ts'
import { fitBackground } from './fit-background.ts'
import type { ForwardModel } from '../../physics/forward-model.ts'
import { createSurvey, kindOf, type AnyKind, type Observations, type Physics } from '../../physics/kinds.ts'
import { withMeanShifted, type PriorSettings } from '../../priors/settings.ts'

/** The fit of a uniform body to the baseline. */
export interface BaselineReport {
  logConductivity: number
  contactImpedances?: number[]
  /** What the model misses of the baseline, which the differences cancel. */
  rmsError: number
  /** The readings that the baseline lacks. */
  unmatched: number
}

type Differenced = Physics & { observations: Observations; prior: PriorSettings }

/** The baseline less the model, for each reading that the baseline has too. Repeats in the baseline are averaged. */
function modelErrors(
  kind: AnyKind,
  readings: Observations,
  baseline: Observations,
  predictions: Float64Array,
): (number | undefined)[] {
  const known = new Map<string, { sum: number; count: number }>()
  baseline.values.forEach((value, reading) => {
    const [{ key, unit }] = kind.identify(baseline, reading)
    const { sum = 0, count = 0 } = known.get(key) ?? {}
    known.set(key, { sum: sum + (value - predictions[reading]) / unit, count: count + 1 })
  })
  return Array.from(readings.values, (_, reading) => {
    for (const { key, unit } of kind.identify(readings, reading)) {
      const errors = known.get(key)
      if (errors) return (unit * errors.sum) / errors.count
    }
    return undefined
  })
}

/**
 * Fits the background to the baseline, and takes what the model then misses of it from the readings. In the result,
 * the prior mean and the instrument are the fitted ones. `start` is the model's input at the given prior mean.
 */
export function againstBaseline<Given extends Differenced>(
  space: ConductivitySpace,
  problem: Given,
  baseline: Observations,
  start: Float64Array,
): { problem: Given; report: BaselineReport; model: ForwardModel; warnings: string[] } {
  const { observations, prior } = problem
  const survey = createSurvey(space, problem, baseline)
  const { shift, instrument, predictions, rmsError } = fitBackground(
    space.elements.workspace,
    survey,
    baseline,
    start,
  )
  const errors = modelErrors(kindOf(problem), observations, baseline, predictions)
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
      prior: withMeanShifted(prior, shift),
      ...instrument?.physics,
    },
    report: { logConductivity: prior.mean + shift, ...instrument?.report, rmsError, unmatched },
    model: survey.model,
    warnings:
      unmatched > 0
        ? [
            `${unmatched} of the readings are not in the baseline. They keep the model's error, so they count for less.`,
          ]
        : [],
  }
}
