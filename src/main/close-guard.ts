import { dialog, type BrowserWindow } from 'electron'
import { safeStem } from '../core/base/file-name.ts'
import { PROJECT_EXTENSION, SAVE_KINDS } from '../host/shell/file-kinds.ts'
import type { Services } from './ipc.ts'

const ANSWERS = ['Save', 'Don’t save', 'Cancel'] as const

async function mayClose(window: BrowserWindow, { studio, dialogs, grants }: Services): Promise<boolean> {
  const { project } = await studio.getState()
  const work = [...(project?.runs ?? []), ...(project?.studies ?? [])]
  const isSolving = work.some(({ status }) => status === 'queued' || status === 'running')
  if (!project || (!project.hasUnsavedChanges && !isSolving)) return true

  const name = (typeof project.draft.name === 'string' && project.draft.name.trim()) || 'Untitled'
  const aboutRuns = isSolving ? ' Runs and studies that have not finished will be cancelled.' : ''
  const { response } = await dialog.showMessageBox(window, {
    type: 'warning',
    message: `Save “${name}” before closing?`,
    detail: `Its unsaved set-up and results will be lost otherwise.${aboutRuns}`,
    buttons: [...ANSWERS],
    defaultId: ANSWERS.indexOf('Save'),
    cancelId: ANSWERS.indexOf('Cancel'),
    noLink: true,
  })
  if (ANSWERS[response] === 'Cancel') return false
  if (ANSWERS[response] === 'Save') {
    const fileName = `${safeStem(name)}.${PROJECT_EXTENSION}`
    const path = project.path ?? (await dialogs.chooseSavePath(SAVE_KINDS.project, fileName))
    if (!path) return false
    grants.add(path)
    await studio.saveProject(path)
  }
  // Otherwise the next launch would offer to recover what the user gave up.
  await studio.closeProject()
  return true
}

/** Asks about unsaved work from this process, so that even a page that hangs can be closed safely. */
export function guardClose(window: BrowserWindow, services: Services): void {
  let isAsking = false
  window.on('close', async (event) => {
    event.preventDefault()
    if (isAsking) return
    isAsking = true
    try {
      if (await mayClose(window, services)) window.destroy()
    } catch (error) {
      const detail = (error as Error).message
      await dialog.showMessageBox(window, { type: 'error', message: 'The project was not saved.', detail })
    } finally {
      isAsking = false
    }
  })
}
