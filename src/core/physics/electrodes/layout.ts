import { InputError } from '../../base/errors.ts'
import { facetMeasure } from '../../mesh/measure.ts'
import { REMOTE, type ElectrodeLayout, type Quadrupoles } from '../quadrupoles.ts'
import { electrodeCount, type ElectrodeBody, type PlacedElectrodes } from './electrodes.ts'
import type { ElectrodeDesign } from './keys.ts'

/** `mesh.dimension` coordinates for each electrode. */
export function electrodeCentres({ mesh, electrodes }: PlacedElectrodes): Float64Array {
  if ('points' in electrodes) return electrodes.points
  const { dimension, points } = mesh
  const centres = new Float64Array(electrodes.boundaries.length * dimension)
  electrodes.boundaries.forEach((name, k) => {
    const facets = mesh.boundaries.get(name) ?? new Int32Array()
    const weights = Array.from(facets, (_, i) => facetMeasure(mesh, facets, Math.floor(i / dimension)))
    const total = weights.reduce((sum, weight) => sum + weight, 0)
    facets.forEach((node, i) => {
      for (let axis = 0; axis < dimension; axis++)
        centres[k * dimension + axis] += (weights[i] / total) * points[node * dimension + axis]
    })
  })
  return centres
}

/** Where to draw each reading: at the mean of its electrodes. */
export function readingPlaces(
  physics: PlacedElectrodes,
  { electrodes, currents }: Quadrupoles,
): Float64Array {
  const { dimension } = physics.mesh
  const centres = electrodeCentres(physics)
  return Float64Array.from({ length: currents.length * dimension }, (_, i) => {
    const first = 4 * Math.floor(i / dimension)
    const near = electrodes
      .subarray(first, first + 4)
      .filter((k) => k !== REMOTE && k * dimension < centres.length)
    return near.reduce((sum, k) => sum + centres[k * dimension + (i % dimension)] / near.length, 0)
  })
}

/** Current between electrodes `skip` + 1 apart, all the way round, read between all neighbours that carry none of it. */
export function ringQuadrupoles(count: number, skip: number, current: number): Quadrupoles {
  const electrodes: number[] = []
  for (let a = 0; a < count; a++) {
    const b = (a + 1 + skip) % count
    for (let m = 0; m < count; m++) {
      const reading = [a, b, m, (m + 1) % count]
      if (new Set(reading).size === 4) electrodes.push(...reading)
    }
  }
  return {
    electrodes: Int32Array.from(electrodes),
    currents: new Float64Array(electrodes.length / 4).fill(current),
  }
}

export function layOutRing(
  physics: ElectrodeBody,
  { drive = { current: 1, skip: 0 } }: ElectrodeDesign,
): ElectrodeLayout {
  const quadrupoles = ringQuadrupoles(electrodeCount(physics), drive.skip, drive.current)
  if (quadrupoles.currents.length > 0) return { points: readingPlaces(physics, quadrupoles), quadrupoles }
  throw new InputError(
    'This leaves no four electrodes for a reading.',
    'Use more electrodes, or skip fewer.',
    {
      key: 'observations.synthetic.drive',
    },
  )
}
