import type { ZodRawShape } from 'zod'
import type { Refusal } from '../base/errors.ts'
import type { FieldKind } from '../base/fields.ts'
import type { Finding } from '../base/findings.ts'
import { Random } from '../base/random.ts'
import type { Readings } from '../base/readings.ts'
import { ConductivitySpace } from '../fem/conductivity.ts'
import type { LoadedBody } from '../fem/loads.ts'
import type { PlacedSensors } from '../fem/sensors.ts'
import type { MeshReading } from '../formats/meshes/raw-mesh/assemble.ts'
import type { Columns } from '../formats/results/csv-writer.ts'
import type {
  ObservationOptions,
  ObservationReading,
  PointLayout,
} from '../formats/tables/readings/observations.ts'
import type { MatrixPlacement } from '../formats/tables/readings/pixel-frame.ts'
import type { ProblemUnits } from '../formats/tables/readings/reading-units.ts'
import type { Mesh } from '../mesh/mesh.ts'
import type { ForwardModel } from './forward-model.ts'
import type { Cleaning, Spread, SurveyRequest } from './kinds.ts'
import type { Survey, SurveyOptions } from './survey.ts'

/** What the generic code may ask of a kind, and a kind may decline. */
export type PhysicsFeature = 'encode' | 'fullHessian' | 'freeBackground' | 'sensorErrors'

/** The keys of a problem file, of an unfinished one, or of a built problem. */
export type KeyHolder = Readonly<Record<string, unknown>>

export interface BuildContext extends Pick<MeshReading, 'axes'> {
  body: LoadedBody
  units?: ProblemUnits
  /** For the ground, whose mesh was made around its electrodes. */
  spread?(): Spread
  /** For what was assumed of a file. */
  warn(warning: string): void
  /** Calls `use` with the observations' file, if they have one. */
  withReadingsFile<Value>(use: (opened?: { bytes: Uint8Array; file: string }) => Value): Value
}

export interface ReadingRequest<Body> extends ObservationOptions {
  mesh: Mesh
  matrix?: MatrixPlacement
  blame: NonNullable<ObservationOptions['blame']>
  /** Not built until asked for, so that readings can be shown before the boundaries are finished. */
  physics(): Body
  /** For the ground, whose survey was read to make its mesh. */
  survey?(): SurveyRequest
}

export interface KindReading<Places> extends ObservationReading<Places> {
  /** Where a kind cleans its readings. It has then left out the excluded lines too. */
  cleaning?: Cleaning
  findings?: Finding[]
}

/** One choice of how the body is driven, as the wizard offers it. */
export interface Drive {
  name: string
  label: string
  /** The key of the problem file that marks it. The plainest drive has none. */
  key?: string
}

/**
 * An equation, with its keys, its readings and its model. `Body` is what it builds from its `Keys`, `Places` says
 * where its readings were taken, and `Design` is what it takes of `observations.synthetic`.
 */
export interface PhysicsKind<Body extends LoadedBody, Places extends PointLayout, Keys, Design> {
  /** Its own keys of the problem file, beside those of the loads. */
  keys: ZodRawShape
  designKeys: ZodRawShape
  drives: Drive[]
  /** What its linearizations give. */
  fields: FieldKind[]
  cannot: Partial<Record<PhysicsFeature, Refusal>>
  /** Whether it is used to look for objects in a known background, so that its results have classes. */
  findsObjects?: boolean
  /** Whether its readings span orders of magnitude: their noise is a share of each, and their logarithms are fitted. */
  isLogarithmic?: boolean
  /** For a kind without loads or sensors to suspect: what its results take as exact, and what to do about a poor fit. */
  ownChecks?: { exact(physics: Body): string[]; unfitted: string }
  /** Whether its body fades away from the sensors, so that its results say how far they reach. */
  hasCoverage?: boolean
  /** How its readings are told from others, for a problem of another kind that is given them. */
  signature?: Refusal & { key: string; isInFile(bytes: Uint8Array): boolean; isIn(places: Places): boolean }

  isChosenBy(keys: KeyHolder): boolean
  /** Whether its surveys will have `sharedErrors`. */
  sharesErrors?(keys: KeyHolder): boolean
  build(keys: Keys, context: BuildContext): Body
  /** Throws unless the equation has exactly one solution. The mesh and the loads have been checked. */
  check(physics: Body, file?: string): void
  /** What can be doubted of it before any solve. */
  review(physics: Body): Finding[]
  /** Where the body is driven from, to be marked in pictures: `mesh.dimension` coordinates each. */
  sites(physics: Body): Float64Array

  read(bytes: Uint8Array, file: string, request: ReadingRequest<Body>): KindReading<Places>
  checkReadings(physics: Body, places: Places, file?: string): void
  /** Warnings for its keys that have no effect on these readings. Both have been checked. */
  unusedKeys(physics: Body, places: Places): string[]
  /** For readings at points of the body. */
  placeSensors?(mesh: Mesh, places: Places, file?: string): PlacedSensors
  /** A reading's own measurement, and then those that can stand in for it. */
  identify(readings: Readings & Places, reading: number): Measurement[]
  /** Where and how the readings were taken, under headings that `read` knows. */
  columns(physics: Body, places: Places): Columns
  /** The places of synthetic readings. */
  layOut(physics: Body, design: Design, random: Random): Places

  createSurvey(space: ConductivitySpace, physics: Body, places: Places, options: SurveyOptions): Survey
  /** The log conductivity of the uniform body nearest to the readings, where that takes no search. */
  uniformLevel?(physics: Body, readings: Readings & Places): number
  /** A model whose fields show how the body is driven, before there are readings. */
  showcase(space: ConductivitySpace, physics: Body): ForwardModel
  /** Random source encoding, unless it `cannot.encode`. */
  mix?(physics: Body, readings: Readings & Places, size: number, seed: number): Mixtures<Places>
}

export interface Measurement {
  key: string
  /** Takes its value to a common footing. */
  unit: number
}

export interface Mixtures<Places> {
  mixtures: Float64Array[]
  observations: Readings & Places
}
