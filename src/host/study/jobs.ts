// The parts of a study that run on the pool.
import { findingsOf } from '../../core/base/findings.ts'
import { hessianWarnings } from '../../core/inference/capabilities.ts'
import { checkProblem } from '../../core/inference/check-problem.ts'
import { reviewInputs } from '../../core/inference/check/inputs.ts'
import { traitsOf, type Problem } from '../../core/inference/problem.ts'
import type { StudyKind, StudySettings } from '../../core/study/settings.ts'
import { planStudy, runStudyTask, summarizeStudy, type StudyPlan } from '../../core/study/studies.ts'
import type { StudyTask } from '../../core/study/study.ts'

type Planned = Omit<StudyPlan, 'tasks'> & { problem: Problem }

function planProblemStudy(input: { problem: Problem; kind: StudyKind; settings: StudySettings }) {
  const { problem, kind, settings } = input
  const plan = planStudy(kind, problem, settings)
  const unused = findingsOf('setting-unused', 'note', hessianWarnings(traitsOf(problem), plan.settings))
  return { plan, review: [...reviewInputs(problem, checkProblem(problem).warnings), ...unused] }
}

/** Outcomes pass as JSON text, so that a stored one and a fresh one cannot differ. */
const runProblemStudyTask = (input: Planned & { task: StudyTask }): string =>
  JSON.stringify(runStudyTask(input.problem, input, input.task))

function summarizeProblemStudy(input: Planned & { outcomes: Map<string, string> }) {
  const parsed = Array.from(input.outcomes, ([id, text]): [string, unknown] => [id, JSON.parse(text)])
  return summarizeStudy(input.problem, input, new Map(parsed))
}

export const studyJobs = { planProblemStudy, runProblemStudyTask, summarizeProblemStudy }
