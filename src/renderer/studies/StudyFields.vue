<script setup lang="ts">
import { computed } from 'vue'
import { HESSIAN_NAMES, OPTIMIZER_NAMES, SKETCH_NAMES } from '../../core/inference/solver-names.ts'
import { SKETCH_KINDS, type SketchKind } from '../../core/likelihood/sketch/kinds.ts'
import { HESSIANS, OPTIMIZERS } from '../../core/optimize/kinds.ts'
import FormField from '../components/FormField.vue'
import NumberField from '../components/NumberField.vue'
import SelectField from '../components/SelectField.vue'
import CheckField from '../setup/fields/CheckField.vue'
import MoreFields from '../setup/fields/MoreFields.vue'
import type { FormFaults, StudyForm } from './study-form.ts'

const NUMBERS = [
  { key: 'seeds', label: 'Repeats', hint: 'Each with another seed.' },
  { key: 'epsilon', label: 'Distortion ε', hint: 'The relative error allowed.' },
  { key: 'failureRate', label: 'Failure rate', hint: 'How often ε may be passed.', isRare: true },
  { key: 'draws', label: 'Draws', hint: 'Sketches for each tail.', isRare: true },
  { key: 'seed', label: 'First seed', hint: undefined, isRare: true },
  { key: 'maxIterations', label: 'Most iterations', hint: undefined, isRare: true },
] as const
const OPTIMIZER_OPTIONS = OPTIMIZERS.map((value) => ({ value, label: OPTIMIZER_NAMES[value] }))
const HESSIAN_OPTIONS = HESSIANS.map((value) => ({ value, label: HESSIAN_NAMES[value] }))

/** `form` has a key for each setting that its kind takes. */
const props = defineProps<{ form: StudyForm; faults: FormFaults }>()
const emit = defineEmits<{ edit: [change: StudyForm] }>()

const numbers = (areRare: boolean) =>
  NUMBERS.filter((number) => number.key in props.form && 'isRare' in number === areRare).map(
    ({ key, label, hint }) => ({
      label,
      hint,
      error: props.faults[key],
      modelValue: props.form[key],
      'onUpdate:modelValue': (value?: number) => emit('edit', { [key]: value }),
    }),
  )
const hasRareFault = computed(() => numbers(true).some(({ error }) => error))

function tick(sketch: SketchKind, isTicked: boolean): void {
  const others = props.form.sketches?.filter((other) => other !== sketch) ?? []
  emit('edit', { sketches: isTicked ? [...others, sketch] : others })
}
</script>

<template>
  <fieldset>
    <legend>Sketches</legend>
    <div class="fields ticks">
      <CheckField
        v-for="sketch in SKETCH_KINDS"
        :key="sketch"
        :label="SKETCH_NAMES[sketch]"
        :model-value="!!form.sketches?.includes(sketch)"
        @update:model-value="tick(sketch, $event)"
      />
    </div>
    <p v-if="faults.sketches" class="small" role="alert">{{ faults.sketches }}</p>
  </fieldset>
  <div class="fields">
    <FormField
      v-slot="control"
      class="wide"
      label="Sizes n"
      hint="How many mixtures of the readings a sketch keeps."
      :error="faults.sizes"
    >
      <input
        v-bind="control"
        type="text"
        autocomplete="off"
        :value="form.sizes"
        @input="emit('edit', { sizes: ($event.target as HTMLInputElement).value })"
      />
    </FormField>
    <NumberField v-for="number in numbers(false)" :key="number.label" v-bind="number" />
  </div>
  <MoreFields title="More settings" :is-needed="hasRareFault">
    <div class="fields">
      <NumberField v-for="number in numbers(true)" :key="number.label" v-bind="number" />
      <SelectField
        v-if="form.optimizer"
        label="Optimizer"
        :options="OPTIMIZER_OPTIONS"
        :model-value="form.optimizer"
        @update:model-value="emit('edit', { optimizer: $event })"
      />
      <SelectField
        v-if="form.hessian"
        label="Hessian"
        :options="HESSIAN_OPTIONS"
        :model-value="form.hessian"
        @update:model-value="emit('edit', { hessian: $event })"
      />
    </div>
    <CheckField
      v-if="'whiten' in form"
      label="Whiten the sketches: make their rows orthonormal"
      :model-value="!!form.whiten"
      @update:model-value="emit('edit', { whiten: $event })"
    />
  </MoreFields>
</template>

<style scoped>
fieldset {
  margin: 0;
  padding: 0;
  border: none;
}

legend {
  margin-bottom: 6px;
  padding: 0;
  font-weight: 540;
}

fieldset p {
  margin-top: 6px;
  color: var(--danger);
}

.fields {
  display: grid;
  grid-template-columns: repeat(4, minmax(0, 1fr));
  gap: 12px;
  align-items: start;
}

.ticks {
  row-gap: 6px;
}

.wide {
  grid-column: span 2;
}
</style>
