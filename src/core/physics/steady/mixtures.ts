import { InputError } from '../../base/errors.ts'
import { Random } from '../../base/random.ts'
import { keepReadings, type Readings } from '../../base/readings.ts'
import { referenceLevel } from '../../fem/boundary-terms.ts'
import { distinctSensors } from '../../fem/distinct-sensors.ts'
import type { LoadedBody } from '../../fem/loads.ts'
import type { PointLayout } from '../../formats/tables/readings/observations.ts'
import type { Mixtures } from '../kind.ts'

const SIGMA_TOLERANCE = 1e-6
/** Next to those of the structured sketches. */
const ENCODING_STREAM = -103

const refusal = (fault: string, mend: string) => new InputError(fault, mend, { key: 'encode' })

/** For each experiment, its reading at each sensor. */
function tabulate(
  { mesh, experiments = [] }: LoadedBody,
  observations: Readings & PointLayout,
): Int32Array[] {
  const { sensorOf, firstReadings } = distinctSensors(mesh.dimension, observations.points)
  const table = experiments.map(() => new Int32Array(firstReadings.length).fill(-1))
  observations.experiments?.forEach((experiment, reading) => (table[experiment][sensorOf[reading]] = reading))
  if (
    observations.values.length === table.length * firstReadings.length &&
    table.every((row) => !row.includes(-1))
  )
    return table
  throw refusal(
    'Experiments can be mixed only if each has one reading at every sensor, and these do not.',
    'Fill the gaps, or use --sketch, which takes any readings.',
  )
}

/** Random directions, made orthonormal so that the mixed noise is as the readings' own. */
function orthonormalRows(count: number, length: number, random: Random): Float64Array[] {
  const rows: Float64Array[] = []
  const overlap = (a: Float64Array, b: Float64Array) => a.reduce((sum, value, i) => sum + value * b[i], 0)
  while (rows.length < count) {
    let row = Float64Array.from({ length }, () => random.normal())
    for (const earlier of [...rows, ...rows]) {
      const share = overlap(row, earlier)
      row = row.map((value, i) => value - share * earlier[i])
    }
    const norm = Math.sqrt(overlap(row, row))
    rows.push(row.map((value) => value / norm))
  }
  return rows
}

/** Random source encoding: the equation is linear in its loads, so a weighted sum of experiments is one experiment. */
export function encodeExperiments(
  body: LoadedBody,
  observations: Readings & PointLayout,
  size: number,
  seed: number,
): Mixtures<PointLayout> {
  const table = tabulate(body, observations)
  const { values, sigma } = observations
  const scales = table.map((readings) => sigma[readings[0]] / sigma[table[0][0]])
  const isSeparable = table.every((readings, e) =>
    readings.every(
      (reading, s) => Math.abs(sigma[reading] / (scales[e] * sigma[table[0][s]]) - 1) < SIGMA_TOLERANCE,
    ),
  )
  if (!isSeparable)
    throw refusal(
      'Experiments can be mixed only if their sigmas differ by one factor for each.',
      'Give one sigma, or use --sketch, which takes any.',
    )

  const mixtures = orthonormalRows(size, table.length, new Random(seed, ENCODING_STREAM)).map((row) =>
    row.map((weight, e) => weight / scales[e]),
  )
  const sensors = table[0].length
  const level = referenceLevel(body)
  const layout = keepReadings(
    observations,
    mixtures.flatMap(() => [...table[0]]),
  )
  const mixed = (i: number) =>
    mixtures[Math.floor(i / sensors)].reduce(
      (sum, weight, e) => sum + weight * (values[table[e][i % sensors]] - level),
      level,
    )
  return {
    mixtures,
    observations: {
      ...layout,
      values: layout.values.map((_, i) => mixed(i)),
      experiments: Int32Array.from(layout.values, (_, i) => Math.floor(i / sensors)),
    },
  }
}
