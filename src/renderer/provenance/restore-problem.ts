import type { ProblemDefinition } from '../../core/definition/problem-schema.ts'
import { useHistory } from '../app/history-store.ts'
import { useDraft } from '../setup/draft-store.ts'
import { replaceDraft } from '../setup/model/choices.ts'
import { asRecord } from '../setup/model/paths.ts'

/** Makes the problem of a run or a study the set-up again. The project keeps its name. */
export async function restoreProblem(label: string, asked: Promise<ProblemDefinition>): Promise<void> {
  const draft = useDraft()
  const { wizard } = draft
  const problem = await asked
  if (!wizard || wizard !== draft.wizard) return
  const { name, description, solver, logs, observations } = wizard.draft
  // Logs that were added since belong to the survey, and not to a run.
  const isSameSurvey = asRecord(observations).file === asRecord(problem.observations).file
  const restored = replaceDraft({ solver, ...problem, name, description, ...(isSameSurvey && { logs }) })
  if (wizard.changeAs(`restoring the problem of “${label}”`, restored))
    useHistory().announce(`The set-up is that of “${label}” again.`)
  await draft.flush()
}
