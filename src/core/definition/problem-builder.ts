import { InputError } from '../base/errors.ts'
import { unusedSetting } from '../base/findings.ts'
import { settled } from '../base/rough.ts'
import { nameOfFile } from '../base/wording.ts'
import { readMesh, type MeshReading } from '../formats/meshes/mesh-file.ts'
import { readBoreholeLogs, type BoreholeLog } from '../formats/tables/borehole-log.ts'
import { readNodalField } from '../formats/tables/nodal-field.ts'
import { stateQuantity } from '../formats/tables/readings/reading-units.ts'
import type { Automatic, Problem } from '../inference/problem.ts'
import { AXES } from '../mesh/axes.ts'
import { nodeCount, type Mesh } from '../mesh/mesh.ts'
import { refineAt } from '../mesh/places.ts'
import { fieldByRegion } from '../mesh/region-mean.ts'
import { buildShape } from '../mesh/shapes/index.ts'
import type { KindReading } from '../physics/kind.ts'
import { isGround, kindOf, type AnyKind, type Layout, type Physics } from '../physics/kinds.ts'
import { buildLoads, withSelectedBoundaries } from '../physics/loads/build.ts'
import { temperatureScaleWarnings } from '../physics/loads/temperature-scale.ts'
import { corrected, type ResponseKeys } from '../physics/stated.ts'
import { checkPriorMean, checkRegionMeans } from '../priors/check.ts'
import { hasField, hasSlopes, type PriorSettings } from '../priors/settings.ts'
import { flowUnitOf } from '../units/system.ts'
import { GroundBuilder } from './ground/ground-builder.ts'
import { otherSurveys } from './ground/repeats.ts'
import type { GroundKeys } from './ground/schema.ts'
import { findSites } from './mesh-sites.ts'
import { loadDrawing, meshOutline, type OutlineKeys } from './outline-mesh.ts'
import type { PriorDefinition } from './prior-schema.ts'
import { fileKeyOf, type InputRole } from './problem-file.ts'
import {
  KIND_KEYS,
  LOAD_KEYS,
  MESH_KEYS,
  PHYSICS_KEYS,
  READING_KEYS,
  type ProblemKey,
} from './problem-keys.ts'
import type { BareDefinition, ProblemDefinition } from './problem-schema.ts'
import { UnitsOfProblem } from './problem-units.ts'
import { readReadingsFile, withoutLines, type ReadingsFile } from './readings-file.ts'
import { synthesizeObservations, unusedDesignWarnings } from './synthetic.ts'
import { evaluateTruth } from './truth.ts'
import { unusedKeyWarnings, unusedSheetWarnings } from './unused-keys.ts'

/** Where the search for an automatic std starts, and what previews show. */
const FIRST_STD = 0.5

/** Gives the bytes of a file that the problem names, from a disk or from an archive. */
export type ReadInput = (file: string, role: InputRole) => Uint8Array

/** Where a builder gets its keys and files, and keeps what it has built. */
export interface ProblemSource {
  get<Key extends ProblemKey>(key: Key): ProblemDefinition[Key]
  /** All keys, unchecked. The units that they name decide those of the solver. */
  written: Partial<Record<ProblemKey, unknown>>
  read: ReadInput
  /** Gives what `build` gave before for this part, if the keys that it `needs` are the same. */
  remember<Part>(part: string, needs: ProblemKey[], build: () => Part): Part
  /** Runs a step whose faults lie with `key`. */
  blame<Value>(key: string, step: () => Value): Value
}

function automaticChoices(
  observations: BareDefinition['observations'],
  prior: PriorDefinition,
): Automatic | undefined {
  const { std, stdRule = hasSlopes(prior) ? 'evidence' : undefined } = prior
  const sigma = 'sigma' in observations && observations.sigma === 'auto'
  if (std === 'auto') return { sigma, std: stdRule ?? 'morozov', ...(!stdRule && { isRuleOpen: true }) }
  return sigma ? { sigma } : undefined
}

function responseOf(observations: BareDefinition['observations']): ResponseKeys {
  if (!('file' in observations)) return {}
  const { offset, gain, shift } = observations
  return { offset, gain, shift }
}

/** Builds each part of a problem from just the keys that it needs, so an unfinished problem has parts too. */
export class ProblemBuilder {
  private ownUnits?: UnitsOfProblem

  constructor(readonly source: ProblemSource) {}

  units(): UnitsOfProblem {
    return (this.ownUnits ??= new UnitsOfProblem(this.source, this.mesh(), () => this.selectedMesh()))
  }

  /** With only the boundaries that it names itself, and refined as asked. */
  mesh(): MeshReading {
    const [given, refinement] = [this.givenMesh(), this.refinement()]
    return refinement ? { ...given, mesh: refinement.mesh } : given
  }

  private refinement(): ReturnType<typeof refineAt> | undefined {
    const { get, remember } = this.source
    const places = get('refine')
    if (!places?.length) return undefined
    return remember('refinement', [...MESH_KEYS], () => refineAt(this.givenMesh().mesh, places))
  }

  private givenMesh(): MeshReading {
    const { get, read, remember, blame } = this.source
    return remember('mesh', ['mesh'], () => {
      const mesh = get('mesh')
      if ('file' in mesh) return blame('mesh.file', () => readMesh(read(mesh.file, 'mesh'), mesh.file))
      if ('outline' in mesh) return blame('mesh.outline', () => this.meshOutline(mesh))
      if (mesh.shape === 'ground') return new GroundBuilder(this.source, mesh).mesh()
      const shape = blame('mesh', () => buildShape(mesh))
      return { mesh: shape, axes: AXES.slice(0, shape.dimension), warnings: [] }
    })
  }

  /** Undefined for any other body. */
  ground(): GroundBuilder | undefined {
    const { get, written } = this.source
    return isGround(written) ? new GroundBuilder(this.source, get('mesh') as GroundKeys) : undefined
  }

  kind(): AnyKind {
    const { get, written } = this.source
    return kindOf({ mesh: written.mesh, ...Object.fromEntries(KIND_KEYS.map((key) => [key, get(key)])) })
  }

  physics(warnings: string[] = []): Physics {
    const { get, read, blame } = this.source
    const { axes } = this.mesh()
    const { system, ofReadings } = this.units()
    const [flowUnit, ground] = [flowUnitOf(system), this.ground()]
    return this.kind().build(this.pick(KIND_KEYS), {
      body: {
        ...buildLoads(this.selectedMesh(), settled(this.pick(LOAD_KEYS))),
        ...(flowUnit !== 1 && { flowUnit }),
      },
      axes,
      units: ofReadings,
      spread: ground && (() => ground.spread()),
      warn: (warning) => warnings.push(warning),
      withReadingsFile(use) {
        const given = get('observations')
        return blame('observations.file', () =>
          use('file' in given ? { bytes: read(given.file, 'observations'), file: given.file } : undefined),
        )
      },
    })
  }

  truth(): Float64Array | undefined {
    const { remember, blame } = this.source
    return remember('truth', [...MESH_KEYS, 'truth', 'units', 'thickness'], () => {
      const truth = this.units().bare('truth')
      if (!truth) return undefined
      const { mesh } = this.mesh()
      if (!('file' in truth)) return evaluateTruth(mesh, truth)
      return blame('truth.file', () => this.nodalField(truth.file, 'truth'))
    })
  }

  observations(): KindReading<Layout> {
    const { remember } = this.source
    const given = this.units().bare('observations')
    if ('file' in given)
      return remember('readings', READING_KEYS, () =>
        withoutLines(this.read(given, 'observations'), given.exclude),
      )
    return remember('synthetic', [...PHYSICS_KEYS, 'truth'], () => {
      const truth = this.truth()
      if (truth) {
        const physics = this.physics()
        const observations = synthesizeObservations(physics, truth, given.synthetic)
        return { observations, warnings: [], unusedKeys: unusedDesignWarnings(physics, given.synthetic) }
      }
      throw new InputError(
        'Synthetic observations are made from a truth, and there is none.',
        'Add "truth".',
        {
          key: 'observations.synthetic',
        },
      )
    })
  }

  baseline(): KindReading<Layout> | undefined {
    const { get, remember } = this.source
    const [baseline, given] = [get('baseline'), this.units().bare('observations')]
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
    const { blame } = this.source
    const { mesh } = this.mesh()
    const {
      kind,
      mean: givenMean,
      meanFile,
      meanByRegion,
      std,
      correlationLength = Infinity,
      inclusions,
    } = this.units().bare('prior')
    const mean = givenMean === 'auto' ? 0 : givenMean
    const spread = {
      ...(givenMean === 'auto' && { hasFreeMean: true }),
      ...(kind && { kind }),
      std: std === 'auto' ? FIRST_STD : std,
      correlationLength,
      ...(inclusions && { inclusions }),
      ...this.ground()?.prior(mesh),
    }
    // Once these are a field, nobody can tell which key was at fault.
    if (meanByRegion) checkRegionMeans(meanByRegion)
    if (meanByRegion && !hasField({ kind })) return { mean, meanByRegion, ...spread }
    const meanField = meanFile
      ? blame('prior.meanFile', () => this.nodalField(meanFile, 'prior'))
      : meanByRegion && fieldByRegion(mesh, meanByRegion, mean, 'prior.meanByRegion')
    if (!meanField) return { mean, ...spread }
    if (meanFile) for (const value of meanField) checkPriorMean(value, undefined, 'prior.meanFile')
    return { mean: meanField.reduce((sum, value) => sum + value) / meanField.length, meanField, ...spread }
  }

  problem(): Problem {
    const { get } = this.source
    const units = this.units()
    const assumed = units.warnings()
    const physics = this.physics(assumed)
    const truth = this.truth()
    const { observations, warnings, hasOwnSigma, unusedKeys = [], cleaning, findings } = this.observations()
    const [baseline, given] = [this.baseline(), units.bare('observations')]
    const others = otherSurveys(this)
    const ofSite = this.ground()?.doubts(physics.mesh)
    return {
      ...physics,
      baseline: baseline && {
        observations: baseline.observations,
        hasFreeBackground: get('baseline')?.freeBackground,
      },
      isRobust: 'robust' in given ? given.robust : undefined,
      ...(this.kind().isLogarithmic && { isLogarithmic: !('file' in given) || (given.logarithmic ?? true) }),
      ...(cleaning && { cleaning }),
      noiseCorrelation: 'file' in given ? given.correlation : undefined,
      stated: { ...this.pick(LOAD_KEYS), observations: responseOf(given) },
      discipline: units.discipline(),
      wording: units.wording(),
      ...(units.ofReadings.length !== get('units')?.length && { lengthUnit: units.ofReadings.length }),
      name: get('name') ?? 'problem',
      observations,
      prior: this.prior(),
      automatic: automaticChoices(given, units.bare('prior')),
      truth,
      ...(this.refinement() && { refined: get('refine') }),
      ...others,
      ...(ofSite && { findings: [...ofSite, ...(others.findings ?? findings ?? [])] }),
      warnings: [
        ...this.mesh().warnings,
        ...assumed,
        ...warnings,
        ...(baseline?.warnings ?? []),
        ...others.warnings,
        ...temperatureScaleWarnings(physics, observations),
      ],
      unusedKeys: [
        ...unusedKeys,
        ...(this.refinement()?.idle ?? []).map((index) =>
          unusedSetting(`refine.${index}`, 'no cell near it is that large'),
        ),
        ...(baseline?.unusedKeys ?? []),
        ...unusedKeyWarnings(this.pick([...LOAD_KEYS, 'mesh', 'observations', 'prior', 'truth', 'logs']), {
          mesh: physics.mesh,
          axes: this.mesh().axes,
          hasOwnSigma: hasOwnSigma && (!baseline || baseline.hasOwnSigma),
        }),
      ],
    }
  }

  /** Those of one item of `logs`. */
  boreholes(log: { file: string; name?: string }, index: number): BoreholeLog[] {
    const bytes = this.source.read(log.file, `log${index + 1}`)
    return readBoreholeLogs(bytes, log.file, this.mesh().mesh, nameOfFile(log))
  }

  /** Its rows are for the nodes of the mesh as given, or as refined. */
  private nodalField(file: string, role: InputRole): Float64Array {
    const [nodes, refinement] = [nodeCount(this.givenMesh().mesh), this.refinement()]
    const wanted = { column: 'logConductivity', nodes, orNodes: refinement && nodeCount(refinement.mesh) }
    const values = readNodalField(this.source.read(file, role), file, wanted)
    return refinement && values.length === nodes ? refinement.prolong(values) : values
  }

  private meshOutline(keys: OutlineKeys): MeshReading {
    const { get, read } = this.source
    const drawing = loadDrawing(keys, (file) => read(file, 'mesh'), get('units')?.length)
    const plain = meshOutline(keys, drawing)
    const sites = findSites(
      new ProblemBuilder({
        ...this.source,
        get: (key) => (key === 'refine' ? undefined : get(key)) as ProblemDefinition[typeof key],
        remember: <Part>(part: string, _needs: ProblemKey[], build: () => Part) =>
          part === 'mesh' ? (plain as Part) : build(),
      }),
    )
    return sites.length > 0 ? meshOutline({ ...keys, cellSize: plain.cellSize }, drawing, sites) : plain
  }

  /** With the boundaries that are made by `where`. */
  private selectedMesh(): Mesh {
    const { get, remember } = this.source
    return remember('body', [...MESH_KEYS, 'boundaries'], () =>
      withSelectedBoundaries(this.mesh().mesh, get('boundaries')),
    )
  }

  read(given: ReadingsFile, role: 'observations' | 'baseline' | `repeat${number}`): KindReading<Layout> {
    const { get, read, blame } = this.source
    const { mesh, axes } = this.mesh()
    const experiments = get('experiments') && Object.keys(get('experiments') ?? {})
    // All of another survey's faults lie with its file, since its other keys are the observations'.
    const ownBlame: ProblemSource['blame'] = (key, step) =>
      blame(role === 'observations' ? key : fileKeyOf(role), step)
    const [bytes, ground] = [read(given.file, role), this.ground()]
    const reading = readReadingsFile(bytes, given, {
      kind: this.kind(),
      mesh,
      dimension: mesh.dimension,
      axes,
      physics: () => this.physics(),
      survey: ground && (() => ground.request(given, role)),
      experiments,
      units: this.units().ofReadings,
      quantity: stateQuantity(this.units().ofReadings, get('discipline')),
      blame: ownBlame,
    })
    return {
      ...reading,
      observations: corrected(reading.observations, given, mesh.dimension),
      unusedKeys: unusedSheetWarnings(role, given.sheet, bytes),
    }
  }

  private pick<Key extends ProblemKey>(keys: Key[]): Pick<BareDefinition, Key> {
    return Object.fromEntries(keys.map((key) => [key, this.units().bare(key)])) as Pick<BareDefinition, Key>
  }
}

/** Reads or generates all that a problem file describes. `file` is its name, for messages. */
export function buildProblem(definition: ProblemDefinition, file: string, read: ReadInput): Problem {
  const parts = new Map<string, unknown>()
  function once<Part>(part: string, build: () => Part): Part {
    if (!parts.has(part)) parts.set(part, build())
    return parts.get(part) as Part
  }
  const builder = new ProblemBuilder({
    get: (key) => definition[key],
    written: definition,
    read: (name, role) => once(`${role}: ${name}`, () => read(name, role)),
    remember: (part, _needs, build) => once(part, build),
    // The name of the file at fault says more here than the key that holds that name.
    blame: (_key, step) => step(),
  })
  try {
    const problem = { ...builder.problem(), file }
    // They are only shown, but a fault in one should not wait until then.
    if (isGround(definition)) definition.logs?.forEach((log, index) => builder.boreholes(log, index))
    return problem
  } catch (error) {
    // Shapes and synthetic data know the key at fault, but not the file that holds it.
    if (error instanceof InputError && error.location.file === undefined)
      throw new InputError(error.fault, error.mend, { ...error.location, file })
    throw error
  }
}
