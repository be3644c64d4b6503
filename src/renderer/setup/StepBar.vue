<script setup lang="ts">
import { Circle, CircleAlert, CircleCheck, CircleDashed, CircleDot, TriangleAlert } from '@lucide/vue'
import { useWizard } from './draft-store.ts'

const MARKS = {
  fine: { icon: CircleCheck, text: 'Fine' },
  warning: { icon: TriangleAlert, text: 'Has a warning' },
  fault: { icon: CircleAlert, text: 'Needs attention' },
  checking: { icon: CircleDashed, text: 'Being checked' },
  waiting: { icon: CircleDashed, text: 'Waits for another step' },
  unstated: { icon: Circle, text: 'Still to do' },
  unseen: { icon: CircleDot, text: 'Has suggested values' },
}

const wizard = useWizard()
</script>

<template>
  <nav class="row" aria-label="Steps">
    <button
      v-for="(id, index) in wizard.steps"
      :key="id"
      type="button"
      class="button quiet"
      :aria-label="wizard.stepName(id)"
      :aria-current="wizard.step === id ? 'step' : undefined"
      :title="MARKS[wizard.statusOf(id)].text"
      @click="wizard.step = id"
    >
      <span class="muted numeric">{{ index + 1 }}</span>
      {{ wizard.stepName(id) }}
      <component :is="MARKS[wizard.statusOf(id)].icon" :class="wizard.statusOf(id)" />
    </button>
  </nav>
</template>

<style scoped>
nav.row {
  gap: 4px;
}

nav .button[aria-current],
nav .button[aria-current]:hover:enabled {
  background: var(--accent-soft);
  color: var(--accent);
}

svg.lucide {
  width: 14px;
  height: 14px;
  color: var(--text-muted);
}

svg.fine {
  color: var(--good);
}

svg.warning {
  color: var(--warning);
}

svg.fault {
  color: var(--danger);
}
</style>
