<script setup lang="ts">
import { computed } from 'vue'
import { hasSlopes, PRIOR_KINDS } from '../../../core/priors/settings.ts'
import AppNotice from '../../components/AppNotice.vue'
import { useWizard } from '../draft-store.ts'
import AutoSwitch from '../fields/AutoSwitch.vue'
import DraftMeasure from '../fields/DraftMeasure.vue'
import DraftNumber, { LOG_FACTOR } from '../fields/DraftNumber.vue'
import DraftVector from '../fields/DraftVector.vue'
import FollowNote from '../fields/FollowNote.vue'
import FormSection from '../fields/FormSection.vue'
import { FIRST_STD } from '../model/choices.ts'
import { keyOf } from '../model/paths.ts'
import { needsFit } from '../model/suggestions.ts'
import { spreadInWords, varyingMean } from '../model/summary.ts'
import SegmentedControl from '../../components/SegmentedControl.vue'
import SelectField from '../../components/SelectField.vue'
import CheckField from '../fields/CheckField.vue'
import { choosePriorKind, chooseSharp, INCLUSIONS, PRIOR_KIND_NAMES, priorKindOf } from '../model/unknowns.ts'
import IssueNotes from '../fields/IssueNotes.vue'
import { set, swap } from '../model/setup.ts'
import InclusionFields from './InclusionFields.vue'
import ResultUnit from './ResultUnit.vue'
import VaryingMean from './VaryingMean.vue'

const [MEAN, STD, RULE, LENGTH] = ['mean', 'std', 'stdRule', 'correlationLength'].map((key) => ['prior', key])
const KINDS = [
  { value: false, label: 'Smooth variation' },
  { value: true, label: 'Sharp objects' },
]
const SPREAD = {
  ofField: {
    label: 'Could vary by a factor of',
    hint: '2 is from half to twice the typical value. Too little hides real features; too much invents them from noise.',
  },
  ofValues: {
    label: 'Could be off by a factor of',
    hint: '10 lets the readings decide. Give less only if you know the material.',
  },
}
const RULES = [
  { value: '', label: 'The most likely with uncertainty, else the least' },
  { value: 'morozov', label: 'The least that fits (Morozov)' },
  { value: 'evidence', label: 'The most likely (evidence)' },
]

const wizard = useWizard()
const meanNote = computed(() => {
  if (!needsFit(wizard.draft))
    return { status: 'Follows the true background', action: 'Use the true background' }
  const unfitted = wizard.fit.isPending
    ? 'Being fitted to the readings…'
    : 'A guess, until it can be fitted to the readings'
  return {
    status: wizard.fit.current === undefined ? unfitted : 'Fitted to the readings',
    action: 'Fit it to the readings',
  }
})
const meanWarning = computed(() =>
  wizard.issues.find(({ key, isWarning }) => isWarning && key === keyOf(MEAN)),
)
const length = computed(() => ({ path: LENGTH, label: 'Size of features', unit: wizard.words.lengthUnit }))
const isMeanAutomatic = computed(() => wizard.get(MEAN) === 'auto')
const isStdAutomatic = computed(() => wizard.get(STD) === 'auto')
const isSharp = computed({
  get: () => !!wizard.get(INCLUSIONS),
  set: (next) => wizard.change(chooseSharp(next)),
})
const priorKind = computed({
  get: () => priorKindOf(wizard.draft),
  set: (next) => wizard.change(choosePriorKind(next)),
})
const isField = computed(() => priorKind.value === 'field')
const priorKinds = PRIOR_KINDS.filter((kind) => !hasSlopes({ kind })).map((value) => ({
  value,
  label: PRIOR_KIND_NAMES[value],
}))
const axes = computed(() => wizard.facts?.sides.length ?? 1)

function chooseDirectional(isDirectional: boolean): void {
  const [first] = [wizard.get(LENGTH)].flat()
  const start = set(LENGTH, isDirectional ? Array(axes.value).fill(first) : first)
  wizard.change(swap([LENGTH], String(!isDirectional), String(isDirectional), start))
}
</script>

<template>
  <SegmentedControl v-model="priorKind" label="Find" :options="priorKinds" />
  <IssueNotes :keys="['prior.kind']" />
  <SegmentedControl v-if="isField" v-model="isSharp" label="Inside it there is" :options="KINDS" />
  <DraftMeasure
    v-if="!isMeanAutomatic"
    :path="MEAN"
    label="Typical conductivity"
    quantity="conductivity"
    :fallback="0"
    :hint="varyingMean(wizard.draft)"
  />
  <FollowNote v-if="!isMeanAutomatic" :keys="[keyOf(MEAN)]" v-bind="meanNote" />
  <AutoSwitch :path="MEAN" label="Let the readings choose the typical conductivity" />
  <AppNotice v-if="meanWarning" tone="warning">{{ meanWarning.text }}</AppNotice>
  <ResultUnit />
  <VaryingMean v-if="priorKind !== 'uniform' && !isMeanAutomatic" :is-field />
  <InclusionFields v-if="isSharp" />
  <FormSection v-if="!isSharp" :title="isField ? 'Variation' : 'How well you know it'">
    <DraftNumber
      v-if="!isStdAutomatic"
      :path="STD"
      v-bind="isField ? SPREAD.ofField : SPREAD.ofValues"
      :scale="LOG_FACTOR"
    />
    <AutoSwitch :path="STD" label="I don’t know: choose it while solving" :first-value="FIRST_STD" />
    <SelectField
      v-if="isStdAutomatic && wizard.get(['observations', 'sigma']) !== 'auto'"
      label="Choose"
      :options="RULES"
      :model-value="wizard.get(RULE) ?? ''"
      @update:model-value="wizard.set(RULE, $event || undefined)"
    />
    <AppNotice v-if="isField && wizard.prior.lastGood && !isStdAutomatic && !wizard.prior.error">
      {{ spreadInWords(wizard.prior.lastGood.input, wizard.prior.lastGood.value.pointwiseStd, wizard.words) }}
    </AppNotice>
  </FormSection>
  <FormSection v-if="isField && !isSharp" title="Smoothness">
    <DraftVector v-if="Array.isArray(wizard.get(LENGTH))" v-bind="length" />
    <DraftNumber
      v-else
      v-bind="length"
      hint="About how far apart two places must be to differ: the correlation length."
    />
    <CheckField
      v-if="axes > 1"
      label="It differs by direction, as in layered ground"
      :model-value="Array.isArray(wizard.get(LENGTH))"
      @update:model-value="chooseDirectional"
    />
    <FollowNote
      :keys="[keyOf(LENGTH)]"
      status="Follows the size of the body"
      action="Take it from the size of the body"
    />
  </FormSection>
</template>
