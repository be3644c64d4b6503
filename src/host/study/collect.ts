// From the outcomes in a folder to its results.
import { verdictOfFindings, warningsOf } from '../../core/base/findings.ts'
import type { Report } from '../../core/figures/report.ts'
import { renameFiles, type InputRole } from '../../core/definition/problem-file.ts'
import { referenceFindings } from '../../core/study/review.ts'
import { FULL_DATA, taskId } from '../../core/study/study.ts'
import { finishStudy } from './folder.ts'
import { copyName, type OpenStudy, type StudyContext } from './open-study.ts'
import { STUDY_FILES, type StudyRecord } from './record.ts'
import { readOutcome, tasksOf } from './tasks.ts'

export interface CollectedStudy {
  record: StudyRecord
  report: Report
}

/** In the cost study the limit on iterations is part of the experiment, as it is in the paper. */
function isReferenceConverged({ plan }: OpenStudy, outcomes: Map<string, string>): boolean {
  const reference = JSON.parse(outcomes.get(taskId(FULL_DATA)) ?? '{}') as { converged?: boolean }
  return plan.kind === 'cost' || reference.converged !== false
}

/** Every task must have been run. */
export async function collectStudy(
  { pool, signal }: StudyContext,
  study: OpenStudy,
): Promise<CollectedStudy> {
  const { folder, plan, header, loaded } = study
  const outcomes = new Map<string, string>()
  for (const placed of tasksOf(study)) {
    const outcome = await readOutcome(placed, signal)
    if (outcome !== undefined) outcomes.set(taskId(placed.task), outcome)
  }
  const input = { problem: loaded.problem, kind: plan.kind, settings: plan.settings, outcomes }
  const summarized = await pool.run('summarizeProblemStudy', input, { signal })

  const converged = isReferenceConverged(study, outcomes)
  const review = [...study.review, ...referenceFindings(summarized.summary, converged)]
  const { studyDocuments } = await import('./documents.ts')
  const { files, report, findings } = await studyDocuments({ ...study, review }, summarized, signal)
  signal?.throwIfAborted()

  const copyOf = (file: string, role: InputRole) => `${STUDY_FILES.inputs}/${copyName(file, role)}`
  const record = finishStudy(folder, header.fingerprint, files, {
    ...summarized.summary,
    converged,
    verdict: verdictOfFindings(review),
    findings,
    review,
    warnings: warningsOf(review),
    problem: renameFiles(loaded.definition, copyOf),
    inputs: loaded.inputs.map((each) => ({ ...each, file: copyOf(each.file, each.role) })),
  })
  return { record, report }
}
