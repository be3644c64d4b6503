<script setup lang="ts">
import { computed } from 'vue'
import { useWizard } from '../draft-store.ts'
import ChoiceCards from '../fields/ChoiceCards.vue'
import MoreFields from '../fields/MoreFields.vue'
import MethodStep from '../steps/MethodStep.vue'
import { chooseSection, sectionKind } from './choices.ts'

const SECTIONS = [
  {
    value: 'smooth' as const,
    label: 'Smooth',
    text: 'Gradual changes, as of moisture, salinity or weathering.',
  },
  {
    value: 'blocky' as const,
    label: 'Blocky',
    text: 'Even bodies with sharp edges, as of layers, faults, walls or cavities.',
  },
]

const wizard = useWizard()
const kind = computed({
  get: () => sectionKind(wizard.draft),
  set: (next) => next && wizard.change(chooseSection(next)),
})
const isTuned = computed(() => ![undefined, 'auto'].some((own) => own === wizard.get(['prior', 'std'])))
</script>

<template>
  <ChoiceCards v-model="kind" label="Section" :options="SECTIONS" />
  <p v-if="!kind || isTuned" class="small muted">
    The problem file has a prior of its own.
    <button type="button" class="button compact" @click="wizard.set(['prior'], { kind: kind ?? 'smooth' })">
      Let the readings choose
    </button>
  </p>
  <p v-else class="small muted">The strength of the smoothing is chosen from the readings and their noise.</p>
  <MoreFields title="Solver" :is-needed="!!wizard.draft.solver"><MethodStep /></MoreFields>
</template>
