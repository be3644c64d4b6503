import { InputError } from '../base/errors.ts'
import { warningsOf } from '../base/findings.ts'
import { checkValues, readingLocation, readingsLocation } from '../base/readings.ts'
import { roughValuesOf } from '../base/rough.ts'
import type { PlacedSensors } from '../fem/sensors.ts'
import { requireFeature, type Feature } from './capabilities.ts'
import { traitsOf, type Problem } from './problem.ts'
import { unknownsKindOf } from './unknowns.ts'
import type { Mesh } from '../mesh/mesh.ts'
import { formatPoint } from '../mesh/wording.ts'
import { checkLayout, checkPhysics } from '../physics/check.ts'
import { kindOf, type Observations } from '../physics/kinds.ts'
import { checkPrior } from '../priors/check.ts'

/**
 * Throws an InputError for the first fault that would spoil a solve, and places the sensors in the mesh.
 * The warnings are new ones: they do not repeat `problem.warnings`.
 */
export function checkProblem(problem: Problem): Partial<PlacedSensors> & { warnings: string[] } {
  const { mesh, observations, baseline, file } = problem
  checkPhysics(problem, file)
  const ofPrior = checkPrior(problem)
  checkTruth(problem)
  for (const readings of baseline ? [observations, baseline.observations] : [observations]) {
    checkPlaces(mesh, readings, file)
    checkValues(readings, file)
    checkLayout(problem, readings, file)
  }
  const needs: [Feature, key: string | false | undefined][] = [
    ['freeBackground', baseline?.hasFreeBackground && 'baseline.freeBackground'],
    ['sensorErrors', problem.noiseCorrelation && 'observations.correlation'],
    ['sensorErrors', problem.stated?.observations.shift && 'observations.shift'],
    ['roughValues', roughValuesOf(problem.stated)[0]?.path.join('.')],
  ]
  for (const [feature, key] of needs) if (key) requireFeature(feature, traitsOf(problem), { file, key })
  const ofUnknowns = unknownsKindOf(problem.prior).check?.(mesh, file) ?? []
  const placed = kindOf(problem).placeSensors?.(mesh, observations, file)
  const warnings = [
    ...(placed?.warnings ?? []),
    ...warningsOf(kindOf(problem).review(problem)),
    ...kindOf(problem).unusedKeys(problem, observations),
    ...ofPrior,
    ...ofUnknowns,
  ]
  return { sensors: placed?.sensors, warnings }
}

function checkPlaces({ dimension }: Mesh, observations: Observations, file?: string): void {
  const { points, values, sigma } = observations
  if (values.length > 0 && (points.length !== values.length * dimension || sigma.length !== values.length)) {
    throw new InputError(
      `There are ${values.length} readings, but ${points.length} coordinates and ${sigma.length} sigmas.`,
      `Give each reading one sigma and a position in ${dimension}D, like the mesh.`,
      readingsLocation(observations, file),
    )
  }
  const reading = Math.floor(points.findIndex((coordinate) => !Number.isFinite(coordinate)) / dimension)
  if (reading < 0) return
  throw new InputError(
    `Reading ${reading + 1} is at ${formatPoint(points, dimension, reading)}.`,
    'Give it finite coordinates, or remove it.',
    readingLocation(observations, reading, file),
  )
}

function checkTruth({ mesh, truth, file }: Problem): void {
  const nodes = mesh.points.length / mesh.dimension
  if (!truth || (truth.length === nodes && truth.every(Number.isFinite))) return
  const mend = `Give one finite log conductivity for each of its ${nodes} nodes.`
  throw new InputError('The truth does not fit the mesh.', mend, { file, key: 'truth' })
}
