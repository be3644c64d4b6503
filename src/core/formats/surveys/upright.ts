// Files put the height in y or in z. Here it ends up in z.

export type Point = [x: number, y: number, z: number]

/** No hill is this high, so such a y is a northing. */
const HIGHEST_GROUND = 9000
/** Places nearer than this share of the survey's size are the same. */
const SAME_PLACE = 1e-6
/** The fewest electrodes above one another that make a borehole. */
const FEWEST_IN_A_HOLE = 3

export function spreadOf(points: Point[], axis: number): number {
  let [least, most] = [Infinity, -Infinity]
  for (const point of points) [least, most] = [Math.min(least, point[axis]), Math.max(most, point[axis])]
  return most - least
}

export const gapBetween = (a: Point, b: Point): number => Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2])

/** From each point to the next. */
export const stepsOf = (points: Point[]): Float64Array =>
  Float64Array.from(points.slice(1), (point, k) => gapBetween(points[k], point))

/** The groups of points that lie above one another. */
function holesOf(points: Point[]): Point[][] {
  const step = SAME_PLACE * Math.max(...[0, 1, 2].map((axis) => spreadOf(points, axis))) || 1
  const columns = new Map<string, Point[]>()
  for (const point of points) {
    const key = `${Math.round(point[0] / step)} ${Math.round(point[1] / step)}`
    if (!columns.get(key)?.push(point)) columns.set(key, [point])
  }
  return [...columns.values()].filter((hole) => hole.length >= FEWEST_IN_A_HOLE && spreadOf(hole, 2) > step)
}

export const liesInBoreholes = (points: Point[]): boolean => holesOf(points).length > 0

export const withHeightFromY = (points: Point[]): Point[] => points.map(([x, y]) => [x, 0, y])

/** Whether points (x, 0, height) follow a ground that is nowhere overhanging, and on the whole less steep than 45°. */
function isProfile(section: Point[]): boolean {
  const sorted = section.toSorted((a, b) => a[0] - b[0])
  const climb = sorted.reduce((sum, [, , z], at) => sum + (at && Math.abs(z - sorted[at - 1][2])), 0)
  return climb < spreadOf(section, 0) && !liesInBoreholes(section)
}

/** Boreholes reach down from 0, and their electrodes are nearer to each other than to the next hole. A grid's are not. */
function isCrosshole(section: Point[]): boolean {
  const holes = holesOf(section)
  if (holes.length === 0 || section.some(([, , z]) => z > 0)) return false
  const spacing = spreadOf(holes[0], 2) / (holes[0].length - 1)
  const tops = holes.map(([top]) => top)
  return holes.length === 1 || spreadOf(tops, 0) / (holes.length - 1) > 1.5 * spacing
}

/** With z at 0 throughout, y is the height of a line or of boreholes, and the second direction of a grid. */
function hasHeightInY(points: Point[]): boolean {
  if (points.some(([, y, z]) => z !== 0 || Math.abs(y) > HIGHEST_GROUND)) return false
  const section = withHeightFromY(points)
  return isProfile(section) || isCrosshole(section)
}

export function upright(points: Point[], file: string, warnings: string[]): Point[] {
  if (!hasHeightInY(points)) return points
  const section = withHeightFromY(points)
  if (liesInBoreholes(section))
    warnings.push(
      `${file}: Took y for the height in boreholes; for a grid on the surface, give z a height other than 0.`,
    )
  return section
}
