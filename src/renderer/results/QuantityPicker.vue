<script setup lang="ts">
import { computed, useId } from 'vue'
import type { RunView } from '../../host/studio/api.ts'
import CheckField from '../setup/fields/CheckField.vue'
import DateStepper from './ground/DateStepper.vue'
import LogSwitch from './LogSwitch.vue'
import {
  isOffered,
  overlaysOf,
  POSTERIOR_IDS,
  QUANTITIES,
  QUANTITY_IDS,
  type QuantityId,
  type Sources,
} from './quantities.ts'
import QuantityOptions from './QuantityOptions.vue'
import { hasPosterior } from './run-facts.ts'
import PosteriorFields from './uncertainty/PosteriorFields.vue'
import UncertaintyOffer from './uncertainty/UncertaintyOffer.vue'
import { useViewChoices } from './view-choices.ts'

/** The pictures of the ground that fade by its coverage. */
const FADED: QuantityId[] = ['estimate', 'change', 'difference']

const props = defineProps<{ run: RunView; sources: Sources }>()
const chosen = defineModel<QuantityId>({ required: true })
const choices = useViewChoices()
const name = useId()
// What waits for the run to end is shown as disabled.
const offered = computed(() => QUANTITY_IDS.filter((id) => isOffered(id, props.sources)))
</script>

<template>
  <section class="stack">
    <h3>Show</h3>
    <QuantityOptions v-model="chosen" label="Quantity" :name :ids="offered" :sources />
    <details
      v-if="run.settings.uncertainty"
      :open="choices.listsUncertainty"
      @toggle="choices.listsUncertainty = ($event.target as HTMLDetailsElement).open"
    >
      <summary>Uncertainty</summary>
      <QuantityOptions v-model="chosen" label="Uncertainty" :name :ids="POSTERIOR_IDS" :sources />
    </details>
    <PosteriorFields v-if="sources.posteriorStd" :quantity="chosen" :sources />
    <DateStepper v-if="chosen === 'change' && run.record" :problem="run.record.problem" :sources />
    <CheckField
      v-if="sources.words.isGround && FADED.includes(chosen)"
      label="Fade where the data say little"
      :model-value="overlaysOf(sources).fading"
      @update:model-value="choices.overlays = { ...choices.overlays, fading: $event }"
    />
    <LogSwitch
      v-if="!sources.words.isGround"
      :plain="chosen === 'resistivity' ? 'Resistivity' : undefined"
      :disabled="!QUANTITIES[chosen].hasLogForm"
    />
    <CheckField
      v-if="sources.mesh.dimension === 2 && !sources.words.isGround"
      :label="`Contours of ${sources.words.state.label.toLowerCase()}`"
      :model-value="overlaysOf(sources).contours"
      @update:model-value="choices.overlays = { ...choices.overlays, contours: $event }"
    />
    <CheckField
      v-if="sources.mesh.dimension > 1 && (sources.names || sources.namedSites)"
      :label="`Names of ${sources.words.sensors}`"
      :model-value="overlaysOf(sources).names"
      @update:model-value="choices.overlays = { ...choices.overlays, names: $event }"
    />
    <UncertaintyOffer v-if="hasPosterior(run) && !run.settings.uncertainty" :run />
  </section>
</template>

<style scoped>
section {
  --gap: 8px;
}

summary {
  padding: 0 9px 4px;
}
</style>
