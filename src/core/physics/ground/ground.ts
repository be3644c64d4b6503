import type { LoadedBody } from '../../fem/loads.ts'
import { geometricFactors } from '../../formats/surveys/geometric-factor.ts'
import { rowsOf } from '../../mesh/ground/electrodes.ts'

/** A survey's electrodes in the earth. */
export interface Spread {
  dimension: 2 | 3
  /** In the mesh's coordinates, of which the height is the last. */
  points: Float64Array
  /** How far each lies under the air: in the ground, or in the water above it. */
  depths: Float64Array
  /** Whether each lies well under the ground's surface, as in a borehole. */
  isBuried: boolean[]
  /** The median distance between neighbours. */
  spacing: number
  /** Points of the ground's surface, unless the electrodes mark it. */
  surface?: Float64Array
}

/** What this kind adds to a body. */
export interface GroundParts {
  ground: Spread
}

export type GroundBody = LoadedBody & GroundParts

export const countOf = ({ points, dimension }: Spread): number => points.length / dimension

/** x, y and z of points in the mesh's coordinates. */
export const inSpace = (points: Float64Array, dimension: number): Float64Array =>
  dimension === 3 ? points : Float64Array.from(rowsOf(points, 2).flatMap(([x, z]) => [x, 0, z]))

/** k of each reading, so that its apparent resistivity is k times its resistance. */
export const factorsOf = ({ points, dimension, depths }: Spread, electrodes: Int32Array): Float64Array =>
  geometricFactors(inSpace(points, dimension), electrodes, depths)
