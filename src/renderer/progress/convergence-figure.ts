import { chartFigure } from '../../core/figures/chart-svg.ts'
import { figureGrid } from '../../core/figures/figure-grid.ts'
import type { Figure } from '../../core/figures/figure.ts'
import type { Iterate } from '../../core/inference/result.ts'
import { convergenceChart, MEASURE_IDS, type Abscissa } from './convergence.ts'

/** All the plots of one run, in a row. */
export function convergenceFigure(history: Iterate[], abscissa: Abscissa): Figure {
  const panels = MEASURE_IDS.map((measure) => ({
    figure: chartFigure(convergenceChart(history, measure, abscissa), 1),
  }))
  return figureGrid(panels, panels.length)
}
