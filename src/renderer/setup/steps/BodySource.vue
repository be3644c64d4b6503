<script setup lang="ts">
import { computed } from 'vue'
import SegmentedControl from '../../components/SegmentedControl.vue'
import { useWizard } from '../draft-store.ts'
import { bodyKind, chooseBody, GROUND, isOwnBody } from '../model/choices.ts'

const SOURCES = [
  { value: 'shape', label: 'Built-in shape' },
  { value: 'file', label: 'Mesh file' },
  { value: 'drawing', label: 'Drawing or map' },
  { value: 'drawn', label: 'Draw' },
  { value: GROUND, label: 'Ground' },
]

const wizard = useWizard()
const source = computed({
  get: () => (isOwnBody(bodyKind(wizard.draft)) ? bodyKind(wizard.draft) : 'shape'),
  set: (next) => wizard.change(chooseBody(next === 'shape' ? wizard.lastShape : next)),
})
</script>

<template>
  <SegmentedControl v-model="source" label="Geometry from" :options="SOURCES" class="sources" />
</template>

<style scoped>
.sources :deep(span) {
  padding: 0 4px;
}
</style>
