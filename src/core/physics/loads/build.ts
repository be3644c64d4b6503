import { InputError } from '../../base/errors.ts'
import type { Mesh } from '../../mesh/mesh.ts'
import type { BoundaryCondition, Electrodes, Experiment, Loads } from '../../inference/problem.ts'
import { offerBoundaries } from '../../mesh/wording.ts'
import type { ElectrodesDefinition, ExperimentsDefinition } from './keys.ts'
import { quoted } from '../../base/wording.ts'

type Load = NonNullable<ExperimentsDefinition[string]['boundaries']>[string]

/** Only loads can change: a Robin coefficient or the set of fixed boundaries would change the factorization. */
function loaded(
  base: BoundaryCondition | undefined,
  { flux, ambient, value }: Load,
  key: string,
): BoundaryCondition {
  const refuse = (name: string, kind: string) =>
    new InputError(
      `The problem does not make this boundary ${kind}, and an experiment cannot change its kind.`,
      'Set its kind under "boundaries".',
      { key: `${key}.${name}` },
    )
  if (base && 'value' in base) {
    if (flux !== undefined || ambient !== undefined)
      throw refuse(flux === undefined ? 'ambient' : 'flux', flux === undefined ? 'a robin one' : 'free')
    return { value: value ?? base.value }
  }
  if (value !== undefined) throw refuse('value', 'a fixed one')
  // An inflow q through a Robin boundary is the same as an ambient higher by q/h.
  if (base && 'robin' in base && base.robin > 0)
    return { robin: base.robin, ambient: (ambient ?? base.ambient) + (flux ?? 0) / base.robin }
  if (ambient !== undefined) throw refuse('ambient', 'a robin one')
  return { flux: flux ?? (base && 'flux' in base ? base.flux : 0) }
}

export function buildExperiments(base: Loads, definitions: ExperimentsDefinition): Experiment[] {
  return Object.entries(definitions).map(
    ([name, { boundaries: loads = {}, source = base.source, pointSources = [] }]) => {
      const boundaries = new Map(base.boundaries)
      for (const [boundary, load] of Object.entries(loads))
        boundaries.set(
          boundary,
          loaded(base.boundaries.get(boundary), load, `experiments.${name}.boundaries.${boundary}`),
        )
      return { name, boundaries, source, pointSources: [...pointSources, ...(base.pointSources ?? [])] }
    },
  )
}

function numberedBoundaries(mesh: Mesh, prefix: string): string[] {
  const key = 'electrodes.boundaries'
  const numbered = [...mesh.boundaries.keys()].filter(
    (name) => name.startsWith(prefix) && /^\d+$/.test(name.slice(prefix.length)),
  )
  const numberOf = (name: string) => Number(name.slice(prefix.length))
  if (numbered.length === 0)
    throw new InputError(`The mesh has no boundary named ${quoted(`${prefix}1`)}.`, offerBoundaries(mesh), {
      key,
    })
  numbered.sort((a, b) => numberOf(a) - numberOf(b))
  const gap = numbered.findIndex((name, k) => numberOf(name) !== k + 1)
  if (gap < 0) return numbered
  throw new InputError(
    `These boundaries are not numbered 1, 2, 3 and so on: number ${gap + 1} would be ${quoted(numbered[gap])}.`,
    'List their names in order.',
    { key },
  )
}

/** `pointsOfFile` gives the positions in the observations' file. */
export function buildElectrodes(
  mesh: Mesh,
  definition: ElectrodesDefinition,
  pointsOfFile: () => Float64Array,
): Electrodes {
  if ('points' in definition) {
    const { points } = definition
    if (points === 'observations') return { points: pointsOfFile() }
    const misfit = points.findIndex((point) => point.length !== mesh.dimension)
    if (misfit < 0) return { points: Float64Array.from(points.flat()) }
    throw new InputError(
      `This is not a point in ${mesh.dimension}D.`,
      `Give ${mesh.dimension} coordinates, like the mesh.`,
      { key: `electrodes.points.${misfit}` },
    )
  }
  const { boundaries: given, contactImpedance } = definition
  const boundaries = typeof given === 'string' ? numberedBoundaries(mesh, given) : given
  return {
    boundaries,
    contactImpedances: Array.isArray(contactImpedance)
      ? contactImpedance
      : boundaries.map(() => contactImpedance),
  }
}
