<script setup lang="ts">
import { FileUp } from '@lucide/vue'
import { useDropZone } from '@vueuse/core'
import EmptyState from '../components/EmptyState.vue'
import { sourcesOfDropped } from '../platform/index.ts'
import { useCommands } from './commands.ts'
import { useStudio } from './studio-store.ts'

const studio = useStudio()
const commands = useCommands()
const { isOverDropZone } = useDropZone(document, {
  checkValidity: (items) => [...items].some(({ kind }) => kind === 'file'),
  onDrop: async (files) => commands.takeFiles(await sourcesOfDropped(files ?? [])),
})
</script>

<template>
  <div v-if="isOverDropZone" class="drop">
    <EmptyState
      :icon="FileUp"
      :title="studio.project ? 'Drop to add' : 'Drop to open'"
      :text="
        studio.project
          ? 'A mesh, a drawing or readings join this problem. A project, a problem file or a resistivity survey opens in its place.'
          : 'A project, a problem file, a resistivity survey, or a mesh or a drawing with its measurements.'
      "
    />
  </div>
</template>

<style scoped>
.drop {
  position: fixed;
  z-index: 40;
  inset: 12px;
  border: 2px dashed var(--accent);
  border-radius: var(--radius-large);
  background: var(--surface);
  opacity: 0.95;
  pointer-events: none;
}
</style>
