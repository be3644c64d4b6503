<script setup lang="ts">
import { computed, ref } from 'vue'
import type { RunSettings } from '../../core/definition/problem-schema.ts'
import { formatCount } from '../../core/figures/format.ts'
import { SKETCH_NAMES } from '../../core/inference/solver-names.ts'
import { SKETCH_KINDS, type SketchKind } from '../../core/likelihood/sketch/kinds.ts'
import { useStudio } from '../app/studio-store.ts'
import FormField from '../components/FormField.vue'
import NumberField from '../components/NumberField.vue'
import { api } from '../platform/index.ts'
import StartDialog from '../progress/StartDialog.vue'
import { useViewChoices } from '../results/view-choices.ts'
import { hasFullRun, parseSizes, sketchRuns } from './comparison.ts'

const MOST_RUNS = 60

const studio = useStudio()
const choices = useViewChoices()
const kinds = ref<SketchKind[]>(['achlioptas'])
const sizesText = ref('25, 100')
const seed = ref<number | undefined>(1)
const addsFull = ref(true)
const observations = ref<number>()

// The runs share the set-up's other solver settings, so that their work can be compared.
const base = computed<RunSettings>(() => {
  const {
    sketch: _sketch,
    size: _size,
    seed: _seed,
    ...others
  } = (studio.project?.draft.solver ?? {}) as RunSettings
  return others
})
const sizes = computed(() => parseSizes(sizesText.value))
const planned = computed(() =>
  sketchRuns(
    base.value,
    SKETCH_KINDS.filter((kind) => kinds.value.includes(kind)),
    sizes.value ?? [],
    seed.value,
  ),
)
const sizesError = computed(() => {
  if (!sizes.value) return 'Give whole numbers, such as 25, 100, 1000.'
  if (observations.value && Math.max(...sizes.value) > observations.value) {
    return `A sketch larger than the readings saves nothing. Give at most ${observations.value}.`
  }
  return planned.value.length > MOST_RUNS
    ? `That makes ${planned.value.length} runs. Queue at most ${MOST_RUNS} at a time.`
    : undefined
})
const seedError = computed(() =>
  Number.isSafeInteger(seed.value) && Number(seed.value) >= 0 ? undefined : 'Give a whole number, 0 or more.',
)
const action = computed(
  () => `Queue ${planned.value.length} ${planned.value.length === 1 ? 'sketch' : 'sketches'}`,
)

async function start(): Promise<void> {
  const [first, ...others] = planned.value
  // Only the host knows which problem the set-up now stands for, and a run tells.
  const id = await api.startRun(first)
  await studio.refresh()
  const { problemKey } = studio.runs.find((run) => run.id === id) ?? {}
  const full = addsFull.value && !hasFullRun(studio.runs, problemKey) ? [base.value] : []
  for (const settings of [...full, ...others]) await api.startRun(settings)
  choices.comparedIds = undefined
}
</script>

<template>
  <StartDialog
    title="Queue a comparison"
    :action
    :is-ready="planned.length > 0 && !sizesError && !seedError"
    :start
    @counted="observations = $event"
  >
    <p class="muted">
      A sketch stands in for {{ observations ? `the ${formatCount(observations)}` : 'all the' }} readings with
      a few random mixtures of them. Each distribution is run at each size.
    </p>
    <fieldset>
      <legend>Distributions</legend>
      <label v-for="kind in SKETCH_KINDS" :key="kind" class="row">
        <input v-model="kinds" type="checkbox" :value="kind" /> {{ SKETCH_NAMES[kind] }}
      </label>
    </fieldset>
    <div class="numbers">
      <FormField
        v-slot="control"
        label="Sizes n"
        hint="One or several, with commas between."
        :error="sizesError"
      >
        <input v-bind="control" v-model="sizesText" type="text" class="numeric" autocomplete="off" />
      </FormField>
      <NumberField v-model="seed" label="Seed" :error="seedError" />
    </div>
    <label class="row">
      <input v-model="addsFull" type="checkbox" /> Also solve with the full data, unless that is done
    </label>
  </StartDialog>
</template>

<style scoped>
fieldset {
  display: grid;
  grid-template-columns: repeat(3, 1fr);
  gap: 6px;
  margin: 0;
  padding: 0;
  border: none;
}

legend {
  margin-bottom: 6px;
  padding: 0;
  font-weight: 520;
}

.numbers {
  display: grid;
  grid-template-columns: 2fr 1fr;
  gap: 12px;
}
</style>
