import { colorRange, finiteRange } from '../../../core/figures/fields/color-scale.ts'
import { formatNumber } from '../../../core/figures/format.ts'
import { REACH_95 } from '../../../core/inference/laplace/normal.ts'
import type { Scene } from '../../views/scene.ts'
import { conductivityOf, poorCoverageOf, type QuantityKind, type Sources } from '../quantity-kind.ts'
import {
  exceedance,
  fieldAt,
  logPropertyOf,
  propertyOf,
  propertyUnitOf,
  thresholdOf,
} from './posterior-view.ts'

/** What a run's uncertainty adds to the picture of its estimate. */
export function doubtsOf(sources: Sources): Pick<Scene, 'band' | 'fading'> {
  const { mesh, logConductivity, posteriorStd, varianceReduction, view } = sources
  if (!view || !logConductivity || !posteriorStd || !varianceReduction)
    return { fading: poorCoverageOf(sources) }
  const edge = (side: number) =>
    conductivityOf(
      logConductivity.map((mean, node) => mean + side * REACH_95 * posteriorStd[node]),
      sources,
    ).values
  const hasBand = view.showsBand && mesh.dimension === 1
  return {
    band: hasBand ? { name: '95 % interval', low: edge(-1), high: edge(1) } : undefined,
    fading: view.fades
      ? { shares: varianceReduction, measure: 'variance reduction', below: view.fadesBelow }
      : poorCoverageOf(sources),
  }
}

const inPercent = (label: string, shares: Float64Array): Pick<Scene, 'field'> => ({
  field: { label, unit: '%', values: shares.map((share) => 100 * share), range: [0, 100] },
})

export const POSTERIOR_KINDS = {
  std: {
    name: () => 'Standard deviation',
    hint: 'How unsure the log conductivity is: 0.1 means about ±10 % in the conductivity.',
    groundHint: 'How unsure the logarithm is: 0.1 means about ±10 % in the resistivity.',
    needs: ['posteriorStd', 'view'],
    field: () => 'posteriorStd',
    draw: ({ posteriorStd: values, words }) => ({
      field: { label: `Std of log ${propertyOf(words)}`, unit: '', values },
    }),
  },
  reduction: {
    name: () => 'Variance reduction',
    hint: 'How much doubt the readings have removed. Near 0 the estimate is mostly the prior.',
    needs: ['varianceReduction', 'view'],
    field: () => 'varianceReduction',
    draw: ({ varianceReduction }) => inPercent('Variance reduction', varianceReduction),
  },
  exceedance: {
    name: () => 'Chance of exceeding',
    hint: 'The probability, point by point, that the conductivity is above a threshold.',
    groundHint: 'The probability, point by point, that the resistivity is above a threshold.',
    needs: ['logConductivity', 'posteriorStd', 'view'],
    draw({ logConductivity, posteriorStd, view, words }) {
      const logarithms = logPropertyOf(logConductivity, words)
      const threshold = thresholdOf(view, logarithms)
      const label = `Chance above ${formatNumber(threshold, 6)} ${propertyUnitOf(words)}`
      return inPercent(label, exceedance(logarithms, posteriorStd, threshold))
    },
  },
  samples: {
    name: () => 'Samples',
    hint: 'Other fields that explain the readings. Believe what they have in common.',
    needs: ['logConductivity', 'samples', 'view'],
    hasLogForm: true,
    draw(sources) {
      const { logConductivity, samples, view } = sources
      const all = conductivityOf(samples, sources)
      const values = fieldAt(all.values, logConductivity.length, view.sample)
      const { band } = doubtsOf(sources)
      const ends = [all.values, band?.low, band?.high].flatMap((own) => (own ? finiteRange(own) : []))
      return {
        // One scale, so that it holds still from sample to sample.
        field: { ...all, values, range: all.range ?? colorRange({ values: Float64Array.from(ends) }) },
        fieldName: `Sample ${view.sample + 1}`,
        overlays: [{ name: 'Estimate', values: conductivityOf(logConductivity, sources).values }],
        band,
      }
    },
  },
  modes: {
    name: () => 'Best-known patterns',
    hint: 'The modes of the log conductivity that the readings fix best. Sign and size are arbitrary.',
    needs: ['logConductivity', 'modes', 'view'],
    draw({ logConductivity, modes, view }) {
      const values = fieldAt(modes, logConductivity.length, view.mode)
      return { field: { label: `Mode ${view.mode + 1}`, unit: '', values, isCentred: true } }
    },
  },
} satisfies Record<string, QuantityKind>
