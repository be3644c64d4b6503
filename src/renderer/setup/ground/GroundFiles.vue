<script setup lang="ts">
import { ArrowUp, FileText, Plus } from '@lucide/vue'
import { computed } from 'vue'
import type { GroundRole } from '../../../host/studio/api.ts'
import { GROUND_PATHS } from '../../../host/studio/ground-files.ts'
import { api, chooseFiles } from '../../platform/index.ts'
import type { OpenKind } from '../../platform/platform.ts'
import { useWizard } from '../draft-store.ts'
import IssueNotes from '../fields/IssueNotes.vue'
import RemoveButton from '../fields/RemoveButton.vue'
import { asList, asRecord, asText, keyOf } from '../model/paths.ts'
import { set } from '../model/setup.ts'
import { addGroundFiles, moveEarlier, removeItem } from './choices.ts'

const KINDS: Partial<Record<GroundRole, OpenKind>> = { repeats: 'survey', reciprocals: 'survey', logs: 'log' }

const props = defineProps<{ part: GroundRole; action: string; hint: string }>()

const wizard = useWizard()
const path = computed(() => GROUND_PATHS[props.part])
const single = computed(() => asText(wizard.get(path.value)))
const names = computed(() =>
  single.value ? [single.value] : asList(wizard.get(path.value)).map((item) => asText(asRecord(item).file)),
)

async function add(): Promise<void> {
  const [source] = await chooseFiles(KINDS[props.part] ?? 'table')
  if (source)
    await wizard.changeOnFile(api.importFile(source), (name) => addGroundFiles([{ role: props.part, name }]))
}

const remove = (index: number) =>
  wizard.change(single.value ? set(path.value, undefined) : removeItem(path.value, index))
</script>

<!-- The optional file, or the list of files, of one part of a survey. -->
<template>
  <template v-for="(name, index) in names" :key="index">
    <div v-if="name" class="file row">
      <FileText class="muted" />
      <span class="grow truncate" :title="name">{{ name }}</span>
      <button
        v-if="part === 'repeats' && index > 0"
        type="button"
        class="button quiet icon compact muted"
        :aria-label="`Move ${name} earlier`"
        title="Move it earlier"
        @click="wizard.change(moveEarlier(path, index))"
      >
        <ArrowUp />
      </button>
      <RemoveButton :label="`Remove ${name}`" @click="remove(index)" />
    </div>
  </template>
  <IssueNotes :keys="[keyOf(path)]" />
  <template v-if="!single">
    <p class="small muted">{{ hint }}</p>
    <div class="row">
      <button type="button" class="button compact" @click="add"><Plus /> {{ action }}</button>
      <slot />
    </div>
  </template>
</template>

<style scoped>
.file {
  padding: 3px 4px 3px 10px;
  border: 1px solid var(--border);
  border-radius: var(--radius);
}
</style>
