import type { ResultRecord } from '../../core/definition/result-record.ts'
import { formatCount, formatNumber } from '../../core/figures/format.ts'
import { cellCount, type Mesh } from '../../core/mesh/mesh.ts'
import type { BoundaryDefinition } from '../../core/physics/loads/keys.ts'
import { amount as roundedAmount } from '../amounts.ts'
import { conductivityAmount } from '../amounts.ts'
import type { Term, Vocabulary } from '../vocabulary.ts'
import { noiseInWords } from '../wording/noise.ts'
import { groundFacts } from './ground/ground-facts.ts'
import type { Fact } from './run-facts.ts'
import { faceFacts, sensorFacts } from './stated-facts.ts'

const amount = (value: unknown, unit: string): string => roundedAmount(value, unit, 6)
const stated = (value: unknown, { label, unit }: Term): string =>
  `${label.toLowerCase()} ${amount(value, unit)}`

function describeBoundary(
  { flux, robin, ambient = 0, value }: BoundaryDefinition,
  words: Vocabulary,
): string {
  const kinds = words.boundaryKinds
  if (flux !== undefined) return `${kinds.flux}: ${stated(flux, words.flux)}`
  if (value !== undefined) return `${kinds.value}: ${amount(value, words.value.unit)}`
  if (robin === undefined) return kinds.none
  return `${kinds.robin}: ${stated(robin, words.robin)}, ${stated(ambient, words.ambient)}`
}

function readingFacts({ problem, observations: count, sigma }: ResultRecord, words: Vocabulary): Fact[] {
  const { observations } = problem
  const source = 'file' in observations ? `from ${observations.file}` : 'simulated from the truth'
  return [
    { label: 'Readings', value: `${formatCount(count)}, ${source}` },
    { label: 'Noise', value: noiseInWords(problem, words, { typical: sigma }) },
  ]
}

function surveyFacts({ problem, baseline, outliers }: ResultRecord, words: Vocabulary): Fact[] {
  const { pointSources, experiments, electrodes, prior } = problem
  const facts = {
    [`${words.pointSource.label}s`]: pointSources
      ?.map(
        ({ at, rate, name }) =>
          `${name ? `${name}: ` : ''}${amount(rate, words.pointSource.unit)} at (${at.join(', ')})`,
      )
      .join('; '),
    Experiments: experiments && Object.keys(experiments).join(', '),
    Electrodes:
      electrodes && ('points' in electrodes ? 'At points' : 'On boundaries, with contact impedance'),
    Baseline:
      baseline &&
      `${problem.baseline?.file}, fitted by ${formatNumber(Math.exp(baseline.logConductivity))} ${words.conductivity.unit}`,
    Outliers: outliers !== undefined && `${formatCount(outliers)}, which count for less`,
    Objects:
      prior.inclusions &&
      `Sharp, at ${[prior.inclusions.lower, prior.inclusions.higher].filter(Boolean).join(' or ')} times the background`,
  }
  return Object.entries(facts).flatMap(([label, value]) => (value ? [{ label, value }] : []))
}

function describePrior(
  { problem: { prior }, baseline, calibration }: ResultRecord,
  words: Vocabulary,
): string {
  const { kind = 'field', correlationLength = [] } = prior
  const lengths = [correlationLength].flat().map((length) => amount(length, words.lengthUnit))
  const shapes = {
    field: `correlation length ${lengths.join(' × ')}`,
    uniform: 'one value for the whole body',
    regions: 'one value for each region',
    smooth: 'smooth',
    blocky: 'blocky',
  }
  const mean = baseline?.logConductivity ?? prior.mean
  const typical =
    mean === 'auto' ? 'as the readings say' : conductivityAmount(mean, words.conductivity.unit, 3)
  return `Typically ${typical}; standard deviation of its logarithm ${formatNumber(calibration?.std ?? Number(prior.std))}; ${shapes[kind]}`
}

function bodyName(body: ResultRecord['problem']['mesh']): string {
  if ('outline' in body) return typeof body.outline === 'string' ? body.outline : 'Drawn outline'
  return 'file' in body ? body.file : `Built-in ${body.shape}`
}

/** The problem that a run solved, in its user's words. */
export function problemFacts(record: ResultRecord, mesh: Mesh, words: Vocabulary): Fact[] {
  const { boundaries, source, mesh: body } = record.problem
  const size = `${mesh.dimension}D, ${formatCount(record.nodes)} nodes, ${formatCount(cellCount(mesh))} cells`
  const prior = { label: 'Prior', value: describePrior(record, words) }
  if (words.isGround) return [{ label: 'Ground', value: size }, ...groundFacts(record), prior]
  return [
    { label: 'Body', value: `${bodyName(body)} (${size})` },
    ...Object.entries(boundaries).map(([name, boundary]) => ({
      label: `Boundary “${name}”`,
      value: describeBoundary(boundary, words),
    })),
    ...faceFacts(record.problem, words, mesh.dimension),
    ...(source ? [{ label: words.source.label, value: amount(source, words.source.unit) }] : []),
    ...surveyFacts(record, words),
    ...readingFacts(record, words),
    ...sensorFacts(record.problem, words),
    prior,
  ]
}
