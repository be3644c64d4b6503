// All that is drawn around a 2D or 3D picture: axes or an orientation marker and a scale, and the colour bar.
import { annotationMarks, LEGEND_HEIGHT, legendMarks } from '../../core/figures/fields/annotations.ts'
import {
  axisTitles,
  BOTTOM_AXIS_HEIGHT,
  leftAxisWidth,
  planeAxesMarks,
} from '../../core/figures/fields/axes.ts'
import { colorBarMarks, colorBarWidth } from '../../core/figures/fields/color-bar.ts'
import { shareOf, type ColorScale } from '../../core/figures/fields/color-scale.ts'
import {
  linePath,
  rectanglePath,
  textWidth,
  TICK_SIZE,
  tickText,
  type Inks,
  type Mark,
  type Rectangle,
  type Size,
} from '../../core/figures/fields/marks.ts'
import type { Projection } from '../../core/figures/fields/overlay.ts'
import type { PlaneWindow } from '../../core/figures/fields/plane-marks.ts'
import { formatToStep, roundDown } from '../../core/figures/fields/ticks.ts'
import { cameraOf, positionAt, type Camera, type Pose } from './camera.ts'
import type { Drawing } from './drawing.ts'
import { toPoint, toPositions, type Space } from './geometry/space.ts'
import { dot, minus, vectorAt } from './geometry/vector.ts'

export interface Layout {
  plot: Rectangle
  bar?: Rectangle
  hasAxes: boolean
}

const AXIS_COLORS = ['#e0524d', '#35a055', '#3f86e0']
const TALLEST_BAR = 360
/** Its legend and its colour bar need this much. */
const LEAST_SECTION = { width: 480, height: 180 }
const USUAL_BAR_WIDTH = 72
const TOOLBAR_WIDTH = 48
/** The corner that the toolbar takes where it lies flat, with room for the bar's top label. */
const FLAT_TOOLBAR = { width: 100, height: 54 }

export function windowOf(space: Space, camera: Camera): PlaneWindow {
  const low = toPoint(space, positionAt(camera, 0, camera.height))
  const high = toPoint(space, positionAt(camera, camera.width, 0))
  return [
    [low[0], high[0]],
    [low[1], high[1]],
  ]
}

/** A section fills its axes, which would otherwise run far into the air and beyond its ends. */
function sectionLayout(room: Rectangle, { span }: Pose, barX: number, barWidth: number): Layout {
  const zoom = Math.min(room.width / span[0], room.height / span[1])
  const width = Math.min(Math.max(Math.round(zoom * span[0]), LEAST_SECTION.width), room.width)
  const height = Math.min(Math.max(Math.round(zoom * span[1]) + 24, LEAST_SECTION.height), room.height)
  const [inset, y] = [Math.round((room.width - width) / 2), room.y + Math.round((room.height - height) / 2)]
  const drop = inset < FLAT_TOOLBAR.width ? Math.min(Math.max(FLAT_TOOLBAR.height - y, 0), height / 4) : 0
  return {
    plot: { x: room.x + inset, y, width, height },
    hasAxes: true,
    bar: { x: barX - inset, y: y + drop, width: barWidth, height: height - drop },
  }
}

/** It depends on the `home` pose and not on the present one, so that the plot holds still under a zoom. */
export function layoutOf(
  size: Size,
  space: Space,
  home: Pose,
  scale?: ColorScale,
  hasLegend = false,
  isSection = false,
): Layout {
  const hasAxes = space.dimension === 2 && size.width >= 380 && size.height >= (isSection ? 130 : 240)
  const barHeight = Math.min(Math.max(0.62 * size.height, 150), TALLEST_BAR, Math.max(size.height - 28, 1))
  // A section holds still when its first field arrives.
  const barWidth = scale ? colorBarWidth(scale, barHeight) : isSection ? USUAL_BAR_WIDTH : 0
  const [left, margin, bottom] = hasAxes
    ? [leftAxisWidth(windowOf(space, cameraOf(home, size))[1]) + 14, 12, BOTTOM_AXIS_HEIGHT + 4]
    : [0, 0, 0]
  const top = hasLegend ? LEGEND_HEIGHT + 8 : margin
  const right = barWidth ? barWidth + (hasAxes ? 26 : 18) : hasAxes ? TOOLBAR_WIDTH : 0
  const plot = {
    x: left,
    y: top,
    width: Math.max(Math.round(size.width - left - right), 1),
    height: Math.max(Math.round(size.height - top - bottom), 1),
  }
  if (isSection && hasAxes) return sectionLayout(plot, home, size.width - barWidth - 8, barWidth)
  const y = Math.max(top + (plot.height - barHeight) / 2, 14)
  return {
    plot,
    hasAxes,
    bar: scale && { x: size.width - barWidth - 8, y, width: barWidth, height: barHeight },
  }
}

function orientationMarks({ right, up, toward }: Camera, plot: Rectangle): Mark[] {
  const arm = plot.height < 260 ? 14 : 22
  const [x, y] = [plot.x + arm + 18, plot.y + plot.height - arm - 18]
  return [0, 1, 2]
    .filter((axis) => Math.abs(toward[axis]) < 0.98)
    .sort((a, b) => toward[a] - toward[b])
    .flatMap((axis) => {
      const color = AXIS_COLORS[axis]
      const tip = (length: number) => [x + length * right[axis], y - length * up[axis]] as const
      const [labelX, labelY] = tip(arm + 8 / Math.hypot(right[axis], up[axis]))
      return [
        { path: linePath(x, y, ...tip(arm)), stroke: color, width: 2 },
        tickText('xyz'[axis], labelX, labelY + 3.5, 'middle', color),
      ]
    })
}

function scaleBarMarks(
  space: Space,
  lengthUnit: string,
  camera: Camera,
  plot: Rectangle,
  inks: Inks,
): Mark[] {
  const perPixel = space.length / camera.zoom
  const length = roundDown(Math.min(110, plot.width / 3) * perPixel)
  const [end, y] = [plot.x + plot.width - 12, plot.y + plot.height - 10]
  const start = end - length / perPixel
  const stretched = space.stretch.flatMap((factor, axis) =>
    factor > 1 ? [`${'xyz'[axis]} × ${factor}`] : [],
  )
  const note = stretched.length > 0 ? ` (stretched: ${stretched.join(', ')})` : ''
  const path = linePath(start, y - 4, start, y) + linePath(start, y, end, y) + linePath(end, y, end, y - 4)
  const label = `${formatToStep(length, length)} ${lengthUnit}`.trim() + note
  // In a small view it lies over the body, whose colour may be that of the ink.
  const left = Math.min(start, end - 4 - textWidth(label, TICK_SIZE)) - 4
  const backing = { x: left, y: y - TICK_SIZE - 8, width: end + 4 - left, height: TICK_SIZE + 12 }
  return [
    { path: rectanglePath(backing), fill: inks.background, opacity: 0.85 },
    { path, stroke: inks.line },
    tickText(label, end - 4, y - 6, 'end', inks.text),
  ]
}

const projectionOf =
  (space: Space, { target, right, up, zoom }: Camera, plot: Rectangle): Projection =>
  (points) => {
    const positions = toPositions(space, points)
    return Float64Array.from({ length: (2 * positions.length) / 3 }, (_, i) => {
      const offset = minus(vectorAt(positions, i >> 1), target)
      return i % 2 === 0
        ? plot.x + plot.width / 2 + zoom * dot(offset, right)
        : plot.y + plot.height / 2 - zoom * dot(offset, up)
    })
  }

export function furnitureMarks(
  drawing: Drawing,
  { plot, bar, hasAxes }: Layout,
  camera: Camera,
  inks: Inks,
): Mark[] {
  const { space } = drawing.skin.value
  const { lengthUnit, mesh } = drawing.scene.value
  const { scale, isoValues, range } = drawing.appearance
  const marks = hasAxes
    ? planeAxesMarks(windowOf(space, camera), lengthUnit, plot, inks, axisTitles(mesh))
    : scaleBarMarks(space, lengthUnit, camera, plot, inks)
  if (space.dimension === 3) marks.push(...orientationMarks(camera, plot))
  marks.push(
    ...annotationMarks(drawing.scene.value, projectionOf(space, camera, plot), plot, inks, scale.value),
    ...legendMarks(drawing.scene.value, Math.max(plot.x, 14), Math.min(plot.y, bar?.y ?? Infinity) - 8, inks),
  )
  if (!bar || !scale.value) return marks
  const flagged = (drawing.style.value === 'isosurface' ? isoValues.value : [])
    .map((value) => shareOf(value, range.value))
    .filter((share) => share >= 0 && share <= 1)
  return [...marks, ...colorBarMarks(scale.value, bar, inks, { flagged, titleRoom: plot.height - 8 })]
}
