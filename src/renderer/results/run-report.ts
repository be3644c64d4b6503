import { InputError } from '../../core/base/errors.ts'
import type { Finding } from '../../core/base/findings.ts'
import type { ResultRecord } from '../../core/definition/result-record.ts'
import { chartFigure } from '../../core/figures/chart-svg.ts'
import { fieldSvg, planeSvg } from '../../core/figures/fields/field-svg.ts'
import type { Figure } from '../../core/figures/figure.ts'
import type { Report, ReportBlock } from '../../core/figures/report.ts'
import { boundingBox } from '../../core/mesh/measure.ts'
import type { Draft, RunView } from '../../host/studio/api.ts'
import { runTable } from '../compare/run-table.ts'
import { convergenceFigure } from '../progress/convergence-figure.ts'
import { provenanceBlocks, withMarks } from '../provenance/provenance.ts'
import { lineChart } from '../views/line.ts'
import type { Scene } from '../views/scene.ts'
import { estimateTable } from './estimate-table.ts'
import { figureOfGround, groundSections } from './ground/ground-report.ts'
import { problemFacts } from './problem-facts.ts'
import {
  canShow,
  hintOf,
  onSharedScales,
  outlinesOf,
  POSTERIOR_IDS,
  QUANTITIES,
  QUANTITY_IDS,
  sceneOf,
  type QuantityId,
  type Sources,
} from './quantities.ts'
import { describeMethod, keyFigures } from './run-facts.ts'
import { calibrationFinding, spectrumFinding } from './uncertainty/findings.ts'
import type { RegionRow } from './uncertainty/regions.ts'
import { findingBlocks, regionBlocks, residualBlocks } from './uncertainty/report-sections.ts'
import { describeVerdict, LEVELS, worstFirst } from './verdict.ts'

export interface ReportParts {
  title: string
  run: RunView
  record: ResultRecord
  runs: RunView[]
  sources: Sources
  /** The set-up as it is now. */
  draft?: Draft
  regions?: RegionRow[]
  /** A rendering, which only a window can make. */
  solidView?: { figure: Figure; caption: string }
}

/** A 3D field is cut through its middle. Undefined where a flat picture would show nothing. */
function flatFigure(scene: Scene): Figure | undefined {
  const { mesh, field } = scene
  if (mesh.dimension === 1) {
    const chart = lineChart(scene)
    return chart && chartFigure(chart, 2.4)
  }
  const { min, max } = boundingBox(mesh)
  const aspect = Math.min(Math.max((1.25 * (max[0] - min[0])) / (max[1] - min[1]), 1), 2.6)
  if (mesh.dimension === 2) return { isVector: true, aspect, toSvg: async (size) => planeSvg(scene, size) }
  if (!field) return undefined
  try {
    fieldSvg({ ...scene, field }, { width: 200, height: 200 })
  } catch (error) {
    // The middle of a body in several pieces may be empty.
    if (error instanceof InputError) return undefined
    throw error
  }
  return { isVector: true, aspect, toSvg: async (size) => fieldSvg({ ...scene, field }, size) }
}

/** In a report of the ground. */
const HAVE_OWN_SECTIONS: QuantityId[] = ['change', 'residuals']

/** The regions are drawn on the estimate. */
function fieldBlocks(wanted: QuantityId[], sources: Sources, regions: RegionRow[] = []): ReportBlock[] {
  const { isGround } = sources.words
  const cut = sources.mesh.dimension === 3 && !isGround ? ', on a cut halfway along z' : ''
  const ids = wanted.filter((id) => canShow(id, sources) && !(isGround && HAVE_OWN_SECTIONS.includes(id)))
  const scenes = ids.map((id) => ({
    ...sceneOf(id, sources),
    outlines: outlinesOf(sources.mesh, id === 'estimate' ? regions : []),
  }))
  const shown = sources.mesh.dimension === 1 || wanted === POSTERIOR_IDS ? scenes : onSharedScales(scenes)
  return ids.flatMap((id, index) => {
    const figure = isGround ? figureOfGround(shown[index], sources) : flatFigure(shown[index])
    return figure
      ? [{ figure, caption: `${QUANTITIES[id].name(sources.words)}${cut}. ${hintOf(id, sources)}` }]
      : []
  })
}

const noticeOf = ({ level, message }: Finding): ReportBlock =>
  level === 'note'
    ? { text: `${LEVELS.note.name}: ${message}` }
    : { notice: message, title: LEVELS[level].name, tone: LEVELS[level].tone }

export function runReport({
  title,
  run,
  record,
  runs,
  sources,
  draft,
  solidView,
  regions = [],
}: ReportParts): Report {
  const verdict = describeVerdict(record)
  const { description } = record.problem
  const estimates = estimateTable(record, sources.words)
  const convergence = convergenceFigure(record.history, 'pdeSolves')
  return {
    title,
    subtitle: `${withMarks(run.label, run)} · Misfit Studio ${record.application.version}`,
    sections: [
      {
        heading: 'Verdict',
        blocks: [
          ...provenanceBlocks(run, draft),
          { notice: verdict.text, title: verdict.title, tone: verdict.tone },
          ...worstFirst(record.findings).map(noticeOf),
          {
            facts: [
              { label: 'Method', value: describeMethod(record.solver, record.sketch?.size) },
              ...keyFigures(run, sources),
            ],
          },
        ],
      },
      { heading: 'Estimates', blocks: estimates ? [{ table: estimates }] : [] },
      {
        heading: 'Problem',
        blocks: [
          ...(description ? [{ text: description }] : []),
          { facts: problemFacts(record, sources.mesh, sources.words) },
        ],
      },
      {
        heading: 'Fields',
        blocks: [...(solidView ? [solidView] : []), ...fieldBlocks(QUANTITY_IDS, sources, regions)],
      },
      ...groundSections(record, sources),
      {
        heading: 'Uncertainty',
        blocks: [...fieldBlocks(POSTERIOR_IDS, sources), ...findingBlocks(spectrumFinding(record))],
      },
      { heading: 'Regions', blocks: regionBlocks(regions, record, sources) },
      { heading: 'Automatic choice', blocks: findingBlocks(calibrationFinding(record, sources.words)) },
      { heading: 'Outliers', blocks: residualBlocks(sources) },
      {
        heading: 'Convergence',
        blocks: [{ figure: convergence, caption: 'Misfit, cost and gradient against the work done.' }],
      },
      { heading: 'Runs', blocks: [{ table: runTable(runs) }] },
    ].filter(({ blocks }) => blocks.length > 0),
  }
}
