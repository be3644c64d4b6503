// What may be unknown of a body: each kind pairs a parameterization with a prior.
import type { RoughValue } from '../base/rough.ts'
import type { ConductivitySpace, Site } from '../fem/conductivity.ts'
import type { LinearElements } from '../fem/linear-elements.ts'
import type { Estimated, View } from './inversion.ts'
import type { Mesh } from '../mesh/mesh.ts'
import { cellsToNodes } from '../mesh/region-mean.ts'
import { chained, type Parameterization } from '../parameters/parameterization.ts'
import { byRegions, partMap, wholeBody, type Partition } from '../parameters/parts.ts'
import { phaseMap, Phases } from '../parameters/phases.ts'
import { levelMap, withPassengers } from '../parameters/stacked.ts'
import { DiagonalPrior } from '../priors/diagonal-prior.ts'
import { MaternPrior } from '../priors/matern/matern-prior.ts'
import type { Prior } from '../priors/prior.ts'
import { meanAtNodes, type PriorKind, type PriorSettings } from '../priors/settings.ts'
import { sharpClassLevels } from '../priors/sharp/classes.ts'
import { SharpPrior } from '../priors/sharp/sharp-prior.ts'
import { reachAtNodes } from '../priors/slopes/reach.ts'
import { SlopePrior } from '../priors/slopes/slope-prior.ts'
import { stackedPrior } from '../priors/stacked-prior.ts'

export interface Unknowns {
  prior: Prior
  /** To the log conductivity, unless the unknowns are that themselves. */
  map?: Parameterization
  /** From a value for each unknown to a picture at the nodes. */
  toNodes(values: Float64Array): Float64Array
  /** Whether the prior leaves their level nearly free, so that a free mean needs no unknown of its own. */
  holdsLevel?: boolean
  /** If they are few and have names. */
  estimated?: Estimated[]
  /** For unknowns that are themselves objects in a background. */
  classLevels?(values: Float64Array): Float64Array
}

interface UnknownsKind {
  /** Where the model takes its log conductivity. */
  site: Site
  /** Throws if the mesh cannot have such unknowns, and gives warnings. */
  check?(mesh: Mesh, file?: string): string[]
  /** The log conductivity at the prior mean. */
  background(mesh: Mesh, settings: PriorSettings): Float64Array
  /** `sites` are where the body is driven from. */
  create(elements: LinearElements, settings: PriorSettings, sites?: Float64Array): Unknowns
}

const smoothField: UnknownsKind = {
  site: 'nodes',
  background: meanAtNodes,
  create: (elements, settings) => ({
    prior: new MaternPrior(elements, settings),
    toNodes: (values) => values,
  }),
}

const slopedField: UnknownsKind = {
  ...smoothField,
  create: (elements, settings, sites = new Float64Array()) => ({
    prior: new SlopePrior(elements, settings, reachAtNodes(elements.mesh, sites)),
    toNodes: (values) => values,
    holdsLevel: true,
  }),
}

const sharpField: UnknownsKind = {
  ...smoothField,
  create(elements, settings) {
    const phases = new Phases(meanAtNodes(elements.mesh, settings), settings.inclusions ?? {})
    const prior = new SharpPrior(elements, settings)
    return {
      prior,
      map: phaseMap(elements.workspace, phases),
      toNodes: (values) => values,
      classLevels: (phase) => sharpClassLevels(elements.pattern, prior.nodeMeasures, phases.filling(phase)),
    }
  },
}

/** One number for each part. They lie on the cells, so that the parts meet sharply. */
function parts(divide: (mesh: Mesh, file?: string) => Partition): UnknownsKind {
  const onCells = ({ partOfCell }: Partition, values: Float64Array) =>
    Float64Array.from(partOfCell, (part) => values[part])
  function meansOf({ names }: Partition, { mean, meanByRegion = {} }: PriorSettings): Float64Array {
    const given = new Map<string | undefined, number>(Object.entries(meanByRegion))
    return Float64Array.from(names, (name) => given.get(name) ?? mean)
  }
  return {
    site: 'cells',
    check: (mesh, file) => divide(mesh, file).warnings,
    background(mesh, settings) {
      const partition = divide(mesh)
      return onCells(partition, meansOf(partition, settings))
    },
    create({ workspace, mesh }, settings) {
      const partition = divide(mesh)
      const means = meansOf(partition, settings)
      return {
        prior: new DiagonalPrior(
          workspace,
          means,
          means.map(() => settings.std),
        ),
        map: partMap(workspace, partition),
        toNodes: (values) => cellsToNodes(mesh, onCells(partition, values)),
        estimated: partition.names.map((name, index) => ({
          key: name === undefined ? 'conductivity' : `conductivity.${name}`,
          index,
          scale: { about: 1, factor: Math.E },
        })),
      }
    },
  }
}

const BY_PRIOR_KIND: Record<PriorKind, UnknownsKind> = {
  field: smoothField,
  uniform: parts(wholeBody),
  regions: parts(byRegions),
  smooth: slopedField,
  blocky: slopedField,
}

export const unknownsKindOf = ({ kind = 'field', inclusions }: PriorSettings): UnknownsKind =>
  inclusions ? sharpField : BY_PRIOR_KIND[kind]

/** Of a free level, about that of the best uniform body: a factor of 150 either way. */
const LEVEL_STD = 5

/** Those of a field, then the rough numbers, and then the field's level if that is free. */
export function withNumbers(
  space: ConductivitySpace,
  field: Unknowns,
  numbers: RoughValue[],
  settings: PriorSettings,
): Pick<Unknowns, 'prior' | 'map'> & Pick<View, 'estimated' | 'combine'> {
  const { workspace } = space.elements
  const size = field.prior.mean.length
  const { mean } = settings
  const hasFreeMean = settings.hasFreeMean && !field.holdsLevel
  const stds = Float64Array.from([...numbers.map(() => 1), ...(hasFreeMean ? [LEVEL_STD] : [])])
  if (stds.length === 0) return field
  const prior = stackedPrior(workspace, field.prior, stds)
  const map = field.map && withPassengers(workspace, field.map, stds.length)
  const estimated = [
    ...(field.estimated ?? []),
    ...numbers.map((scale, k) => ({ key: scale.path.join('.'), index: size + k, scale })),
  ]
  if (!hasFreeMean) return { prior, map, estimated }
  const level = size + numbers.length
  const raise = levelMap(workspace, space.size, numbers.length)
  return {
    prior,
    map: map ? chained(workspace, raise, map) : raise,
    estimated: field.estimated
      ? estimated
      : [...estimated, { key: 'prior.mean', index: level, scale: { about: mean, std: 1 } }],
    combine(unknowns) {
      for (let i = 0; i < size; i++) unknowns[i] += unknowns[level]
    },
  }
}
