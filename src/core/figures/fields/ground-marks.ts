// What is drawn over a picture of the ground: water, known interfaces, electrodes and borehole logs.
import type { BoreholeLog } from '../../formats/tables/borehole-log.ts'
import { exteriorFacets } from '../../mesh/facets.ts'
import { FAR, SURFACE, WATER } from '../../mesh/ground/site.ts'
import type { Mesh } from '../../mesh/mesh.ts'
import { colorAt } from './color-maps.ts'
import { shareOf, type ColorScale } from './color-scale.ts'
import { LabelBoard } from './label-board.ts'
import { typicalSpacing } from './marker-size.ts'
import { dotPath, linePath, PAPER_INKS, rounded, type Inks, type Mark, type Rectangle } from './marks.ts'
import {
  haloed,
  isWithin,
  KEY_WIDTH,
  pairsOf,
  piecesWithin,
  segmentsPath,
  type LegendKey,
  type Projection,
} from './overlay.ts'
import type { Picture } from './plane-marks.ts'
import { regionOutline } from './region-outline.ts'

export interface GroundOverlay {
  electrodes?: Float64Array
  /** Only over a field of resistivity, whose colours they take. */
  logs?: BoreholeLog[]
}

interface Canvas {
  project: Projection
  plot: Rectangle
  inks: Inks
}

const WATER_INK = '#1e90ff'
const LOG_WIDTH = 12

const edgeKey = (facets: Int32Array, first: number): string =>
  facets
    .slice(first, first + 2)
    .sort()
    .join()
const edgeKeys = (facets: Int32Array = new Int32Array()): string[] =>
  Array.from({ length: facets.length / 2 }, (_, edge) => edgeKey(facets, 2 * edge))

const linesByMesh = new WeakMap<Mesh, { water: Float64Array; interfaces: Float64Array }>()

/** The ends of their segments. An interface is a crack in the mesh: an edge of it that is on no boundary. */
function linesOf(mesh: Mesh) {
  const known = linesByMesh.get(mesh)
  if (known) return known
  const water = mesh.dimension === 2 ? regionOutline(mesh, { name: WATER }) : new Float64Array()
  const shore = new Set(pairsOf(water).map(String))
  const outer = new Set([SURFACE, FAR].flatMap((name) => edgeKeys(mesh.boundaries.get(name))))
  const cracks = (mesh.dimension === 2 ? edgeKeys(exteriorFacets(mesh)) : [])
    .filter((key) => !outer.has(key))
    .map((key) => key.split(',').map((node) => [...mesh.points.subarray(2 * +node, 2 * +node + 2)]))
    .filter((ends) => !ends.every((end) => shore.has(String(end))))
  const lines = { water, interfaces: Float64Array.from(cracks.flat(2)) }
  linesByMesh.set(mesh, lines)
  return lines
}

const waterInk = (path: string, inks: Inks): Mark[] => [
  { path, stroke: inks.background, width: 3.5 },
  { path, stroke: WATER_INK, width: 2 },
]

/** White within black, as they lie both on the field and on the page, in either theme. */
const electrodeInk = (path: string, width: number): Mark[] => [
  { path, stroke: PAPER_INKS.background, width: width + 1.5 },
  { path, stroke: PAPER_INKS.text, width },
]

/** Each sample's colour reaches halfway to its neighbours. */
function logMarks({ name, points, resistivities }: BoreholeLog, scale: ColorScale, canvas: Canvas): Mark[] {
  const { project, plot, inks } = canvas
  const pixels = pairsOf(project(points))
  const halfway = (i: number, other: number) => {
    const [x, y] = pixels[i].map((own, axis) => (own + (pixels[other] ?? pixels[i])[axis]) / 2)
    return [x, Math.min(Math.max(y, plot.y), plot.y + plot.height)]
  }
  const strip = (along: number[][]) => {
    const side = (sign: number) =>
      along.map(([x, y]) => `${rounded(x + (sign * LOG_WIDTH) / 2)} ${rounded(y)}`)
    return `M${[...side(-1), ...side(1).reverse()].join('L')}Z`
  }
  const shown = [...pixels.keys()].filter((i) => isWithin(pixels[i], plot))
  if (shown.length === 0) return []
  const pieces = shown.map((i) => {
    const color = colorAt(scale.map, shareOf(Math.log10(resistivities[i]), scale.range))
    return { path: strip([halfway(i, i - 1), halfway(i, i + 1)]), fill: color, stroke: color, width: 0.6 }
  })
  const [first, last] = [shown[0], shown[shown.length - 1]]
  const frame = strip([halfway(first, first - 1), ...shown.map((i) => halfway(i, i + 1))])
  const board = new LabelBoard(plot, inks)
  board.place(
    name,
    pixels[last],
    [
      [0, 1],
      [1, -1],
      [-1, -1],
    ],
    LOG_WIDTH / 2 + 3,
    inks.text,
  )
  return [
    { path: frame, stroke: PAPER_INKS.background, width: 4 },
    ...pieces,
    { path: frame, stroke: PAPER_INKS.text },
    ...board.marks,
  ]
}

export function groundMarks(
  { mesh, ground }: Picture,
  scale: ColorScale | undefined,
  canvas: Canvas,
): Mark[] {
  if (!ground) return []
  const { project, plot, inks } = canvas
  const { water, interfaces } = linesOf(mesh)
  const pathOf = (ends: Float64Array) => segmentsPath(piecesWithin(pairsOf(project(ends)), plot))
  const pixels = ground.electrodes ? project(ground.electrodes) : new Float64Array()
  const dots = pairsOf(pixels).flatMap(([x, y]) => (isWithin([x, y], plot) ? dotPath(x, y) : []))
  const width = Math.min(Math.max(0.45 * typicalSpacing(pixels, 2), 1.5), 4.5)
  return [
    ...waterInk(pathOf(water), inks),
    ...haloed(pathOf(interfaces), inks),
    ...electrodeInk(dots.join(''), width),
    ...(ground.logs ?? []).flatMap((log) => (scale ? logMarks(log, scale, canvas) : [])),
  ].filter((mark) => !('path' in mark) || mark.path)
}

/** For a legend. Each draws its key along a line of it. */
export function groundKeys({ mesh, ground }: Picture, inks: Inks): LegendKey[] {
  if (!ground) return []
  const { water, interfaces } = linesOf(mesh)
  const keys: (LegendKey | false)[] = [
    !!ground.electrodes && {
      text: 'Electrode',
      draw: (x, y) => electrodeInk(dotPath(x + KEY_WIDTH - 4, y), 4.5),
    },
    water.length > 0 && { text: 'Water', draw: (x, y) => waterInk(linePath(x, y, x + KEY_WIDTH, y), inks) },
    interfaces.length > 0 && {
      text: 'Known interface',
      draw: (x, y) => haloed(linePath(x, y, x + KEY_WIDTH, y), inks),
    },
  ]
  return keys.filter((key) => !!key)
}
