<script setup lang="ts">
import { computed } from 'vue'
import type { RunSettings } from '../../../core/definition/problem-schema.ts'
import { useWizard } from '../draft-store.ts'
import { useShownIssues } from '../fields/shown-issues.ts'
import { asRecord } from '../model/paths.ts'
import SolverFields from '../SolverFields.vue'

const wizard = useWizard()
const settings = computed<RunSettings>({
  get: () => asRecord(wizard.draft.solver),
  set: (next) => wizard.set(['solver'], Object.keys(next).length > 0 ? next : undefined),
})
// These fields find their own faults.
useShownIssues(() =>
  ['maxIterations', ...(settings.value.sketch ? ['size', 'seed'] : [])].map((key) => `solver.${key}`),
)
</script>

<template>
  <SolverFields
    v-model="settings"
    v-model:shelved="wizard.shelvedSketch"
    :observations="wizard.readingCount"
    :problem="wizard.draft"
  />
</template>
