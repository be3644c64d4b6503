// Whether electrodes make a line or a volume, and whether they are buried, from their positions alone.
import { placeName } from '../outline/graph.ts'
import { distance, pathLength, type Point } from '../outline/plane.ts'
import { formatNumber } from '../wording.ts'
import { planOf } from './columns.ts'
import { distinctElectrodes, medianSpacing, rowsOf, type Electrode } from './electrodes.ts'
import { heightAt } from './polyline.ts'
import type { Site } from './site.ts'
import { ON_SURFACE } from './sizes.ts'
import { terrainThrough } from './terrain.ts'

/** What a file or its user says beyond the positions. */
export interface Known {
  /** x, y and z of points on the ground's surface. */
  topography?: Float64Array
  /** The height of a level surface. */
  surface?: number
  isBuried?: boolean
}

export interface Layout extends Pick<Site, 'dimension' | 'electrodes' | 'surface'> {
  /** Takes points from x, y and z to the mesh's coordinates. */
  place(points: Float64Array): Float64Array
  /** The median distance between neighbouring electrodes. */
  spacing: number
  /** Where the surface over buried electrodes was taken to be: through the others, at 0, or at the top ones. */
  assumed?: 'others' | 'zero' | 'tops'
  /** What was assumed, in whole sentences. */
  notes: string[]
}

/** In spacings: electrodes within a strip this wide make a straight line. */
const STRAIGHT = 0.5
/** A crooked line may be this much longer than the way between its ends, and this wide for its length. */
const CROOKED = { length: 1.05, width: 0.1 }

/** In spacings: the furthest that the next electrode of a line is. */
const NEXT = 1.5

interface Line {
  along(x: number, y: number): number
  note?: string
}

/** The unit vector along which points spread the most in plan. */
function mainDirection(points: number[][]): Point {
  const [x, y] = [0, 1].map((axis) => points.reduce((sum, at) => sum + at[axis], 0) / points.length)
  let [difference, product] = [0, 0]
  for (const at of points) {
    difference += (at[0] - x) ** 2 - (at[1] - y) ** 2
    product += (at[0] - x) * (at[1] - y)
  }
  const angle = Math.atan2(2 * product, difference) / 2
  return [Math.cos(angle), Math.sin(angle)]
}

export const spanOf = (values: number[]): number => Math.max(...values) - Math.min(...values)

function lineThrough(points: number[][], spacing: number): Line | undefined {
  const isConstant = (axis: number) => spanOf(points.map((at) => at[axis])) < 1e-3 * spacing
  if (isConstant(1)) return { along: (x) => x }
  if (isConstant(0)) return { along: (_, y) => y, note: 'The line runs along y, which the section calls x.' }

  const [first, last, main] = [points[0], points[points.length - 1], mainDirection(points)]
  const sense = (last[0] - first[0]) * main[0] + (last[1] - first[1]) * main[1] < 0 ? -1 : 1
  const ahead = (x: number, y: number) => sense * ((x - first[0]) * main[0] + (y - first[1]) * main[1])
  const width = spanOf(points.map(([x, y]) => (y - first[1]) * main[0] - (x - first[0]) * main[1]))
  const path = points.map(([x, y]): Point => [x, y]).sort((a, b) => ahead(...a) - ahead(...b))
  const start = ahead(...path[0])
  const length = ahead(...path[path.length - 1]) - start
  const note = `x is the distance along the line from ${placeName(path[0])}.`
  const strays = ` The electrodes are taken to be in line, though they stray over ${formatNumber(width, 2)} m across it.`
  if (width <= STRAIGHT * spacing)
    return { along: (x, y) => ahead(x, y) - start, note: width > ON_SURFACE * spacing ? note + strays : note }
  if (pathLength(path) > CROOKED.length * length || width > CROOKED.width * length) return undefined
  // Measured along its bends, neighbours keep their distances.
  let walked = 0
  const detours = path.map((at, k): Point => {
    walked += distance(path[k - 1] ?? at, at)
    return [ahead(...at), walked - ahead(...at)]
  })
  return { along: (x, y) => ahead(x, y) + heightAt(detours, ahead(x, y)), note: note + strays }
}

/** A borehole ends at its lowest electrode, but at the foot of a cliff the line goes on. */
const isOverCliffs = (electrodes: Electrode[], lone: Electrode[]): boolean =>
  electrodes
    .filter(({ isUnder, isOver }) => isUnder && !isOver)
    .every((foot) =>
      lone.some(
        ({ at }) => Math.hypot(...at.map((value, axis) => value - foot.at[axis])) < NEXT * foot.spacing,
      ),
    )

/** x, y and z of the surface over electrodes that are buried, where nobody has said where it is. */
function assumedSurface(
  electrodes: Electrode[],
  isBuried = false,
): { points: number[][]; note: string; at: Layout['assumed'] } | undefined {
  if (!isBuried && electrodes.filter(({ isUnder }) => isUnder).length < 2) return undefined
  const mend = 'If it is not, give mesh.surface or mesh.topography.'
  const highest = (some: Electrode[]) => Math.max(...some.map(({ at }) => at[2]))
  const tops = electrodes.filter(({ isUnder, isOver }) => isOver && !isUnder)
  const lone = electrodes.filter(({ isUnder, isOver }) => !isUnder && !isOver)
  if (!isBuried && isOverCliffs(electrodes, lone)) return undefined
  if (tops.length > 0 && lone.length >= 3 && highest(lone) >= highest(tops) - medianSpacing(lone)) {
    const between = terrainThrough(lone.map(({ at }) => at))
    const isAtSurface = (top: Electrode) => top.at[2] > between(planOf(top)) - top.spacing / 4
    return {
      points: electrodes
        .filter((each) => lone.includes(each) || (tops.includes(each) && isAtSurface(each)))
        .map(({ at }) => at),
      at: 'others',
      note: `Some electrodes are in boreholes, and the surface is taken to pass through the others. ${mend}`,
    }
  }
  if (highest(electrodes) <= 0)
    return {
      points: [[...electrodes[0].at.slice(0, 2), 0]],
      at: 'zero',
      note: `The electrodes are buried, and the surface is taken to be level at a height of 0. ${mend}`,
    }
  return {
    points: [...lone, ...tops].map(({ at }) => at),
    at: 'tops',
    note: `The electrodes are buried, and the surface is taken to be at the top ones. ${mend}`,
  }
}

/** `positions` are x, y and z of each electrode. */
export function layoutOf(positions: Float64Array, known: Known = {}): Layout {
  const electrodes = distinctElectrodes(positions, 3)
  const spacing = medianSpacing(electrodes)
  const line = lineThrough(
    electrodes.map(({ at }) => at),
    spacing,
  )
  const place = (points: Float64Array) =>
    line ? Float64Array.from(rowsOf(points, 3).flatMap(([x, y, z]) => [line.along(x, y), z])) : points
  const level =
    known.surface === undefined ? undefined : Float64Array.of(positions[0], positions[1], known.surface)
  const given = known.topography?.length ? known.topography : level
  const assumed = given ? undefined : assumedSurface(electrodes, known.isBuried)
  const surface = given ?? (assumed && Float64Array.from(assumed.points.flat()))
  return {
    dimension: line ? 2 : 3,
    electrodes: place(positions),
    ...(surface && { surface: place(surface) }),
    ...(assumed && { assumed: assumed.at }),
    place,
    spacing,
    notes: [line?.note, assumed?.note].filter((note) => note !== undefined),
  }
}
