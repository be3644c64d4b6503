<script setup lang="ts">
import BusySpinner from '../components/BusySpinner.vue'
import type { Fact } from '../results/run-facts.ts'

defineProps<{ figures?: Fact[]; isBusy?: boolean; isStale?: boolean }>()
</script>

<!-- A picture of the set-up, under a few figures or else a title. -->
<template>
  <div class="card pictures">
    <header class="row">
      <dl v-if="figures?.length" class="row numeric">
        <div v-for="{ label, value } in figures" :key="label" class="row">
          <dt class="muted">{{ label }}</dt>
          <dd>{{ value }}</dd>
        </div>
      </dl>
      <slot v-else name="title" />
      <span class="grow" />
      <BusySpinner v-if="isBusy" />
      <span v-else-if="isStale" class="small stale">Last valid picture</span>
      <slot name="actions" />
    </header>
    <slot />
  </div>
</template>

<style scoped>
.pictures {
  display: grid;
  flex: 1;
  grid-template: 40px minmax(0, 1fr) / minmax(0, 1fr);
  min-height: 0;
  overflow: hidden;
}

header {
  padding: 0 8px 0 14px;
  border-bottom: 1px solid var(--border);
  white-space: nowrap;
}

dl.row {
  gap: 22px;
  overflow: hidden;
}

dd {
  font-weight: 600;
}

.stale {
  padding: 2px 8px;
  border-radius: var(--radius-large);
  background: var(--warning-soft);
  color: var(--warning);
}
</style>
