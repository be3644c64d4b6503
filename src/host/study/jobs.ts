// The parts of a study that run on the pool.
import { InputError } from '../../core/base/errors.ts'
import { checkProblem } from '../../core/inference/check-problem.ts'
import type { Problem } from '../../core/inference/problem.ts'
import type { StudyKind, StudySettings } from '../../core/study/settings.ts'
import { planStudy, runStudyTask, summarizeStudy, type StudyPlan } from '../../core/study/studies.ts'
import type { StudyTask } from '../../core/study/study.ts'

type Planned = Omit<StudyPlan, 'tasks'> & { problem: Problem }

function refuseAutomatic({ automatic, file }: Problem): void {
  const keys = [automatic?.sigma && 'observations.sigma', automatic?.std && 'prior.std'].filter(Boolean)
  if (keys.length === 0) return
  throw new InputError(
    'A study compares inversions of one fixed problem, so nothing in it can be "auto".',
    'Run misfit solve once, then give the values that it chose in the problem file.',
    { file, key: keys.join(' and ') },
  )
}

function planProblemStudy(input: { problem: Problem; kind: StudyKind; settings: StudySettings }) {
  const { problem, kind, settings } = input
  refuseAutomatic(problem)
  const { warnings } = checkProblem(problem)
  return { plan: planStudy(kind, problem, settings), warnings: [...problem.warnings, ...warnings] }
}

/** Outcomes pass as JSON text, so that a stored one and a fresh one cannot differ. */
const runProblemStudyTask = (input: Planned & { task: StudyTask }): string =>
  JSON.stringify(runStudyTask(input.problem, input, input.task))

function summarizeProblemStudy(input: Planned & { outcomes: Map<string, string> }) {
  const parsed = Array.from(input.outcomes, ([id, text]): [string, unknown] => [id, JSON.parse(text)])
  return summarizeStudy(input.problem, input, new Map(parsed))
}

export const studyJobs = { planProblemStudy, runProblemStudyTask, summarizeProblemStudy }
