import { defineStore } from 'pinia'
import { effectScope, onWatcherCleanup, shallowRef, watch } from 'vue'
import { differencesBetween } from '../../core/base/differences.ts'
import { useHistory } from '../app/history-store.ts'
import { useStudio } from '../app/studio-store.ts'
import { claimTyping } from '../app/typing.ts'
import { api } from '../platform/index.ts'
import { vocabularyOf } from '../vocabulary.ts'
import { fieldOf } from '../wording/field-names.ts'
import { stepName } from './model/steps.ts'
import { createWizard, type Changed, type Wizard } from './model/wizard.ts'

const SEND_MILLISECONDS = 300

/** The open project's wizard, which outlives its page, and the sending of its draft to the host. */
export const useDraft = defineStore('draft', () => {
  const studio = useStudio()
  const history = useHistory()
  const wizard = shallowRef<Wizard>()
  /** Suggestions alone are not work that could be lost. */
  let isBeingEdited = false
  let timer: ReturnType<typeof setTimeout> | undefined
  let lastSent: Promise<unknown> = Promise.resolve()

  /** One at a time, so that an older draft cannot overtake a newer. */
  function send(own = wizard.value): Promise<void> {
    clearTimeout(timer)
    const sent = lastSent.then(() => (own && own === wizard.value ? api.setDraft(own.draft) : undefined))
    lastSent = sent.catch(() => undefined)
    return sent
  }

  function sendSoon([, edits]: [unknown, number], [, editsBefore]: [unknown, number]): void {
    isBeingEdited ||= edits !== editsBefore
    clearTimeout(timer)
    // The first edit goes at once, so that closing the window right after it asks about it.
    if (isBeingEdited) timer = setTimeout(send, studio.project?.hasUnsavedChanges ? SEND_MILLISECONDS : 0)
  }

  function record({ before, after, step, label, swap }: Changed): void {
    // Of several that changed together, nothing says which one the user touched.
    const [only, ...others] = differencesBetween(before, after)
    const field = only && others.length === 0 && fieldOf(only.path, vocabularyOf(before))
    history.record({
      label: label ?? (field ? `the change of ${field.label}` : `the change under ${stepName(step, before)}`),
      undo: swap,
      redo: swap,
      burst: label ? undefined : claimTyping(),
    })
  }

  function adoptProject(): void {
    const opened = studio.project?.draft
    const scope = effectScope(true)
    isBeingEdited = false
    wizard.value = scope.run(() => {
      const own = opened && createWizard(api, opened, record)
      if (own) watch([() => own.draft, () => own.edits], sendSoon, { flush: 'sync' })
      return own
    })
    onWatcherCleanup(() => {
      clearTimeout(timer)
      scope.stop()
    })
  }
  watch(() => studio.project?.id, adoptProject, { immediate: true, flush: 'sync' })

  /** Gives the host the draft as the user sees it, once its suggested values are up to date. */
  async function flush(): Promise<void> {
    const own = wizard.value
    await own?.settle()
    if (own) await send(own)
  }

  /** Before another project is opened: sends any edits now, and nothing later that could land in that one. */
  async function release(): Promise<void> {
    const hasEdits = isBeingEdited
    isBeingEdited = false
    if (hasEdits) await send()
  }

  return { wizard, flush, release }
})

/** For the parts of the set-up page, which is shown only while a project is open. */
export function useWizard(): Wizard {
  const { wizard } = useDraft()
  if (!wizard) throw new Error('No project is open.')
  return wizard
}
