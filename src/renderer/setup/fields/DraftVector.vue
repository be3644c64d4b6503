<script setup lang="ts">
import { computed } from 'vue'
import { withUnit } from '../../../core/figures/format.ts'
import { AXES } from '../../../core/mesh/axes.ts'
import NumberField from '../../components/NumberField.vue'
import { useWizard } from '../draft-store.ts'
import { asList, asNumber, keyOf, type Path } from '../model/paths.ts'
import { useShownIssues } from './shown-issues.ts'

const props = defineProps<{
  path: Path
  label: string
  unit?: string
  fallback?: number[]
  length?: number
}>()

const wizard = useWizard()
const { issues } = useShownIssues(() => [keyOf(props.path)])
const values = computed(() => asList(wizard.get(props.path) ?? props.fallback))
const names = computed(() => wizard.facts?.mesh.axes ?? AXES)
const axes = computed(() =>
  names.value.slice(0, props.length ?? wizard.facts?.sides.length ?? values.value.length),
)

const faultAt = (...place: number[]) =>
  issues.value.find(({ key }) => key === keyOf([...props.path, ...place]))?.text

function edit(edited: number, value?: number): void {
  wizard.set(
    props.path,
    axes.value.map((_, axis) => (axis === edited ? value : values.value[axis]) ?? null),
  )
}
</script>

<!-- One number for each axis of the body. -->
<template>
  <fieldset class="wide">
    <legend>{{ withUnit(label, unit ?? '') }}</legend>
    <div class="axes">
      <NumberField
        v-for="(name, axis) in axes"
        :key="name"
        :label="name"
        :unit
        hides-unit
        :model-value="asNumber(values[axis])"
        :error="faultAt(axis)"
        @update:model-value="edit(axis, $event)"
      />
    </div>
    <p v-if="faultAt()" class="small fault" role="alert">{{ faultAt() }}</p>
  </fieldset>
</template>

<style scoped>
fieldset {
  min-width: 0;
  margin: 0;
  padding: 0;
  border: none;
}

legend {
  padding: 0 0 4px;
  font-weight: 520;
}

.axes {
  display: grid;
  grid-auto-columns: minmax(0, 1fr);
  grid-auto-flow: column;
  gap: 12px;
}

.axes > * {
  position: relative;
}

.axes :deep(label) {
  position: absolute;
  top: 6px;
  left: 10px;
  color: var(--text-muted);
}

.axes :deep(input) {
  padding-left: 26px;
}

.fault {
  margin-top: 4px;
  color: var(--danger);
}
</style>
