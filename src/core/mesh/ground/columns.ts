// A volume's nodes stand in columns, and each electrode is in one.
import { distance, type Point } from '../outline/plane.ts'
import { STACKED, type Electrode } from './electrodes.ts'
import { ON_SURFACE } from './sizes.ts'

/** From the top down. A borehole's column leans as it does. */
export interface Column {
  at: Point
  electrodes: Electrode[]
}

export const planOf = ({ at }: Electrode): Point => [at[0], at[1]]

export function columnsOf(electrodes: Electrode[], onSurface: Set<Electrode>): Column[] {
  const columns: Column[] = []
  const isAnyStacked = electrodes.length > onSurface.size
  for (const electrode of electrodes.toSorted((a, b) => b.at[2] - a.at[2])) {
    const at = planOf(electrode)
    let [nearest, least]: [Column | undefined, number] = [undefined, electrode.spacing / 2]
    for (const column of isAnyStacked ? columns : []) {
      const above = column.electrodes[column.electrodes.length - 1]
      const gap = Math.min(distance(planOf(above), at), distance(column.at, at) === 0 ? 0 : Infinity)
      if (gap < least && gap < STACKED * (above.at[2] - electrode.at[2])) [nearest, least] = [column, gap]
    }
    if (nearest) nearest.electrodes.push(electrode)
    else columns.push({ at, electrodes: [electrode] })
  }
  return columns
}

/**
 * Gives each of a column's electrodes a level of its own, in their order. `places` are their heights, counted in levels
 * from the top; only one that is already on a level of `fixed` may have that.
 */
export function levelsOf(places: number[], fixed: number[]): number[] {
  const levels: number[] = []
  places.forEach((place, k) => {
    const above = fixed.findLast((level) => level <= place) ?? 0
    const below = fixed.find((level) => level >= place) ?? 0
    const toCome = places.filter((other, at) => at >= k && other < below).length
    levels.push(Math.min(Math.max(Math.round(place), above + 1, (levels[k - 1] ?? 0) + 1), below - toCome))
  })
  return levels
}

/** Their heights, but the electrode that is nearest to a horizon has the horizon's if it all but lies on it. */
export function heightsAmong(electrodes: Electrode[], horizons: number[]): number[] {
  const heights = electrodes.map(({ at }) => at[2])
  for (const horizon of horizons) {
    const gaps = heights.map((height) => Math.abs(height - horizon))
    const nearest = gaps.indexOf(Math.min(...gaps))
    if (gaps[nearest] <= ON_SURFACE * electrodes[nearest].spacing) heights[nearest] = horizon
  }
  return heights
}
