<script setup lang="ts">
import { computed, ref, useTemplateRef } from 'vue'
import { figureGrid } from '../../../core/figures/figure-grid.ts'
import type { Figure } from '../../../core/figures/figure.ts'
import type { Pseudosection } from '../../../core/figures/pseudosection/pseudosection.ts'
import PseudosectionView from '../../charts/PseudosectionView.vue'
import SegmentedControl from '../../components/SegmentedControl.vue'
import { PSEUDO_NAMES, type PseudoId } from './pseudosections.ts'

const IDS = Object.keys(PSEUDO_NAMES) as PseudoId[]

const props = defineProps<{ sections: Record<PseudoId, Pseudosection> }>()
const views = useTemplateRef<{ figure(): Figure }[]>('views')
const array = ref('')
const chosen = ref<PseudoId | 'all'>()
// A 3D survey's is several maps already.
const options = computed(() => [
  ...(props.sections.misfit.survey.dimension === 2 ? [{ value: 'all' as const, label: 'All three' }] : []),
  ...IDS.map((value) => ({ value, label: PSEUDO_NAMES[value] })),
])
const choice = computed({
  get: () => (options.value.find(({ value }) => value === chosen.value) ?? options.value[0]).value,
  set: (next) => (chosen.value = next),
})
const shown = computed(() => (choice.value === 'all' ? IDS : [choice.value]))

const figure = (): Figure =>
  figureGrid(
    (views.value ?? []).map((view) => ({ figure: view.figure() })),
    1,
  )
defineExpose({ figure })
</script>

<template>
  <div class="fit">
    <SegmentedControl v-model="choice" class="small" label="Pseudosection" :options />
    <PseudosectionView
      v-for="id in shown"
      :key="`${choice} ${id}`"
      ref="views"
      v-model:array="array"
      :section="sections[id]"
    />
  </div>
</template>

<style scoped>
.fit {
  position: relative;
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  grid-auto-rows: minmax(136px, 1fr);
  width: 100%;
  height: 100%;
  overflow-y: auto;
}

.fit > :first-child {
  --control-height: 24px;
  position: absolute;
  top: 2px;
  left: 50%;
  z-index: 1;
  translate: -45%;
}
</style>
