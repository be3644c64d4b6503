<script setup lang="ts">
import { computed, ref, watchEffect } from 'vue'
import { useWizard } from '../draft-store.ts'
import CheckField from '../fields/CheckField.vue'
import DraftCheck from '../fields/DraftCheck.vue'
import DraftNumber, { above, PERCENT } from '../fields/DraftNumber.vue'
import FieldGrid from '../fields/FieldGrid.vue'
import FormSection from '../fields/FormSection.vue'
import IssueNotes from '../fields/IssueNotes.vue'
import MoreFields from '../fields/MoreFields.vue'
import { readingsKind, SYNTHETIC } from '../model/choices.ts'
import { FALLBACKS } from '../model/shapes.ts'
import { lacksBody } from '../model/unstated.ts'
import BaselineFields from '../steps/BaselineFields.vue'
import TruthFields from '../steps/TruthFields.vue'
import CleaningFields from './CleaningFields.vue'
import GroundFiles from './GroundFiles.vue'
import RepeatFields from './RepeatFields.vue'
import { surveyNoise } from './summary.ts'
import SurveyFile from './SurveyFile.vue'

const [RELATIVE, SIGMA, ROBUST, LOGARITHMIC] = ['relativeSigma', 'sigma', 'robust', 'logarithmic'].map(
  (key) => ['observations', key],
)
const SPACING = ['mesh', 'spacing']
const POSITIVE = above(0)

const wizard = useWizard()
const cleaning = computed(() => wizard.shownSurvey?.cleaning)
/** It stays, so that the fields do not leave while they are being filled. */
const asksForPositions = ref(false)
watchEffect(() => (asksForPositions.value ||= wizard.lacksPositions || wizard.get(SPACING) !== undefined))
</script>

<template>
  <template v-if="readingsKind(wizard.draft) === 'synthetic'">
    <p>These readings are simulated. Drop an instrument’s file on this window to solve a real survey.</p>
    <IssueNotes :keys="['observations', 'electrodes', 'mesh.electrodes']" />
    <DraftNumber
      :path="[...SYNTHETIC, 'noise']"
      label="Noise"
      unit="%"
      :scale="PERCENT"
      :fallback="FALLBACKS.noise"
    />
    <TruthFields />
  </template>
  <SurveyFile v-else />
  <template v-if="readingsKind(wizard.draft) === 'file' && !lacksBody(wizard.draft)">
    <FormSection v-if="asksForPositions" title="Electrodes">
      <GroundFiles
        part="electrodes"
        action="Positions…"
        hint="A table of x and z, or x, y and z, with a row for each electrode."
      />
      <DraftNumber
        v-if="!wizard.get(['mesh', 'electrodes'])"
        :path="SPACING"
        label="Spacing"
        unit="m"
        hint="For a straight, level line."
        :scale="POSITIVE"
        is-optional
      />
    </FormSection>
    <IssueNotes :keys="['observations']" />
    <!-- They change what is solved, so those that came with a drop must be seen. -->
    <RepeatFields v-if="wizard.get(['repeats'])" />
    <CleaningFields />
    <FormSection v-if="!wizard.lacksPositions" title="Noise">
      <p v-if="cleaning" class="numeric">{{ surveyNoise(cleaning) }}.</p>
      <GroundFiles
        v-if="!cleaning?.pairs || wizard.get(['observations', 'reciprocals'])"
        part="reciprocals"
        action="Reciprocals…"
        hint="If reciprocal readings are in a second file, the noise is fitted to them."
      />
      <MoreFields
        title="State it yourself"
        :is-needed="[RELATIVE, SIGMA, ROBUST, LOGARITHMIC].some((path) => wizard.get(path) !== undefined)"
      >
        <FieldGrid>
          <DraftNumber :path="RELATIVE" label="Error of each reading" unit="%" :scale="PERCENT" is-optional />
          <DraftNumber :path="SIGMA" label="Error in the voltage" unit="V" :scale="POSITIVE" is-optional />
        </FieldGrid>
        <DraftCheck :path="ROBUST" label="Some readings may be far off" />
        <CheckField
          label="Fit the logarithms of the readings"
          :model-value="wizard.get(LOGARITHMIC) !== false"
          @update:model-value="wizard.set(LOGARITHMIC, $event ? undefined : false)"
        />
      </MoreFields>
    </FormSection>
    <FormSection v-if="!asksForPositions" title="Electrodes">
      <GroundFiles
        part="electrodes"
        action="Positions…"
        hint="They are where the survey says, unless a table of x and z, or x, y and z, places them."
      />
    </FormSection>
    <RepeatFields v-if="!wizard.get(['repeats'])" />
    <BaselineFields v-if="wizard.draft.baseline" />
    <TruthFields v-if="wizard.draft.truth" />
  </template>
</template>
