import { z } from 'zod'
import { InputError } from '../base/errors.ts'
import { unusedSetting } from '../base/findings.ts'
import { Random } from '../base/random.ts'
import { quotedList } from '../base/wording.ts'
import { checkPhysics } from '../physics/check.ts'
import { designKeys, kindOf, type Design, type Observations, type Physics } from '../physics/kinds.ts'
import { simulateReadings } from '../physics/simulate.ts'

export const syntheticSchema = z
  .strictObject({
    ...designKeys,
    noise: z
      .number()
      .positive()
      .max(1)
      .default(0.01)
      .describe(
        'The standard deviation of the noise, as a share of the largest reading; for the ground, of each.',
      ),
    seed: z
      .int()
      .min(0)
      .max(2 ** 32 - 1)
      .default(0)
      .describe('Fixes the noise and any random sensors.'),
  })
  .describe('Observations simulated from the truth, with Gaussian noise.')

export type SyntheticSpec = z.input<typeof syntheticSchema>

// Stream 0 is left to whatever else shares the seed, such as a truth drawn from the prior.
const SENSOR_STREAM = 1001
export const NOISE_STREAM = 1002

/** Noisy readings of the state that `truth` gives. */
export function synthesizeObservations(
  physics: Physics,
  truth: Float64Array,
  spec: SyntheticSpec,
): Observations {
  const parsed = syntheticSchema.parse(spec)
  const { noise, seed } = parsed
  checkPhysics(physics)
  const layout = kindOf(physics).layOut(physics, parsed, new Random(seed, SENSOR_STREAM))
  const values = simulateReadings(physics, layout, truth)

  const largest = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0)
  const sigma = values.map((value) => noise * (kindOf(physics).isLogarithmic ? Math.abs(value) : largest))
  if (largest === 0) {
    throw new InputError(
      'Every simulated reading is 0, so the noise cannot be a share of the largest.',
      'Give a flux, a source or a boundary value that is not 0, and put sensors where the state varies.',
      { key: 'observations.synthetic' },
    )
  }
  const random = new Random(seed, NOISE_STREAM)
  return {
    ...layout,
    values: values.map((value, i) => value + sigma[i] * random.normal()),
    sigma,
  }
}

/** For what the spec says of other kinds' readings. */
export function unusedDesignWarnings(physics: Physics, spec: Design): string[] {
  const differs = (key: keyof Design) =>
    JSON.stringify(spec[key]) !== JSON.stringify(designKeys[key].parse(undefined))
  const own = Object.keys(kindOf(physics).designKeys)
  return (Object.keys(designKeys) as (keyof Design)[])
    .filter((key) => !own.includes(key) && differs(key))
    .map((key) =>
      unusedSetting(
        `observations.synthetic.${key}`,
        `this problem's readings are laid out by ${quotedList(own)}`,
      ),
    )
}
