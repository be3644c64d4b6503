// A problem of the ground in a geophysicist's words.
import { counted } from '../../../core/base/wording.ts'
import { formatCount, formatNumber, formatPercent } from '../../../core/figures/format.ts'
import { distinctElectrodes, medianSpacing } from '../../../core/mesh/ground/electrodes.ts'
import { cellCount } from '../../../core/mesh/mesh.ts'
import type { Cleaning } from '../../../core/physics/kinds.ts'
import type { Draft, GroundFile, GroundRole } from '../../../host/studio/api.ts'
import { amount, UNSET } from '../../amounts.ts'
import type { Fact } from '../../results/run-facts.ts'
import { readingsKind } from '../model/choices.ts'
import { asList, asRecord, asText } from '../model/paths.ts'
import type { StepId } from '../model/steps.ts'
import type { Wizard } from '../model/wizard.ts'
import { sectionKind } from './choices.ts'
import { EXCLUDE_ELECTRODES, numbersAt } from './cleaning.ts'

const NOUNS: Record<GroundRole, string> = {
  survey: 'the survey',
  reciprocals: 'the reciprocal readings',
  electrodes: 'the electrodes’ positions',
  topography: 'the topography',
  interfaces: 'a known interface',
  logs: 'a borehole log',
  repeats: 'a later survey of the same line',
}
const NOISE_SOURCES = {
  stated: 'as you state',
  reciprocals: 'fitted to the reciprocals',
  file: 'the median of the file’s errors',
  assumed: 'assumed',
}

const fact = (label: string, value: string | false | undefined): Fact[] => (value ? [{ label, value }] : [])

export const describeGroundFiles = (files: GroundFile[]): string =>
  files.map(({ role, name }) => `Took ${name} as ${NOUNS[role]}.`).join(' ')

export function surveyNoise({
  noise: { source, relative, absolute, voltage },
}: Pick<Cleaning, 'noise'>): string {
  const parts = [
    relative > 0 && formatPercent(relative),
    absolute > 0 && `${formatNumber(1e3 * absolute, 2)} mΩ`,
    voltage > 0 && `${formatNumber(1e3 * voltage, 2)} mV`,
  ]
  return `${parts.filter(Boolean).join(' + ')}, ${NOISE_SOURCES[source]}`
}

export function siteFigures({ facts, body }: Wizard): Fact[] {
  const sites = body.lastGood?.value.electrodes
  if (!facts || !sites) return []
  const { mesh, sides } = facts
  return [
    ...fact('Electrodes', formatCount(sites.length / mesh.dimension)),
    ...fact('Spacing', `${formatNumber(medianSpacing(distinctElectrodes(sites, mesh.dimension)))} m`),
    ...fact(
      mesh.dimension === 2 ? 'Section' : 'Volume',
      `${sides.map((side) => formatNumber(side)).join(' × ')} m`,
    ),
    ...fact('Cells', formatCount(cellCount(mesh))),
  ]
}

export function surveyFigures({ shownSurvey }: Wizard): Fact[] {
  if (!shownSurvey) return []
  const { cleaning, fitted } = shownSurvey
  return [
    ...fact('Format', cleaning?.format),
    ...fact('Readings', cleaning && formatCount(cleaning.rows)),
    ...fact('Reciprocal pairs', !!cleaning?.pairs && formatCount(cleaning.pairs)),
    ...fact('To be fitted', formatCount(fitted)),
  ]
}

const namesIn = (list: unknown): string =>
  asList(list)
    .map((item) => asText(asRecord(item).name ?? asRecord(item).file) ?? 'typed points')
    .join(', ')

export function siteFacts({ mesh, logs }: Draft): Fact[] {
  const { topography, surface, water, interfaces } = asRecord(mesh)
  const { level, resistivity } = asRecord(water)
  return [
    ...fact('Surface', asText(topography) ?? (surface !== undefined && `Level, at ${amount(surface, 'm')}`)),
    ...fact(
      'Water',
      !!water && `Up to ${amount(level, 'm')}${resistivity ? `, ${amount(resistivity, 'Ω·m')}` : ''}`,
    ),
    ...fact('Interfaces', namesIn(interfaces)),
    ...fact('Logs', namesIn(logs)),
  ]
}

export function groundSummary(wizard: Wizard): { step: StepId; facts: Fact[] }[] {
  const { draft, get, shownSurvey } = wizard
  const cleaning = shownSurvey?.cleaning
  const leftOut = cleaning?.statuses.filter((status) => status !== 'used' && status !== 'merged').length
  const readings = [
    ...fact(
      'Survey',
      readingsKind(draft) === 'file' ? (asText(get(['observations', 'file'])) ?? UNSET) : 'Simulated',
    ),
    ...fact('Reciprocals', asText(get(['observations', 'reciprocals']))),
    ...fact('Positions', asText(get(['mesh', 'electrodes']))),
    ...surveyFigures(wizard),
    ...fact('Left out', !!leftOut && counted(leftOut, 'reading')),
    ...fact('Electrodes out', numbersAt(draft, EXCLUDE_ELECTRODES).join(', ')),
    ...fact('Noise', cleaning && surveyNoise(cleaning)),
    ...fact('Later surveys', namesIn(get(['repeats']))),
    ...fact('Baseline', asText(get(['baseline', 'file']))),
  ]
  const section = { smooth: 'Smooth', blocky: 'Blocky', other: 'As the problem file asks' }
  return [
    { step: 'body', facts: [...siteFigures(wizard), ...siteFacts(draft)] },
    { step: 'measurements', facts: readings },
    { step: 'method', facts: fact('Section', section[sectionKind(draft) ?? 'other']) },
  ]
}
