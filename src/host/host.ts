import type { Finding } from '../core/base/findings.ts'
import type { GroundOptions } from '../core/definition/ground/survey-problem.ts'
import type { ReplacedFiles } from '../core/definition/problem-file.ts'
import type { RunSettings } from '../core/definition/problem-schema.ts'
import type { Result } from '../core/definition/result-files.ts'
import type { SimulationSettings } from '../core/definition/simulation.ts'
import type { SurveyReport } from '../core/formats/surveys/survey-report.ts'
import type { DerivativeReport } from '../core/inference/own-subject.ts'
import type { FieldRequest } from './export-field.ts'
import { refuseToReplaceInputs } from './files.ts'
import { meshSolid, refuseOutlineKeys } from './gmsh/mesh-solid.ts'
import type { MeshingControls } from './gmsh/run-gmsh.ts'
import type { LoadedProblem } from './load-problem.ts'
import type { MeshReport, MeshRequest } from './make-mesh.ts'
import { sendable } from './model-module.ts'
import { Pool, type JobOptions, type PoolOptions } from './pool.ts'
import {
  checkExportFile,
  checkResultSpares,
  inputsOfResult,
  undoInterruptedSwap,
  writeResultFolder,
  type WriteOptions,
} from './result-folder.ts'
import { savedWarnings } from './saved-warnings.ts'
import type { ModelProblem, ModelProgress, ModelRun } from './solve-model.ts'
import type { Run, SolveRequest } from './solve-problem.ts'
import { saveFile } from './writing.ts'

export type Cancellable = Pick<JobOptions, 'signal'>
export type LoadOptions = ReplacedFiles & GroundOptions & Cancellable
export type MeshOptions = Omit<MeshRequest, 'outline'> & WriteOptions & MeshingControls
export type ReviewOptions = RunSettings & Cancellable
export type SolveOptions = RunSettings & JobOptions & Pick<SolveRequest, 'checkpoint' | 'start'>
export type ModelOptions = RunSettings & JobOptions<ModelProgress> & Pick<SolveRequest, 'checkpoint'>
export type ExportOptions = FieldRequest & WriteOptions & Cancellable
export type SimulateOptions = SimulationSettings & WriteOptions & Cancellable

/** What the command line, the library and the app can do. The calling thread only waits and writes. */
export class Host {
  readonly pool: Pool

  constructor(options: PoolOptions) {
    this.pool = new Pool(options)
  }

  loadProblem(
    pathOrName: string,
    {
      mesh,
      observations,
      baseline,
      signal,
      electrodes,
      spacing,
      reciprocals,
      waterLevel,
      blocky,
      repeats,
    }: LoadOptions = {},
  ): Promise<LoadedProblem> {
    return this.pool.run(
      'loadProblem',
      {
        pathOrName,
        replaced: { mesh, observations, baseline },
        ground: { electrodes, spacing, reciprocals, waterLevel, blocky, repeats },
      },
      { signal },
    )
  }

  reviewProblem(loaded: LoadedProblem, { signal, ...settings }: ReviewOptions = {}): Promise<Finding[]> {
    return this.pool.run('reviewProblem', { loaded, settings }, { signal })
  }

  solve(
    loaded: LoadedProblem,
    { signal, onProgress, checkpoint, start, ...settings }: SolveOptions = {},
  ): Promise<Run> {
    const threads = settings.threads ?? loaded.definition.solver?.threads
    return this.pool.run(
      'solveProblem',
      { loaded, settings, checkpoint, start },
      { signal, onProgress, threads },
    )
  }

  async solveModel(
    given: ModelProblem,
    { signal, onProgress, checkpoint, ...settings }: ModelOptions = {},
  ): Promise<ModelRun> {
    const request = { problem: sendable(given), settings, checkpoint }
    return this.pool.run('solveModel', request, { signal, onProgress, threads: settings.threads })
  }

  async checkDerivatives(given: ModelProblem, { signal }: Cancellable = {}): Promise<DerivativeReport> {
    return this.pool.run('checkDerivatives', sendable(given), { signal })
  }

  async writeResult(result: Result, folder: string, options: WriteOptions & Cancellable = {}): Promise<void> {
    checkResultSpares(folder, result.record.problem, result.record.inputs)
    writeResultFolder(
      folder,
      await this.pool.run('encodeResult', result, { signal: options.signal }),
      options,
    )
  }

  inspectMesh(file: string, { signal }: Cancellable = {}): Promise<MeshReport> {
    return this.pool.run('inspectMesh', file, { signal })
  }

  inspectSurvey(file: string, { signal }: Cancellable = {}): Promise<SurveyReport> {
    return this.pool.run('inspectSurvey', file, { signal })
  }

  /** A mesh or a survey, by the file's content. */
  inspect(file: string, { signal }: Cancellable = {}): Promise<MeshReport | SurveyReport> {
    return this.pool.run('inspect', file, { signal })
  }

  async makeMesh(
    outline: string,
    file: string,
    { signal, onProgress, force, ...keys }: MeshOptions = {},
  ): Promise<MeshReport> {
    refuseToReplaceInputs([file], [{ role: 'mesh', file: outline, sha256: '' }])
    checkExportFile(file, { force })
    const solid = await this.pool.run('readSolid', { path: outline }, { signal })
    if (solid) refuseOutlineKeys(keys)
    const { bytes, report } = await (solid
      ? meshSolid(this.pool, solid, { cellSize: keys.cellSize, signal, onProgress })
      : this.pool.run('makeMesh', { ...keys, outline }, { signal }))
    saveFile(file, bytes)
    return report
  }

  /** Gives its own warnings and the result's, which hold for the export too. */
  async exportField(
    folder: string,
    out: string,
    { signal, force, ...request }: ExportOptions,
  ): Promise<string[]> {
    undoInterruptedSwap(folder)
    refuseToReplaceInputs([out], inputsOfResult(folder))
    checkExportFile(out, { force })
    const { bytes, warnings } = await this.pool.run(
      'exportSavedField',
      { ...request, folder, out },
      { signal },
    )
    saveFile(out, bytes)
    return [...savedWarnings(folder), ...warnings]
  }

  async simulate(
    loaded: LoadedProblem,
    out: string,
    { signal, force, noise, seed }: SimulateOptions = {},
  ): Promise<string[]> {
    refuseToReplaceInputs([out], loaded.inputs)
    checkExportFile(out, { force })
    const { bytes, warnings } = await this.pool.run(
      'simulateProblem',
      { loaded, noise, seed, out },
      { signal },
    )
    saveFile(out, bytes)
    return warnings
  }

  close(): Promise<void> {
    return this.pool.close()
  }
}
