<script setup lang="ts">
import { Plus, X } from '@lucide/vue'
import { computed, ref } from 'vue'
import type { RunLogs } from '../../../host/studio/api.ts'
import AppNotice from '../../components/AppNotice.vue'
import { api, chooseFiles } from '../../platform/index.ts'
import { useDraft } from '../../setup/draft-store.ts'
import { asList } from '../../setup/model/paths.ts'
import type { Sources } from '../quantity-kind.ts'
import ChartPanel from '../uncertainty/ChartPanel.vue'
import StepField from '../uncertainty/StepField.vue'
import { logFinding } from './profiles.ts'

const props = defineProps<{ sources: Sources; logs: RunLogs; name: string }>()
const draft = useDraft()
const chosen = ref(0)
const boreholes = computed(() => props.sources.logs ?? [])
const finding = computed(() => {
  const log = boreholes.value[chosen.value] ?? boreholes.value.at(0)
  return log && logFinding(props.sources, log)
})

async function changeLogs(change: (logs: unknown[]) => unknown[]): Promise<void> {
  const logs = change(asList(draft.wizard?.get(['logs'])))
  draft.wizard?.set(['logs'], logs.length > 0 ? logs : undefined)
  chosen.value = 0
  await draft.flush()
}

async function add(): Promise<void> {
  const [source] = await chooseFiles('log')
  if (!source) return
  const file = await api.importFile(source)
  await changeLogs((logs) => [...logs, { file }])
}
</script>

<template>
  <div>
    <ChartPanel
      v-if="finding"
      label="Log against section"
      :chart="finding.chart"
      :table="finding.table"
      :name="`${name} log`"
    >
      <strong>{{ finding.title }}</strong>
      <p class="muted">{{ finding.text }}</p>
      <StepField v-if="boreholes.length > 1" v-model="chosen" noun="borehole" :count="boreholes.length" />
    </ChartPanel>
    <div class="files stack small">
      <template v-for="({ fault }, index) in logs.files" :key="index">
        <AppNotice v-if="fault" tone="danger">{{ fault }}</AppNotice>
      </template>
      <div v-if="logs.areOfDraft" class="row">
        <button type="button" class="button compact" @click="add"><Plus /> Add a log…</button>
        <span v-if="logs.files.length === 0" class="muted">
          A table of {{ sources.mesh.dimension === 3 ? 'x, y' : 'x' }}, z or depth, and resistivity. It is
          shown, and not fitted.
        </span>
        <button
          v-for="(file, index) in logs.files"
          :key="index"
          type="button"
          class="button quiet compact"
          :aria-label="`Remove the log ${file.name}`"
          @click="changeLogs((own) => own.toSpliced(index, 1))"
        >
          {{ file.name }} <X />
        </button>
      </div>
      <p v-else class="muted">The set-up no longer reads this run’s survey, so no log can be added to it.</p>
    </div>
  </div>
</template>

<style scoped>
.files {
  gap: 6px;
  padding: 6px 14px 8px;
}

.files .row {
  flex-wrap: wrap;
}

strong {
  font-weight: 620;
}
</style>
