/** The boundaries of a ground mesh: what meets the air, and the sides and bottom beyond which the earth goes on. */
export const SURFACE = 'surface'
export const FAR = 'far'
export const WATER = 'water'
/** The region that is left over by the water and the interfaces. */
export const GROUND = 'ground'

/** What is known of the ground before it is meshed. Points are x and height for a line, and else x, y and height. */
export interface Site {
  dimension: 2 | 3
  electrodes: Float64Array
  /** Points of the ground's surface. Electrodes below it are buried; without it, all lie on it. */
  surface?: Float64Array
  /** Water stands on the ground up to this height. */
  waterLevel?: number
  /** Across each, the field may jump. `name` is that of the region below it, to its right if it is upright, or within it. */
  interfaces?: { points: Float64Array; name?: string }[]
  /** Of the section under the lowest electrode. */
  depth: number
  /** At the electrodes. */
  cellSize?: number
}
