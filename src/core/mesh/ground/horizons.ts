// The surfaces that part a volume into layers: the water's level, the ground, its interfaces and the bottom.
import { InputError } from '../../base/errors.ts'
import { placeName } from '../outline/graph.ts'
import type { Point } from '../outline/plane.ts'
import { planOf } from './columns.ts'
import { rowsOf, type Electrode } from './electrodes.ts'
import { bottomUnder, touchingSurface } from './extent.ts'
import { idleInterface, interfaceName } from './interfaces.ts'
import { GROUND, WATER, type Site } from './site.ts'
import { terrainThrough, type Terrain } from './terrain.ts'

export interface Horizon {
  /** Over each node of the plan. */
  heights: number[]
  /** The region under it. */
  name: string
}

const mean = (values: number[]): number => values.reduce((sum, value) => sum + value) / values.length

/** The ground's surface, through the electrodes that are near it, or above it and not in water. */
export function groundOf(
  site: Site,
  electrodes: Electrode[],
  warnings: string[],
): { ground: Terrain; onSurface: Set<Electrode> } {
  const uppermost = (some: Electrode[]) => [
    ...new Map(
      some.toSorted((a, b) => a.at[2] - b.at[2]).map((each) => [planOf(each).join(), each]),
    ).values(),
  ]
  if (!site.surface?.length) {
    const on = uppermost(electrodes)
    return { ground: terrainThrough(on.map(({ at }) => at)), onSurface: new Set(on) }
  }
  const given = terrainThrough(rowsOf(site.surface, 3))
  const riseOf = (electrode: Electrode) => electrode.at[2] - given(planOf(electrode))
  const on = uppermost(touchingSurface(site, electrodes, riseOf, warnings))
  const shift = on.length > 0 ? terrainThrough(on.map((each) => [...planOf(each), riseOf(each)])) : () => 0
  return { ground: (at) => given(at) + shift(at), onSurface: new Set(on) }
}

function waterOver({ waterLevel }: Site, ground: number[], thinnest: number): Horizon[] {
  if (waterLevel === undefined || ground.every((height) => height > waterLevel - thinnest)) return []
  if (ground.every((height) => height <= waterLevel - thinnest))
    return [{ heights: ground.map(() => waterLevel), name: WATER }]
  throw new InputError(
    'In a volume, water must cover all of the ground, but this has a shore.',
    'Solve each line by itself, or leave the water out.',
    { key: 'mesh.water' },
  )
}

/** From the top down. `thinnest` is the least thickness of a layer. */
export function horizonsOf(
  site: Site,
  places: Point[],
  ground: number[],
  thinnest: number,
  warnings: string[],
): Horizon[] {
  const lowestElectrode = Math.min(...site.electrodes.filter((_, k) => k % 3 === 2))
  const floor = bottomUnder(
    site,
    lowestElectrode,
    ground.reduce((a, b) => Math.min(a, b)),
  )
  const interfaces = (site.interfaces ?? []).flatMap(({ points, name }, index) => {
    const heights = points.length > 0 ? places.map(terrainThrough(rowsOf(points, 3))) : []
    if (heights.some((height, k) => height > floor && height < ground[k] - thinnest))
      return { heights, name: interfaceName(name, index), index }
    warnings.push(idleInterface(index))
    return []
  })
  interfaces.sort((a, b) => mean(b.heights) - mean(a.heights))
  interfaces.forEach(({ heights, index }, k) => {
    const above = interfaces[k - 1]?.heights ?? ground
    const node = heights.findIndex((height, at) => !(height < above[at] - thinnest))
    if (node < 0) return
    throw new InputError(
      `In a volume, an interface must lie under the surface and clear of the others, but this one meets ${k > 0 ? 'another' : 'the surface'} near ${placeName(places[node])}.`,
      'Keep it deeper there, leave it out, or solve each line by itself.',
      { key: `mesh.interfaces.${index}` },
    )
  })
  const bottom = (interfaces.at(-1)?.heights ?? []).reduce(
    (least, height) => Math.min(least, height - site.depth / 5),
    floor,
  )
  return [
    ...waterOver(site, ground, thinnest),
    { heights: ground, name: GROUND },
    ...interfaces,
    { heights: ground.map(() => bottom), name: GROUND },
  ]
}
