<script setup lang="ts">
import { Download, X } from '@lucide/vue'
import { rollup } from 'd3-array'
import { computed, ref } from 'vue'
import { counted } from '../../../core/base/wording.ts'
import { formatCount } from '../../../core/figures/format.ts'
import AppNotice from '../../components/AppNotice.vue'
import { saveFile } from '../../export/save.ts'
import { api } from '../../platform/index.ts'
import { useWizard } from '../draft-store.ts'
import FormSection from '../fields/FormSection.vue'
import { EXCLUDE, EXCLUDE_ELECTRODES, KEEP, numbersAt, OMISSIONS, undoCleaning } from './cleaning.ts'
import { useCleaning } from './use-cleaning.ts'

const wizard = useWizard()
const { cleaned, omissions, leftOutElectrodes, pickElectrode } = useCleaning(wizard)

const counts = computed(() =>
  rollup(
    omissions.value.values(),
    ({ length }) => length,
    (omission) => omission,
  ),
)
const faulty = computed(() =>
  cleaned.value?.cleaning.badElectrodes.filter(
    ({ electrode }) => !leftOutElectrodes.value.includes(electrode),
  ),
)
const inUse = computed(() =>
  Array.from({ length: cleaned.value?.cleaning.electrodeCount ?? 0 }, (_, k) => k + 1).filter(
    (electrode) => !leftOutElectrodes.value.includes(electrode),
  ),
)
const doubt = computed(() => wizard.issues.find(({ finding }) => finding?.id === 'many-faulty'))
const keptNegatives = computed(() => {
  const kept = new Set(numbersAt(wizard.draft, KEEP))
  const { lines = [], apparentResistivities = [] } = cleaned.value?.cleaning ?? {}
  return [...lines].filter(
    (line, k) => kept.has(line) && apparentResistivities[k] < 0 && !omissions.value.has(k),
  ).length
})
const isByHand = computed(() => [EXCLUDE, KEEP, EXCLUDE_ELECTRODES].some((path) => wizard.get(path)))
const chosenElectrode = ref('')

function leaveOutChosen(): void {
  pickElectrode(Number(chosenElectrode.value))
  chosenElectrode.value = ''
}

async function exportCleaned(): Promise<void> {
  await saveFile(
    `${wizard.draft.name || 'survey'} cleaned`,
    'ohm',
    await api.exportCleanedSurvey(wizard.draft),
  )
}
</script>

<template>
  <FormSection v-if="cleaned || isByHand" title="Cleaning">
    <template #actions>
      <button
        v-if="isByHand"
        type="button"
        class="button compact quiet"
        @click="wizard.changeAs('the reset of the cleaning', undoCleaning)"
      >
        Reset
      </button>
    </template>
    <AppNotice
      v-for="{ electrode, reason } in faulty"
      :key="electrode"
      tone="warning"
      :title="`Electrode ${electrode} seems faulty`"
    >
      {{ reason[0].toUpperCase() + reason.slice(1) }}.
      <template #actions>
        <button
          type="button"
          class="button compact"
          :aria-label="`Leave out electrode ${electrode}`"
          @click="pickElectrode(electrode)"
        >
          Leave out
        </button>
      </template>
    </AppNotice>
    <AppNotice v-if="doubt" tone="warning">{{ doubt.text }}</AppNotice>
    <AppNotice v-if="keptNegatives > 0" tone="warning">
      You keep {{ counted(keptNegatives, 'reading') }} with a negative apparent resistivity. Even one that is
      wrong can spoil the whole section.
    </AppNotice>
    <dl v-if="counts.size > 0" class="numeric" aria-label="Readings left out">
      <div v-for="[omission, count] in counts" :key="omission" class="row">
        <dt class="grow">{{ OMISSIONS[omission] }}</dt>
        <dd class="muted">{{ formatCount(count) }} left out</dd>
      </div>
    </dl>
    <p v-else-if="cleaned" class="muted">No reading is left out.</p>
    <div v-if="leftOutElectrodes.length > 0" class="row chips">
      <button
        v-for="electrode in leftOutElectrodes"
        :key="electrode"
        type="button"
        class="button compact"
        :aria-label="`Bring back electrode ${electrode}`"
        :title="`Bring back electrode ${electrode}`"
        @click="pickElectrode(electrode)"
      >
        Electrode {{ electrode }} <X />
      </button>
    </div>
    <div class="row">
      <select v-model="chosenElectrode" class="grow" aria-label="Electrode to leave out">
        <option value="">Leave out an electrode…</option>
        <option v-for="electrode in inUse" :key="electrode" :value="String(electrode)">
          Electrode {{ electrode }}
        </option>
      </select>
      <button v-if="chosenElectrode" type="button" class="button" @click="leaveOutChosen">Leave out</button>
      <button v-else type="button" class="button" :disabled="!!wizard.survey.error" @click="exportCleaned">
        <Download /> Export cleaned data
      </button>
    </div>
  </FormSection>
</template>

<style scoped>
.chips {
  flex-wrap: wrap;
}
</style>
