import type { Finding } from './core/base/findings.ts'
import type { Result } from './core/definition/result-files.ts'
import type { SurveyReport } from './core/formats/surveys/survey-report.ts'
import type { DerivativeReport } from './core/inference/own-subject.ts'
import type { StudyKind } from './core/study/settings.ts'
import {
  Host,
  type Cancellable,
  type ExportOptions,
  type LoadOptions,
  type MeshOptions,
  type ModelOptions,
  type ReviewOptions,
  type SimulateOptions,
  type SolveOptions,
} from './host/host.ts'
import { builtWorkerFile } from './host/installation.ts'
import type { LoadedProblem } from './host/load-problem.ts'
import type { MeshReport } from './host/make-mesh.ts'
import type { WriteOptions } from './host/result-folder.ts'
import type { ModelProblem, ModelProgress, ModelRun } from './host/solve-model.ts'
import type { Run } from './host/solve-problem.ts'
import type { StudyRecord } from './host/study/record.ts'
import { runStudyOn, type StudyOptions } from './host/study/run-study.ts'

export { InputError, type InputLocation } from './core/base/errors.ts'
export { HeldFileError } from './host/held-files.ts'
export type { Finding, Verdict } from './core/base/findings.ts'
export type { ProblemDefinition } from './core/definition/problem-schema.ts'
export type { ResultRecord } from './core/definition/result-record.ts'
export type { Mesh } from './core/mesh/mesh.ts'
export type { Checkpoint, Estimate, Iterate, Progress } from './core/inference/result.ts'
export type { SketchReport } from './core/likelihood/sketch/guarantee.ts'
export type { SketchKind } from './core/likelihood/sketch/kinds.ts'
export type { HessianKind, OptimizerKind, StopReason } from './core/optimize/kinds.ts'
export type { LoadedProblem, LoadOptions, MeshReport, ReviewOptions, Run, SolveOptions, WriteOptions }
export type { MeshOptions, SurveyReport }
export type { OwnModel, Prediction } from './core/physics/own-model.ts'
export type { DerivativeReport, ModelOptions, ModelProblem, ModelProgress, ModelRun }
export type { ExportOptions, SimulateOptions }
export type { StudyKind, StudyOptions, StudyRecord }

// Made on first use, so that importing the library starts no thread.
let shared: Host | undefined
const host = (): Host => (shared ??= new Host({ workerFile: builtWorkerFile }))

/** Reads a problem file and the files that it names, a resistivity instrument's file, or a built-in example by its name. */
export function loadProblem(pathOrName: string, options?: LoadOptions): Promise<LoadedProblem> {
  return host().loadProblem(pathOrName, options)
}

/** The findings that need no solve. The options are the settings that `solve` is to get. */
export function reviewProblem(problem: LoadedProblem, options?: ReviewOptions): Promise<Finding[]> {
  return host().reviewProblem(problem, options)
}

/** Finds the most probable field, on a worker thread. The options win over the problem's `solver` key. */
export function solve(problem: LoadedProblem, options?: SolveOptions): Promise<Run> {
  return host().solve(problem, options)
}

/** Finds the most probable parameters of your own forward model. Its module is run on a worker thread. */
export function solveModel(problem: ModelProblem, options?: ModelOptions): Promise<ModelRun> {
  return host().solveModel(problem, options)
}

/** Compares your model's Jacobian with finite differences, and its transpose with its Jacobian. */
export function checkDerivatives(problem: ModelProblem, options?: Cancellable): Promise<DerivativeReport> {
  return host().checkDerivatives(problem, options)
}

/** Writes the folder that `misfit solve` writes. If a file there is held, a HeldFileError says where it went. */
export function writeResult(
  run: Result,
  folder: string,
  options?: WriteOptions & Cancellable,
): Promise<void> {
  return host().writeResult(run, folder, options)
}

/** Does what `misfit export` does with a result folder, and gives its warnings. A file named .tif is a GeoTIFF. */
export function exportField(folder: string, file: string, options: ExportOptions): Promise<string[]> {
  return host().exportField(folder, file, options)
}

/** Writes the readings that the problem's truth would give, as `misfit simulate` does, and gives the warnings. */
export function simulate(problem: LoadedProblem, file: string, options?: SimulateOptions): Promise<string[]> {
  return host().simulate(problem, file, options)
}

/** Does what `misfit study` does, and gives the contents of `study.json`. It runs only the tasks that the folder lacks. */
export function runStudy<Kind extends StudyKind>(
  kind: Kind,
  problem: LoadedProblem,
  folder: string,
  options?: StudyOptions,
): Promise<StudyRecord<Kind>> {
  return runStudyOn(host().pool, { kind, loaded: problem, folder }, options) as Promise<StudyRecord<Kind>>
}

/** The size of a mesh file's body and of each named boundary. */
export function inspectMesh(file: string, options?: Cancellable): Promise<MeshReport> {
  return host().inspectMesh(file, options)
}

/** The format of a resistivity instrument's file, and how many electrodes and readings it has. */
export function inspectSurvey(file: string, options?: Cancellable): Promise<SurveyReport> {
  return host().inspectSurvey(file, options)
}

/** Does what `misfit mesh` does: writes a Gmsh file of a drawing, a map or a solid, in its own unit. */
export function makeMesh(outline: string, file: string, options?: MeshOptions): Promise<MeshReport> {
  return host().makeMesh(outline, file, options)
}
