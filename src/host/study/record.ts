// What plan.json and study.json hold.
import { createHash } from 'node:crypto'
import type { Finding, Verdict } from '../../core/base/findings.ts'
import { renameFiles } from '../../core/definition/problem-file.ts'
import type { ProblemDefinition } from '../../core/definition/problem-schema.ts'
import { APPLICATION, type InputFingerprint } from '../../core/definition/result-record.ts'
import type { StudyKind } from '../../core/study/settings.ts'
import type { StudyPlan, StudySummary } from '../../core/study/studies.ts'
import { appVersion } from '../installation.ts'
import type { LoadedProblem } from '../load-problem.ts'

export const STUDY_VERSION = 1

export const STUDY_FILES = {
  plan: 'plan.json',
  record: 'study.json',
  report: 'report.html',
  inputs: 'inputs',
  tasks: 'tasks',
  tables: 'tables',
  figures: 'figures',
  fields: 'fields',
  slurm: 'slurm',
} as const

export const PROBLEM_COPY = `${STUDY_FILES.inputs}/problem.json`

/** Both files start with this, so either tells whose folder it is. */
export interface StudyHeader {
  version: typeof STUDY_VERSION
  application: { name: typeof APPLICATION; version: string }
  kind: StudyKind | 'paper'
  /** Of all that the numbers depend on. */
  fingerprint: string
  settings?: StudyPlan['settings']
  /** What was written beside the two, relative to the folder. Replacing the study removes these only. */
  files: string[]
}

/** The contents of `study.json`. */
export type StudyRecord<Kind extends StudyKind = StudyKind> = StudyHeader &
  StudySummary<Kind> & {
    /** False if the full-data inversion, which the others are measured against, did not converge. */
    converged: boolean
    /** The worst of `review`. */
    verdict: Verdict
    /** Sentences drawn from the results, led by a verdict that is not sound. */
    findings: string[]
    /** Of the inputs and the full-data inversion: what a result has as its `findings`. */
    review: Finding[]
    /** The messages of `review`. */
    warnings: string[]
    /** A problem file, with paths relative to the study's folder. */
    problem: ProblemDefinition
    inputs: InputFingerprint[]
  }

export const sha256 = (content: string | Uint8Array): string =>
  createHash('sha256').update(content).digest('hex')

export const formatJson = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`

export const headerOf = (kind: StudyHeader['kind'], fingerprint: string): StudyHeader => ({
  version: STUDY_VERSION,
  application: { name: APPLICATION, version: appVersion },
  kind,
  fingerprint,
  files: [],
})

/** Files count by their contents, so a study can move. A study takes nothing from the `solver` key. */
export function fingerprintOf({ definition, inputs }: LoadedProblem, { kind, settings }: StudyPlan): string {
  const byContents = renameFiles(
    definition,
    (file, role) => inputs.find((input) => input.role === role)?.sha256 ?? file,
  )
  const problem = { ...byContents, name: undefined, description: undefined, solver: undefined }
  return sha256(JSON.stringify([appVersion, kind, settings, problem]))
}
