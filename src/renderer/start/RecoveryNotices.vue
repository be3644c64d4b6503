<script setup lang="ts">
import { formatTimeAgo } from '@vueuse/core'
import { counted } from '../../core/base/wording.ts'
import { useCommands } from '../app/commands.ts'
import { useStudio } from '../app/studio-store.ts'
import AppNotice from '../components/AppNotice.vue'
import { api } from '../platform/index.ts'

const studio = useStudio()
const commands = useCommands()
</script>

<template>
  <AppNotice
    v-for="{ id, name, savedAt, runs } in studio.state?.recoverable"
    :key="id"
    tone="warning"
    title="Unsaved work was kept"
  >
    “{{ name }}”, with {{ counted(runs, 'run') }}, last changed {{ formatTimeAgo(new Date(savedAt)) }}.
    <template #actions>
      <div class="row">
        <button class="button" @click="api.discardRecoverable(id)">Discard</button>
        <button class="button primary" @click="commands.recover(id)">Recover</button>
      </div>
    </template>
  </AppNotice>
</template>
