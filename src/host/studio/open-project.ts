import { randomUUID } from 'node:crypto'
import { InputError } from '../../core/base/errors.ts'
import { sampledField, type ExportedFile } from '../../core/definition/field-export.ts'
import type { ProblemDefinition, RunSettings } from '../../core/definition/problem-schema.ts'
import { resultFields } from '../../core/definition/result-fields.ts'
import type { Progress } from '../../core/inference/result.ts'
import type { Region } from '../../core/mesh/region.ts'
import type {
  Draft,
  FileSource,
  Intake,
  NamedRegion,
  ProjectView,
  RunFields,
  RunInputs,
  RunLogs,
  RunView,
} from './api.ts'
import { finishDraft, keysOf } from './draft.ts'
import type { EarlierRun } from './jobs/runs.ts'
import { ProjectStudies } from './project-studies.ts'
import {
  checkpointOf,
  filesNamedBy,
  isActive,
  problemInput,
  problemKeyOf,
  type ProjectContent,
  type ProjectFiles,
  type StoredRun,
} from './project/content.ts'
import { addFile } from './project/free-name.ts'
import { provenanceOf } from './provenance.ts'
import { defaultLabel, markProblems } from './run-labels.ts'
import { RunQueue } from './run-queue.ts'
import { Sequence } from './sequence.ts'
import { Wastebasket } from './wastebasket.ts'
import { Workers } from './workers.ts'

export interface ProjectListener {
  /** Its view has changed. */
  changed(): void
  /** So has what a save would write. */
  edited(): void
  progressed(runId: string, progress: Progress): void
}

/** The project in the window: its draft, its files, its runs and its studies. */
export class OpenProject {
  readonly id = randomUUID()
  readonly files: ProjectFiles
  readonly studies: ProjectStudies
  draft: Draft
  path?: string
  /** Counts edits, so that one made during a save is still unsaved after it. */
  revision = 0
  savedRevision = 0
  private runs: StoredRun[]
  private regions: NamedRegion[]
  private readonly deleted = new Wastebasket<StoredRun>()
  private readonly queue: RunQueue
  private readonly starts = new Sequence()
  private readonly closing = new AbortController()

  constructor(
    content: ProjectContent,
    private readonly workers: Workers,
    private readonly listener: ProjectListener,
  ) {
    this.draft = content.draft
    this.files = content.files
    this.runs = content.runs
    this.regions = content.regions ?? []
    markProblems(this.runs)
    this.queue = new RunQueue(workers, this.files, {
      changed: listener.changed,
      checkpointed: () => this.edit(),
      progressed: ({ id }, progress) => listener.progressed(id, progress),
      ended: (run) => this.runsChanged(run.problemKey),
    })
    this.studies = new ProjectStudies(content.studies ?? [], workers, {
      files: this.files,
      signal: this.closing.signal,
      busyCores: () => this.runs.filter(isActive).length,
      edited: () => this.edit(),
    })
    for (const key of new Set(this.runs.map(({ problemKey }) => problemKey))) void this.measureFromFull(key)
  }

  get hasUnsavedChanges(): boolean {
    return this.revision !== this.savedRevision
  }

  view(): ProjectView {
    const { id, path, hasUnsavedChanges, draft, regions } = this
    const runs = this.runs.map((run) => this.viewRun(run))
    return { id, path, hasUnsavedChanges, draft, runs, studies: this.studies.views(draft), regions }
  }

  /** Without the files that nothing names any more. */
  content(): ProjectContent {
    const { draft, runs, regions } = this
    const studies = this.studies.content()
    const files = filesNamedBy([draft, ...[...runs, ...studies].map(({ problem }) => problem)], this.files)
    return { draft, files, runs: runs.map((run) => ({ ...run })), studies, regions }
  }

  setDraft(draft: Draft): void {
    if (JSON.stringify(draft) === JSON.stringify(this.draft)) return
    this.draft = draft
    this.edit()
  }

  async addFiles(sources: FileSource[], draft: Draft): Promise<Intake> {
    const request = { sources, ...problemInput(draft, this.files) }
    const { parts, groundParts, ...intake } = await this.workers.run('files', 'readForAdding', request)
    const added = parts.map(({ role, name, file }) => [role, addFile(this.files, name, file)])
    const ground = groundParts?.map(({ role, name, file }) => ({
      role,
      name: addFile(this.files, name, file),
    }))
    return { ...intake, added: Object.fromEntries(added), ...(ground && { ground }) }
  }

  setRegions(regions: NamedRegion[]): void {
    this.regions = regions
    this.edit()
  }

  /** A draft that cannot be solved is refused here, where the error can name its key. */
  startRun(settings?: RunSettings, fromRunId?: string): Promise<string> {
    const from = fromRunId === undefined ? undefined : this.earlierRun(fromRunId)
    const problem = finishDraft(settings ? { ...this.draft, solver: settings } : this.draft)
    const problemKey = problemKeyOf(problem, this.files)
    const input = problemInput(problem, this.files)
    return this.starts.add(async () => {
      const { signal } = this.closing
      const { observations } = await this.workers.run('models', 'checkDraft', input, { signal })
      // A deleted run may come back.
      const earlier = [...this.runs, ...this.deleted.items]
      const taken = earlier.map(({ label }) => label)
      const label = defaultLabel(problem.solver ?? {}, observations, taken)
      const run: StoredRun = {
        id: randomUUID(),
        label,
        status: 'queued',
        problem,
        problemKey,
        history: [],
        fields: {},
      }
      markProblems([...earlier, run])
      this.runs.push(run)
      this.edit()
      this.queue.add(run, from)
      return run.id
    })
  }

  resumeRun(id: string): void {
    const run = this.findRun(id)
    if (!this.viewRun(run).canResume) throw new InputError('This run cannot be resumed.', 'Start a new one.')
    // A new object, so that the end of the cancelled job cannot touch it.
    const resumed: StoredRun = { ...run, status: 'queued', failure: undefined }
    this.runs = this.runs.map((other) => (other === run ? resumed : other))
    this.edit()
    this.queue.add(resumed)
  }

  cancelRun(id: string): void {
    this.queue.cancel(this.findRun(id))
  }

  renameRun(id: string, label: string): void {
    if (label.trim() === '') throw new InputError('The name is empty.', 'Give the run a name.')
    this.findRun(id).label = label.trim()
    this.edit()
  }

  deleteRun(id: string): void {
    const run = this.findRun(id)
    this.runs = this.deleted.takeFrom(this.runs, run)
    this.queue.cancel(run)
    this.runsChanged(run.problemKey)
  }

  restoreRun(id: string): void {
    this.runs = this.deleted.returnTo(this.runs, id)
    this.runsChanged(this.findRun(id).problemKey)
  }

  runProblem(id: string): ProblemDefinition {
    return this.findRun(id).problem
  }

  runInputs(id: string): Promise<RunInputs> {
    return this.workers.run('geometry', 'buildRunInputs', problemInput(this.findRun(id).problem, this.files))
  }

  runFields(id: string): RunFields {
    const { status, fields } = this.findRun(id)
    if (status !== 'done') throw new InputError('This run has no result.', 'Choose one that has finished.')
    const { logConductivity, state, residuals } = fields
    return { ...fields, logConductivity, state, residuals }
  }

  async runLogs(id: string): Promise<RunLogs> {
    const { problem } = this.findRun(id)
    const survey = ({ observations }: Draft) => this.files.get(String(keysOf(observations).file))?.sha256
    const areOfDraft = survey(problem) === survey(this.draft)
    const draft = areOfDraft ? { ...problem, logs: this.draft.logs } : problem
    return {
      areOfDraft,
      files: await this.workers.run('geometry', 'readLogs', problemInput(draft, this.files)),
    }
  }

  runPredictions(id: string): Promise<Uint8Array> {
    const { predicted, residuals } = this.runFields(id)
    if (!predicted) throw new InputError('This run has no predictions.', 'Solve it again.')
    const input = problemInput(this.findRun(id).problem, this.files)
    return this.workers.run('geometry', 'encodeRunPredictions', { ...input, predicted, residuals })
  }

  runCleaned(id: string): Promise<Uint8Array> {
    return this.workers.run(
      'geometry',
      'encodeRunCleaned',
      problemInput(this.findRun(id).problem, this.files),
    )
  }

  exportField(id: string, field: string, places?: FileSource): Promise<ExportedFile> {
    const values = resultFields(this.runFields(id), this.findRun(id).record?.problem)[sampledField(field)]
    if (!values) throw new InputError(`This run has no field "${field}".`, 'Choose another.')
    const input = problemInput(this.findRun(id).problem, this.files)
    return this.workers.run('geometry', 'exportRunField', { ...input, field, values, places })
  }

  simulateReadings(id: string): Promise<ExportedFile> {
    const input = problemInput(this.findRun(id).problem, this.files)
    return this.workers.run('regions', 'simulateRunReadings', input, { signal: this.closing.signal })
  }

  estimateRegion(id: string, region: Region) {
    const { logConductivity } = this.runFields(id)
    const { problem, record } = this.findRun(id)
    const { solver = {}, calibration, estimates } = record ?? {}
    const request = {
      ...problemInput(problem, this.files),
      solver,
      calibration,
      estimates,
      logConductivity,
      region,
    }
    return this.workers.run('regions', 'estimateRunRegion', request, { signal: this.closing.signal })
  }

  /** Stops its runs and studies. */
  close(): void {
    this.closing.abort(new Error('The project was closed.'))
    for (const run of this.runs) this.queue.cancel(run)
  }

  private edit(): void {
    if (this.closing.signal.aborted) return
    this.revision++
    this.listener.edited()
  }

  private findRun(id: string): StoredRun {
    const run = this.runs.find((run) => run.id === id)
    if (run) return run
    throw new InputError('This run is no longer in the project.', 'Choose another.')
  }

  private earlierRun(id: string): EarlierRun {
    const { problem, record } = this.findRun(id)
    return {
      ...problemInput(problem, this.files),
      record,
      logConductivity: this.runFields(id).logConductivity,
    }
  }

  private runsChanged(problemKey: string): void {
    this.studies.queue.advance()
    this.edit()
    void this.measureFromFull(problemKey)
  }

  private fullRun(key: string): StoredRun | undefined {
    return this.runs.find(
      ({ problemKey, record }) =>
        problemKey === key && record?.converged && !record.sketch && record.stopReason !== 'fitted',
    )
  }

  private async measureFromFull(key: string): Promise<void> {
    const reference = this.fullRun(key)
    if (!reference || this.closing.signal.aborted) return
    const unmeasured = this.runs.filter(
      (run) =>
        run.problemKey === key &&
        run.status === 'done' &&
        run !== reference &&
        run.full?.runId !== reference.id,
    )
    if (unmeasured.length === 0) return
    const request = {
      ...problemInput(reference.problem, this.files),
      reference: reference.fields.logConductivity,
      fields: unmeasured.map(({ fields }) => fields.logConductivity),
    }
    // A failure leaves the distances blank until the next run ends; the runs themselves are whole.
    const distances = await this.workers.run('geometry', 'measureDistances', request).catch(() => [])
    distances.forEach((distance, index) => (unmeasured[index].full = { runId: reference.id, distance }))
    this.listener.changed()
  }

  private viewRun(run: StoredRun): RunView {
    const { problem, fields, full, checkpoint, ...shown } = run
    const reference = this.fullRun(run.problemKey)
    const measured = full?.runId === reference?.id ? full?.distance : undefined
    const canResume = !isActive(run) && !!checkpointOf(run)
    return {
      ...shown,
      ...provenanceOf(problem, this.draft, this.files),
      canResume,
      settings: problem.solver ?? {},
      fullDistance: run === reference ? 0 : measured,
    }
  }
}
