<script setup lang="ts">
import { computed } from 'vue'
import { formatNumber, formatPercent } from '../../../core/figures/format.ts'
import { nodeCount } from '../../../core/mesh/mesh.ts'
import FormField from '../../components/FormField.vue'
import NumberField from '../../components/NumberField.vue'
import CheckField from '../../setup/fields/CheckField.vue'
import type { QuantityId } from '../quantities.ts'
import type { Sources } from '../quantity-kind.ts'
import { useViewChoices } from '../view-choices.ts'
import { logPropertyOf, propertyOf, propertyUnitOf, thresholdOf } from './posterior-view.ts'
import StepField from './StepField.vue'

const props = defineProps<{ quantity: QuantityId; sources: Sources }>()
const choices = useViewChoices()
const view = computed(() => choices.posterior)
const countOf = (block?: Float64Array) => (block?.length ?? 0) / nodeCount(props.sources.mesh)
const hasBand = computed(
  () => props.sources.mesh.dimension === 1 && (props.quantity === 'estimate' || props.quantity === 'samples'),
)
</script>

<!-- The controls of the quantity that is shown, for a run with its uncertainty. -->
<template>
  <StepField
    v-if="quantity === 'samples'"
    v-model="view.sample"
    noun="sample"
    :count="countOf(sources.samples)"
  />
  <StepField v-if="quantity === 'modes'" v-model="view.mode" noun="mode" :count="countOf(sources.modes)" />
  <NumberField
    v-if="quantity === 'exceedance' && sources.logConductivity"
    v-model="view.threshold"
    label="Threshold"
    :unit="propertyUnitOf(sources.words)"
    :placeholder="formatNumber(thresholdOf(view, logPropertyOf(sources.logConductivity, sources.words)), 6)"
    :error="(view.threshold ?? 1) <= 0 ? `A ${propertyOf(sources.words)} is above 0.` : undefined"
  />
  <CheckField v-if="hasBand" v-model="view.showsBand" label="Show the 95 % interval" />
  <template v-if="quantity === 'estimate'">
    <CheckField
      v-model="view.fades"
      :label="sources.coverage ? 'Fade by the variance reduction' : 'Fade where the data say little'"
    />
    <FormField v-if="view.fades" v-slot="control" class="small" label="Fade below a variance reduction of">
      <div class="row">
        <input
          v-bind="control"
          v-model.number="view.fadesBelow"
          class="grow"
          type="range"
          min="0.05"
          max="1"
          step="0.05"
          :aria-valuetext="formatPercent(view.fadesBelow)"
        />
        <span class="numeric">{{ formatPercent(view.fadesBelow) }}</span>
      </div>
    </FormField>
  </template>
</template>
