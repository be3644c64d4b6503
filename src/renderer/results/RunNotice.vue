<script setup lang="ts">
import { Play, RotateCw } from '@lucide/vue'
import { computed, ref } from 'vue'
import type { RunView } from '../../host/studio/api.ts'
import { useStudio } from '../app/studio-store.ts'
import AppNotice from '../components/AppNotice.vue'
import { api } from '../platform/index.ts'
import NewRunDialog from '../progress/NewRunDialog.vue'
import { useDraft } from '../setup/draft-store.ts'
import { isActive } from './run-facts.ts'
import { verdictOf } from './verdict.ts'

const props = defineProps<{ run: RunView }>()
const studio = useStudio()
const draft = useDraft()
const isRetrying = ref(false)
const verdict = computed(() => props.run.record && verdictOf(props.run.record))

const account = computed(() => {
  const { status, history, failure } = props.run
  const iteration = history.at(-1)?.iteration
  if (status === 'failed') return { title: 'This run failed', text: failure }
  if (status === 'queued')
    return { title: 'Waiting', text: 'It goes on as soon as a processor core and enough memory are free.' }
  if (status === 'cancelled') {
    const when = iteration === undefined ? 'before its first iteration' : `at iteration ${iteration}`
    return { title: 'This run was cancelled', text: failure ?? `It was stopped ${when}, and has no result.` }
  }
  const activity = studio.progress.get(props.run.id)?.activity
  if (activity) return { title: activity, text: 'The picture shows the latest estimate.' }
  return iteration === undefined
    ? { title: 'Solving', text: 'Setting up the model.' }
    : {
        title: 'Solving',
        text: 'The picture shows the estimate as it forms. The misfit τ should fall to about 1.',
      }
})

async function runAgain(): Promise<void> {
  // What failed once may well fail again, so its settings are shown first.
  isRetrying.value = props.run.status === 'failed'
  if (isRetrying.value) return
  await draft.flush()
  await studio.startRun(props.run.settings)
}
</script>

<template>
  <section class="notices stack" aria-label="Verdict">
    <template v-if="verdict">
      <AppNotice :tone="verdict.tone" :title="verdict.title">
        {{ verdict.text }}
        <details v-if="verdict.advice.length > 0">
          <summary>What to try</summary>
          <ul>
            <li v-for="item in verdict.advice" :key="item">{{ item }}</li>
          </ul>
        </details>
      </AppNotice>
      <AppNotice v-for="warning in verdict.warnings" :key="warning" tone="warning">{{ warning }}</AppNotice>
    </template>
    <AppNotice v-else :tone="run.status === 'failed' ? 'danger' : 'info'" :title="account.title">
      {{ account.text }}
      <template #actions>
        <button v-if="isActive(run)" type="button" class="button" @click="api.cancelRun(run.id)">
          Cancel run
        </button>
        <button
          v-if="run.canResume"
          type="button"
          class="button"
          title="From where it stopped"
          @click="api.resumeRun(run.id)"
        >
          <Play /> Resume
        </button>
        <button
          v-if="!isActive(run)"
          type="button"
          class="button"
          title="With the problem as it is now set up"
          @click="runAgain"
        >
          <RotateCw /> Run again
        </button>
      </template>
    </AppNotice>
    <NewRunDialog v-if="isRetrying" @close="isRetrying = false" />
  </section>
</template>

<style scoped>
.notices {
  flex: none;
  gap: 6px;
  max-height: 34%;
  overflow-y: auto;
}

summary {
  width: fit-content;
  margin-top: 2px;
}

ul {
  margin: 4px 0 0;
  padding-left: 18px;
}

.button {
  align-self: center;
}
</style>
