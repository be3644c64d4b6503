// From the electrodes' positions, and what is known of the surface, to their places in the earth.
import type { Finding } from '../../base/findings.ts'
import type { Point as Position } from '../../formats/surveys/upright.ts'
import { rowsOf } from '../../mesh/ground/electrodes.ts'
import { layoutOf, type Known } from '../../mesh/ground/layout.ts'
import { heightAt } from '../../mesh/ground/polyline.ts'
import type { Point } from '../../mesh/outline/plane.ts'
import type { Spread } from '../../physics/kinds.ts'
import { checkPositions, positionDoubts } from './position-checks.ts'
import { givenSurfaceDoubts, guessedSurfaceDoubts, topographyDoubts } from './surface-checks.ts'

/** In spacings: an electrode further under the surface than this is buried. */
const BURIED = 0.25

/** Points are x, y and z. */
export interface Surroundings extends Known {
  waterLevel?: number
  strays?: number[]
}

/** The height of a surface at a point's place in plan. Off a line, it is that of the nearest points, by their nearness. */
function heightsOf(surface: Float64Array, dimension: number): (point: number[]) => number {
  const points = rowsOf(surface, dimension)
  if (dimension === 2) {
    const line = (points as Point[]).sort((a, b) => a[0] - b[0])
    return ([x]) => heightAt(line, x)
  }
  return ([x, y]) => {
    let [sum, total] = [0, 0]
    for (const at of points) {
      const weight = ((at[0] - x) ** 2 + (at[1] - y) ** 2 + 1e-12) ** -2
      ;[sum, total] = [sum + weight * at[2], total + weight]
    }
    return sum / total
  }
}

export function spreadOut(
  positions: Float64Array,
  known: Surroundings,
): { spread: Spread; notes: string[]; doubts: Finding[] } {
  const listed = rowsOf(positions, 3) as Position[]
  checkPositions(listed, known.strays)
  const layout = layoutOf(positions, known)
  const { dimension, electrodes, surface: placed, spacing, notes } = layout
  const { topography, waterLevel } = known
  // A profile of x and height runs along the line, wherever that lies on the map.
  const isProfile = dimension === 2 && topography && rowsOf(topography, 3).every(([, y]) => y === 0)
  const surface = isProfile ? topography.filter((_, at) => at % 3 !== 1) : placed
  const groundAt = surface && heightsOf(surface, dimension)
  const rows = rowsOf(electrodes, dimension)
  const up = dimension - 1
  const lacksHeights =
    topography && !known.isBuried && waterLevel === undefined && rows.every((at) => at[up] === 0)
  if (lacksHeights && groundAt) for (const at of rows) at[up] = groundAt(at)
  const burials = rows.map((at) => (groundAt ? groundAt(at) - at[up] : 0))
  const isBuried = burials.map((burial) => burial > BURIED * spacing)
  const depths = Float64Array.from(rows, (at, k) =>
    Math.max(isBuried[k] ? burials[k] : 0, (waterLevel ?? -Infinity) - at[up]),
  )
  const points = Float64Array.from(rows.flat())
  const spread = { dimension, points, depths, isBuried, spacing, ...(surface && { surface }) }
  const doubts = [
    ...positionDoubts(listed, spread),
    ...(topography?.length ? topographyDoubts(rowsOf(topography, 3) as Position[], listed, spread) : []),
    ...(surface && !layout.assumed
      ? givenSurfaceDoubts(listed, burials, spacing, known)
      : guessedSurfaceDoubts(listed, layout)),
  ]
  return { spread, notes, doubts }
}
