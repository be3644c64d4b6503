// What is drawn over a 2D or 3D picture, in front of all of it: contours, names, regions, rings, and a legend for them.
import type { ColorScale } from './color-scale.ts'
import { contourLines, type ContourLines } from './contour-lines.ts'
import { fadingLegend } from './fading.ts'
import { groundKeys, groundMarks } from './ground-marks.ts'
import { LabelBoard } from './label-board.ts'
import {
  dotPath,
  inBatches,
  linePath,
  rectanglePath,
  rounded,
  textWidth,
  TICK_SIZE,
  tickText,
  type Inks,
  type Mark,
  type Rectangle,
} from './marks.ts'
import {
  haloed,
  isWithin,
  KEY_WIDTH,
  pairsOf,
  piecesWithin,
  segmentsPath,
  type Projection,
} from './overlay.ts'
import type { Picture } from './plane-marks.ts'
import { formatToStep } from './ticks.ts'

const RING_RADIUS = 8
const KEY = { width: KEY_WIDTH, gap: 5, between: 14 }
export const LEGEND_HEIGHT = 18

/** With more of them in view, as of a scan, neither dots nor names could be told apart. */
const MOST_NAMED = 400
const DOT_RADIUS = 4
const SIDES = [
  [1, 0],
  [-1, 0],
  [0, -1],
  [0, 1],
  [1, -1],
  [-1, -1],
  [1, 1],
  [-1, 1],
]
/** In pixels: between two labels of one line, and between any two lines' labels. */
const CONTOUR_LABELS = { apart: 320, clear: 18, tries: 60 }

function contoursOf({ mesh, contours }: Picture): ContourLines | undefined {
  const lines = contours && mesh.dimension === 2 ? contourLines(mesh, contours.values) : undefined
  return lines?.levels.length ? lines : undefined
}

export const hasLegend = (picture: Picture): boolean =>
  !!picture.ground || !!picture.fading || !!picture.ringed?.points.length || !!contoursOf(picture)

const ringPath = (x: number, y: number, radius: number): string =>
  `M${rounded(x - radius)} ${rounded(y)}a${radius} ${radius} 0 1 0 ${2 * radius} 0a${radius} ${radius} 0 1 0 ${-2 * radius} 0`

function outlineMarks(name: string, ends: number[][], plot: Rectangle, inks: Inks): Mark[] {
  const pieces = piecesWithin(ends, plot)
  if (pieces.length === 0) return []
  const [x, top] = pieces.flat().reduce((highest, end) => (end[1] < highest[1] ? end : highest))
  const width = textWidth(name, TICK_SIZE) + 8
  const y = Math.max(top - 18, plot.y)
  return [
    ...haloed(segmentsPath(pieces), inks),
    { path: rectanglePath({ x: x - width / 2, y, width, height: 15 }), fill: inks.text },
    tickText(name, x, y + 11.5, 'middle', inks.background),
  ]
}

const contourInk = (path: string, inks: Inks): Mark[] => [
  { path, stroke: inks.background, width: 3, opacity: 0.5 },
  { path, stroke: inks.text, width: 1.2 },
]

function contourMarks(
  lines: ContourLines,
  project: Projection,
  plot: Rectangle,
  board: LabelBoard,
  inks: Inks,
): Mark[] {
  const { apart, clear, tries } = CONTOUR_LABELS
  return lines.levels.flatMap(({ label, segments }) => {
    const pieces = piecesWithin(pairsOf(project(segments)), plot)
    const length = pieces.reduce((sum, [a, b]) => sum + Math.hypot(a[0] - b[0], a[1] - b[1]), 0)
    const labelled: number[][] = []
    // A label would hide a small ring. Steps of the golden ratio spread the tries along the line.
    for (let k = 0; length > 5 * clear && k < tries; k++) {
      const [a, b] = pieces[Math.floor(((0.5 + 0.618034 * k) % 1) * pieces.length)]
      const at = [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2]
      const isApart = labelled.every(([x, y]) => Math.hypot(x - at[0], y - at[1]) > apart)
      if (!isApart || !board.place(label, at, [[0, 0]], 0, inks.line)) continue
      labelled.push(at)
      board.reserve(at, clear)
    }
    return inBatches(pieces.map(([a, b]) => linePath(a[0], a[1], b[0], b[1]))).flatMap((path) =>
      contourInk(path, inks),
    )
  })
}

/** Gives the dots. A name with no room is left out, and comes back with a zoom; earlier ones go first. */
function nameMarks(
  { labels = [] }: Picture,
  project: Projection,
  plot: Rectangle,
  board: LabelBoard,
  inks: Inks,
): Mark[] {
  const seen = new Set<string>()
  const sites = labels.flatMap(({ points, names, hasDots }) => {
    const pixels = project(points)
    const shown = []
    for (let k = 0; k < names.length && shown.length <= MOST_NAMED; k++) {
      const at = [pixels[2 * k], pixels[2 * k + 1]]
      // A well is read in every experiment, and may be pumped too.
      const key = `${at.map(Math.round)} ${names[k]}`
      if (isWithin(at, plot) && !seen.has(key)) shown.push({ at, name: names[k], hasDots })
      seen.add(key)
    }
    return shown.length > MOST_NAMED ? [] : shown
  })
  for (const { at } of sites) board.reserve(at, DOT_RADIUS)
  for (const { at, name } of sites) if (name) board.place(name, at, SIDES, DOT_RADIUS + 2, inks.text)
  const path = sites.map(({ at: [x, y], hasDots }) => (hasDots ? dotPath(x, y) : '')).join('')
  return path
    ? [
        { path, stroke: inks.text, width: 7 },
        { path, stroke: inks.background, width: 4.5 },
      ]
    : []
}

/** One line, from the point on its baseline. */
export function legendMarks(picture: Picture, x: number, y: number, inks: Inks): Mark[] {
  const { fading, ringed, contours } = picture
  const step = contoursOf(picture)?.step
  const marks: Mark[] = []
  function add(key: Mark[], text: string): void {
    marks.push(...key, tickText(text, x + KEY.width + KEY.gap, y, 'start', inks.text))
    x += KEY.width + KEY.gap + textWidth(text, TICK_SIZE) + KEY.between
  }
  if (contours && step)
    add(
      contourInk(linePath(x, y - 4, x + KEY.width, y - 4), inks),
      `${contours.label}, every ${formatToStep(step, step)} ${contours.unit}`,
    )
  if (fading) {
    const path = rectanglePath({ x, y: y - 9, width: KEY.width, height: 10 })
    add([{ path, fill: inks.body, stroke: inks.line, width: 0.5 }], fadingLegend(fading))
  }
  if (ringed?.points.length) add(haloed(ringPath(x + KEY.width / 2, y - 4, 5), inks), ringed.name)
  for (const { text, draw } of groundKeys(picture, inks)) add(draw(x, y - 4), text)
  return marks
}

export function annotationMarks(
  picture: Picture,
  project: Projection,
  plot: Rectangle,
  inks: Inks,
  scale?: ColorScale,
): Mark[] {
  const { outlines = [], ringed } = picture
  const rings = ringed ? pairsOf(project(ringed.points)).filter((pixel) => isWithin(pixel, plot)) : []
  const board = new LabelBoard(plot, inks)
  const dots = nameMarks(picture, project, plot, board, inks)
  const lines = contoursOf(picture)
  return [
    ...(lines ? contourMarks(lines, project, plot, board, inks) : []),
    ...groundMarks(picture, scale, { project, plot, inks }),
    ...dots,
    ...board.marks,
    ...outlines.flatMap(({ name, segments }) => outlineMarks(name, pairsOf(project(segments)), plot, inks)),
    ...haloed(rings.map(([x, y]) => ringPath(x, y, RING_RADIUS)).join(''), inks),
  ]
}
