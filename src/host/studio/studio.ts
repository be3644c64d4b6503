import { availableParallelism } from 'node:os'
import { resolve } from 'node:path'
import { InputError } from '../../core/base/errors.ts'
import { quoted } from '../../core/base/wording.ts'
import { PROBLEM_VERSION, type RunSettings } from '../../core/definition/problem-schema.ts'
import type { Region } from '../../core/mesh/region.ts'
import type { StudyKind, StudySettings } from '../../core/study/settings.ts'
import { listExamples } from '../examples.ts'
import type { SolidSettings } from '../gmsh/mesh-solid.ts'
import { appVersion } from '../installation.ts'
import type { PoolOptions } from '../pool.ts'
import type {
  Draft,
  DroppedRole,
  FileSource,
  NamedRegion,
  StudioApi,
  StudioEvent,
  StudioState,
  Theme,
} from './api.ts'
import { Autosave } from './autosave.ts'
import { asJson, draftName } from './draft.ts'
import { listFolder } from './folder-listing.ts'
import { Meshing } from './meshing.ts'
import { OpenProject } from './open-project.ts'
import { Preferences } from './preferences.ts'
import { Previews } from './previews.ts'
import { problemInput, type ProjectContent } from './project/content.ts'
import { addFile } from './project/free-name.ts'
import { RecoveryFolder } from './recovery.ts'
import { Sequence } from './sequence.ts'
import { Workers } from './workers.ts'

export interface StudioOptions extends PoolOptions {
  /** For settings and unsaved work. */
  dataFolder: string
  /** Asked of every path that arrives from the window; all are allowed if absent. */
  mayAccess?: (path: string) => boolean
}

/** The app without its window. The calling thread only keeps the books: the work is done by `Workers`. */
export class Studio implements StudioApi {
  private readonly workers: Workers
  private readonly previews: Previews
  private readonly meshing: Meshing
  private readonly preferences: Preferences
  private readonly recovery: RecoveryFolder
  private readonly listeners = new Set<(event: StudioEvent) => void>()
  /** Opens, saves and closes take effect in the order in which they were asked for. */
  private readonly fileSteps = new Sequence()
  private recoverable: StudioState['recoverable']
  private current?: { project: OpenProject; autosave: Autosave }
  private announcements = 0
  private shuttingDown?: Promise<void>

  constructor(private readonly options: StudioOptions) {
    this.workers = new Workers(options.workerFile, options.threads ?? availableParallelism())
    this.previews = new Previews(this.workers)
    this.meshing = new Meshing(this.workers, () => this.announce())
    this.preferences = new Preferences(resolve(options.dataFolder))
    this.recovery = new RecoveryFolder(resolve(options.dataFolder))
    this.recoverable = this.recovery.list()
  }

  subscribe(listener: (event: StudioEvent) => void): () => void {
    this.listeners.add(listener)
    return () => void this.listeners.delete(listener)
  }

  /** Stops all runs. Unsaved work is left to be recovered; close the project first to drop it. */
  shutDown(): Promise<void> {
    this.listeners.clear()
    this.meshing.cancel()
    return (this.shuttingDown ??= this.fileSteps.add(async () => {
      this.current?.project.close()
      await this.current?.autosave.release()
      await this.workers.close()
    }))
  }

  async getState() {
    this.recoverable = this.recovery.list()
    return this.state()
  }

  async setTheme(theme: Theme) {
    this.preferences.setTheme(theme)
    this.announce()
  }

  async listExamples() {
    return listExamples().map(({ name, description }) => ({ name, description }))
  }

  async listFolder(path = process.cwd()) {
    return listFolder(this.permitted(path))
  }

  async meshSolid(source: FileSource, settings: SolidSettings) {
    return this.meshing.run(this.permittedSource(source), settings)
  }

  async cancelMeshing() {
    this.meshing.cancel()
  }

  newProject() {
    const content = { draft: { version: PROBLEM_VERSION }, files: new Map(), runs: [] }
    return this.fileSteps.add(() => this.replaceProject({ content }))
  }

  async openExample(name: string) {
    const example = listExamples().find((example) => example.name === name)
    if (!example) throw new InputError(`There is no example ${quoted(name)}.`, 'Choose one from the list.')
    await this.open([{ path: example.file }])
  }

  async openFiles(sources: FileSource[]) {
    return this.open(sources.map((source) => this.permittedSource(source)))
  }

  recoverProject(id: string) {
    return this.fileSteps.add(async () => {
      const { path } = this.recovery.abandoned(id)
      const { content } = await this.workers.run('files', 'openSources', [
        { path: this.recovery.projectFile(id) },
      ])
      await this.replaceProject({ content, path, recoveryId: id })
    })
  }

  discardRecoverable(id: string) {
    return this.fileSteps.add(() => {
      try {
        this.recovery.abandoned(id)
        this.recovery.remove(id)
      } finally {
        this.recoverable = this.recovery.list()
        this.announce()
      }
    })
  }

  async forgetRecent(path: string) {
    this.preferences.forgetRecent(path)
    this.announce()
  }

  async saveProject(chosenPath?: string) {
    const chosen = chosenPath === undefined ? undefined : this.permitted(chosenPath)
    return this.fileSteps.add(async () => {
      const { project } = this
      const { revision } = project
      const path = chosen ?? project.path
      if (!path) throw new InputError('This project has not been saved before.', 'Choose where to save it.')
      await this.workers.run('files', 'writeProject', {
        content: project.content(),
        path,
        isCompressed: true,
      })
      project.path = path
      project.savedRevision = revision
      this.preferences.addRecent(path, draftName(project.draft))
      await this.current?.autosave.flush()
      this.announce()
    })
  }

  closeProject() {
    return this.fileSteps.add(() => this.replaceProject())
  }

  async saveProblemFile(path: string) {
    const request = { ...this.input(this.project.draft), path: this.permitted(path) }
    return this.fileSteps.add(() => this.workers.run('files', 'writeProblemFile', request))
  }

  async setDraft(draft: Draft) {
    this.project.setDraft(asJson(draft))
    this.previews.retireOtherMeshes(draft)
  }

  async importFile(source: FileSource, role?: DroppedRole) {
    const { files } = this.project
    const job = role === 'photo' ? 'readPhotoForImport' : 'readForImport'
    const { name, file } = await this.workers.run('files', job, this.permittedSource(source))
    return addFile(files, name, file)
  }

  async readPhoto(draft: Draft) {
    const [photo] = this.input({ photo: draft.photo }).files.values()
    if (!photo)
      throw new InputError('The project does not hold this photo.', 'Choose it again.', { key: 'photo.file' })
    return photo.bytes
  }

  async addFiles(given: FileSource[], draft: Draft) {
    const sources = given.map((source) => this.permittedSource(source))
    return this.project.addFiles(sources, asJson(draft))
  }

  async setRegions(regions: NamedRegion[]) {
    this.project.setRegions(regions)
  }

  async previewBody(draft: Draft) {
    return this.previews.run('previewBody', this.input(draft))
  }

  async previewState(draft: Draft) {
    return this.previews.run('previewState', this.input(draft))
  }

  async previewDrawing(draft: Draft) {
    return this.previews.run('previewDrawing', this.input(draft))
  }

  async previewPicture(draft: Draft) {
    return this.previews.run('previewPicture', this.input(draft))
  }

  async previewTable(draft: Draft) {
    return this.previews.run('previewTable', this.input(draft))
  }

  async previewMeasurements(draft: Draft) {
    return this.previews.run('previewMeasurements', this.input(draft))
  }

  async previewSurvey(draft: Draft) {
    return this.previews.run('previewSurvey', this.input(draft))
  }

  async exportCleanedSurvey(draft: Draft) {
    return this.workers.run('geometry', 'exportCleanedSurvey', this.input(draft))
  }

  async fitPriorMean(draft: Draft) {
    return this.previews.run('fitPriorMean', this.input(draft))
  }

  async previewPrior(draft: Draft, seed: number) {
    return this.previews.run('previewPrior', { ...this.input(draft), seed })
  }

  async checkDraft(draft: Draft) {
    return this.previews.run('checkDraft', this.input(draft))
  }

  async startRun(settings?: RunSettings, fromRunId?: string) {
    return this.project.startRun(settings && asJson(settings), fromRunId)
  }

  async resumeRun(id: string) {
    this.project.resumeRun(id)
  }

  async cancelRun(id: string) {
    this.project.cancelRun(id)
  }

  async renameRun(id: string, label: string) {
    this.project.renameRun(id, label)
  }

  async deleteRun(id: string) {
    this.project.deleteRun(id)
  }

  async restoreRun(id: string) {
    this.project.restoreRun(id)
  }

  async getRunProblem(id: string) {
    return this.project.runProblem(id)
  }

  async getRunInputs(id: string) {
    return this.project.runInputs(id)
  }

  async getRunFields(id: string) {
    return this.project.runFields(id)
  }

  async getRunLogs(id: string) {
    return this.project.runLogs(id)
  }

  async getRunPredictions(id: string) {
    return this.project.runPredictions(id)
  }

  async getRunCleaned(id: string) {
    return this.project.runCleaned(id)
  }

  async exportRunField(id: string, field: string, places?: FileSource) {
    return this.project.exportField(id, field, places && this.permittedSource(places))
  }

  async simulateRunReadings(id: string) {
    return this.project.simulateReadings(id)
  }

  async estimateRunRegion(id: string, region: Region) {
    return this.project.estimateRegion(id, region)
  }

  async previewStudy(kind: StudyKind, settings?: StudySettings) {
    return this.project.studies.plan(this.project.draft, kind, settings)
  }

  async startStudy(kind: StudyKind, settings?: StudySettings) {
    return this.project.studies.start(this.project.draft, kind, settings)
  }

  async cancelStudy(id: string) {
    return this.project.studies.cancel(id)
  }

  async resumeStudy(id: string) {
    return this.project.studies.resume(id)
  }

  async deleteStudy(id: string) {
    return this.project.studies.delete(id)
  }

  async restoreStudy(id: string) {
    return this.project.studies.restore(id)
  }

  async getStudyProblem(id: string) {
    return this.project.studies.problem(id)
  }

  async getStudyResult(id: string) {
    return this.project.studies.result(id)
  }

  private get project(): OpenProject {
    if (this.current) return this.current.project
    throw new InputError('No project is open.', 'Start a new problem, or open one.')
  }

  private input(draft: Draft) {
    return problemInput(asJson(draft), this.current?.project.files ?? new Map())
  }

  private permitted(path: string): string {
    if (this.options.mayAccess?.(path) ?? true) return resolve(path)
    throw new InputError('The app has not been given this file.', 'Choose it in the file dialog.', {
      file: path,
    })
  }

  private permittedSource(source: FileSource): FileSource {
    return 'path' in source ? { path: this.permitted(source.path) } : source
  }

  private open(sources: FileSource[]) {
    return this.fileSteps.add(async () => {
      const opened = await this.workers.run('files', 'openSources', sources)
      if (opened.path) this.preferences.addRecent(opened.path, draftName(opened.content.draft))
      await this.replaceProject(opened)
      return { unused: opened.unused }
    })
  }

  private async replaceProject(next?: { content: ProjectContent; path?: string; recoveryId?: string }) {
    const previous = this.current
    this.current = next && this.adopt(next.content, next.path, next.recoveryId)
    previous?.project.close()
    this.previews.retireOtherMeshes(next?.content.draft)
    await Promise.all([previous?.autosave.discard(), this.current?.autosave.flush()])
    this.recoverable = this.recovery.list()
    this.announce()
  }

  private adopt(content: ProjectContent, path?: string, recoveryId?: string) {
    const changed = () => this.announce()
    const project = new OpenProject(content, this.workers, {
      changed,
      edited() {
        autosave.schedule()
        changed()
      },
      progressed: (runId, progress) => this.emit({ kind: 'progress', runId, progress }),
    })
    project.path = path
    if (recoveryId) project.revision++
    const autosave = new Autosave(project, recoveryId ?? project.id, this.recovery, this.workers, changed)
    return { project, autosave }
  }

  private state(): StudioState {
    const { theme, recent } = this.preferences.values
    return {
      revision: this.announcements,
      project: this.current?.project.view(),
      recent,
      recoverable: this.recoverable,
      autosaveFailure: this.current?.autosave.failure,
      meshing: this.meshing.progress,
      theme,
      cores: this.workers.cores,
      version: appVersion,
    }
  }

  private announce(): void {
    this.announcements++
    this.emit({ kind: 'state', state: this.state() })
  }

  private emit(event: StudioEvent): void {
    for (const listener of this.listeners) {
      try {
        listener(event)
      } catch (error) {
        // A window that has gone must not fail a run.
        console.error(error)
      }
    }
  }
}
