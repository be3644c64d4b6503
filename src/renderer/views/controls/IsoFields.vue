<script setup lang="ts">
import { Plus, X } from '@lucide/vue'
import {
  fromPlain,
  roundPlain,
  shareOf,
  valueAt,
  type ColorScale,
} from '../../../core/figures/fields/color-scale.ts'
import NumberField from '../../components/NumberField.vue'
import { MOST_ISOSURFACES } from '../display.ts'

const props = defineProps<{ scale: ColorScale }>()
const values = defineModel<number[]>({ required: true })

function roundValueAt(share: number): number {
  const { scale } = props
  return fromPlain(roundPlain(valueAt(share, scale.range), scale, 200), scale)
}

function change(index: number, value?: number): void {
  if (value !== undefined && Number.isFinite(value)) values.value = values.value.with(index, value)
}

/** Halfway from the highest to the top of the scale, or else from the lowest to its foot. */
function add(): void {
  const shares = values.value.map((value) => shareOf(value, props.scale.range))
  const [lowest, highest] = [Math.min(...shares), Math.max(...shares)]
  values.value = [...values.value, roundValueAt(highest < 0.8 ? (highest + 1) / 2 : lowest / 2)]
}
</script>

<template>
  <div v-for="(value, index) in values" :key="index" class="level">
    <NumberField
      :label="`Level ${index + 1}`"
      :model-value="scale.isLog ? roundPlain(value, scale, 200) : value"
      @update:model-value="change(index, $event === undefined ? $event : fromPlain($event, scale))"
    />
    <input
      type="range"
      min="0"
      max="1"
      step="0.01"
      :value="shareOf(value, scale.range)"
      :aria-label="`Slide level ${index + 1}`"
      @input="change(index, roundValueAt(($event.target as HTMLInputElement).valueAsNumber))"
    />
    <button
      type="button"
      class="button quiet icon"
      :disabled="values.length === 1"
      :aria-label="`Remove level ${index + 1}`"
      @click="values = values.toSpliced(index, 1)"
    >
      <X />
    </button>
  </div>
  <button type="button" class="button compact" :disabled="values.length >= MOST_ISOSURFACES" @click="add">
    <Plus /> Add a level
  </button>
</template>

<style scoped>
.level {
  display: grid;
  grid-template-columns: 84px minmax(0, 1fr) auto;
  align-items: end;
  gap: 8px;
}

input {
  height: var(--control-height);
}
</style>
