<script setup lang="ts">
import { computed } from 'vue'
import type { ProblemDefinition } from '../../../core/definition/problem-schema.ts'
import type { Sources } from '../quantity-kind.ts'
import StepField from '../uncertainty/StepField.vue'
import { useViewChoices } from '../view-choices.ts'
import { dateCount, dateNames, dateOf } from './ground-quantities.ts'

const props = defineProps<{ problem: ProblemDefinition; sources: Sources }>()
const choices = useViewChoices()
const date = computed({ get: () => dateOf(props.sources), set: (next) => (choices.date = next) })
const count = computed(() => dateCount(props.sources))
</script>

<template>
  <template v-if="count > 1">
    <StepField v-model="date" noun="repeat" :count />
    <input
      v-model.number="date"
      type="range"
      min="0"
      :max="count - 1"
      aria-label="Repeat"
      :aria-valuetext="dateNames(problem)[date]"
    />
  </template>
</template>
