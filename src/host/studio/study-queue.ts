import { taskId, type StudyTask } from '../../core/study/study.ts'
import { problemInput, type ProjectFiles, type StoredStudy } from './project/content.ts'
import type { Workers } from './workers.ts'

export interface StudyQueueListener {
  /** How many cores the project's runs take. */
  busyCores(): number
  progressed(): void
  /** A study has started or ended. */
  statusChanged(): void
}

/** One spell of work on a study. A resumed study has a new one, which the jobs of the last cannot touch. */
interface Spell {
  study: StoredStudy
  waiting: StudyTask[]
  running: Set<AbortController>
  /** Those of `running` that wait for memory. */
  short: Set<AbortController>
}

/**
 * Runs the tasks of studies in the order given. They have threads of their own, so that a run never waits for
 * a task, and they leave a core to each run as their tasks end.
 */
export class StudyQueue {
  private readonly spells = new Set<Spell>()

  constructor(
    private readonly workers: Workers,
    private readonly files: ProjectFiles,
    private readonly listener: StudyQueueListener,
  ) {}

  /** Of `tasks`, runs those that the study has no outcome for. */
  add(study: StoredStudy, tasks: StudyTask[]): void {
    const waiting = tasks.filter((task) => !study.outcomes.has(taskId(task)))
    const status = waiting.length > 0 ? 'queued' : 'done'
    Object.assign(study, { status, failure: undefined, taskCount: tasks.length })
    if (waiting.length > 0) this.spells.add({ study, waiting, running: new Set(), short: new Set() })
    this.advance()
    this.listener.statusChanged()
  }

  cancel(study: StoredStudy): void {
    for (const spell of this.spells) if (spell.study === study) this.end(spell, 'cancelled')
  }

  /** Fills the cores that are free. */
  advance(): void {
    const taken = [...this.spells].reduce((sum, { running }) => sum + running.size, 0)
    let free = Math.max(this.workers.cores - this.listener.busyCores(), 1) - taken
    for (const spell of this.spells)
      for (const task of spell.waiting.splice(0, Math.max(free, 0))) {
        free--
        void this.run(spell, task)
      }
  }

  private async run(spell: Spell, task: StudyTask): Promise<void> {
    const { study, waiting, running, short } = spell
    const { kind, settings, problem } = study
    const stop = new AbortController()
    running.add(stop)
    study.status = 'running'
    const showWaiting = () => {
      study.status = short.size > 0 && short.size === running.size ? 'queued' : 'running'
      this.listener.progressed()
    }
    const onWaiting = (isWaiting: boolean) => {
      short[isWaiting ? 'add' : 'delete'](stop)
      showWaiting()
    }
    try {
      const input = { ...problemInput(problem, this.files), kind, settings, task }
      const options = { signal: stop.signal, onWaiting }
      const outcome = await this.workers.run('studies', 'runDraftStudyTask', input, options)
      study.outcomes.set(taskId(task), outcome)
    } catch (error) {
      const reason = error instanceof Error ? error.message : String(error)
      return this.end(spell, 'failed', `Task ${taskId(task)}: ${reason}`)
    }
    running.delete(stop)
    if (waiting.length + running.size === 0) return this.end(spell, 'done')
    this.advance()
    if (this.spells.has(spell)) showWaiting()
  }

  private end(spell: Spell, status: StoredStudy['status'], failure?: string): void {
    if (!this.spells.delete(spell)) return
    Object.assign(spell.study, { status, failure })
    for (const stop of spell.running) stop.abort()
    this.advance()
    this.listener.statusChanged()
  }
}
