import { finiteRange, type Quantity } from '../../core/figures/fields/color-scale.ts'
import { regionOutline } from '../../core/figures/fields/region-outline.ts'
import type { Mesh } from '../../core/mesh/mesh.ts'
import { resistivityUnit } from '../../core/units/reported.ts'
import type { NamedRegion } from '../../host/studio/api.ts'
import type { Scene } from '../views/scene.ts'
import { GROUND_KINDS } from './ground/ground-quantities.ts'
import {
  conductivityOf,
  poorCoverageOf,
  type Overlays,
  type QuantityKind,
  type Sources,
} from './quantity-kind.ts'
import { doubtsOf, POSTERIOR_KINDS } from './uncertainty/posterior-quantities.ts'
import { ringedOutliers } from './uncertainty/residuals.ts'

export { conductivityOf, type Sources }

/** −1, 0 or 1, with a short ramp through ±½ at the class's outline, so that the mesh does not show. */
const signedClass = (level: number): number =>
  Math.sign(level) * Math.min(1, Math.max(0, 0.5 + 2 * (Math.abs(level) - 1)))

const KINDS = {
  estimate: {
    name: ({ isGround }) => (isGround ? 'Resistivity' : 'Estimate'),
    hint: 'The conductivity that best explains the readings.',
    groundHint: 'The ground that best explains the readings.',
    needs: ['logConductivity'],
    field: ({ words, isLog }) =>
      words.isGround ? 'resistivity' : isLog ? 'logConductivity' : 'conductivity',
    hasLogForm: true,
    draw: (sources) => ({
      field: conductivityOf(sources.logConductivity, sources),
      fieldName: 'Estimate',
      ...doubtsOf(sources),
      overlays:
        sources.truth && sources.mesh.dimension === 1
          ? [{ name: 'Truth', values: conductivityOf(sources.truth, sources).values }]
          : [],
    }),
  },
  resistivity: {
    name: () => 'Resistivity',
    hint: 'One over the estimated conductivity.',
    needs: ['logConductivity'],
    field: () => 'resistivity',
    isFor: ({ system, isGround }) => system.discipline === 'electrical' && !isGround,
    hasLogForm: true,
    draw({ logConductivity, words, isLog, ...sources }) {
      const unit = resistivityUnit(words.conductivity.unit)
      const field = isLog
        ? { label: 'Log resistivity', unit: `ln ${unit}`, values: logConductivity.map((value) => -value) }
        : { label: 'Resistivity', unit, values: logConductivity.map((value) => Math.exp(-value)) }
      return { field, fading: doubtsOf({ ...sources, logConductivity, words, isLog }).fading }
    },
  },
  ...GROUND_KINDS,
  classes: {
    name: () => 'Objects',
    hint: 'Where the body conducts worse than its background (−1) and better (1).',
    needs: ['classLevel'],
    isFor: ({ isGround }) => !isGround,
    field: () => 'class',
    draw: ({ classLevel }) => ({
      field: {
        values: classLevel.map(signedClass),
        label: 'Poorer (−1) or better (1) conductor',
        unit: '',
        isCentred: true,
        range: [-1, 1],
      },
    }),
  },
  truth: {
    name: () => 'Truth',
    hint: 'The known conductivity, which the solver does not see.',
    groundHint: 'The known resistivity, which the solver does not see.',
    needs: ['truth'],
    isAbsent: ({ truth }) => !truth,
    hasLogForm: true,
    draw: (sources) => ({ field: conductivityOf(sources.truth, sources) }),
  },
  difference: {
    name: () => 'Difference',
    hint: 'The estimate minus the truth.',
    groundHint: 'The estimated resistivity over the true one.',
    needs: ['logConductivity', 'truth'],
    isAbsent: ({ truth }) => !truth,
    hasLogForm: true,
    draw(sources) {
      const [estimate, truth] = [sources.logConductivity, sources.truth].map((own) =>
        conductivityOf(own, sources),
      )
      const values = estimate.values.map((value, node) => value - truth.values[node])
      if (sources.words.isGround) {
        const field = { values, label: 'Estimate / truth', unit: '', isCentred: true, isLog: true }
        return { field, fading: poorCoverageOf(sources) }
      }
      const [label, unit] = sources.isLog ? ['ln(estimate / truth)', ''] : ['Estimate − truth', estimate.unit]
      return { field: { values, label, unit, isCentred: true } }
    },
  },
  state: {
    name: ({ state }) => state.label,
    hint: 'What the model predicts with the estimate.',
    needs: ['state'],
    isFor: ({ isGround }) => !isGround,
    field: () => 'state',
    draw: ({ state, words }) => ({ field: { ...words.state, values: state } }),
  },
  residuals: {
    name: ({ isGround }) => (isGround ? 'Pseudosections' : 'Residuals'),
    hint: 'Prediction minus reading, in units of the noise. A good fit leaves no pattern.',
    groundHint: 'Apparent resistivity ρa, measured and fitted. A good fit leaves no pattern in the misfit.',
    needs: ['residuals'],
    draw: (sources) => ({
      ringed: ringedOutliers(sources, sources.residuals),
      markers: {
        points: sources.sensors,
        quantity: { values: sources.residuals, label: 'Residual / noise', unit: '', isCentred: true },
      },
    }),
  },
} satisfies Record<string, QuantityKind>

export type QuantityId = keyof typeof KINDS | keyof typeof POSTERIOR_KINDS
export const QUANTITIES: Record<QuantityId, QuantityKind> = { ...KINDS, ...POSTERIOR_KINDS }
/** In the order that they are offered in. */
export const QUANTITY_IDS = Object.keys(KINDS) as QuantityId[]
export const POSTERIOR_IDS = Object.keys(POSTERIOR_KINDS) as QuantityId[]

export const isOffered = (id: QuantityId, sources: Sources): boolean =>
  (QUANTITIES[id].isFor?.(sources.words) ?? true) && !QUANTITIES[id].isAbsent?.(sources)

export const hintOf = (id: QuantityId, { words }: Sources): string =>
  (words.isGround && QUANTITIES[id].groundHint) || QUANTITIES[id].hint

export const canShow = (id: QuantityId, sources: Sources): boolean =>
  isOffered(id, sources) && QUANTITIES[id].needs.every((key) => sources[key])

/** A map of an aquifer is expected to have its heads. */
export const overlaysOf = ({ overlays, words }: Sources): Required<Overlays> => ({
  contours: overlays?.contours ?? words.system.discipline === 'groundwater',
  names: overlays?.names ?? true,
  fading: overlays?.fading ?? true,
})

function overlaidOn(id: QuantityId, sources: Sources): Pick<Scene, 'labels' | 'contours'> {
  const { state, words, namedSites, names, sensors } = sources
  const wanted = overlaysOf(sources)
  const labels = [
    namedSites ? { ...namedSites, hasDots: true } : [],
    names ? { points: sensors, names, hasDots: id !== 'residuals' } : [],
  ].flat()
  return {
    ...(wanted.names && labels.length > 0 && { labels }),
    ...(wanted.contours && state && { contours: { ...words.state, values: state } }),
  }
}

/** Electrodes that are drawn as markers hide behind a 3D body, as they should. */
function sitesOn({ mesh, sites, words, logs }: Sources, field?: Quantity): Pick<Scene, 'markers' | 'ground'> {
  const isSection = words.isGround && mesh.dimension === 2
  const isResistivity = field?.isLog && !field.isCentred
  return {
    ...(sites && !isSection && { markers: { points: sites } }),
    ...(words.isGround && {
      ground: { electrodes: isSection ? sites : undefined, logs: isResistivity ? logs : undefined },
    }),
  }
}

/** The bare body, while the quantity is not there to show. */
export function sceneOf(id: QuantityId, sources: Sources): Scene {
  const drawn = canShow(id, sources) ? QUANTITIES[id].draw(sources as Required<Sources>) : {}
  return {
    mesh: sources.mesh,
    lengthUnit: sources.words.lengthUnit,
    ...sitesOn(sources, drawn.field),
    ...overlaidOn(id, sources),
    ...drawn,
  }
}

export const outlinesOf = (mesh: Mesh, regions: NamedRegion[]): Scene['outlines'] =>
  regions.map(({ name, region }) => ({ name, segments: regionOutline(mesh, region) }))

/** Fields with the same label and unit get one range, so that equal colours are equal values. */
export function onSharedScales(scenes: Scene[]): Scene[] {
  const fields = scenes.flatMap(({ field }) => field ?? [])
  return scenes.map(({ field, ...scene }) => {
    const alike = fields.filter(({ label, unit }) => label === field?.label && unit === field.unit)
    const range = finiteRange(alike.flatMap(({ values, range }) => range ?? finiteRange(values)))
    return { ...scene, field: field && { ...field, range } }
  })
}
