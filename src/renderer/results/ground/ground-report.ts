// What the report of a run shows of the ground.
import { range as sequence } from 'd3-array'
import type { ResultRecord } from '../../../core/definition/result-record.ts'
import { finiteRange } from '../../../core/figures/fields/color-scale.ts'
import { fieldSvg, planeSvg, sectionAspect } from '../../../core/figures/fields/field-svg.ts'
import { WELL_COVERED } from '../../../core/figures/fields/ground-fields.ts'
import { formatToStep, roundDown } from '../../../core/figures/fields/ticks.ts'
import { figureGrid } from '../../../core/figures/figure-grid.ts'
import type { Figure } from '../../../core/figures/figure.ts'
import { pseudosectionFigure } from '../../../core/figures/pseudosection/drawing.ts'
import type { Report, ReportBlock } from '../../../core/figures/report.ts'
import { AXES } from '../../../core/mesh/axes.ts'
import { boundingBox } from '../../../core/mesh/measure.ts'
import type { Slice } from '../../../core/mesh/sample-grid.ts'
import type { Scene } from '../../views/scene.ts'
import { sceneOf } from '../quantities.ts'
import type { Sources } from '../quantity-kind.ts'
import { findingBlocks } from '../uncertainty/report-sections.ts'
import { dateCount, dateNames } from './ground-quantities.ts'
import { changeFinding, logFinding, mostChangedPlace } from './profiles.ts'
import { pseudosectionsOf, type PseudoId } from './pseudosections.ts'

const MOST_DATES = 12
/** Of the well-covered depth: where a volume is cut. */
const LEVELS = [0.15, 0.45, 0.8]

/** A section as it is; a volume by level cuts through what the data cover, and an upright one along its middle. */
export function groundFigure(scene: Scene, coverage?: Float64Array): Figure | undefined {
  const { mesh, field } = scene
  if (!field) return undefined
  const { min, max } = boundingBox(mesh)
  if (mesh.dimension === 2) {
    const aspect = sectionAspect(max[0] - min[0], max[1] - min[1])
    return { isVector: true, aspect, toSvg: async (size) => planeSvg(scene, size) }
  }
  const heights = mesh.points.filter((_, i) => i % 3 === 2 && (coverage?.[(i - 2) / 3] ?? 1) >= WELL_COVERED)
  const [low, high] = heights.length > 0 ? finiteRange(heights) : [min[2], max[2]]
  const slices: Slice[] = [
    ...LEVELS.map((share) => ({ axis: 2 as const, at: high - share * (high - low) })),
    { axis: 1, at: (min[1] + max[1]) / 2 },
  ]
  return figureGrid(
    slices.map((slice) => ({
      title: `${AXES[slice.axis]} = ${formatToStep(slice.at, roundDown((max[2] - min[2]) / 50), 1)} m`,
      figure: {
        isVector: true,
        aspect: 1.4,
        toSvg: async (size) => fieldSvg({ ...scene, field }, size, { slice }),
      },
    })),
  )
}

function changeBlocks(sources: Sources, names: string[]): ReportBlock[] {
  const count = dateCount(sources)
  if (count === 0) return []
  const spot = count > 1 ? mostChangedPlace(sources) : undefined
  const shown = Math.min(count, MOST_DATES)
  const dates = sequence(shown).map((k) => Math.round((k * (count - 1)) / Math.max(shown - 1, 1)))
  return [
    ...dates.flatMap((date) => {
      const figure = groundFigure(sceneOf('change', { ...sources, date, spot }), sources.coverage)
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
