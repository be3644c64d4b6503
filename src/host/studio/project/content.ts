// What a project holds. Plain data, so that it can be sent to a worker.
import { createHash } from 'node:crypto'
import { namedFiles, renameFiles } from '../../../core/definition/problem-file.ts'
import type { ProblemDefinition } from '../../../core/definition/problem-schema.ts'
import type { Checkpoint } from '../../../core/inference/result.ts'
import type { Draft, NamedRegion, Provenance, RunView } from '../api.ts'
import type { StudyView } from '../study-api.ts'

export interface StoredFile {
  sha256: string
  bytes: Uint8Array
}

/** By name. A name never changes its content, so a run's problem stays what it was. */
export type ProjectFiles = Map<string, StoredFile>

export interface StoredRun extends Omit<
  RunView,
  'settings' | 'fullDistance' | 'canResume' | keyof Provenance
> {
  /** What it was run on; its settings are the `solver` key. */
  problem: ProblemDefinition
  /** With `fields.x`, where an unfinished run can go on from. */
  checkpoint?: Omit<Checkpoint, 'x'>
  /** By name. */
  fields: Record<string, Float64Array>
  /** The distance from the full-data run with that id. */
  full?: { runId: string; distance?: number }
}

export interface StoredStudy extends Omit<StudyView, 'tasksDone' | keyof Provenance> {
  problem: ProblemDefinition
  /** Of the finished tasks, as JSON text, by `taskId`. */
  outcomes: Map<string, string>
}

export interface ProjectContent {
  draft: Draft
  files: ProjectFiles
  runs: StoredRun[]
  studies?: StoredStudy[]
  regions?: NamedRegion[]
}

/** A draft or a run's problem, with the files that it names. */
export interface ProblemInput {
  draft: Draft
  files: ProjectFiles
}

export const sha256 = (content: Uint8Array | string): string =>
  createHash('sha256').update(content).digest('hex')

export const storeBytes = (bytes: Uint8Array): StoredFile => ({ sha256: sha256(bytes), bytes })

export function filesNamedBy(drafts: Draft[], files: ProjectFiles): ProjectFiles {
  const names = new Set(drafts.flatMap(namedFiles).map(({ file }) => file))
  return new Map([...files].filter(([name]) => names.has(name)))
}

export const problemInput = (draft: Draft, files: ProjectFiles): ProblemInput => ({
  draft,
  files: filesNamedBy([draft], files),
})

/** Equal for problems that differ only in their words, their files' names and their solver settings. */
export function problemKeyOf(problem: ProblemDefinition, files: ProjectFiles): string {
  const { $schema, name, description, discipline, units, photo, logs, solver, ...essence } = problem
  const hashed = renameFiles(essence, (file) => files.get(file)?.sha256 ?? file)
  // Readings from a file may be converted to the units.
  return sha256(JSON.stringify([hashed, 'file' in problem.observations && units])).slice(0, 16)
}

export const checkpointOf = ({ checkpoint, fields }: StoredRun): Checkpoint | undefined =>
  checkpoint && fields.x && { ...checkpoint, x: fields.x }

export const isActive = ({ status }: StoredRun | StoredStudy): boolean =>
  status === 'queued' || status === 'running'
