import { z } from 'zod'
import { InputError } from '../base/errors.ts'
import { simulateReadings } from '../physics/simulate.ts'
import type { Layout } from '../physics/survey.ts'
import { Random } from '../base/random.ts'
import { checkPhysics } from '../physics/loads/check.ts'
import { readingPlaces, ringQuadrupoles } from '../physics/electrodes/places.ts'
import { electrodeCount, type Observations, type Physics } from '../inference/problem.ts'
import { layOutSensors, sensorLayoutSchema } from '../physics/steady/sensor-layout.ts'

export const syntheticSchema = z
  .strictObject({
    sensors: sensorLayoutSchema.default({ at: 'nodes' }).describe('Where the state is read.'),
    drive: z
      .strictObject({
        current: z.number().positive().default(1),
        skip: z.int().min(0).default(0).describe('The electrodes between the two that carry it.'),
      })
      .optional()
      .describe(
        'With electrodes, in place of the sensors: current between each pair in turn, read between the other neighbours.',
      ),
    noise: z
      .number()
      .positive()
      .max(1)
      .default(0.01)
      .describe('The standard deviation of the noise, as a share of the largest reading.'),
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
const NOISE_STREAM = 1002

/** Each experiment is read at all the sensors. */
function layOut(
  physics: Physics,
  { sensors, drive = { current: 1, skip: 0 }, seed }: z.output<typeof syntheticSchema>,
): Layout {
  const { mesh, experiments, electrodes } = physics
  if (electrodes) {
    const quadrupoles = ringQuadrupoles(electrodeCount(physics), drive.skip, drive.current)
    if (quadrupoles.currents.length > 0) return { points: readingPlaces(physics, quadrupoles), quadrupoles }
    throw new InputError(
      'This leaves no four electrodes for a reading.',
      'Use more electrodes, or skip fewer.',
      { key: 'observations.synthetic.drive' },
    )
  }
  const points = layOutSensors(mesh, sensors, new Random(seed, SENSOR_STREAM))
  if (!experiments) return { points }
  const count = points.length / mesh.dimension
  return {
    points: Float64Array.from(
      { length: experiments.length * points.length },
      (_, i) => points[i % points.length],
    ),
    experiments: Int32Array.from({ length: experiments.length * count }, (_, i) => Math.floor(i / count)),
  }
}

/** Noisy readings of the state that `truth` gives. */
export function synthesizeObservations(
  physics: Physics,
  truth: Float64Array,
  spec: SyntheticSpec,
): Observations {
  const parsed = syntheticSchema.parse(spec)
  const { noise, seed } = parsed
  checkPhysics(physics)
  const layout = layOut(physics, parsed)
  const values = simulateReadings(physics, layout, truth)

  const sigma = noise * values.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0)
  if (sigma === 0) {
    throw new InputError(
      'Every simulated reading is 0, so the noise cannot be a share of the largest.',
      'Give a flux, a source or a boundary value that is not 0, and put sensors where the state varies.',
      { key: 'observations.synthetic' },
    )
  }
  const random = new Random(seed, NOISE_STREAM)
  return {
    ...layout,
    values: values.map((value) => value + sigma * random.normal()),
    sigma: new Float64Array(values.length).fill(sigma),
  }
}
