<script lang="ts">
/** The ground has a form of its own, so the control that takes the user there is replaced by another. */
let isChanging = false
</script>

<script setup lang="ts">
import { computed, nextTick, onMounted, useTemplateRef } from 'vue'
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
  set(next) {
    isChanging = true
    wizard.change(chooseBody(next === 'shape' ? wizard.lastShape : next))
    void nextTick(() => (isChanging = false))
  },
})
const control = useTemplateRef<{ $el: HTMLElement }>('control')
onMounted(() => isChanging && control.value?.$el.querySelector<HTMLElement>(':checked')?.focus())
</script>

<template>
  <SegmentedControl ref="control" v-model="source" label="Geometry from" :options="SOURCES" class="sources" />
</template>

<style scoped>
.segmented.sources {
  flex-wrap: wrap;
  height: auto;
}

.sources :deep(label) {
  flex-basis: 33%;
  height: 26px;
}
</style>
