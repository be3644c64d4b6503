import type { LoadedBody } from '../../fem/loads.ts'
import { placePoints, type Interpolation } from '../../fem/sensors.ts'
import type { Mesh } from '../../mesh/mesh.ts'

/** The complete electrode model on named boundaries, or electrodes too small to have an extent. */
export type Electrodes =
  | { boundaries: string[]; contactImpedances: number[] }
  /** `mesh.dimension` coordinates an electrode. */
  | { points: Float64Array }

/** Relative standard deviations of the errors that readings with electrodes share. */
export interface InstrumentErrors {
  /** Of the gain of each source and channel. */
  gain: number
  /** Of the change of those gains since the baseline. */
  drift: number
  /** Of the change of each contact, as a share of the resistance that an electrode meets. */
  contact: number
}

/** What this kind adds to a body. */
export interface ElectrodeParts {
  /** They take the place of all loads. Robin and fixed boundaries are then grounded. */
  electrodes: Electrodes
  instrumentErrors?: InstrumentErrors
}

export type ElectrodeBody = LoadedBody & ElectrodeParts
export type PlacedElectrodes = Pick<ElectrodeBody, 'mesh' | 'electrodes'>

export const electrodeCount = ({ mesh, electrodes }: PlacedElectrodes): number =>
  'points' in electrodes ? electrodes.points.length / mesh.dimension : electrodes.boundaries.length

export function placeElectrodes(mesh: Mesh, points: Float64Array, file?: string): Interpolation {
  const { dimension } = mesh
  const each = Array.from({ length: points.length / dimension }, (_, k) => [
    ...points.subarray(k * dimension, (k + 1) * dimension),
  ])
  return placePoints(mesh, each, (k) => ({ file, key: `electrodes.points.${k}` }))
}
