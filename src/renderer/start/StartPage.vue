<script setup lang="ts">
import { FolderOpen, Plus } from '@lucide/vue'
import { computedAsync } from '@vueuse/core'
import { useCommands } from '../app/commands.ts'
import { useStudio } from '../app/studio-store.ts'
import { showError } from '../app/toasts.ts'
import { api } from '../platform/index.ts'
import ExampleCard from './ExampleCard.vue'
import RecentProjects from './RecentProjects.vue'
import RecoveryNotices from './RecoveryNotices.vue'

const studio = useStudio()
const commands = useCommands()
const examples = computedAsync(() => api.listExamples(), [], { onError: showError })
</script>

<template>
  <div class="scroller">
    <div class="start stack">
      <RecoveryNotices />
      <section class="welcome">
        <div class="stack">
          <h1>Find what is inside a body from measurements of it</h1>
          <p class="muted">
            Bring a drawing, a map or a mesh, and a table of temperatures, heads or potentials; or just a
            resistivity instrument’s file. Get the conductivity behind them, and a plain verdict on the
            result.
          </p>
          <div class="row actions">
            <button class="button primary" @click="commands.run('new')"><Plus />New problem</button>
            <button class="button" @click="commands.run('open')"><FolderOpen />Open…</button>
            <span class="muted">or drop files anywhere</span>
          </div>
        </div>
        <RecentProjects :projects="studio.state?.recent ?? []" />
      </section>
      <section class="stack">
        <h3>Examples with simulated readings · one click solves them</h3>
        <div class="examples">
          <ExampleCard
            v-for="example in examples"
            :key="example.name"
            v-bind="example"
            @click="commands.solveExample(example.name)"
          />
        </div>
      </section>
    </div>
  </div>
</template>

<style scoped>
.scroller {
  display: grid;
  overflow: auto;
}

.start {
  --gap: 28px;
  width: 100%;
  max-width: 1180px;
  margin: auto;
  padding: 24px 40px 32px;
}

.start > * {
  --gap: 12px;
}

.welcome {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  align-items: center;
  gap: 16px;
}

.welcome > :first-child {
  max-width: 480px;
}

h1 {
  font-size: 30px;
  line-height: 1.18;
  letter-spacing: -0.02em;
}

.welcome p {
  font-size: 15px;
}

.actions {
  --control-height: 38px;
  margin-top: 10px;
}

.examples {
  display: grid;
  grid-template-columns: repeat(4, minmax(0, 1fr));
  gap: 16px;
}
</style>
