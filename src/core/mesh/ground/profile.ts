// The ground's surface along a line, and the top of the water on it.
import { between, distance, type Point } from '../outline/plane.ts'
import type { Electrode } from './electrodes.ts'
import { touchingSurface } from './extent.ts'
import { heightAt, nearestPiece, pointsOf, type Slack } from './polyline.ts'
import type { Site } from './site.ts'

const byX = (a: Point, b: Point): number => a[0] - b[0]

/** Of those at one x, the highest. */
const uppermost = (points: Point[]): Point[] =>
  points.toSorted((a, b) => byX(a, b) || b[1] - a[1]).filter((point, k, all) => point[0] !== all[k - 1]?.[0])

/** From left to right. Those at one x are a cliff, which faces the side where the line is lower. */
function joined(points: Point[]): Point[] {
  const tops = uppermost(points)
  const rises = new Map(tops.map(([x], k) => [x, (tops[k + 1] ?? tops[k])[1] - (tops[k - 1] ?? tops[k])[1]]))
  return points.toSorted((a, b) => byX(a, b) || (a[1] - b[1]) * (Math.sign(rises.get(a[0]) ?? 0) || 1))
}

/** From left to right. A cliff keeps its order. */
function givenSurface(surface: Float64Array): Point[] {
  const points = pointsOf(surface)
  return (points[0][0] > points[points.length - 1][0] ? points.reverse() : points).sort(byX)
}

/** The surface from left to right, through the electrodes that are near it, or above it and not in water. */
export function profileOf(site: Site, electrodes: Electrode[], warnings: string[]): Point[] {
  if (!site.surface?.length) return joined(electrodes.map(({ at }) => at as Point))
  const given = givenSurface(site.surface)
  const riseOf = ({ at }: Electrode) => at[1] - nearestHeight(given, at as Point)
  const touching = touchingSurface(site, electrodes, riseOf, warnings)
  const near = new Map(touching.map(({ at, spacing }) => [at as Point, spacing]))
  const on = uppermost([...near.keys()])
  if (on.length === 0) return given
  // The points between two electrodes move with them, or the surface would get a tooth at each.
  const shifts = on.map((point): Point => [point[0], point[1] - nearestHeight(given, point)])
  const isClear = (point: Point) =>
    on.every((other) => point[0] !== other[0] && distance(point, other) > (near.get(other) ?? 0) / 5)
  const rest = given.map(([x, z]): Point => [x, z + heightAt(shifts, x)]).filter(isClear)
  return [...on, ...rest].sort(byX)
}

/** At a cliff, the surface has many heights. */
function nearestHeight(line: Point[], point: Point): number {
  const [height, { foot, gap }] = [heightAt(line, point[0]), nearestPiece(line, point)]
  return gap < Math.abs(height - point[1]) / 3 ? foot[1] : height
}

export const cropped = (profile: Point[], left: number, right: number, slack: Slack): Point[] => [
  [left, heightAt(profile, left)],
  ...profile.filter((point) => Math.min(point[0] - left, right - point[0]) > 5 * slack(point)),
  [right, heightAt(profile, right)],
]

/** The water's level where it stands on the ground, and else the ground. It passes through floating electrodes. */
export function waterTop(ground: Point[], level: number, floating: Point[], slack: Slack): Point[] {
  const isWet = ground.map((point) => level - point[1] > slack(point))
  const top: Point[] = []
  ground.forEach((point, k) => {
    if (k > 0 && isWet[k] !== isWet[k - 1]) {
      const [dry, wet] = isWet[k] ? [ground[k - 1], point] : [point, ground[k - 1]]
      const shore: Point = [between(dry, wet, (dry[1] - level) / (dry[1] - wet[1]))[0], level]
      // A shore that is all but at the dry point goes there, and the level begins over the wet one.
      if (dry[1] - level > slack(dry)) top.push(shore)
      else if (dry[1] !== level) top.push([wet[0], level])
    }
    if (!isWet[k]) top.push(point)
    else if (k === 0 || k === ground.length - 1) top.push([point[0], level])
  })
  const isClear = (point: Point) => floating.every((other) => distance(point, other) > 5 * slack(point))
  const dry = new Set(ground)
  const isShore = (point: Point) => point[1] - heightAt(ground, point[0]) < slack(point)
  return [...top.filter((point) => dry.has(point) || isShore(point) || isClear(point)), ...floating].sort(byX)
}
