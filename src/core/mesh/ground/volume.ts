// The mesh under electrodes that are not in line: a plan of triangles, repeated in levels that follow the topography.
import { InputError } from '../../base/errors.ts'
import { median } from '../../base/median.ts'
import { cellDeterminant } from '../measure.ts'
import { cellCount, nodeCount, type Mesh } from '../mesh.ts'
import { prismSimplices } from '../outline/extrude.ts'
import { distance, type Point } from '../outline/plane.ts'
import { formatPoint } from '../wording.ts'
import { columnsOf, heightsAmong, levelsOf, planOf, type Column } from './columns.ts'
import { groundMesh } from './cracked.ts'
import { medianSpacing, rowsOf, type Electrode } from './electrodes.ts'
import { marginBeside } from './extent.ts'
import { cellAt } from './graded.ts'
import { groundOf, horizonsOf, type Horizon } from './horizons.ts'
import { Levels } from './levels.ts'
import { meshPlan } from './plan.ts'
import { heightAt, pointsOf } from './polyline.ts'
import { FAR, SURFACE, type Site } from './site.ts'
import { NEGLIGIBLE, VOLUME } from './sizes.ts'
import { blended, blender } from './terrain.ts'

interface PlacedColumn extends Column {
  node: number
  /** Of its electrodes. That of one that all but lies on a horizon is the horizon's. */
  heights: number[]
}

/** At each level of a column: how far its node is moved in plan, and the fractional level that it is moved to. */
type Course = { lean: Point; level: number }[]

/** How a column must lean, and its levels shift, for its electrodes to be nodes. */
function courseOf({ at, node, electrodes, heights }: PlacedColumn, levels: Levels) {
  const places = heights.map((height) => levels.level(node, height))
  const own = levelsOf(places, levels.ofHorizons)
  const shifts = [
    ...own.map((level, k): Point => [level, places[k]]),
    ...levels.ofHorizons.map((level): Point => [level, level]),
  ].sort((a, b) => a[0] - b[0])
  const leans = [0, 1].map((axis) => own.map((level, k): Point => [level, electrodes[k].at[axis] - at[axis]]))
  const course: Course = Array.from({ length: levels.count }, (_, level) => ({
    lean: [heightAt(leans[0], level), heightAt(leans[1], level)],
    level: heightAt(shifts, level),
  }))
  return { own, course, isBent: course.some(({ lean, level }, k) => level !== k || lean.some(Boolean)) }
}

/** x, y and height of each node of the plan, level by level. The columns between boreholes bend with them. */
function pointsByLevel(plan: Mesh, corners: Point[], columns: PlacedColumn[], levels: Levels): number[][][] {
  const courses = columns.map((column) => ({ ...column, ...courseOf(column, levels) }))
  const holes = courses.filter(({ isBent, electrodes }) => isBent || electrodes.length > 1)
  const blend = blender([...holes.map(({ at }) => at), ...corners])
  const rim = new Set(plan.boundaries.get(FAR))
  const places = pointsOf(plan.points)
  const blends = places.map((at, node) => (holes.length === 0 || rim.has(node) ? undefined : blend(at)))
  const rows = Array.from({ length: levels.count }, (_, level) =>
    places.map(([x, y], node) => {
      const own = blends[node]
      if (!own) return [x, y, levels.height(node, level)]
      const lean = (axis: number) => blended(own, (hole) => holes[hole]?.course[level].lean[axis] ?? 0)
      const shifted = blended(own, (hole) => holes[hole]?.course[level].level ?? level)
      return [x + lean(0), y + lean(1), levels.height(node, shifted)]
    }),
  )
  for (const { node, own, electrodes } of courses)
    own.forEach((level, k) => (rows[level][node] = electrodes[k].at))
  return rows
}

/** Each layer has nodes of its own, so they are doubled on a horizon between two. */
function stacked(plan: Mesh, rows: number[][][], horizons: Horizon[], { ofHorizons }: Levels): Mesh {
  const nodes = nodeCount(plan)
  const prisms = (simplices: ArrayLike<number>, corners: number) =>
    rowsOf(Float64Array.from(simplices), corners).flatMap((base) => prismSimplices(base, 0, nodes))
  const [slab, wall] = [prisms(plan.cells, 3), prisms(plan.boundaries.get(FAR) ?? [], 2)]
  const [points, cells, far]: number[][] = [[], [], []]
  const regions = new Map<string, number[]>()
  horizons.slice(0, -1).forEach(({ name }, k) => {
    const members = regions.get(name) ?? []
    regions.set(name, members)
    for (let level = ofHorizons[k]; level <= ofHorizons[k + 1]; level++) {
      const first = points.length / 3
      for (const point of rows[level]) points.push(...point)
      if (level === ofHorizons[k + 1]) break
      for (let cell = 0; cell < slab.length / 4; cell++) members.push(cells.length / 4 + cell)
      for (const node of slab) cells.push(first + node)
      for (const node of wall) far.push(first + node)
    }
  })
  for (const node of plan.cells) far.push(points.length / 3 - nodes + node)
  const boundaries = new Map([
    [SURFACE, [...plan.cells]],
    [FAR, far],
  ])
  return groundMesh(3, { points, cells, boundaries, regions })
}

function refuseFolds(mesh: Mesh, upright: Mesh): void {
  for (let cell = 0; cell < cellCount(mesh); cell++) {
    if (cellDeterminant(mesh, cell) / cellDeterminant(upright, cell) > 1e-3) continue
    throw new InputError(
      `The boreholes near ${formatPoint(mesh.points, 3, mesh.cells[4 * cell])} lean too far, or too differently, to be meshed as a volume.`,
      'Check their positions, or solve each pair of boreholes by itself.',
      { key: 'mesh.electrodes' },
    )
  }
}

export function meshVolume(site: Site, electrodes: Electrode[], warnings: string[]): Mesh {
  const { ground, onSurface } = groundOf(site, electrodes, warnings)
  const cellOf = (electrode: Electrode) => site.cellSize ?? cellAt(electrode, VOLUME)
  const columns = columnsOf(electrodes, onSurface)
  const { plan, corners } = meshPlan(
    columns.map(({ at, electrodes: own }) => ({
      at,
      size: Math.min(...own.map(cellOf)),
      margin: Math.max(
        ...own.map((each) => marginBeside(each, ground(at), VOLUME) + distance(at, planOf(each))),
      ),
    })),
  )
  const places = pointsOf(plan.points)
  const nodeAt = new Map(places.map((at, node) => [at.join(), node]))
  const surface = places.map(ground)
  const cell = median(Float64Array.from(electrodes, cellOf))
  const horizons = horizonsOf(site, places, surface, NEGLIGIBLE * medianSpacing(electrodes), warnings)

  const placed = columns.map((column): PlacedColumn => {
    const node = nodeAt.get(column.at.join()) as number
    return {
      ...column,
      node,
      heights: heightsAmong(
        column.electrodes,
        horizons.map(({ heights }) => heights[node]),
      ),
    }
  })
  const fine = placed.flatMap(({ node, heights, electrodes: own }) =>
    own.flatMap((each, k) => {
      const share = heights[k] === horizons[0].heights[node] ? VOLUME.firstLevel : 1
      return onSurface.has(each) ? [] : { depth: surface[node] - heights[k], thickness: share * cellOf(each) }
    }),
  )
  fine.push({ depth: 0, thickness: onSurface.size > 0 ? VOLUME.firstLevel * cell : cell })
  const levels = new Levels(horizons, surface, fine, placed)
  const rows = pointsByLevel(plan, corners, placed, levels)
  const mesh = stacked(plan, rows, horizons, levels)
  if (electrodes.length > columns.length) {
    const upright = rows.map((row, level) =>
      row.map((_, node) => [...places[node], levels.height(node, level)]),
    )
    refuseFolds(mesh, stacked(plan, upright, horizons, levels))
  }
  return mesh
}
