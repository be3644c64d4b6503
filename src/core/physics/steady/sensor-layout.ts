import { z } from 'zod'
import { InputError } from '../../base/errors.ts'
import type { Random } from '../../base/random.ts'
import type { LoadedBody } from '../../fem/loads.ts'
import { placePoints } from '../../fem/sensors.ts'
import type { PointLayout } from '../../formats/tables/readings/observations.ts'
import { OUTSIDE, PointLocator } from '../../mesh/locate.ts'
import { boundingBox, cellMeasure } from '../../mesh/measure.ts'
import { cellCount, type Mesh } from '../../mesh/mesh.ts'
import { offerBoundaries } from '../../mesh/wording.ts'

const MAX_SENSORS = 10_000_000
const KEY = 'observations.synthetic.sensors'
const sensorCount = z.int().min(1).max(MAX_SENSORS)

export const sensorLayoutSchema = z.discriminatedUnion('at', [
  z.strictObject({ at: z.literal('nodes') }).describe('A sensor at every node.'),
  z
    .strictObject({
      at: z.literal('boundaries'),
      names: z.array(z.string()).min(1).describe('Boundaries of the mesh.'),
    })
    .describe('A sensor at every node of the named boundaries.'),
  z
    .strictObject({
      at: z.literal('grid'),
      counts: z.array(sensorCount).min(1).max(3).describe('The number of pixels along each axis.'),
    })
    .describe('Sensors at the centres of the pixels of the bounding box, where those are in the body.'),
  z
    .strictObject({ at: z.literal('points'), points: z.array(z.array(z.number()).min(1).max(3)).min(1) })
    .describe('Sensors at these points, such as wells.'),
  z
    .strictObject({ at: z.literal('random'), count: sensorCount.describe('The number of sensors.') })
    .describe('Sensors drawn uniformly from the body.'),
])

/** Each experiment is read at all the sensors. */
export function layOutReadings(
  { mesh, experiments }: LoadedBody,
  { sensors }: { sensors: z.output<typeof sensorLayoutSchema> },
  random: Random,
): PointLayout {
  const points = layOutSensors(mesh, sensors, random)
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

/** The coordinates of the sensors, `mesh.dimension` for each. */
export function layOutSensors(
  mesh: Mesh,
  layout: z.output<typeof sensorLayoutSchema>,
  random: Random,
): Float64Array {
  switch (layout.at) {
    case 'nodes':
      return mesh.points.slice()
    case 'boundaries':
      return boundaryPoints(mesh, layout.names)
    case 'grid':
      return gridPoints(mesh, layout.counts)
    case 'points':
      placePoints(mesh, layout.points, (k) => ({ key: `${KEY}.points.${k}` }))
      return Float64Array.from(layout.points.flat())
    case 'random':
      return randomPoints(mesh, layout.count, random)
  }
}

function boundaryPoints(mesh: Mesh, names: string[]): Float64Array {
  const chosen = new Set<number>()
  for (const name of names) {
    const nodes = mesh.boundaries.get(name)
    if (!nodes) {
      throw new InputError(`The mesh has no boundary named "${name}".`, offerBoundaries(mesh), {
        key: `${KEY}.names`,
      })
    }
    for (const node of nodes) chosen.add(node)
  }
  return mesh.points.filter((_, i) => chosen.has(Math.floor(i / mesh.dimension)))
}

function gridPoints(mesh: Mesh, counts: number[]): Float64Array {
  const refuse = (fault: string, mend: string) => new InputError(fault, mend, { key: `${KEY}.counts` })
  const total = counts.reduce((product, count) => product * count)
  if (counts.length !== mesh.dimension)
    throw refuse(`This does not fit a ${mesh.dimension}D mesh.`, 'Give one count an axis.')
  if (total > MAX_SENSORS) throw refuse(`The grid has ${total} points.`, `Use at most ${MAX_SENSORS}.`)

  const { min, max } = boundingBox(mesh)
  const locator = new PointLocator(mesh)
  const points = new Float64Array(total * mesh.dimension)
  const point = new Float64Array(3)
  let filled = 0
  for (let pixel = 0; pixel < total; pixel++) {
    for (let axis = 0, rest = pixel; axis < counts.length; rest = Math.floor(rest / counts[axis++])) {
      point[axis] = min[axis] + (((rest % counts[axis]) + 0.5) / counts[axis]) * (max[axis] - min[axis])
    }
    if (locator.locate(point[0], point[1], point[2]) === OUTSIDE) continue
    for (let axis = 0; axis < counts.length; axis++) points[filled++] = point[axis]
  }
  if (filled === 0) throw refuse('No point of the grid is in the body.', 'Use a finer grid.')
  return points.slice(0, filled)
}

/** Draws a cell in proportion to its measure, and then a point within it. */
function randomPoints(mesh: Mesh, count: number, random: Random): Float64Array {
  const { dimension, cells } = mesh
  const cumulative = new Float64Array(cellCount(mesh))
  let measure = 0
  for (let cell = 0; cell < cumulative.length; cell++) cumulative[cell] = measure += cellMeasure(mesh, cell)

  const points = new Float64Array(count * dimension)
  for (let at = 0; at < points.length; at += dimension) {
    const first = firstAbove(cumulative, measure * random.uniform()) * (dimension + 1)
    for (let corner = 0; corner <= dimension; corner++) {
      // A uniform point of a k-simplex is one of its base, moved 1 − U^(1/k) of the way to its apex.
      const share = corner === 0 ? 1 : 1 - random.uniform() ** (1 / corner)
      for (let axis = 0; axis < dimension; axis++) {
        points[at + axis] +=
          share * (mesh.points[cells[first + corner] * dimension + axis] - points[at + axis])
      }
    }
  }
  return points
}

function firstAbove(ascending: Float64Array, value: number): number {
  let low = 0
  let high = ascending.length - 1
  while (low < high) {
    const middle = (low + high) >>> 1
    if (ascending[middle] > value) high = middle
    else low = middle + 1
  }
  return low
}
