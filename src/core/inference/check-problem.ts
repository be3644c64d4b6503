import { InputError } from '../base/errors.ts'
import { boundingBox, boxDiagonal } from '../mesh/measure.ts'
import { checkPhysics, isDriven, requireFinite } from '../physics/loads/check.ts'
import { checkSurvey } from '../physics/electrodes/check.ts'
import type { Physics, Problem } from './problem.ts'
import { placeSensors, readingLocation, type PlacedSensors } from '../fem/sensors.ts'
import { formatNumber, formatPoint } from '../mesh/wording.ts'

export { checkPhysics }

/** Readings with electrodes have no sensors to place. */
type CheckedSensors = Partial<PlacedSensors> & Pick<PlacedSensors, 'warnings'>

/** e¹⁰⁰ is beyond any material in any units, and a few such factors overflow a double. */
const MAX_LOG_CONDUCTIVITY = 100
/** Sensors within this share of the body's size have probably been given in a larger unit. */
const HUDDLE_SHARE = 0.0015

/**
 * Throws an InputError for the first fault that would spoil a solve, and places the sensors in the mesh.
 * The warnings are new ones: they do not repeat `problem.warnings`.
 */
export function checkProblem(problem: Problem): CheckedSensors {
  checkPhysics(problem, problem.file)
  checkPrior(problem)
  checkReadings(problem)
  checkTruth(problem)
  checkSurvey(problem, problem.observations)
  if (problem.baseline) {
    checkReadings({ ...problem, observations: problem.baseline.observations })
    checkSurvey(problem, problem.baseline.observations)
  }
  const { sensors, warnings } = checkSensors(problem)
  return { sensors, warnings: [...warnings, ...driveWarnings(problem)] }
}

type Measurements = Pick<Problem, 'mesh' | 'observations' | 'file'>

export function checkSensors(measurements: Measurements): CheckedSensors {
  if (measurements.observations.quadrupoles) return { warnings: [] }
  const { sensors, warnings } = placeSensors(measurements.mesh, measurements.observations, measurements.file)
  if (areHuddled(measurements)) {
    warnings.push(
      'The sensors span about a thousandth of the body or less. Check that their coordinates have the units of the mesh.',
    )
  }
  return { sensors, warnings }
}

export function driveWarnings(physics: Physics): string[] {
  if (isDriven(physics)) return []
  return [
    'Nothing drives the state: there is no flux, no source, and no difference between fixed or ambient values. ' +
      'The state is the same for every conductivity, so the data cannot inform the field.',
  ]
}

export function checkPriorMean(mean: number, file?: string): void {
  requireFinite(mean, 'prior.mean', file)
  if (Math.abs(mean) > MAX_LOG_CONDUCTIVITY) {
    const example = mean > 0 ? `: for ${mean}, that is ${formatNumber(Math.log(mean), 3)}` : ''
    throw new InputError(
      `A mean of ${mean} stands for a conductivity of exp(${mean}), which is too ${mean > 0 ? 'large' : 'small'} to compute with.`,
      `Give the natural logarithm of the conductivity${example}.`,
      { file, key: 'prior.mean' },
    )
  }
}

export function checkPrior({ prior, mesh, file }: Pick<Problem, 'prior' | 'mesh' | 'file'>): void {
  const { meanField = [prior.mean], std, correlationLength } = prior
  for (const mean of meanField) checkPriorMean(mean, file)
  if (Array.isArray(correlationLength) && correlationLength.length !== mesh.dimension) {
    throw new InputError(
      `There are ${correlationLength.length} correlation lengths for a ${mesh.dimension}D mesh.`,
      'Give one number, or one for each axis.',
      { file, key: 'prior.correlationLength' },
    )
  }
  for (const [name, values] of Object.entries({
    std: [std],
    correlationLength: [correlationLength].flat(),
  })) {
    const key = `prior.${name}`
    for (const value of values) {
      requireFinite(value, key, file)
      if (value <= 0) throw new InputError(`The value is ${value}.`, 'Give a positive number.', { file, key })
    }
  }
}

function checkReadings({ mesh: { dimension }, observations, file }: Problem): void {
  const { points, values, sigma, origin } = observations
  const whole = origin ? { file: origin.file } : { file, key: 'observations' }
  if (values.length === 0)
    throw new InputError('There are no observations.', 'Give at least one reading.', whole)
  if (points.length !== values.length * dimension || sigma.length !== values.length) {
    throw new InputError(
      `There are ${values.length} readings, but ${points.length} coordinates and ${sigma.length} sigmas.`,
      `Give each reading one sigma and a position in ${dimension}D, like the mesh.`,
      whole,
    )
  }
  const refuse = (reading: number, fault: string, mend: string) =>
    new InputError(`Reading ${reading + 1} ${fault}.`, mend, readingLocation(observations, reading, file))
  for (let i = 0; i < points.length; i++) {
    if (Number.isFinite(points[i])) continue
    const reading = Math.floor(i / dimension)
    throw refuse(
      reading,
      `is at ${formatPoint(points, dimension, reading)}`,
      'Give it finite coordinates, or remove it.',
    )
  }
  for (let i = 0; i < values.length; i++) {
    if (!Number.isFinite(values[i]))
      throw refuse(i, `is ${values[i]}`, 'Give it a finite value, or remove it.')
    if (!(sigma[i] > 0 && sigma[i] < Infinity)) {
      throw refuse(
        i,
        `has a sigma of ${sigma[i]}`,
        'Give the standard deviation of its noise, a positive number.',
      )
    }
  }
}

function checkTruth({ mesh, truth, file }: Problem): void {
  const nodes = mesh.points.length / mesh.dimension
  if (!truth || (truth.length === nodes && truth.every(Number.isFinite))) return
  const mend = `Give one finite log conductivity for each of its ${nodes} nodes.`
  throw new InputError('The truth does not fit the mesh.', mend, { file, key: 'truth' })
}

/** Coordinates 0.001 times the mesh's all fall inside a body that holds the origin. */
function areHuddled({ mesh, observations: { points } }: Measurements): boolean {
  const spread = boxDiagonal(boundingBox({ dimension: mesh.dimension, points }))
  return spread > 0 && spread < HUDDLE_SHARE * boxDiagonal(boundingBox(mesh))
}
