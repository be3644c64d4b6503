// Known interfaces, as lines that part a section.
import { InputError } from '../../base/errors.ts'
import { between, crossing, distance, turn, type Point } from '../outline/plane.ts'
import { heightAt, nearestPiece, pointsOf, simplified, snapped, type Slack } from './polyline.ts'
import type { Site } from './site.ts'

export interface Interface {
  /** Its region lies to the right of the way that it runs. */
  line: Point[]
  name: string
  isLoop: boolean
}

export interface Frame {
  ground: Point[]
  left: number
  right: number
  bottom: number
}

export const interfaceName = (name: string | undefined, index: number): string => name ?? `zone${index + 1}`

export const idleInterface = (index: number): string =>
  `Interface ${index + 1} does not pass through the ground that is meshed, so it has no effect. Its points need heights like the electrodes’, not depths.`

const isSteep = (a: Point, b: Point): boolean => Math.abs(b[1] - a[1]) > Math.abs(b[0] - a[0])
const isUpright = (a: Point, b: Point): boolean => Math.abs(b[1] - a[1]) > 5 * Math.abs(b[0] - a[0])

function runsBackwards(line: Point[], isLoop: boolean): boolean {
  const [first, last] = [line[0], line[line.length - 1]]
  const area = line.slice(1).reduce((sum, point, k) => sum + turn(first, line[k], point), 0)
  return isLoop ? area > 0 : isUpright(first, last) ? first[1] > last[1] : first[0] > last[0]
}

const crossings = (a: Point, b: Point, line: Point[]): Point[] =>
  line.slice(1).flatMap((to, k) => {
    const place = crossing(a, b, line[k], to)
    return place ? [place] : []
  })

/** Where a line that stops within the section goes on to: level, or straight on if it is steep. */
function carriedOn(line: Point[], frame: Frame, others: Point[][], slack: Slack): Point[] {
  const { ground, left, right, bottom } = frame
  const [start, before, end] = [line[0], line[line.length - 2], line[line.length - 1]]
  const reach = slack(end)
  const isWithin = end[0] > left && end[0] < right && end[1] > bottom && end[1] < heightAt(ground, end[0])
  if (!isWithin || [ground, ...others].some((other) => nearestPiece(other, end).gap < reach)) return line
  const far = right - left + Math.max(...ground.map((point) => point[1])) - bottom
  const beyond: Point = isSteep(start, end)
    ? between(before, end, 1 + far / distance(before, end))
    : [end[0] + Math.sign(end[0] - start[0]) * far, end[1]]
  const stops = [beyond, ...[ground, ...others].flatMap((other) => crossings(end, beyond, other))]
  return [...line, stops.sort((a, b) => distance(end, a) - distance(end, b))[0]]
}

/** With a point wherever it crosses the rim, so that those can be snapped too. */
const cutBy = (line: Point[], rim: Point[]): Point[] =>
  line.flatMap((from, k) => [
    from,
    ...(k + 1 < line.length ? crossings(from, line[k + 1], rim) : []).sort(
      (a, b) => distance(from, a) - distance(from, b),
    ),
  ])

export function interfacesOf(site: Site, frame: Frame, electrodes: Point[], slack: Slack): Interface[] {
  const { ground, left, right, bottom } = frame
  const rim: Point[] = [...ground, [right, bottom], [left, bottom], ground[0]]
  const lines = (site.interfaces ?? []).map(({ points }, index) => {
    const line = pointsOf(points).filter((point, k, all) => k === 0 || distance(point, all[k - 1]) > 0)
    if (line.length >= 2 && points.every(Number.isFinite)) return line
    throw new InputError('An interface needs two different points.', 'Give x and the height of each.', {
      key: `mesh.interfaces.${index}`,
    })
  })
  return lines.map((given, index) => {
    const isLoop = given.length > 3 && distance(given[0], given[given.length - 1]) < slack(given[0])
    const others = lines.filter((_, other) => other !== index)
    const carried = (line: Point[]) => carriedOn(line.toReversed(), frame, others, slack)
    const whole = isLoop ? [...given.slice(0, -1), given[0]] : carried(carried(given))
    const guides = [...electrodes.map((point) => [point]), rim, ...lines.slice(0, index)]
    lines[index] = snapped(cutBy(simplified(whole, slack), rim), guides, slack)
    const line = runsBackwards(given, isLoop) ? lines[index].toReversed() : lines[index]
    return { line, isLoop, name: interfaceName(site.interfaces?.[index].name, index) }
  })
}
