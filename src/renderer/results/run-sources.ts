import { computed } from 'vue'
import type { RunView } from '../../host/studio/api.ts'
import { useStudio } from '../app/studio-store.ts'
import { steady } from '../views/appearance.ts'
import { vocabularyOf } from '../vocabulary.ts'
import { useRunLogs } from './ground/run-logs.ts'
import type { Sources } from './quantities.ts'
import { useRunData } from './run-data.ts'
import { useViewChoices } from './view-choices.ts'

/** What there is to show of a run. It changes only when a picture would, and not at each event from the host. */
export function useRunSources(run: () => RunView) {
  const studio = useStudio()
  const choices = useViewChoices()
  const { data, failure } = useRunData(() => [run()])
  const loaded = computed(() => data.value.at(0))
  const words = steady(() =>
    vocabularyOf(run().record?.problem ?? studio.project?.draft, loaded.value?.inputs),
  )
  // The last iterate stays after the run has ended: until its result arrives, or for good if it has none.
  const forming = computed<{ id?: string; values?: Float64Array }>((previous) => {
    const id = loaded.value?.id
    const values = id === undefined ? undefined : studio.progress.get(id)?.logConductivity
    return previous && previous.id === id && (!values || values === previous.values)
      ? previous
      : { id, values }
  })
  const logs = useRunLogs(() => (words.value.isGround ? loaded.value?.id : undefined))
  const sources = computed<Sources | undefined>(
    () =>
      loaded.value && {
        ...loaded.value.inputs,
        ...(loaded.value.fields ?? { logConductivity: forming.value.values }),
        words: words.value,
        isLog: choices.isLog,
        view: choices.posterior,
        overlays: choices.overlays,
        logs: logs.value?.files.flatMap(({ boreholes }) => boreholes),
        date: choices.date,
        spot: choices.spot,
      },
  )
  const isCurrent = computed(
    () => loaded.value?.id === run().id && !!loaded.value.fields === (run().status === 'done'),
  )
  return { sources, logs, isCurrent, failure }
}
