<script setup lang="ts">
import { computed } from 'vue'
import AppNotice from '../../components/AppNotice.vue'
import FindingNotice from '../../results/FindingNotice.vue'
import { useWizard } from '../draft-store.ts'
import FactList from '../fields/FactList.vue'
import FormSection from '../fields/FormSection.vue'
import { toneOf } from '../model/issues.ts'
import { applyEdits } from '../model/setup.ts'
import { summaryOf } from '../model/summary.ts'

const wizard = useWizard()
const sections = computed(() => summaryOf(wizard))
</script>

<template>
  <AppNotice v-if="wizard.statusOf('review') === 'fine'" tone="good">Ready to solve.</AppNotice>
  <AppNotice v-else-if="wizard.statusOf('review') === 'warning'"
    >Ready to solve. First read what follows.</AppNotice
  >
  <p v-else-if="wizard.unstated.length > 0">Still to do, before this can be solved:</p>
  <template v-for="issue in wizard.issues" :key="issue.key + issue.text">
    <FindingNotice
      v-if="issue.finding"
      :finding="issue.finding"
      effect="Changes the set-up."
      @mend="wizard.change(applyEdits($event))"
    >
      <template v-if="wizard.stepOf(issue) !== 'review'" #actions>
        <button type="button" class="button compact" @click="wizard.showIssue(issue)">Show</button>
      </template>
    </FindingNotice>
    <AppNotice
      v-else
      :tone="toneOf(issue)"
      :title="wizard.stepOf(issue) === 'review' ? undefined : wizard.stepName(wizard.stepOf(issue))"
    >
      {{ issue.text }}
      <template v-if="wizard.stepOf(issue) !== 'review'" #actions>
        <button type="button" class="button compact" @click="wizard.showIssue(issue)">Show</button>
      </template>
    </AppNotice>
  </template>
  <FormSection v-for="{ step, facts } in sections" :key="step" :title="wizard.stepName(step)" class="part">
    <template #actions>
      <button
        type="button"
        class="button compact quiet edit"
        :aria-label="`Edit ${wizard.stepName(step).toLowerCase()}`"
        @click="wizard.step = step"
      >
        Edit
      </button>
    </template>
    <FactList :facts />
  </FormSection>
</template>

<style scoped>
section.part {
  --gap: 0;
  padding-top: 4px;
}

.edit {
  margin-right: -12px;
  color: var(--accent);
}
</style>
