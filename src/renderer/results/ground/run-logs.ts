import { computedAsync } from '@vueuse/core'
import { computed } from 'vue'
import type { RunLogs } from '../../../host/studio/api.ts'
import { useStudio } from '../../app/studio-store.ts'
import { showError } from '../../app/toasts.ts'
import { api } from '../../platform/index.ts'
import { valueAt } from '../../setup/model/paths.ts'
import { steady } from '../../views/appearance.ts'

/** Of a run of the ground. They follow the draft, so a log can be added without solving again. */
export function useRunLogs(runId: () => string | undefined) {
  const studio = useStudio()
  const wanted = steady(() => ({
    // The pictures of a run outlast it for a moment.
    id: studio.runs.find(({ id }) => id === runId())?.id,
    logs: studio.project?.draft.logs,
    survey: valueAt(studio.project?.draft, ['observations', 'file']),
  }))
  const loaded = computedAsync(
    async () => {
      const { id } = wanted.value
      return id === undefined ? undefined : { id, logs: await api.getRunLogs(id) }
    },
    undefined,
    { onError: showError },
  )
  return computed<RunLogs | undefined>(() => (loaded.value?.id === runId() ? loaded.value?.logs : undefined))
}
