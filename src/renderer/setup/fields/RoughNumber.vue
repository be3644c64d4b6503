<script setup lang="ts">
import { computed } from 'vue'
import { traitsOfDraft } from '../../../core/definition/draft-traits.ts'
import { whyNot } from '../../../core/inference/capabilities.ts'
import { useWizard } from '../draft-store.ts'
import { keyOf, type Path } from '../model/paths.ts'
import { chooseRoughness, roughnessOf } from '../model/roughness.ts'
import DraftNumber, { multipleOf } from './DraftNumber.vue'
import IssueNotes from './IssueNotes.vue'

const CHOICES = { exact: 'Known exactly', std: 'Known roughly: ±', factor: 'Known roughly: a factor' }
const SPREAD_HINT = 'Two times in three it is this close. It is estimated with the conductivity.'

const props = defineProps<{
  path: Path
  label: string
  unit?: string
  hint?: string
  fallback?: number
  isOptional?: boolean
  /** What the draft holds for each unit that is typed. */
  times?: number
}>()

const wizard = useWizard()
const roughness = computed({
  get: () => roughnessOf(wizard.get(props.path)),
  set: (next) => wizard.change(chooseRoughness(props.path, next, props.fallback)),
})
const isExact = computed(() => roughness.value === 'exact')
const hasNumber = computed(() => wizard.get(props.path) !== undefined || props.fallback !== undefined)
const canBeRough = computed(() => hasNumber.value && !whyNot('roughValues', traitsOfDraft(wizard.draft)))
const spread = computed(() =>
  roughness.value === 'std'
    ? { label: 'Give or take', unit: props.unit, scale: multipleOf(props.times ?? 1, 0) }
    : { label: 'Within a factor of', scale: multipleOf(1, 1) },
)
</script>

<!-- A number that may be known only roughly, and is then estimated. -->
<template>
  <div class="rough stack">
    <DraftNumber
      :path="isExact ? path : [...path, 'about']"
      :label
      :unit
      :hint
      :fallback
      :is-optional="isOptional && isExact"
      :scale="times ? multipleOf(times) : undefined"
    />
    <select
      v-if="canBeRough || !isExact"
      v-model="roughness"
      class="small"
      :aria-label="`How well known: ${label}`"
    >
      <option v-for="(name, value) in CHOICES" :key="value" :value>{{ name }}</option>
    </select>
    <template v-if="!isExact">
      <DraftNumber
        :key="roughness"
        class="spread"
        :path="[...path, roughness]"
        v-bind="spread"
        :hint="SPREAD_HINT"
      />
      <IssueNotes :keys="[keyOf(path)]" />
    </template>
  </div>
</template>

<style scoped>
.rough {
  position: relative;
  gap: 6px;
}

.rough > :first-child > :deep(label) {
  padding-right: 150px;
}

select {
  position: absolute;
  top: -1px;
  right: 0;
  width: auto;
  height: 22px;
  padding-block: 0;
  border-color: transparent;
  background-color: transparent;
  color: var(--accent);
  font-size: 12.5px;
  text-align: right;
}

.spread {
  padding-left: 10px;
  border-left: 2px solid var(--border);
}
</style>
