// The one interface between the window and the host. Electron serves it over IPC, `misfit ui` over HTTP.
import type { Difference } from '../../core/base/differences.ts'
import type { InputLocation } from '../../core/base/errors.ts'
import type { Finding } from '../../core/base/findings.ts'
import type { ExportedFile } from '../../core/definition/field-export.ts'
import type { ProblemDefinition, RunSettings } from '../../core/definition/problem-schema.ts'
import type { ResultRecord } from '../../core/definition/result-record.ts'
import type { SurveyGeometry } from '../../core/figures/pseudosection/layout.ts'
import type { BoreholeLog } from '../../core/formats/tables/borehole-log.ts'
import type { RegionEstimate } from '../../core/inference/laplace/region.ts'
import type { Iterate, PosteriorFields, Progress } from '../../core/inference/result.ts'
import type { Mesh, NamedPoints } from '../../core/mesh/mesh.ts'
import type { Stroke } from '../../core/mesh/outline/drawing.ts'
import type { Region } from '../../core/mesh/region.ts'
import type { Cleaning } from '../../core/physics/kinds.ts'
import type { SolidSettings } from '../gmsh/mesh-solid.ts'
import type { MeshingProgress } from '../gmsh/run-gmsh.ts'
import type { MeshReport } from '../make-mesh.ts'
import type { StudyApi, StudyView } from './study-api.ts'

/**
 * A problem file as the wizard has it: the same keys, but any may be missing or wrong.
 * Its `file` keys are names among the project's own files.
 */
export type Draft = { [Key in keyof ProblemDefinition]?: unknown }

/** A file on the host's disk, or one that a browser has uploaded. */
export type FileSource = { path: string } | { name: string; bytes: Uint8Array }

export type Theme = 'system' | 'light' | 'dark'

/** What must be said beside a run or a study wherever it shows. */
export interface Provenance {
  isSimulated: boolean
  /** Between its problem and the draft. With any, it is out of date. */
  differences: Difference[]
}

export interface NamedRegion {
  name: string
  region: Region
}

export type DroppedRole = 'mesh' | 'outline' | 'observations' | 'baseline' | 'truth' | 'photo'

export type GroundRole =
  'survey' | 'reciprocals' | 'electrodes' | 'topography' | 'interfaces' | 'logs' | 'repeats'

export interface GroundFile {
  role: GroundRole
  /** In the project. */
  name: string
}

/** What became of some files that were given together. */
export interface Intake {
  /** One is a project, a problem file or a survey of other ground, so they are for `openFiles`, and none was added. */
  isWholeProblem?: boolean
  /** The names in the project. */
  added: Partial<Record<DroppedRole, string>>
  /** In place of those, the parts of a problem of the ground. */
  ground?: GroundFile[]
  /** For each of the others, why not. */
  unused: string[]
}

export interface RunView extends Provenance {
  id: string
  label: string
  /** The letter of its problem, once the project has had several. It never changes. */
  problemMark?: string
  status: 'queued' | 'running' | 'done' | 'failed' | 'cancelled'
  settings: RunSettings
  /** Equal for runs of the same problem, whatever their solver settings. */
  problemKey: string
  /** So far. */
  history: Iterate[]
  /** So far, until its record has them all. */
  findings?: Finding[]
  /** Once done. */
  record?: ResultRecord
  /** Whether it was cut short after a checkpoint. */
  canResume?: boolean
  /** Once failed. */
  failure?: string
  /** ‖u − truth‖/‖truth − prior mean‖, in the L² norm of the body. */
  truthDistance?: number
  /** The same from the converged full-data run of this problem, once there is one. */
  fullDistance?: number
}

export interface ProjectView {
  /** Changes whenever another project is opened. */
  id: string
  /** Absent until it is first saved. */
  path?: string
  hasUnsavedChanges: boolean
  draft: Draft
  /** Oldest first. */
  runs: RunView[]
  studies: StudyView[]
  /** Those that the user has picked, for every run. */
  regions: NamedRegion[]
}

export interface StudioState {
  /** Rises with every change. Replies and events travel apart, so an older state can arrive later. */
  revision: number
  project?: ProjectView
  recent: { path: string; name: string; openedAt: string }[]
  /** Unsaved work that an earlier launch left behind. */
  recoverable: { id: string; name: string; savedAt: string; runs: number }[]
  /** Why unsaved work is not being kept safe from a crash, while it is not. */
  autosaveFailure?: string
  /** While Gmsh runs. */
  meshing?: MeshingProgress
  theme: Theme
  /** The most runs that go at once. */
  cores: number
  version: string
}

export interface MeshedSolid {
  /** A mesh file, to be given to the project like any other. */
  file: FileSource
  report: MeshReport
  /** What its lengths were converted from. */
  fileUnit?: string
}

export interface BodyPreview {
  /** Its boundaries include those that the draft defines with `where`. */
  mesh: Mesh
  measure: number
  /** Of each boundary, by name. */
  boundaryMeasures: [string, number][]
  /** Of length, where an outline says. */
  unit?: string
  /** Of an outline's mesh. */
  cellSize?: number
  /** Of the ground. */
  electrodes?: Float64Array
  warnings: string[]
}

/** An outline as its file has it, whether or not it can be meshed. */
export interface DrawingPreview {
  /** Of the layers in use, in the file's own numbers. */
  strokes: Stroke[]
  layers: { name: string; isUsed: boolean }[]
  /** If the file says. */
  unit?: string
  /** The name of a map's coordinate system. */
  mapSystem?: string
}

export interface PicturePreview {
  width: number
  height: number
  /** Row by row, from the top; NaN where a pixel has no reading. */
  values: Float64Array
}

export interface StatePreview {
  state: Float64Array
  /** As in `RunInputs`. */
  sites?: Float64Array
  namedSites?: NamedPoints
  warnings: string[]
}

export interface TablePreview {
  /** One for each column; empty text where the file has no header. */
  headings: string[]
  rows: { line: number; cells: string[] }[]
  /** The first lines of each kind that hold no reading, from anywhere in the file. */
  skipped?: { line: number; text: string; reason: string }[]
  /** For readings of electrodes, the column of each role, from 1. */
  electrodeColumns?: Record<string, number>
  /** In the form of the problem file's `observations.columns`; absent where no guess can be made. */
  guess?: Partial<Record<'x' | 'y' | 'z' | 'value' | 'sigma' | 'experiment' | 'name', number>>
  /** Of a workbook with several. `chosen` is absent, and there are no rows, while it is unclear which is meant. */
  sheets?: { names: string[]; chosen?: string }
  /** The pixels across and down, where the draft reads the file as a matrix. The rows are then its top left. */
  pixels?: [number, number]
  /** The draft reads it as a table, but it can hardly be anything but a camera's matrix. */
  isPicture?: boolean
}

export interface MeasurementPreview {
  points: Float64Array
  values: Float64Array
  /** The median, where it differs between readings. */
  sigma: number
  names?: string[]
  truth?: Float64Array
  warnings: string[]
}

/** The readings of the ground. */
export interface SurveyPreview {
  /** Of every reading that can be read, whether or not it is used. */
  geometry: SurveyGeometry
  apparentResistivities: Float64Array
  /** Simulated readings have none. */
  cleaning?: Cleaning
  /** The readings of each measurement: one, or its repeats and reciprocals too. */
  partners: number[][]
  /** The number of measurements that are used. */
  fitted: number
  warnings: string[]
  logFaults: string[]
}

export interface PriorPreview {
  /** Of the nodal log conductivity. */
  samples: Float64Array[]
  /** The true pointwise standard deviation; the `std` setting is nominal. */
  pointwiseStd: number
}

export interface DraftReview {
  nodes: number
  observations: number
  /** All that can be said before a solve. */
  findings: Finding[]
}

/** What a run's problem gives to its pictures. */
export interface RunInputs {
  mesh: Mesh
  sensors: Float64Array
  readings: Float64Array
  /** The electrodes, heaters and wells, to be drawn. */
  sites?: Float64Array
  /** Of the named sources, and of each reading's sensor. */
  namedSites?: NamedPoints
  names?: string[]
  /** As in `BodyPreview`. */
  unit?: string
  /** The line of each reading, where each has its own in a file. */
  lines?: Int32Array
  truth?: Float64Array
  /** Of the ground: a, b, m and n of each reading, and what takes its value to an apparent resistivity. */
  arrays?: { electrodes: Int32Array; factors: Float64Array }
}

export interface RunFields extends Partial<PosteriorFields> {
  logConductivity: Float64Array
  state: Float64Array
  classLevel?: Float64Array
  /** Of the ground: from 0 to 1, how much the data say at each node. */
  coverage?: Float64Array
  /** Of the ground, in per cent of its resistivity: since the baseline, or for each repeated survey in turn. */
  change?: Float64Array
  changes?: Float64Array
  /** (prediction − reading)/σ for each observation. */
  residuals: Float64Array
  /** What the model gives for each observation. Runs of the first release have none. */
  predicted?: Float64Array
}

/** The borehole logs of a run: the draft's while that reads the run's survey, and else those that it was started with. */
export interface RunLogs {
  areOfDraft: boolean
  /** One for each item of `logs`. */
  files: { name: string; boreholes: BoreholeLog[]; fault?: string }[]
}

export interface FolderListing {
  path: string
  parent?: string
  entries: { name: string; path: string; isFolder: boolean }[]
}

/** Calls that replace the open project drop its unsaved work: the window asks first. */
export interface StudioApi extends StudyApi {
  getState(): Promise<StudioState>
  setTheme(theme: Theme): Promise<void>
  listExamples(): Promise<{ name: string; description: string }[]>
  /** For the file dialog of `misfit ui`; the working folder if there is no path. */
  listFolder(path?: string): Promise<FolderListing>

  /** Fills a STEP or STL file with tetrahedra, by the user's own Gmsh. It needs no project. */
  meshSolid(source: FileSource, settings: SolidSettings): Promise<MeshedSolid>
  cancelMeshing(): Promise<void>

  newProject(): Promise<void>
  openExample(name: string): Promise<void>
  /** A project, a problem file with the files that it names, a survey of the ground, or a mesh and measurements to start from. */
  openFiles(sources: FileSource[]): Promise<Pick<Intake, 'unused'>>
  recoverProject(id: string): Promise<void>
  discardRecoverable(id: string): Promise<void>
  forgetRecent(path: string): Promise<void>
  /** To where it was last saved, if there is no path. */
  saveProject(path?: string): Promise<void>
  closeProject(): Promise<void>
  /** Writes the problem file that the command line reads, and its mesh and data beside it. */
  saveProblemFile(path: string): Promise<void>

  setDraft(draft: Draft): Promise<void>
  /** Copies a file into the project, and gives the name by which a draft refers to it. */
  importFile(source: FileSource, role?: DroppedRole): Promise<string>
  /** The bytes of the draft's `photo`. */
  readPhoto(draft: Draft): Promise<Uint8Array>
  /** Copies in those that this draft has a use for, and says which is which. The caller changes the draft. */
  addFiles(sources: FileSource[], draft: Draft): Promise<Intake>
  setRegions(regions: NamedRegion[]): Promise<void>
  /**
   * Each preview checks only the keys that it needs, and rejects with an InputError that names the key.
   * A slow one may reject with a plain Error once it has been asked for again with another draft.
   * `previewBody` gives a fault in the boundaries as a warning; `previewState` rejects with it.
   */
  previewBody(draft: Draft): Promise<BodyPreview>
  /** The nodal state for the draft's boundaries, at its prior mean. */
  previewState(draft: Draft): Promise<StatePreview>
  previewDrawing(draft: Draft): Promise<DrawingPreview>
  /** The file of readings, as a camera's matrix. */
  previewPicture(draft: Draft): Promise<PicturePreview>
  previewTable(draft: Draft): Promise<TablePreview>
  previewMeasurements(draft: Draft): Promise<MeasurementPreview>
  previewSurvey(draft: Draft): Promise<SurveyPreview>
  /** The measurements that would be fitted, with their errors, in the unified format. */
  exportCleanedSurvey(draft: Draft): Promise<Uint8Array>
  /** The uniform log conductivity that fits the readings best: a starting point for the prior mean. */
  fitPriorMean(draft: Draft): Promise<number>
  previewPrior(draft: Draft, seed: number): Promise<PriorPreview>
  checkDraft(draft: Draft): Promise<DraftReview>

  /**
   * Queues the project's draft, and gives the run's id. `settings` replace the draft's `solver` key. The search
   * begins at the field of the finished run `fromRunId`.
   */
  startRun(settings?: RunSettings, fromRunId?: string): Promise<string>
  cancelRun(id: string): Promise<void>
  /** Queues a run that `canResume`, from where it stopped. */
  resumeRun(id: string): Promise<void>
  renameRun(id: string, label: string): Promise<void>
  deleteRun(id: string): Promise<void>
  /** Puts a deleted run back in its place, until the project is closed. */
  restoreRun(id: string): Promise<void>
  /** What it was run on, with its settings as the `solver` key. */
  getRunProblem(id: string): Promise<ProblemDefinition>
  /** From the moment that the run is queued. The same for all runs with one `problemKey`. */
  getRunInputs(id: string): Promise<RunInputs>
  getRunFields(id: string): Promise<RunFields>
  getRunLogs(id: string): Promise<RunLogs>
  /** The bytes of its `predictions.csv`. */
  getRunPredictions(id: string): Promise<Uint8Array>
  /** The bytes of its `cleaned.ohm`, for a run of the ground. */
  getRunCleaned(id: string): Promise<Uint8Array>
  /** One field as a GeoTIFF or, given a table of places, as that table with one more column. */
  exportRunField(id: string, field: string, places?: FileSource): Promise<ExportedFile>
  /** The readings that its problem's truth would give, without noise. */
  simulateRunReadings(id: string): Promise<ExportedFile>
  /** Of any finished run, with or without its uncertainty. */
  estimateRunRegion(id: string, region: Region): Promise<RegionEstimate>
}

export type StudioEvent =
  { kind: 'state'; state: StudioState } | { kind: 'progress'; runId: string; progress: Progress }

/** An error loses its class in transit, so it travels as data. `input` marks one that the user can mend. */
export type ApiReply =
  | { value: unknown }
  | { error: { message: string; input?: { fault: string; mend: string; location: InputLocation } } }
