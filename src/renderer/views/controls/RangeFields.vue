<script setup lang="ts">
import { ref, watch } from 'vue'
import { fromPlain, roundPlain, toPlain, type Range } from '../../../core/figures/fields/color-scale.ts'
import NumberField from '../../components/NumberField.vue'

const props = defineProps<{ range: Range; isAutomatic: boolean; isCentred?: boolean; isLog?: boolean }>()
const emit = defineEmits<{ change: [range: Range] }>()

/** What is typed, which may not yet be a range. */
const ends = ref<(number | undefined)[]>([])
const error = ref<string>()

function show(): void {
  ends.value = props.range.map((end) =>
    props.isAutomatic ? roundPlain(end, props, 200) : toPlain(end, props),
  )
  error.value = undefined
}
watch(() => [props.range, props.isAutomatic], show, { immediate: true })

function edit(end: number, value?: number): void {
  ends.value[end] = value
  if (value === undefined) return
  const limit = fromPlain(value, props)
  const [low, high] = props.isCentred
    ? [-limit, limit]
    : ends.value.map((own) => (own === undefined ? own : fromPlain(own, props)))
  if (low === undefined || high === undefined) return
  const isRange = high - low > 1e-12 * Math.abs(high) && Number.isFinite(high - low)
  const order = `The maximum must be above the minimum${props.isLog ? ', and both above 0' : ''}.`
  const mend = props.isCentred ? `Type a number above ${toPlain(0, props)}.` : order
  error.value = isRange ? undefined : mend
  if (isRange) emit('change', [low, high])
}
</script>

<template>
  <NumberField
    v-if="isCentred"
    :label="isLog ? 'Greatest factor' : 'Limit, either side of 0'"
    :error
    :model-value="ends[1]"
    @update:model-value="edit(1, $event)"
  />
  <div v-else class="ends">
    <NumberField label="Minimum" :model-value="ends[0]" @update:model-value="edit(0, $event)" />
    <NumberField label="Maximum" :error :model-value="ends[1]" @update:model-value="edit(1, $event)" />
  </div>
</template>

<style scoped>
.ends {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 8px;
}
</style>
