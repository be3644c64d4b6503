<script setup lang="ts">
import { computed, reactive, ref } from 'vue'
import { SKETCH_NAMES } from '../../core/inference/solver-names.ts'
import { DISTRIBUTION_KINDS, type DistributionKind } from '../../core/likelihood/sketch/kinds.ts'
import FormField from '../components/FormField.vue'
import NumberField from '../components/NumberField.vue'
import SegmentedControl from '../components/SegmentedControl.vue'
import SelectField from '../components/SelectField.vue'
import { calculate, isUsable, type Guarantee } from './calculator.ts'

const SHARE_MEND = 'Give a number above 0 and below 1.'
const TERMS = [
  { value: 'size', label: 'Size n', mend: 'Give a whole number, 1 or more.' },
  { value: 'epsilon', label: 'Distortion ε', mend: SHARE_MEND },
  { value: 'failureRate', label: 'Failure rate', mend: SHARE_MEND },
] as const
const SKETCHES = DISTRIBUTION_KINDS.map((value) => ({ value, label: SKETCH_NAMES[value] }))

const sketch = ref<DistributionKind>('achlioptas')
const unknown = ref<keyof Guarantee>('size')
const given = reactive<Partial<Guarantee>>({ size: 100, epsilon: 0.5, failureRate: 0.05 })

const known = computed(() => TERMS.filter(({ value }) => value !== unknown.value))
const answer = computed(() =>
  known.value.every(({ value }) => isUsable(value, given[value]))
    ? calculate(sketch.value, unknown.value, given as Guarantee)
    : '–',
)
</script>

<template>
  <section class="card stack" aria-label="Calculator">
    <header class="row">
      <div class="grow">
        <h2>Calculator</h2>
        <p class="small muted">
          By the paper’s bound, n mixtures misjudge a fixed misfit by more than ε at a rate of at most
          exp(−cnε²).
        </p>
      </div>
      <span class="small muted">Find</span>
      <SegmentedControl v-model="unknown" class="small" label="Find" :options="TERMS" />
    </header>
    <div class="terms">
      <SelectField v-model="sketch" label="Sketch" :options="SKETCHES" />
      <NumberField
        v-for="{ value, label, mend } in known"
        :key="value"
        v-model="given[value]"
        :label
        :error="isUsable(value, given[value]) ? undefined : mend"
      />
      <FormField v-slot="{ id }" label="Answer"
        ><output :id class="row numeric">{{ answer }}</output></FormField
      >
    </div>
  </section>
</template>

<style scoped>
section {
  padding: 14px 16px;
}

.terms {
  display: grid;
  grid-template-columns: repeat(4, minmax(0, 1fr));
  gap: 12px;
  align-items: start;
}

output {
  min-height: var(--control-height);
  padding: 0 10px;
  border-radius: var(--radius);
  background: var(--accent-soft);
  font-weight: 620;
}
</style>
