import type { FileSource } from '../../host/studio/api.ts'
import { useHistory } from '../app/history-store.ts'
import { useStudio } from '../app/studio-store.ts'
import { showAdvice, showConfirmation } from '../app/toasts.ts'
import { api } from '../platform/index.ts'
import { useDraft } from './draft-store.ts'
import { addGroundFiles, stepOfGroundFiles } from './ground/choices.ts'
import { describeGroundFiles } from './ground/summary.ts'
import { addDropped, describeDropped, stepOfDropped } from './model/dropped.ts'
import type { Wizard } from './model/wizard.ts'

/** Adds files to the open problem, and says what became of each. False if they are a problem of their own. */
export async function addFiles(wizard: Wizard, sources: FileSource[]): Promise<boolean> {
  const { isWholeProblem, added, ground, unused } = await api.addFiles(sources, wizard.draft)
  if (isWholeProblem) return false
  unused.forEach(showAdvice)
  const names = ground?.map(({ name }) => name) ?? Object.values(added)
  if (names.length === 0 || wizard !== useDraft().wizard) return true
  const before = wizard.draft
  useStudio().page = 'setup'
  wizard.step = ground ? stepOfGroundFiles(ground) : stepOfDropped(added)
  const isChanged = wizard.changeAs(
    `adding ${names.join(' and ')}`,
    ground ? addGroundFiles(ground) : addDropped(added),
  )
  const say = isChanged ? useHistory().announce : showConfirmation
  say(ground ? describeGroundFiles(ground) : describeDropped(added, before))
  return true
}
