// What the things that are drawn over a picture have in common.
import { linePath, type Inks, type Mark, type Rectangle } from './marks.ts'

/** The x and y on the page of each of some points of the body, end to end. */
export type Projection = (points: Float64Array) => Float64Array

export const KEY_WIDTH = 14

export interface LegendKey {
  text: string
  /** From the middle of its left side. */
  draw: (x: number, y: number) => Mark[]
}

/** With a halo, so that it shows on any colour. */
export const haloed = (path: string, inks: Inks): Mark[] =>
  path
    ? [
        { path, stroke: inks.background, width: 3.5, opacity: 0.85 },
        { path, stroke: inks.text, width: 1.5 },
      ]
    : []

export const pairsOf = (pixels: Float64Array): number[][] =>
  Array.from({ length: pixels.length / 2 }, (_, i) => [pixels[2 * i], pixels[2 * i + 1]])

export const isWithin = ([x, y]: number[], plot: Rectangle): boolean =>
  x >= plot.x - 1 && x <= plot.x + plot.width + 1 && y >= plot.y - 1 && y <= plot.y + plot.height + 1

/** The ends of the part of a segment that is within the plot. */
function clipped(from: number[], to: number[], { x, y, width, height }: Rectangle): number[][] {
  let [enter, leave] = [0, 1]
  for (const [axis, sides] of [
    [x, x + width],
    [y, y + height],
  ].entries()) {
    const shares = sides.map((side) => (side - from[axis]) / (to[axis] - from[axis]))
    enter = Math.max(enter, Math.min(...shares))
    leave = Math.min(leave, Math.max(...shares))
  }
  if (!(enter < leave)) return []
  return [enter, leave].map((share) => from.map((start, axis) => start + share * (to[axis] - start)))
}

/** The ends of what lies within the plot of each segment. `ends` has two for each. */
export const piecesWithin = (ends: number[][], plot: Rectangle): number[][][] =>
  ends
    .flatMap((end, i) => {
      if (i % 2 === 1) return []
      const piece = [end, ends[i + 1]]
      return [piece.every((own) => isWithin(own, plot)) ? piece : clipped(end, ends[i + 1], plot)]
    })
    .filter(({ length }) => length > 0)

export const segmentsPath = (pieces: number[][][]): string =>
  pieces.map(([a, b]) => linePath(a[0], a[1], b[0], b[1])).join('')
