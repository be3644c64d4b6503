import { medianDepthOf, midpointOf } from '../../formats/surveys/pseudo-place.ts'
import { rowsOf } from '../../mesh/ground/electrodes.ts'
import { heightAt } from '../../mesh/ground/polyline.ts'
import { boundingBox } from '../../mesh/measure.ts'
import type { Point } from '../../mesh/outline/plane.ts'
import { REMOTE } from '../quadrupoles.ts'
import type { Spread } from './ground.ts'

export interface PseudoPlaces {
  /** In the mesh's coordinates. */
  places: Float64Array
  depths: Float64Array
}

/** The height of the surface at a place in plan: between the electrodes of a line, and else at the nearest. */
function surfaceOf(electrodes: number[][]): (plan: number[]) => number {
  if (electrodes[0]?.length === 2) {
    const line = electrodes.toSorted((a, b) => a[0] - b[0]) as Point[]
    return ([x]) => heightAt(line, x)
  }
  return ([x, y]) => {
    const gap = (at: number[]) => (at[0] - x) ** 2 + (at[1] - y) ** 2
    return electrodes.reduce((nearest, at) => (gap(at) < gap(nearest) ? at : nearest))[2]
  }
}

function findPlaces(spread: Spread, electrodes: Int32Array): PseudoPlaces {
  const { dimension, isBuried } = spread
  const points = rowsOf(spread.points, dimension)
  const plans = points.map((at) => at.slice(0, -1))
  const surfaceAt = surfaceOf(points.filter((_, electrode) => !isBuried[electrode]))
  const depths = new Float64Array(electrodes.length / 4)
  const places = new Float64Array(dimension * depths.length)
  for (let reading = 0; reading < depths.length; reading++) {
    const ends = [...electrodes.subarray(4 * reading, 4 * reading + 4)]
    const near = ends.filter((end) => end !== REMOTE)
    const meanOf = (value: (end: number) => number) =>
      near.reduce((sum, end) => sum + value(end) / near.length, 0)
    if (near.some((end) => isBuried[end]) || ends[0] === ends[1] || ends[2] === ends[3]) {
      depths[reading] = meanOf((end) => spread.depths[end])
      for (let axis = 0; axis < dimension; axis++)
        places[dimension * reading + axis] = meanOf((end) => points[end][axis])
      continue
    }
    const array = ends.map((end) => (end === REMOTE ? undefined : plans[end]))
    const midpoint = midpointOf(array)
    depths[reading] = medianDepthOf(array)
    places.set([...midpoint, surfaceAt(midpoint) - depths[reading]], dimension * reading)
  }
  return { places, depths }
}

/** The mesh's depth and the cleaning both ask for those of a survey. */
const known = new WeakMap<Int32Array, { spread: Spread; found: PseudoPlaces }>()

/** Under its midpoint, at its median depth of investigation. A reading with buried electrodes lies amid them. */
export function pseudoPlaces(spread: Spread, electrodes: Int32Array): PseudoPlaces {
  const earlier = known.get(electrodes)
  const found = earlier?.spread === spread ? earlier.found : findPlaces(spread, electrodes)
  known.set(electrodes, { spread, found })
  return found
}

/** In the largest median depth of investigation, and the least and the most in the survey's size. */
const DEPTH = { ofReadings: 2.2, least: 1 / 6, most: 1, withoutReadings: 1 / 3 }

/** How far the section should reach under the lowest electrode. */
export function sectionDepth(spread: Spread, electrodes?: Int32Array): number {
  const { min, max } = boundingBox(spread)
  const size = Math.max(...max.map((side, axis) => side - min[axis]))
  if (!electrodes) return DEPTH.withoutReadings * size
  const isBuried = (reading: number) =>
    electrodes.subarray(4 * reading, 4 * reading + 4).some((end) => spread.isBuried[end])
  const deepest = pseudoPlaces(spread, electrodes).depths.reduce(
    (most, depth, reading) => (depth > most && !isBuried(reading) ? depth : most),
    0,
  )
  return Math.min(DEPTH.most * size, Math.max(DEPTH.ofReadings * deepest, DEPTH.least * size))
}
