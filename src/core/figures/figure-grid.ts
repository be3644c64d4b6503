import { marksSvg, paperSvg } from './fields/marks-svg.ts'
import { PAPER_INKS, rounded, titleText } from './fields/marks.ts'
import type { Figure, FigureSize } from './figure.ts'
import { placedSvg, printable } from './svg.ts'

export interface Panel {
  figure: Figure
  title?: string
}

const TITLE_HEIGHT = 22
/** A flatter panel at half a page's width has no room for an upright label. */
const FLATTEST_PANEL = 1.4

/** The number of columns that lets `count` pictures of this aspect be largest. */
export function bestColumns(count: number, { width, height }: FigureSize, aspect: number): number {
  const fit = (columns: number) => Math.min(width / columns, (aspect * height) / Math.ceil(count / columns))
  return Array.from({ length: count }, (_, index) => index + 1).reduce((a, b) => (fit(b) > fit(a) ? b : a), 1)
}

/** Several figures as one, row by row. */
export function figureGrid(panels: Panel[], mostColumns = 2): Figure {
  const aspect = Math.min(
    panels[0].figure.aspect,
    panels.length > 1 && mostColumns > 1 ? FLATTEST_PANEL : Infinity,
  )
  const titleHeight = panels.some(({ title }) => title) ? TITLE_HEIGHT : 0
  const rowsOf = (columns: number) => Math.ceil(panels.length / columns)
  const usualColumns = Math.min(panels.length, mostColumns)
  return {
    isVector: panels.every(({ figure }) => figure.isVector),
    aspect: (aspect * usualColumns) / rowsOf(usualColumns) / (titleHeight ? 1.1 : 1),
    narrowAspect: FLATTEST_PANEL / panels.length,
    async toSvg(size, pixelRatio) {
      const columns = bestColumns(panels.length, size, aspect)
      const cell = {
        width: rounded(size.width / columns),
        height: rounded(Math.max(size.height / rowsOf(columns) - titleHeight, 1)),
      }
      const parts: string[] = []
      // In turn, since 3D views share one graphics context.
      for (const [index, { figure, title }] of panels.entries()) {
        const x = (index % columns) * cell.width
        const y = Math.floor(index / columns) * (cell.height + titleHeight) + titleHeight
        parts.push(placedSvg(await figure.toSvg(cell, pixelRatio), x, y))
        if (!title) continue
        const heading = titleText(
          printable(title),
          x + cell.width / 2,
          y - 4,
          cell.width - 16,
          PAPER_INKS.text,
        )
        parts.push(marksSvg([heading]))
      }
      return paperSvg(size, parts.join('\n'))
    },
  }
}
