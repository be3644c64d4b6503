// What the report of a run shows of the ground.
import { range as sequence } from 'd3-array'
import type { ResultRecord } from '../../../core/definition/result-record.ts'
import { groundFigure } from '../../../core/figures/fields/ground-figure.ts'
import type { Figure } from '../../../core/figures/figure.ts'
import { pseudosectionFigure } from '../../../core/figures/pseudosection/drawing.ts'
import type { Report, ReportBlock } from '../../../core/figures/report.ts'
import type { Scene } from '../../views/scene.ts'
import { sceneOf } from '../quantities.ts'
import type { Sources } from '../quantity-kind.ts'
import { findingBlocks } from '../uncertainty/report-sections.ts'
import { dateCount, dateNames } from './ground-quantities.ts'
import { changeFinding, logFinding, mostChangedPlace } from './profiles.ts'
import { pseudosectionsOf, type PseudoId } from './pseudosections.ts'

const MOST_DATES = 12

/** Within a report's limit on a figure's height, the cuts through a volume would be thumbnails. */
const CUTS_SIZE = { width: 820, height: 760 }

export function figureOfGround({ field, ...scene }: Scene, { coverage }: Sources): Figure | undefined {
  const figure = field && groundFigure({ ...scene, field }, coverage)
  if (!figure || scene.mesh.dimension === 2) return figure
  return { ...figure, toSvg: (_, pixelRatio) => figure.toSvg(CUTS_SIZE, pixelRatio) }
}

function changeBlocks(sources: Sources, names: string[]): ReportBlock[] {
  const count = dateCount(sources)
  if (count === 0) return []
  const spot = count > 1 ? mostChangedPlace(sources) : undefined
  const shown = Math.min(count, MOST_DATES)
  const dates = sequence(shown).map((k) => Math.round((k * (count - 1)) / Math.max(shown - 1, 1)))
  return [
    ...dates.flatMap((date) => {
      const figure = figureOfGround(sceneOf('change', { ...sources, date, spot }), sources)
      return figure
        ? { figure, caption: `The change of resistivity from the first survey to “${names[date]}”.` }
        : []
    }),
    ...findingBlocks(spot && changeFinding(sources, names, spot)),
  ]
}

export function groundSections({ problem }: ResultRecord, sources: Sources): Report['sections'] {
  const sections = pseudosectionsOf(sources)
  const captions = {
    measured: 'The measured apparent resistivity.',
    fitted: 'What the result predicts, on the same scale.',
    misfit: 'Prediction minus reading, in per cent of the reading.',
  }
  const ids = Object.keys(captions) as PseudoId[]
  return [
    { heading: 'Changes', blocks: changeBlocks(sources, dateNames(problem)) },
    {
      heading: 'Borehole logs',
      blocks: (sources.logs ?? []).flatMap((log) => findingBlocks(logFinding(sources, log))),
    },
    {
      heading: 'Pseudosections',
      blocks: sections
        ? ids.map((id) => ({ figure: pseudosectionFigure(sections[id]), caption: captions[id] }))
        : [],
    },
  ]
}
