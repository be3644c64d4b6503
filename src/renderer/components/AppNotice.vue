<script setup lang="ts">
import { CircleCheck, Info, OctagonX, TriangleAlert } from '@lucide/vue'

const { tone = 'info' } = defineProps<{ tone?: 'info' | 'good' | 'warning' | 'danger'; title?: string }>()
const ICONS = { info: Info, good: CircleCheck, warning: TriangleAlert, danger: OctagonX }
</script>

<template>
  <div class="notice" :class="tone" :role="tone === 'danger' ? 'alert' : 'status'">
    <component :is="ICONS[tone]" />
    <div class="grow">
      <strong v-if="title">{{ title }}</strong>
      <slot />
    </div>
    <slot name="actions" />
  </div>
</template>

<style scoped>
.notice {
  display: flex;
  gap: 9px;
  padding: 9px 12px;
  border-radius: var(--radius);
  background: var(--tint, var(--accent-soft));
  overflow-wrap: anywhere;
}

.notice > svg {
  margin-top: 2px;
  color: var(--tone, var(--accent));
}

strong {
  display: block;
  font-weight: 620;
}

.good {
  --tone: var(--good);
  --tint: var(--good-soft);
}

.warning {
  --tone: var(--warning);
  --tint: var(--warning-soft);
}

.danger {
  --tone: var(--danger);
  --tint: var(--danger-soft);
}
</style>
