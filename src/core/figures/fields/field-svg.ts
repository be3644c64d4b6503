import { InputError } from '../../base/errors.ts'
import { boundingBox } from '../../mesh/measure.ts'
import type { Slice } from '../../mesh/sample-grid.ts'
import { annotationMarks, hasLegend, LEGEND_HEIGHT, legendMarks } from './annotations.ts'
import { axisTitles, BOTTOM_AXIS_HEIGHT, leftAxisWidth, planeAxesMarks, stretchFactors } from './axes.ts'
import { colorBarMarks, colorBarWidth } from './color-bar.ts'
import { defaultScale, type ColorScale, type Quantity, type Range } from './color-scale.ts'
import { onSurface, planeSurface } from './level-surface.ts'
import { clippedSvg, marksSvg, paperSvg } from './marks-svg.ts'
import { PAPER_INKS, type Rectangle, type Size } from './marks.ts'
import { planeMarks, planeProjection, type Picture, type PlaneWindow } from './plane-marks.ts'

export interface PlaneOptions {
  /** The field's own, in the default colours, if absent. */
  scale?: ColorScale
  /** The whole body if absent. */
  window?: PlaneWindow
  axisNames?: string[]
}

const MARGIN = 14
const BAR_GAP = 22
const SHORTEST_BAR = 130

/** The shape of a figure that suits a section of the ground with these sides: its axes and legend take their room. */
export const sectionAspect = (width: number, height: number): number =>
  Math.min(Math.max(1 / ((0.78 * height) / width + 0.15), 0.8), 3.2)

/** A standalone vector figure of a 2D body, with its axes and colour bar. It needs no DOM. */
export function planeSvg(picture: Picture, size: Size, options: PlaneOptions = {}): string {
  const quantity = picture.field ?? picture.markers?.quantity
  const scale = options.scale ?? (quantity && defaultScale(quantity))
  const { min, max } = boundingBox(picture.mesh)
  const extents = [max[0] - min[0], max[1] - min[1]]
  // The electrodes on a flat section need room above it.
  const margins = extents.map((extent) => Math.max(extent / 50, picture.ground ? extents[0] / 100 : 0))
  const padded = (axis: number): Range => [min[axis] - margins[axis], max[axis] + margins[axis]]
  const window = options.window ?? [padded(0), padded(1)]
  const [across, up] = stretchFactors(extents).map((factor, i) => factor * (window[i][1] - window[i][0]))

  const left = MARGIN + leftAxisWidth(window[1])
  const top = MARGIN + (hasLegend(picture) ? LEGEND_HEIGHT : 0)
  const roomHeight = Math.max(size.height - top - MARGIN - BOTTOM_AXIS_HEIGHT, 1)
  const barWidth = scale ? colorBarWidth(scale, roomHeight) : 0
  const roomWidth = Math.max(size.width - left - MARGIN - BAR_GAP - barWidth, 1)
  const zoom = Math.min(roomWidth / across, roomHeight / up)
  const [width, height] = [zoom * across, zoom * up]
  const plot = { x: left + (roomWidth - width) / 2, y: top + (roomHeight - height) / 2, width, height }
  const barHeight = Math.min(Math.max(height, SHORTEST_BAR), roomHeight)
  const bar: Rectangle = {
    x: plot.x + width + BAR_GAP,
    y: top + (roomHeight - barHeight) / 2,
    width: barWidth,
    height: barHeight,
  }

  const body = marksSvg(planeMarks(picture, scale, plot, window, PAPER_INKS))
  const labels = [
    ...planeAxesMarks(
      window,
      picture.lengthUnit,
      plot,
      PAPER_INKS,
      options.axisNames ?? axisTitles(picture.mesh),
    ),
    ...annotationMarks(picture, planeProjection(plot, window), plot, PAPER_INKS, scale),
    ...legendMarks(picture, plot.x, Math.min(plot.y, bar.y) - 8, PAPER_INKS),
    ...(scale ? colorBarMarks(scale, bar, PAPER_INKS, { titleRoom: roomHeight + MARGIN }) : []),
  ]
  return paperSvg(size, (options.window ? clippedSvg(body, plot) : body) + marksSvg(labels))
}

/** The same of a 2D field, or of a cut through a 3D field: by default the middle in z. */
export function fieldSvg(
  { mesh, field, lengthUnit, fading, ground }: Picture & { field: Quantity },
  size: Size,
  { slice, scale = defaultScale(field) }: { slice?: Slice; scale?: ColorScale } = {},
): string {
  if (mesh.dimension === 1) throw new RangeError('A field on a line is drawn as a chart.')
  if (mesh.dimension === 2) return planeSvg({ mesh, field, lengthUnit, fading, ground }, size, { scale })

  const { min, max } = boundingBox(mesh)
  const { axis, at } = slice ?? { axis: 2, at: (min[2] + max[2]) / 2 }
  const share = (at - min[axis]) / (max[axis] - min[axis])
  const surface = share >= 0 && share <= 1 ? planeSurface(mesh, axis, share) : undefined
  if (!surface?.triangles.length) {
    throw new InputError(
      `The cut at ${'xyz'[axis]} = ${at} misses the body.`,
      `Give a position within it, between ${min[axis]} and ${max[axis]}.`,
    )
  }
  const points = onSurface(surface, mesh.points, 3).filter((_, i) => i % 3 !== axis)
  const cut: Picture = {
    mesh: { dimension: 2, points, cells: surface.triangles, boundaries: new Map() },
    field: { ...field, values: onSurface(surface, field.values) },
    fading: fading && { ...fading, shares: onSurface(surface, fading.shares) },
    lengthUnit,
  }
  return planeSvg(cut, size, { scale, axisNames: ['x', 'y', 'z'].filter((_, other) => other !== axis) })
}
