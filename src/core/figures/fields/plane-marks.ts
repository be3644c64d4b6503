import { exteriorFacets } from '../../mesh/facets.ts'
import type { Mesh, NamedPoints } from '../../mesh/mesh.ts'
import { clampShare, colorAt, MISSING_COLOR } from './color-maps.ts'
import { shareOf, sharesOf, type ColorScale, type Quantity, type Range } from './color-scale.ts'
import { loopsPath, regionAbove, type Sheet } from './contours.ts'
import { edgeOpacity, edgesOf } from './edges.ts'
import { veilMarks, type Fading } from './fading.ts'
import type { GroundOverlay } from './ground-marks.ts'
import { markerDiameter, plainMarkerOpacity, RIMMED_DIAMETER, typicalSpacing } from './marker-size.ts'
import { dotPath, inBatches, linePath, type Inks, type PathMark, type Rectangle } from './marks.ts'

export interface Patch {
  name: string
  /** As in `Mesh.boundaries`. */
  facets: Int32Array
  /** A CSS hex colour. */
  color: string
  isEmphasised?: boolean
}

/** A body, and what is drawn on it. */
export interface Picture {
  mesh: Mesh
  lengthUnit: string
  /** At the nodes. Without it the body is drawn plain. */
  field?: Quantity
  /** Sensors. Their quantity has the colour bar if there is no `field`. */
  markers?: { points: Float64Array; quantity?: Quantity }
  patches?: Patch[]
  /** Of `field`. */
  fading?: Fading
  /** Regions, as `regionOutline` gives them. */
  outlines?: { name: string; segments: Float64Array }[]
  /** Markers that are singled out, and what a legend calls them. Their values are for a chart. */
  ringed?: { name: string; points: Float64Array; values: Float64Array }
  /** Wells and sensors. Those that are no `markers` get a dot with their name. */
  labels?: (NamedPoints & { hasDots?: boolean })[]
  /** At the nodes of a 2D body: drawn as labelled lines, over any `field`. */
  contours?: Quantity
  /** Present if the body is the ground. */
  ground?: GroundOverlay
  showsEdges?: boolean
}

/** The x and y that the sides of a plot stand for. */
export type PlaneWindow = [Range, Range]

/** Odd, so that the middle of a centred scale is the middle of a band. */
const MOST_BANDS = 127
const FEWEST_BANDS = 15
/** A rough field gets fewer bands, to keep its contours to about this many points. */
const POINT_BUDGET = 250_000
/** Smaller markers are squares, which are far quicker to draw. */
const ROUND_DIAMETER = 3

export const patchWidth = (isEmphasised?: boolean): number => (isEmphasised ? 6 : 3.5)

/** The markers' values, if the colour bar speaks for them. */
export function markerQuantity({ field, markers }: Pick<Picture, 'field' | 'markers'>): Quantity | undefined {
  const quantity = markers?.quantity
  return !field || (field.label === quantity?.label && field.unit === quantity.unit) ? quantity : undefined
}

export const planeProjection =
  (plot: Rectangle, [across, up]: PlaneWindow) =>
  (coordinates: Float64Array) =>
    coordinates.map((coordinate, i) =>
      i % 2 === 0
        ? plot.x + shareOf(coordinate, across) * plot.width
        : plot.y + (1 - shareOf(coordinate, up)) * plot.height,
    )

/** A 2D picture as paths, without its axes and its colour bar. */
export function planeMarks(
  picture: Picture,
  scale: ColorScale | undefined,
  plot: Rectangle,
  window: PlaneWindow,
  inks: Inks,
): PathMark[] {
  const { mesh, field, markers, patches = [] } = picture
  const toPixels = planeProjection(plot, window)
  const points = toPixels(mesh.points)
  const lines = (edges: Int32Array) => {
    const pieces: string[] = []
    for (let i = 0; i < edges.length; i += 2) {
      const [a, b] = [2 * edges[i], 2 * edges[i + 1]]
      pieces.push(linePath(points[a], points[a + 1], points[b], points[b + 1]))
    }
    return inBatches(pieces)
  }
  const values = new Float32Array(points.length / 2)
  const sheet = { points, triangles: mesh.cells, rim: exteriorFacets(mesh), values }
  const outline = loopsPath(regionAbove(sheet, -Infinity))

  const marks: PathMark[] = [{ path: outline, fill: field ? MISSING_COLOR : inks.body }]
  if (field && scale) marks.push(...bandMarks(withValues(mesh, sheet, field, scale), scale))
  if (picture.fading) marks.push(...veilMarks(sheet, picture.fading, inks))
  if (picture.showsEdges) {
    const opacity = edgeOpacity(typicalSpacing(points, 2))
    for (const path of lines(edgesOf(mesh.cells))) {
      marks.push({ path, stroke: inks.text, width: 0.6, opacity, isSquare: true })
    }
  }
  marks.push({ path: outline, stroke: inks.line })
  for (const { facets, color, isEmphasised } of patches) {
    for (const path of lines(facets)) marks.push({ path, stroke: color, width: patchWidth(isEmphasised) })
  }
  const dots = markers ? markerMarks(toPixels(markers.points), markerQuantity(picture), scale, inks) : []
  return [...marks, ...dots].filter(({ path }) => path)
}

/** The part of a sheet on which the field is known, with its positions along the colour bar. */
function withValues(mesh: Mesh, sheet: Sheet, field: Quantity, { range }: ColorScale): Sheet {
  const values = sharesOf(field.values, range)
  if (!values.some(Number.isNaN)) return { ...sheet, values }
  const cells = mesh.cells.filter((_, corner) => {
    const first = corner - (corner % 3)
    return !mesh.cells.subarray(first, first + 3).some((node) => Number.isNaN(values[node]))
  })
  return { ...sheet, values, triangles: cells, rim: exteriorFacets({ ...mesh, cells }) }
}

/** Each band is painted over all the lower ones, so that no seam can open between two. */
function bandMarks(sheet: Sheet, { map }: ColorScale): PathMark[] {
  const { triangles, values } = sheet
  let crossingsPerBand = 0
  for (let i = 0; i < triangles.length; i += 3) {
    const corners = [0, 1, 2].map((corner) => clampShare(values[triangles[i + corner]]))
    crossingsPerBand += Math.max(...corners) - Math.min(...corners)
  }
  const bands = Math.min(Math.max(POINT_BUDGET / crossingsPerBand, FEWEST_BANDS), MOST_BANDS) | 1
  const marks = Array.from({ length: bands }, (_, band) => ({
    path: loopsPath(regionAbove(sheet, band === 0 ? -Infinity : band / bands)),
    fill: colorAt(map, (band + 0.5) / bands),
  }))
  return marks.filter(({ path }, band) => path !== marks[band + 1]?.path)
}

function markerMarks(
  points: Float64Array,
  quantity: Quantity | undefined,
  scale: ColorScale | undefined,
  inks: Inks,
): PathMark[] {
  const spacing = typicalSpacing(points, 2)
  const width = markerDiameter(spacing, points.length / 2, !!quantity)
  const opacity = quantity ? undefined : plainMarkerOpacity(spacing, width)
  const colors = Array.from({ length: MOST_BANDS }, (_, band) =>
    scale ? colorAt(scale.map, band / (MOST_BANDS - 1)) : inks.text,
  )
  const colorOf = (marker: number) => {
    if (!quantity || !scale) return inks.text
    const share = clampShare(shareOf(quantity.values[marker], scale.range))
    return colors[Math.round(share * (MOST_BANDS - 1))] ?? MISSING_COLOR
  }
  const groups = new Map<string, string[]>()
  for (let i = 0; i < points.length / 2; i++) {
    const [color, dot] = [colorOf(i), dotPath(points[2 * i], points[2 * i + 1])]
    if (!groups.get(color)?.push(dot)) groups.set(color, [dot])
  }
  const isSquare = width < ROUND_DIAMETER
  const dots = [...groups].flatMap(([stroke, paths]) =>
    inBatches(paths).map((path) => ({ path, stroke, width, opacity, isSquare })),
  )
  if (width < RIMMED_DIAMETER) return dots
  const rims = dots.map((dot) => ({ ...dot, stroke: quantity ? inks.line : inks.background }))
  return [...rims, ...dots.map((dot) => ({ ...dot, width: width - 1.5 }))]
}
