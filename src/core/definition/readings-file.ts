import { InputError } from '../base/errors.ts'
import { keepReadings } from '../base/readings.ts'
import type { Physics } from '../inference/problem.ts'
import { isElectrodeFile, readElectrodeReadings } from '../physics/electrodes/readings.ts'
import type { MeshReading } from '../formats/meshes/mesh-file.ts'
import {
  readObservations,
  type ObservationOptions,
  type ObservationReading,
} from '../formats/tables/readings/observations.ts'
import { readPixelMatrix } from '../formats/tables/readings/pixel-matrix.ts'
import type { ProblemDefinition } from './problem-schema.ts'

export type ReadingsFile = Extract<ProblemDefinition['observations'], { file: string }>

export interface ReadingContext
  extends Pick<MeshReading, 'mesh' | 'axes'>, Pick<ObservationOptions, 'units' | 'experiments'> {
  /** Of a problem with electrodes. */
  physics?: Physics
  blame: NonNullable<ObservationOptions['blame']>
}

function readByKind(
  bytes: Uint8Array,
  given: ReadingsFile,
  context: ReadingContext,
  sigma?: number,
): ObservationReading {
  const { file, columns, sheet, matrix } = given
  const { mesh, axes, physics, experiments, units, blame } = context
  if (((matrix || physics) && columns) || (matrix && physics)) {
    const [key, fault] = physics
      ? [matrix ? 'matrix' : 'columns', 'Readings of electrodes are found by their headings.']
      : ['columns', 'A matrix of pixels has no columns to choose.']
    throw new InputError(fault, physics ? 'Remove this key.' : 'Remove "columns" or "matrix".', {
      key: `observations.${key}`,
    })
  }
  if (physics)
    return blame('observations.file', () => readElectrodeReadings(bytes, file, { physics, sigma, sheet }))
  if (matrix) return readPixelMatrix(bytes, file, { sigma, sheet, units, blame, mesh, matrix })
  if (isElectrodeFile(bytes)) {
    const fault = 'These readings are of electrodes, and the problem has none.'
    throw new InputError(fault, 'Add "electrodes" to the problem.', { file, key: 'electrodes' })
  }
  return readObservations(bytes, file, {
    sigma,
    sheet,
    units,
    blame,
    dimension: mesh.dimension,
    axes,
    columns,
    experiments,
  })
}

/** A table of points, a camera's matrix, or readings of electrodes, as the problem says. */
export function readReadingsFile(
  bytes: Uint8Array,
  given: ReadingsFile,
  context: ReadingContext,
): ObservationReading {
  const { relativeSigma } = given
  // With a relative sigma the absolute one may be left out, and an automatic one scales the relative alone.
  const standIn = relativeSigma ? Number.MIN_VALUE : given.sigma === 'auto' ? 1 : undefined
  const reading = readByKind(bytes, given, context, typeof given.sigma === 'number' ? given.sigma : standIn)
  if (!relativeSigma) return reading
  const { values, sigma } = reading.observations
  const total = sigma.map(
    (absolute, i) => (absolute === Number.MIN_VALUE ? 0 : absolute) + relativeSigma * Math.abs(values[i]),
  )
  return { ...reading, observations: { ...reading.observations, sigma: total } }
}

export function withoutLines(reading: ObservationReading, excluded: number[] = []): ObservationReading {
  if (excluded.length === 0) return reading
  const { observations, warnings } = reading
  const lines = new Set(excluded)
  const lineOf = (index: number) => observations.origin?.lines[index] ?? 0
  const kept = [...observations.values.keys()].filter((index) => !lines.has(lineOf(index)))
  for (const index of observations.values.keys()) lines.delete(lineOf(index))
  const [unused] = lines
  if (unused === undefined) return { observations: keepReadings(observations, kept), warnings }
  const mend = 'List the lines of readings; if the file has changed, choose them again.'
  throw new InputError(`Line ${unused} of the file holds no reading.`, mend, { key: 'observations.exclude' })
}
