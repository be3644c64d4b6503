// Puts a line's electrodes on the ground that its file lists apart from them.
import { spreadOf, type Point } from './upright.ts'

/** The piecewise linear function through points whose `from` ascends. Past the ends it goes on with `slope`. */
export function interpolate(from: number[], to: number[], at: number, slope = 0): number {
  let [low, high] = [0, from.length - 1]
  if (at <= from[low]) return to[low] + slope * (at - from[low])
  if (at >= from[high]) return to[high] + slope * (at - from[high])
  while (high - low > 1) {
    const middle = (low + high) >> 1
    if (from[middle] <= at) low = middle
    else high = middle
  }
  return to[low] + ((to[high] - to[low]) * (at - from[low])) / (from[high] - from[low])
}

/** Lifts each point by the ground's height at its x. */
export function drape(points: Point[], ground: Point[]): Point[] {
  const sorted = ground.toSorted((a, b) => a[0] - b[0])
  const [places, heights] = [0, 2].map((axis) => sorted.map((point) => point[axis]))
  return points.map(([x, y, z]) => [x, y, z + interpolate(places, heights, x)])
}

/** The ground along a line, with the distance over it to each point. */
export interface Profile {
  points: Point[]
  distances: number[]
}

/** Points whose x was read from a tape on the ground lie nearer together on a slope. */
export function profileOf(listed: Point[], isAlongGround: boolean, warn: (warning: string) => void): Profile {
  const sorted = listed.toSorted((a, b) => a[0] - b[0])
  const steps = sorted.slice(1).map(([x, , z], at) => ({ run: x - sorted[at][0], rise: z - sorted[at][2] }))
  const isTape = isAlongGround && steps.every(({ run, rise }) => Math.abs(rise) <= run)
  if (isAlongGround && !isTape)
    warn('The ground rises by more than the distance along it, so the distances were taken as horizontal.')
  const other = [sorted[0][0]]
  for (const [at, { run, rise }] of steps.entries())
    other.push(other[at] + Math.sqrt(run ** 2 + (isTape ? -1 : 1) * rise ** 2))
  if (isTape)
    return { points: sorted.map(([, y, z], at) => [other[at], y, z]), distances: sorted.map(([x]) => x) }
  return { points: sorted, distances: isAlongGround ? sorted.map(([x]) => x) : other }
}

/** Places electrodes whose x is a distance over the ground. If the profile counts from elsewhere, its point `first` is the first electrode's. */
export function layAlong(electrodes: Point[], { points, distances }: Profile, first?: number): Point[] {
  const start = electrodes.reduce((least, [x]) => Math.min(least, x), Infinity)
  const [from, to] = [distances[first ?? 0], distances[distances.length - 1]]
  // The first electrodes' readings may have been deleted.
  const isSameTape = start >= from && start + spreadOf(electrodes, 0) <= to + 0.01 * (to - from)
  const shift = isSameTape || first === undefined ? 0 : from - start
  const [places, heights] = [0, 2].map((axis) => points.map((point) => point[axis]))
  return electrodes.map(([x, y]) => [
    interpolate(distances, places, x + shift, 1),
    y,
    interpolate(distances, heights, x + shift),
  ])
}
