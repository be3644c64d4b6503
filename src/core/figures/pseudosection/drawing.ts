// A pseudosection on a page of some size: its marks, and where on the page its readings and electrodes are.
import { group, range as sequence } from 'd3-array'
import { BOTTOM_AXIS_HEIGHT, leftAxisWidth, planeAxesMarks } from '../fields/axes.ts'
import { colorBarMarks, colorBarWidth } from '../fields/color-bar.ts'
import { clampShare, colorAt, MISSING_COLOR } from '../fields/color-maps.ts'
import { shareOf, type ColorScale } from '../fields/color-scale.ts'
import { marksSvg, paperSvg } from '../fields/marks-svg.ts'
import {
  dotPath,
  inBatches,
  linePath,
  PAPER_INKS,
  rectanglePath,
  textWidth,
  TICK_SIZE,
  tickText,
  titleText,
  type Inks,
  type Mark,
  type Rectangle,
  type Size,
} from '../fields/marks.ts'
import type { Figure } from '../figure.ts'
import { pseudoLayout, type PseudoLayout } from './layout.ts'
import { pseudoScale, pseudoShare, type Pseudosection } from './pseudosection.ts'

export interface PlacedReading extends Rectangle {
  reading: number
}

export interface PlacedElectrode {
  electrode: number
  x: number
  y: number
}

export interface PseudoDrawing {
  marks: Mark[]
  /** From the top, and panel after panel. */
  rows: PlacedReading[][]
  electrodes: PlacedElectrode[]
}

const MARGIN = 10
const BAR_GAP = 18
const LINE = 18
const COLOR_STEPS = 96
/** Pixels to a row, beyond which a short survey's tiles would only be tall. */
const TALLEST_ROW = 44

/** The plots of the panels within an area, in the grid that makes them largest. */
function plotsIn(area: Rectangle, { panels, window, isMap }: PseudoLayout): Rectangle[] {
  const [left, top] = [leftAxisWidth(window[1]), panels[0]?.title ? LINE : 0]
  const [across, up] = window.map(([low, high]) => high - low)
  const grids = sequence(1, Math.max(panels.length, 1) + 1).map((columns) => {
    const rows = Math.ceil(Math.max(panels.length, 1) / columns)
    const room = [area.width / columns - left, area.height / rows - top - BOTTOM_AXIS_HEIGHT].map((side) =>
      Math.max(side, 1),
    )
    const zoom = Math.min(room[0] / across, room[1] / up)
    const tallest = Math.max(TALLEST_ROW * (panels[0]?.rows.length ?? 0), 160)
    const [width, height] = isMap ? [zoom * across, zoom * up] : [room[0], Math.min(room[1], tallest)]
    return { columns, rows, width, height }
  })
  const { columns, rows, width, height } = grids.reduce((best, own) => (own.width > best.width ? own : best))
  const [stepX, stepY] = [left + width, top + height + BOTTOM_AXIS_HEIGHT]
  return panels.map((_, k) => ({
    x: area.x + (area.width - columns * stepX) / 2 + (k % columns) * stepX + left,
    y: area.y + (area.height - rows * stepY) / 2 + Math.floor(k / columns) * stepY + top,
    width,
    height,
  }))
}

function crossPath({ x, y, width, height }: Rectangle): string {
  const [u, v, arm] = [
    x + width / 2,
    y + height / 2,
    Math.min(Math.max(Math.min(width, height) / 2 - 1, 1), 4),
  ]
  return linePath(u - arm, v - arm, u + arm, v + arm) + linePath(u - arm, v + arm, u + arm, v - arm)
}

const crosses = (areas: Rectangle[], inks: Inks): Mark[] =>
  inBatches(areas.map(crossPath)).map((path) => ({ path, stroke: inks.text }))

const frames = (areas: Rectangle[], inks: Inks): Mark[] =>
  inBatches(areas.map(rectanglePath)).flatMap((path) => [
    { path, stroke: inks.background, width: 3 },
    { path, stroke: inks.text, width: 1.25 },
  ])

const dots = (path: string, width: number, inks: Inks): Mark[] => [
  { path, stroke: inks.background, width: 1.35 * width },
  { path, stroke: inks.text, width },
]

function readingMarks(
  section: Pseudosection,
  placed: PlacedReading[],
  scale: ColorScale,
  inks: Inks,
): Mark[] {
  const isLeftOut = ({ reading }: PlacedReading) => !!section.leftOut?.has(reading)
  const used = placed.filter((own) => !isLeftOut(own))
  const colorOf = ({ reading }: PlacedReading) =>
    colorAt(
      scale.map,
      Math.round(COLOR_STEPS * clampShare(pseudoShare(section.values[reading], scale))) / COLOR_STEPS,
    )
  const fills = (tiles: PlacedReading[], opacity?: number) =>
    [...group(tiles, colorOf)].map(([fill, own]): Mark => ({
      path: own.map(rectanglePath).join(''),
      fill,
      // An edge of its own colour closes the seams.
      ...(opacity ? { opacity } : { stroke: fill, width: 0.4 }),
    }))
  return [
    ...fills(placed.filter(isLeftOut), 0.18),
    ...fills(used),
    ...crosses(placed.filter(isLeftOut), inks),
    ...frames(
      used.filter(({ reading }) => section.flagged?.has(reading)),
      inks,
    ),
  ]
}

function electrodeMarks(
  { leftOutElectrodes }: Pseudosection,
  placed: PlacedElectrode[],
  width: number,
  inks: Inks,
) {
  const isOut = ({ electrode }: PlacedElectrode) => !!leftOutElectrodes?.has(electrode)
  const used = placed.filter((own) => !isOut(own)).map(({ x, y }) => dotPath(x, y))
  return [
    ...inBatches(used).flatMap((path) => dots(path, width, inks)),
    ...crosses(
      placed.filter(isOut).map(({ x, y }) => ({ x: x - 5, y: y - 5, width: 10, height: 10 })),
      inks,
    ),
  ]
}

function legendMarks(section: Pseudosection, scale: ColorScale, x: number, y: number, inks: Inks): Mark[] {
  const { values, leftOut, flagged } = section
  const marks: Mark[] = []
  function add(text: string, key: (area: Rectangle) => Mark[]): void {
    marks.push(...key({ x, y: y - 9, width: 10, height: 10 }), tickText(text, x + 15, y, 'start', inks.text))
    x += 25 + textWidth(text, TICK_SIZE)
  }
  add('Electrode', (area) => dots(dotPath(area.x + 5, area.y + 5), 5, inks))
  if (leftOut?.size) add('Left out', (area) => crosses([area], inks))
  if ([...(flagged?.keys() ?? [])].some((reading) => !leftOut?.has(reading)))
    add('Flagged', (area) => frames([area], inks))
  if (values.some((value, reading) => Number.isNaN(pseudoShare(value, scale)) && !leftOut?.has(reading)))
    add(scale.isLog ? 'Not positive' : 'No value', (area) => [
      { path: rectanglePath(area), fill: MISSING_COLOR },
    ])
  return marks
}

export function drawPseudosection(
  section: Pseudosection,
  layout: PseudoLayout,
  size: Size,
  inks: Inks,
): PseudoDrawing {
  const { window, isDepth, panels } = layout
  const scale = pseudoScale(section)
  const [top, barWidth] = [MARGIN + LINE, colorBarWidth(scale, size.height)]
  const area = {
    x: MARGIN,
    y: top,
    width: size.width - 2 * MARGIN - BAR_GAP - barWidth,
    height: size.height - top - 4,
  }
  const plots = plotsIn(area, layout)
  const drawing: PseudoDrawing = { marks: [], rows: [], electrodes: [] }
  if (plots.length === 0) return drawing

  plots.forEach((plot, k) => {
    const xOf = (x: number) => plot.x + shareOf(x, window[0]) * plot.width
    const yOf = (y: number) =>
      plot.y + (isDepth ? shareOf(y, window[1]) : 1 - shareOf(y, window[1])) * plot.height
    for (const row of panels[k].rows)
      drawing.rows.push(
        row.map(({ reading, across, up }) => {
          const [[left, right], [first, second]] = [across.map(xOf), up.map(yOf)]
          return {
            reading,
            x: left,
            y: Math.min(first, second),
            width: right - left,
            height: Math.abs(second - first),
          }
        }),
      )
    layout.electrodes.forEach(([x, y], electrode) =>
      drawing.electrodes.push({ electrode, x: xOf(x), y: yOf(y) }),
    )
    drawing.marks.push(
      ...planeAxesMarks(window, 'm', plot, inks, [layout.isMap ? 'x' : 'Distance x', layout.upName], isDepth),
    )
    if (panels[k].title)
      drawing.marks.push(
        titleText(panels[k].title, plot.x + plot.width / 2, plot.y - 5, plot.width + 40, inks.text),
      )
  })

  const [first, last] = [plots[0], plots[plots.length - 1]]
  const right = Math.max(...plots.map(({ x, width }) => x + width))
  const bar = { x: right + BAR_GAP, y: first.y, width: barWidth, height: last.y + last.height - first.y }
  const dotWidth = layout.isMap
    ? 2
    : Math.min(Math.max((0.6 * first.width) / layout.electrodes.length, isDepth ? 3 : 5), 6)
  drawing.marks = drawing.marks.concat(
    readingMarks(section, drawing.rows.flat(), scale, inks),
    electrodeMarks(section, drawing.electrodes, dotWidth, inks),
    legendMarks(section, scale, first.x, first.y - 8 - (panels[0].title ? LINE : 0), inks),
    colorBarMarks(scale, bar, inks, { titleRoom: bar.height + 2 * LINE }),
  )
  return drawing
}

export const pseudosectionSvg = (
  section: Pseudosection,
  size: Size,
  layout = pseudoLayout(section.survey),
): string => paperSvg(size, marksSvg(drawPseudosection(section, layout, size, PAPER_INKS).marks))

export const pseudosectionFigure = (
  section: Pseudosection,
  layout = pseudoLayout(section.survey),
): Figure => ({
  isVector: true,
  aspect: layout.isMap ? 1.3 : 2.4,
  narrowAspect: layout.isMap ? 0.6 : 1.5,
  toSvg: async (size) => pseudosectionSvg(section, size, layout),
})
