import { InputError } from '../base/errors.ts'
import { nodeCount, type Mesh } from '../mesh/mesh.ts'
import { buildShape } from '../mesh/shapes/index.ts'
import type { Automatic, BoundaryCondition, Physics, PriorSettings, Problem } from '../inference/problem.ts'
import { fieldByRegion } from '../mesh/region-mean.ts'
import { BoundaryPainter } from '../mesh/selectors.ts'
import { synthesizeObservations } from './synthetic.ts'
import { evaluateTruth } from './truth.ts'
import { AXES } from '../mesh/axes.ts'
import { readMesh, type MeshReading } from '../formats/meshes/mesh-file.ts'
import { readNodalField } from '../formats/tables/nodal-field.ts'
import type { ObservationReading } from '../formats/tables/readings/observations.ts'
import type { PriorDefinition } from './prior-schema.ts'
import type { InputRole } from './problem-file.ts'
import type { BoundaryDefinition, ProblemDefinition } from './problem-schema.ts'
import { temperatureScaleWarnings } from '../formats/tables/readings/reading-units.ts'
import { readReadingsFile, withoutLines, type ReadingsFile } from './readings-file.ts'
import { buildElectrodes, buildExperiments } from '../physics/loads/build.ts'
import { electrodePositions, openUnifiedData } from '../formats/surveys/unified-data.ts'

/** Where the search for an automatic std starts, and what previews show. */
const FIRST_STD = 0.5

export type ProblemKey = keyof ProblemDefinition
const READING_KEYS: ProblemKey[] = ['mesh', 'observations', 'units', 'experiments', 'electrodes']
/** Those that `physics` reads; the observations may place the electrodes. */
export const PHYSICS_KEYS: ProblemKey[] = [
  'mesh',
  'boundaries',
  'source',
  'pointSources',
  'experiments',
  'electrodes',
  'observations',
]

/** Gives the bytes of a file that the problem names, from a disk or from an archive. */
export type ReadInput = (file: string, role: InputRole) => Uint8Array

/** Where a builder gets its keys and files, and keeps what it has built. */
export interface ProblemSource {
  get<Key extends ProblemKey>(key: Key): ProblemDefinition[Key]
  read: ReadInput
  /** Gives what `build` gave before for this part, if the keys that it `needs` are the same. */
  remember<Part>(part: string, needs: ProblemKey[], build: () => Part): Part
  /** Runs a step whose faults lie with `key`. */
  blame<Value>(key: string, step: () => Value): Value
}

function boundaryCondition({
  flux,
  robin,
  ambient = 0,
  value,
}: BoundaryDefinition): BoundaryCondition | undefined {
  if (robin !== undefined) return { robin, ambient }
  if (value !== undefined) return { value }
  return flux === undefined ? undefined : { flux }
}

function withSelectedBoundaries(mesh: Mesh, definitions: [string, BoundaryDefinition][]): Mesh {
  if (!definitions.some(([, { where }]) => where)) return mesh
  const painter = new BoundaryPainter(mesh)
  for (const [name, { where }] of definitions) {
    if (where) painter.declare(name)
    where?.forEach((selector, index) => painter.paint(name, selector, `boundaries.${name}.where.${index}`))
  }
  const painted = painter.finish()
  for (const [name, given] of definitions) {
    if (painted.boundaries.get(name)?.length !== 0 || !boundaryCondition(given)) continue
    throw new InputError(
      `Other boundaries have taken every facet of "${name}", so its condition acts nowhere.`,
      'Remove it, or make the others smaller.',
      { key: `boundaries.${name}` },
    )
  }
  return { ...painted, boundaries: new Map([...painted.boundaries].filter(([, nodes]) => nodes.length > 0)) }
}

function automaticChoices(
  observations: ProblemDefinition['observations'],
  { std, stdRule = 'morozov' }: PriorDefinition,
): Automatic | undefined {
  const sigma = 'sigma' in observations && observations.sigma === 'auto'
  if (std === 'auto') return { sigma, std: stdRule }
  return sigma ? { sigma } : undefined
}

/** Builds each part of a problem from just the keys that it needs, so an unfinished problem has parts too. */
export class ProblemBuilder {
  constructor(readonly source: ProblemSource) {}

  /** With only the boundaries that it names itself. */
  mesh(): MeshReading {
    const { get, read, remember, blame } = this.source
    return remember('mesh', ['mesh'], () => {
      const mesh = get('mesh')
      if ('file' in mesh) return blame('mesh.file', () => readMesh(read(mesh.file, 'mesh'), mesh.file))
      const shape = blame('mesh', () => buildShape(mesh))
      return { mesh: shape, axes: AXES.slice(0, shape.dimension), warnings: [] }
    })
  }

  physics(): Physics {
    const { get, remember } = this.source
    const { mesh } = this.mesh()
    const definitions = Object.entries(get('boundaries'))
    const boundaries: Physics['boundaries'] = new Map()
    for (const [name, given] of definitions) {
      const condition = boundaryCondition(given)
      if (condition) boundaries.set(name, condition)
    }
    const body = remember('body', ['mesh', 'boundaries'], () => withSelectedBoundaries(mesh, definitions))
    const [pointSources, experiments, electrodes] = [
      get('pointSources'),
      get('experiments'),
      get('electrodes'),
    ]
    const loads = { boundaries, source: get('source'), ...(pointSources && { pointSources }) }
    return {
      mesh: body,
      ...loads,
      ...(experiments && { experiments: buildExperiments(loads, experiments) }),
      ...(electrodes && { electrodes: buildElectrodes(body, electrodes, () => this.electrodesOfFile()) }),
    }
  }

  truth(): Float64Array | undefined {
    const { get, read, remember, blame } = this.source
    return remember('truth', ['mesh', 'truth'], () => {
      const truth = get('truth')
      if (!truth) return undefined
      const { mesh } = this.mesh()
      if (!('file' in truth)) return evaluateTruth(mesh, truth)
      const wanted = { column: 'logConductivity', nodes: nodeCount(mesh) }
      return blame('truth.file', () => readNodalField(read(truth.file, 'truth'), truth.file, wanted))
    })
  }

  observations(): ObservationReading {
    const { get, remember } = this.source
    const given = get('observations')
    if ('file' in given)
      return remember('readings', READING_KEYS, () =>
        withoutLines(this.read(given, 'observations'), given.exclude),
      )
    return remember('synthetic', [...PHYSICS_KEYS, 'truth'], () => {
      const truth = this.truth()
      if (truth)
        return { observations: synthesizeObservations(this.physics(), truth, given.synthetic), warnings: [] }
      throw new InputError(
        'Synthetic observations are made from a truth, and there is none.',
        'Add "truth".',
        {
          key: 'observations.synthetic',
        },
      )
    })
  }

  baseline(): ObservationReading | undefined {
    const { get, remember } = this.source
    const [baseline, given] = [get('baseline'), get('observations')]
    if (!baseline) return undefined
    if (!('file' in given))
      throw new InputError(
        'Synthetic readings have no model error for a baseline to cancel.',
        'Remove it, or read the observations from a file.',
        { key: 'baseline' },
      )
    return remember('baseline', [...READING_KEYS, 'baseline'], () =>
      this.read({ ...given, file: baseline.file, sheet: baseline.sheet }, 'baseline'),
    )
  }

  prior(): PriorSettings {
    const { get, read, blame } = this.source
    const { mesh } = this.mesh()
    const { mean, meanFile, meanByRegion, std, correlationLength, inclusions } = get('prior')
    const spread = {
      std: std === 'auto' ? FIRST_STD : std,
      correlationLength,
      ...(inclusions && { inclusions }),
    }
    const wanted = { column: 'logConductivity', nodes: nodeCount(mesh) }
    const meanField = meanFile
      ? blame('prior.meanFile', () => readNodalField(read(meanFile, 'prior'), meanFile, wanted))
      : meanByRegion && fieldByRegion(mesh, meanByRegion, mean, 'prior.meanByRegion')
    if (!meanField) return { mean, ...spread }
    return { mean: meanField.reduce((sum, value) => sum + value) / meanField.length, meanField, ...spread }
  }

  problem(): Problem {
    const { get } = this.source
    const physics = this.physics()
    const truth = this.truth()
    const { observations, warnings } = this.observations()
    const [baseline, given] = [this.baseline(), get('observations')]
    return {
      ...physics,
      baseline: baseline && {
        observations: baseline.observations,
        hasFreeBackground: get('baseline')?.freeBackground,
      },
      instrumentErrors: get('electrodes')?.errors,
      isRobust: 'robust' in given ? given.robust : undefined,
      name: get('name') ?? 'problem',
      observations,
      prior: this.prior(),
      automatic: automaticChoices(get('observations'), get('prior')),
      truth,
      warnings: [
        ...this.mesh().warnings,
        ...warnings,
        ...(baseline?.warnings ?? []),
        ...temperatureScaleWarnings(physics, observations),
      ],
    }
  }

  private read(given: ReadingsFile, role: 'observations' | 'baseline'): ObservationReading {
    const { get, read, blame } = this.source
    const physics = get('electrodes') ? this.physics() : undefined
    const experiments = get('experiments') && Object.keys(get('experiments') ?? {})
    // All of a baseline's faults lie with its file, since its other keys are the observations'.
    const ownBlame: ProblemSource['blame'] = (key, step) =>
      blame(role === 'baseline' ? 'baseline.file' : key, step)
    return readReadingsFile(read(given.file, role), given, {
      ...this.mesh(),
      physics,
      experiments,
      units: get('units'),
      blame: ownBlame,
    })
  }

  private electrodesOfFile(): Float64Array {
    const { get, read, blame } = this.source
    const given = get('observations')
    return blame('observations.file', () => {
      const unified = 'file' in given && openUnifiedData(read(given.file, 'observations'), given.file)
      if (unified) return electrodePositions(unified, this.mesh().axes)
      const fault =
        "The observations are not in the unified data format, so they do not give the electrodes' positions."
      throw new InputError(fault, 'List the points here.', { key: 'electrodes.points' })
    })
  }
}

/** Reads or generates all that a problem file describes. `file` is its name, for messages. */
export function buildProblem(definition: ProblemDefinition, file: string, read: ReadInput): Problem {
  const parts = new Map<string, unknown>()
  const builder = new ProblemBuilder({
    get: (key) => definition[key],
    read,
    remember<Part>(part: string, _needs: ProblemKey[], build: () => Part) {
      if (!parts.has(part)) parts.set(part, build())
      return parts.get(part) as Part
    },
    // The name of the file at fault says more here than the key that holds that name.
    blame: (_key, step) => step(),
  })
  try {
    return { ...builder.problem(), file }
  } catch (error) {
    // Shapes and synthetic data know the key at fault, but not the file that holds it.
    if (error instanceof InputError && error.location.file === undefined)
      throw new InputError(error.fault, error.mend, { ...error.location, file })
    throw error
  }
}
