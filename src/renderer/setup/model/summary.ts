// The draft in its user's words. Any of its values may be missing or wrong.
import { counted } from '../../../core/base/wording.ts'
import type { RunSettings } from '../../../core/definition/problem-schema.ts'
import { formatCount, formatNumber } from '../../../core/figures/format.ts'
import { REACH_95 } from '../../../core/inference/laplace/normal.ts'
import { HESSIAN_NAMES, OPTIMIZER_NAMES, SKETCH_NAMES } from '../../../core/inference/solver-names.ts'
import { cellCount, nodeCount } from '../../../core/mesh/mesh.ts'
import type { Draft } from '../../../host/studio/api.ts'
import { amount, conductivityAmount, UNSET } from '../../amounts.ts'
import type { Fact } from '../../results/run-facts.ts'
import { faceFacts, sensorFacts } from '../../results/stated-facts.ts'
import { MEASURE_NAMES, type Vocabulary } from '../../vocabulary.ts'
import { noiseInWords } from '../../wording/noise.ts'
import { groundSummary } from '../ground/summary.ts'
import type { BoundaryRow } from './boundaries.ts'
import { bodyKind, FEATURES, readingsKind, SENSOR_LAYOUTS, sensorLayout, truthKind } from './choices.ts'
import { columnsInUse } from './columns.ts'
import { ELECTRODE_KINDS, electrodeKind } from './excitation.ts'
import { lacksNoise } from './issues.ts'
import { asList, asNumber, asRecord, asText, valueAt } from './paths.ts'
import { SHAPES } from './shapes.ts'
import { solverDefaults } from './solver.ts'
import { showValue } from './stated-units.ts'
import type { StepId } from './steps.ts'
import { PRIOR_KIND_NAMES, priorKindOf } from './unknowns.ts'
import { isDriven } from './unstated.ts'
import type { Wizard } from './wizard.ts'

const POWERS = ['', '', '²', '³']

const fact = (label: string, value: string | false | undefined): Fact[] => (value ? [{ label, value }] : [])
const exponential = (value: unknown = 0) => (typeof value === 'number' ? Math.exp(value) : undefined)

export function boundaryMeasure({ measure }: BoundaryRow, { facts, words }: Wizard): string {
  if (measure === undefined || !facts) return ''
  const dimension = facts.mesh.dimension - 1
  return dimension === 0
    ? counted(measure, 'point')
    : amount(measure, words.lengthUnit + POWERS[dimension], 3)
}

export function conditionInBrief({ kind, definition }: BoundaryRow, words: Vocabulary): string {
  const name = words.boundaryKinds[kind]
  return kind === 'none' || definition[kind] === null
    ? name
    : `${name}, ${amount(definition[kind], words[kind].unit)}`
}

export function bodyFigures({ body, facts, words }: Wizard): Fact[] {
  if (!body.lastGood || !facts) return []
  const { mesh, measure } = body.lastGood.value
  return [
    ...fact('Dimension', `${mesh.dimension}D`),
    ...fact('Nodes', formatCount(nodeCount(mesh))),
    ...fact('Cells', formatCount(cellCount(mesh))),
    ...fact(MEASURE_NAMES[mesh.dimension], amount(measure, words.lengthUnit + POWERS[mesh.dimension])),
    ...fact(
      'Extent',
      mesh.dimension > 1 && `${facts.sides.map((side) => amount(side)).join(' × ')} ${words.lengthUnit}`,
    ),
  ]
}

function noiseOf({ draft, measurements, shownTable, words, get }: Wizard): string {
  // The preview stands in for a noise that is missing or still to be estimated.
  const isKnown = !lacksNoise(draft, shownTable) && get(['observations', 'sigma']) !== 'auto'
  const typical = isKnown ? measurements.current?.sigma : undefined
  const hasColumn = draft.electrodes ? undefined : !!columnsInUse(draft, shownTable).sigma
  return noiseInWords(draft, words, { hasColumn, typical })
}

export const readingFigures = (wizard: Wizard): Fact[] =>
  wizard.readingCount
    ? [...fact('Readings', formatCount(wizard.readingCount)), ...fact('Noise', noiseOf(wizard))]
    : []

/** Where the typical value is not the whole story. */
export function varyingMean({ prior }: Draft): string | undefined {
  const { meanFile, meanByRegion } = asRecord(prior)
  if (meanFile) return `The field in ${meanFile} is used in place of this.`
  return meanByRegion
    ? `These regions have their own: ${Object.keys(asRecord(meanByRegion)).join(', ')}.`
    : undefined
}

export function spreadInWords(draft: Draft, pointwiseStd: number, { system }: Vocabulary): string {
  const factor = Math.exp(pointwiseStd)
  const { number: typical = 1, symbol } = showValue(system, 'conductivity', valueAt(draft, ['prior', 'mean']))
  const spread = `In this body, the true spread at a point is a factor of ${formatNumber(factor)}`
  if (varyingMean(draft)) return `${spread}.`
  return `${spread}: two places in three lie between ${formatNumber(typical / factor)} and ${amount(typical * factor, symbol, 3)}.`
}

/** What the picture of the Prior step shows. */
export function priorCaption({ draft, prior, words }: Wizard): string {
  const kind = priorKindOf(draft)
  if (kind === 'field') return 'Fields that this prior finds plausible. Yours should look like one of them.'
  if (kind === 'regions') return 'Each region has one value. These are some that this prior finds plausible.'
  const { mean = 0, std } = asRecord(prior.lastGood?.input.prior)
  const { number: typical, symbol } = showValue(words.system, 'conductivity', mean)
  if (!typical || typeof std !== 'number' || valueAt(draft, ['prior', 'mean']) === 'auto')
    return 'The whole body has one value, which the readings will find.'
  const [low, high] = [-1, 1].map((side) => typical * Math.exp(side * REACH_95 * std))
  return `The whole body has one value: with 95 % odds, from ${formatNumber(low, 2)} to ${amount(high, symbol, 2)}.`
}

function bodySummary(wizard: Wizard): Fact[] {
  const { draft, facts, words, body } = wizard
  const source =
    SHAPES[bodyKind(draft)]?.name ??
    asText(wizard.get(['mesh', 'file']) ?? wizard.get(['mesh', 'outline'])) ??
    (bodyKind(draft) === 'drawn' ? 'Drawn outline' : UNSET)
  const size = facts && !body.error ? `, ${counted(nodeCount(facts.mesh), 'node')}` : ''
  return [...fact('Field', words.name), ...fact('Geometry', source + size)]
}

function boundarySummary({ boundaries, words, draft, facts }: Wizard): Fact[] {
  if (!isDriven(draft)) return fact('Conditions', UNSET)
  const acting = boundaries.filter(({ kind }) => kind !== 'none')
  const ambient = ({ kind, definition }: BoundaryRow) =>
    kind === 'robin' ? `, to ${amount(definition.ambient ?? 0, words.ambient.unit)}` : ''
  return [
    ...acting.flatMap((row) => fact(row.name, conditionInBrief(row, words) + ambient(row))),
    ...fact(acting.length > 0 ? 'Anywhere else' : 'Everywhere', words.boundaryKinds.none),
    ...faceFacts(draft, words, facts?.mesh.dimension ?? 0),
    ...fact(
      'Sources',
      asList(draft.pointSources).length > 0 &&
        counted(asList(draft.pointSources).length, words.pointSource.label.toLowerCase()),
    ),
    ...fact('Experiments', !!draft.experiments && Object.keys(asRecord(draft.experiments)).join(', ')),
    ...fact('Electrodes', !!draft.electrodes && ELECTRODE_KINDS[electrodeKind(draft)]),
    ...fact('Inside', !!draft.source && `${words.source.label}, ${amount(draft.source, words.source.unit)}`),
  ]
}

function measurementSummary(wizard: Wizard): Fact[] {
  const { draft, get, words, readingCount } = wizard
  const source =
    readingsKind(draft) === 'file'
      ? asText(get(['observations', 'file']))
      : draft.electrodes
        ? 'simulated'
        : `simulated ${SENSOR_LAYOUTS[sensorLayout(draft)]?.toLowerCase()}`
  const truth = {
    none: undefined,
    file: asText(get(['truth', 'file'])) ?? UNSET,
    built: `${conductivityAmount(get(['truth', 'background']), words.conductivity.unit)}, with ${counted(asList(get(FEATURES)).length, 'feature')}`,
  }
  return [
    ...fact(
      'Readings',
      [readingCount && formatCount(readingCount), source ?? UNSET].filter(Boolean).join(', '),
    ),
    ...fact('Noise', noiseOf(wizard)),
    ...sensorFacts(draft, words),
    ...fact('Baseline', asText(get(['baseline', 'file']))),
    ...fact('Truth', truth[truthKind(draft)]),
  ]
}

function priorSummary({ draft, words, follows, unstated }: Wizard): Fact[] {
  const { mean, std, correlationLength, inclusions } = asRecord(draft.prior)
  const lengths = [correlationLength].flat().map((length) => amount(length, words.lengthUnit))
  const factor = asNumber(std) === undefined ? UNSET : `A factor of ${amount(exponential(std), '', 3)}`
  const kind = priorKindOf(draft)
  return [
    ...fact('Find', kind !== 'field' && PRIOR_KIND_NAMES[kind]),
    ...fact(
      'Typical value',
      mean === 'auto'
        ? 'Chosen by the readings'
        : follows('prior.mean') && unstated.length > 0
          ? 'To be fitted to the readings'
          : [conductivityAmount(mean, words.conductivity.unit), varyingMean(draft)]
              .filter(Boolean)
              .join('. '),
    ),
    ...(inclusions
      ? fact(
          'Objects',
          `Sharp, at ${['lower', 'higher'].flatMap((key) => asNumber(asRecord(inclusions)[key]) ?? []).join(' or ')} times that`,
        )
      : fact('Could vary by', std === 'auto' ? 'Chosen while solving' : factor)),
    ...fact('Results in', words.conductivity.unit),
    ...fact('Size of features', kind === 'field' && lengths.join(' × ')),
  ]
}

function methodSummary({ draft, readingCount }: Wizard): Fact[] {
  const given: RunSettings = asRecord(draft.solver)
  const { size, seed } = { ...solverDefaults(readingCount), ...given }
  const { sketch, optimizer, hessian } = given
  return [
    ...fact('Fits', sketch ? `${SKETCH_NAMES[sketch]} sketch, size ${size}, seed ${seed}` : 'The full data'),
    ...fact('Mixtures', !!given.encode && `${given.encode}, of the experiments`),
    ...fact('Uncertainty', given.uncertainty && 'Found too'),
    ...fact('Optimizer', optimizer && OPTIMIZER_NAMES[optimizer]),
    ...fact('Hessian', hessian && HESSIAN_NAMES[hessian]),
  ]
}

export const summaryOf = (wizard: Wizard): { step: StepId; facts: Fact[] }[] =>
  wizard.words.isGround
    ? groundSummary(wizard)
    : [
        { step: 'body', facts: bodySummary(wizard) },
        { step: 'boundaries', facts: boundarySummary(wizard) },
        { step: 'measurements', facts: measurementSummary(wizard) },
        { step: 'prior', facts: priorSummary(wizard) },
        { step: 'method', facts: methodSummary(wizard) },
      ]
