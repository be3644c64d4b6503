// A section of the ground along a borehole, and at one place through time.
import { maxIndex, mean } from 'd3-array'
import { WELL_COVERED } from '../../../core/figures/fields/ground-fields.ts'
import { formatToStep } from '../../../core/figures/fields/ticks.ts'
import { formatNumber } from '../../../core/figures/format.ts'
import type { BoreholeLog } from '../../../core/formats/tables/borehole-log.ts'
import { axesOf } from '../../../core/mesh/axes.ts'
import { surfaceHeights } from '../../../core/mesh/ground/surface-height.ts'
import { PointLocator } from '../../../core/mesh/locate.ts'
import { nodeCount } from '../../../core/mesh/mesh.ts'
import type { Sources } from '../quantity-kind.ts'
import type { Finding } from '../uncertainty/findings.ts'
import { fieldAt } from '../uncertainty/posterior-view.ts'
import { changesOf } from './ground-quantities.ts'

const SECTION_COLOR = 0
const LOG_COLOR = 1

export function logFinding(
  { mesh, logConductivity, coverage }: Sources,
  log: BoreholeLog,
): Finding | undefined {
  if (!logConductivity) return undefined
  const [locator, surfaceAt] = [new PointLocator(mesh), surfaceHeights(mesh)]
  const samples = Array.from(log.resistivities, (logged, i) => {
    const point = log.points.subarray(mesh.dimension * i, mesh.dimension * (i + 1))
    const at = (field: Float64Array) => locator.valueAt(field, point[0], point[1], point[2])
    const z = point[mesh.dimension - 1]
    const isCovered = !coverage || at(coverage) >= WELL_COVERED
    return { z, depth: surfaceAt(point) - z, logged, found: Math.exp(-at(logConductivity)), isCovered }
  })
  const depths = samples.map(({ depth }) => depth)
  const curve = (isShown: (i: number) => boolean) => samples.map(({ found }, i) => (isShown(i) ? found : NaN))
  const isPoor = (i: number) => samples[i]?.isCovered === false && samples[i].found > 0
  // The dashed part joins the solid one.
  const poor = curve((i) => [i - 1, i, i + 1].some(isPoor))
  const compared = samples.filter(({ found, isCovered }) => isCovered && found > 0)
  const factor = Math.exp(
    Math.sqrt(mean(compared, ({ logged, found }) => Math.log(found / logged) ** 2) ?? 0),
  )
  return {
    title: `The section against “${log.name}”`,
    text:
      compared.length > 0
        ? `They differ by a factor of ${formatNumber(factor, 2)}, as an rms where the data cover the log well: at ${compared.length} of ${samples.length} samples. A section blurs layers that are thinner than their depth.`
        : 'The data say little at the depths of this log.',
    chart: {
      x: { label: 'Resistivity (Ω·m)', isLog: true },
      y: { label: 'Depth (m)', isReversed: true },
      series: [
        { name: 'Log', x: log.resistivities, y: depths, style: 'line-points', color: LOG_COLOR },
        { name: 'Section', x: curve((i) => samples[i].isCovered), y: depths, color: SECTION_COLOR },
        ...(poor.some(Number.isFinite)
          ? [{ name: 'Little data', x: poor, y: depths, style: 'dashed' as const, color: SECTION_COLOR }]
          : []),
      ],
    },
    table: {
      columns: ['Depth (m)', 'z (m)', 'Log (Ω·m)', 'Section (Ω·m)'].map((label) => ({ label })),
      rows: samples.map(({ depth, z, logged, found }, i) => ({
        key: String(i),
        cells: [depth, z, logged, found].map((value) => (Number.isNaN(value) ? undefined : value)),
      })),
    },
  }
}

/** The well-covered node that changes most, by its factor. */
export function mostChangedPlace(sources: Sources): number[] {
  const { mesh, coverage } = sources
  const nodes = nodeCount(mesh)
  const sizes = (changesOf(sources) ?? new Float64Array(1)).map((change, i) =>
    !coverage || coverage[i % nodes] >= WELL_COVERED ? Math.abs(Math.log1p(change / 100)) : 0,
  )
  const node = maxIndex(sizes) % nodes
  return [...mesh.points.subarray(mesh.dimension * node, mesh.dimension * (node + 1))]
}

/** `names` are those of the later surveys. Undefined outside the section. */
export function changeFinding(sources: Sources, names: string[], place: number[]): Finding | undefined {
  const { mesh, coverage } = sources
  const locator = new PointLocator(mesh)
  const at = (field: Float64Array) => locator.valueAt(field, place[0], place[1], place[2])
  const all = changesOf(sources)
  const changes = all && [0, ...names.map((_, date) => at(fieldAt(all, nodeCount(mesh), date)))]
  if (!changes?.every(Number.isFinite)) return undefined
  const where = axesOf(mesh).map((axis, i) => `${axis} = ${formatToStep(place[i], 0.1, 1)} m`)
  const largest = maxIndex(changes, (change) => Math.abs(change))
  const isPoor = coverage && at(coverage) < WELL_COVERED
  const surveys = ['First survey', ...names]
  return {
    title: `The change at ${where.join(', ')}`,
    text: `It is largest in “${surveys[largest]}”: ${formatNumber(changes[largest], 2)} %.${isPoor ? ' The data say little at this place.' : ''}`,
    chart: {
      x: { label: 'Repeat; 0 is the first survey', isInteger: true, range: [0, names.length] },
      y: { label: 'Change of resistivity (%)' },
      series: [{ name: 'Change', x: [...changes.keys()], y: changes, style: 'line-points' }],
    },
    table: {
      columns: [{ label: 'Survey' }, { label: 'Change of resistivity (%)' }],
      rows: changes.map((change, i) => ({ key: String(i), cells: [surveys[i], change] })),
    },
  }
}
