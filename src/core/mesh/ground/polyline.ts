// The lines of a section: its surface, its water's level and its interfaces.
import { between, distance, isBeside, nearestOn, shareAlong, type Point } from '../outline/plane.ts'
import { rowsOf } from './electrodes.ts'

/** How far a line may be moved at a place. */
export type Slack = (point: Point) => number

export const pointsOf = (flat: Float64Array): Point[] => rowsOf(flat, 2) as Point[]

/** Of a line from left to right, which goes on level beyond its ends. */
export function heightAt(line: Point[], x: number): number {
  let [low, high] = [0, line.length - 1]
  if (x <= line[low][0]) return line[low][1]
  if (x >= line[high][0]) return line[high][1]
  while (high - low > 1) {
    const middle = (low + high) >> 1
    if (line[middle][0] <= x) low = middle
    else high = middle
  }
  return between(line[low], line[high], (x - line[low][0]) / (line[high][0] - line[low][0]))[1]
}

/** The piece of a line that is nearest to a point, by the number of its first end. */
export function nearestPiece(line: Point[], point: Point): { piece: number; foot: Point; gap: number } {
  let nearest = { piece: 0, foot: line[0], gap: distance(line[0], point) }
  for (let piece = 0; piece + 1 < line.length; piece++) {
    const foot = nearestOn(line[piece], line[piece + 1], point)
    const gap = distance(foot, point)
    if (gap < nearest.gap) nearest = { piece, foot, gap }
  }
  return nearest
}

/** By Douglas and Peucker's halving. Its ends and the `fixed` points stay. */
export function simplified(line: Point[], slack: Slack, fixed = new Set<Point>()): Point[] {
  const isKept = line.map((point, k) => k === 0 || k === line.length - 1 || fixed.has(point))
  const slacks = line.map((point, k) => (isKept[k] ? 0 : slack(point)))
  const stops = [...line.keys()].filter((k) => isKept[k])
  const spans = stops.slice(1).map((last, k) => [stops[k], last])
  for (const [first, last] of spans) {
    let [worst, most] = [first, 1]
    for (let k = first + 1; k < last; k++) {
      const stray = distance(line[k], nearestOn(line[first], line[last], line[k])) / slacks[k]
      if (stray > most) [worst, most] = [k, stray]
    }
    if (worst === first) continue
    isKept[worst] = true
    spans.push([first, worst], [worst, last])
  }
  return line.filter((_, k) => isKept[k])
}

/** Makes a line meet the guides that it all but touches, where it would leave slivers. A guide may be one point. */
export function snapped(line: Point[], guides: Point[][], slack: Slack): Point[] {
  const corners = guides.flat()
  const moved = line.map((point) => {
    const reach = slack(point)
    const isNear = (other: Point) => distance(other, point) < reach
    return (
      corners.find(isNear) ?? guides.map((guide) => nearestPiece(guide, point).foot).find(isNear) ?? point
    )
  })
  const slacks = corners.map(slack)
  return moved.flatMap((from, k) => {
    const to = moved[k + 1]
    if (!to) return [from]
    const passed = corners.filter((corner, at) => isBeside(from, to, corner, slacks[at]))
    return [from, ...passed.sort((a, b) => shareAlong(from, to, a) - shareAlong(from, to, b))]
  })
}
