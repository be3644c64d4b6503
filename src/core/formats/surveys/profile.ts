// Puts a line's electrodes on the ground that its file lists apart from them.
import type { Point } from './upright.ts'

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
