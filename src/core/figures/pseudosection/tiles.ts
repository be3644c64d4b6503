// Gives each of some points a rectangle of its own, so that none hides another, however they coincide.
import type { Range } from '../fields/ticks.ts'

export interface Place {
  reading: number
  x: number
  y: number
  /** Of those on one place, from the left. */
  order: number
}

export interface Tile {
  reading: number
  across: Range
  up: Range
}

/** Points nearer than this share of the rows' whole height are in one row. */
const FINEST_ROW = 1 / 70
/** Tiles meet across a gap of up to so many widths, as an uneven spacing leaves. */
const BRIDGED = 1.4

/** Runs of items that are within `tolerance` of their first, each with the stretch that is nearest to it. */
function bands<Item>(items: Item[], at: (item: Item) => number, tolerance: number, widest: number) {
  const runs: Item[][] = []
  for (const item of [...items].sort((p, q) => at(p) - at(q))) {
    const run = runs.at(-1)
    if (run && at(item) - at(run[0]) <= tolerance) run.push(item)
    else runs.push([item])
  }
  const centres = runs.map((run) => (at(run[0]) + at(run[run.length - 1])) / 2)
  return runs.map((members, index) => {
    const [before, after] = [-1, 1].map((side) => Math.abs(centres[index + side] - centres[index]))
    // The first and the last have one neighbour, and reach as far on their open side.
    const half = (gap: number, other: number) =>
      (gap < BRIDGED * widest ? gap : Math.min(gap || other || widest, widest)) / 2
    const range: Range = [centres[index] - half(before, after), centres[index] + half(after, before)]
    return { members, range }
  })
}

/** In rows from the least y, each from the least x. Readings on one place share its tile, side by side. */
export function tileRows(
  places: Place[],
  largest: { width: number; height: number },
  height: number,
): Tile[][] {
  return bands(places, ({ y }) => y, FINEST_ROW * height, largest.height).map((row) =>
    bands(row.members, ({ x }) => x, largest.width / 5, largest.width).flatMap(({ members, range }) => {
      const width = (range[1] - range[0]) / members.length
      return members
        .sort((p, q) => p.order - q.order || p.reading - q.reading)
        .map(({ reading }, k): Tile => ({
          reading,
          across: [range[0] + k * width, range[0] + (k + 1) * width],
          up: row.range,
        }))
    }),
  )
}
