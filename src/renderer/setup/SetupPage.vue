<script setup lang="ts">
import { ArrowLeft, ArrowRight, FileDown, Play } from '@lucide/vue'
import { computed, ref, useTemplateRef, watch, type Component } from 'vue'
import { isSimulated } from '../../core/definition/problem-file.ts'
import { useCommands } from '../app/commands.ts'
import BusySpinner from '../components/BusySpinner.vue'
import ProvenanceTags from '../provenance/ProvenanceTags.vue'
import { useWizard } from './draft-store.ts'
import GroundPane from './ground/GroundPane.vue'
import InversionStep from './ground/InversionStep.vue'
import SiteStep from './ground/SiteStep.vue'
import SurveyStep from './ground/SurveyStep.vue'
import IssueNotes from './fields/IssueNotes.vue'
import type { StepId } from './model/steps.ts'
import PreviewPane from './PreviewPane.vue'
import StepBar from './StepBar.vue'
import BodyStep from './steps/BodyStep.vue'
import BoundariesStep from './steps/BoundariesStep.vue'
import MeasurementsStep from './steps/MeasurementsStep.vue'
import MethodStep from './steps/MethodStep.vue'
import PriorStep from './steps/PriorStep.vue'
import ReviewStep from './steps/ReviewStep.vue'

/** `keys` are those whose issues the step leaves to the top of its form, if no control of it shows them. */
const FORMS: Record<StepId, { form: Component; lead: string; keys?: string[] }> = {
  body: {
    form: BodyStep,
    lead: 'What do you want to look inside?',
    keys: ['description', 'discipline', 'units'],
  },
  boundaries: { form: BoundariesStep, lead: 'What happens at its surface while it is measured?' },
  measurements: { form: MeasurementsStep, lead: 'Bring your readings, or simulate some to try the method.' },
  prior: { form: PriorStep, lead: 'What do you expect, before seeing the readings?', keys: ['prior'] },
  method: { form: MethodStep, lead: 'How should the readings be fitted?', keys: ['solver'] },
  review: { form: ReviewStep, lead: 'The whole problem, as it will be solved.' },
}

const GROUND_FORMS: Partial<typeof FORMS> = {
  body: { ...FORMS.body, form: SiteStep, lead: 'What do you know of the ground? All of this is optional.' },
  measurements: { form: SurveyStep, lead: 'Look the readings over, and leave out those that are wrong.' },
  method: { form: InversionStep, lead: 'What kind of section do you expect?', keys: ['prior', 'solver'] },
}

const wizard = useWizard()
const commands = useCommands()
wizard.hasBeenShown = true

const heading = useTemplateRef('heading')
const shown = computed(() => (wizard.words.isGround && GROUND_FORMS[wizard.step]) || FORMS[wizard.step])
const isStarting = ref(false)
const neighbour = (offset: number): StepId | undefined =>
  wizard.steps[wizard.steps.indexOf(wizard.step) + offset]
const [previous, next] = [computed(() => neighbour(-1)), computed(() => neighbour(1))]
const isFaulty = computed(
  () => ['fault', 'unstated'].includes(wizard.statusOf('review')) && !wizard.isChecking,
)

// The button that led here may be gone.
watch(
  () => wizard.step,
  () => document.activeElement === document.body && heading.value?.focus(),
  { flush: 'post' },
)

async function solve(): Promise<void> {
  if (isStarting.value) return
  isStarting.value = true
  try {
    await wizard.settle()
    await wizard.check.hurry()
    if (wizard.check.error || wizard.body.error) wizard.step = 'review'
    else await commands.run('solve')
  } finally {
    isStarting.value = false
  }
}
</script>

<template>
  <div class="setup">
    <header class="row">
      <StepBar class="grow" />
      <ProvenanceTags :of="{ isSimulated: isSimulated(wizard.draft) }" />
      <button
        type="button"
        class="button"
        :class="{ primary: wizard.unstated.length === 0 && !wizard.lacksPositions }"
        :disabled="isFaulty && !next"
        @click="solve"
      >
        <BusySpinner v-if="isStarting" aria-hidden="true" /><Play v-else /> Solve
      </button>
    </header>
    <div class="side">
      <div
        :key="wizard.step"
        class="stack form"
        role="group"
        :aria-label="`${wizard.stepName(wizard.step)} step`"
      >
        <div>
          <h1 ref="heading" tabindex="-1">{{ wizard.stepName(wizard.step) }}</h1>
          <p class="muted">{{ shown.lead }}</p>
        </div>
        <IssueNotes :keys="shown.keys ?? []" />
        <component :is="shown.form" />
      </div>
      <footer class="row">
        <button v-if="previous" type="button" class="button quiet" @click="wizard.step = previous">
          <ArrowLeft /> Back
        </button>
        <span class="grow" />
        <button v-if="next" type="button" class="button" @click="wizard.step = next">
          Next: {{ wizard.stepName(next) }} <ArrowRight />
        </button>
        <button
          v-else
          type="button"
          class="button"
          :disabled="isFaulty"
          @click="commands.run('save-problem')"
        >
          <FileDown /> Save problem file
        </button>
      </footer>
    </div>
    <GroundPane v-if="wizard.words.isGround" />
    <PreviewPane v-else />
  </div>
</template>

<style scoped>
.setup {
  display: grid;
  grid-template: 48px minmax(0, 1fr) / 420px minmax(0, 1fr);
}

header {
  grid-column: 1 / -1;
  padding: 0 12px 0 8px;
  border-bottom: 1px solid var(--border);
  background: var(--surface);
}

.side {
  display: grid;
  grid-template: minmax(0, 1fr) auto / minmax(0, 1fr);
  border-right: 1px solid var(--border);
  background: var(--surface);
}

.form {
  position: relative;
  padding: 16px 20px 20px;
  overflow-y: auto;
}

h1 {
  outline: none;
}

footer {
  padding: 10px 20px 10px 8px;
  border-top: 1px solid var(--border);
}
</style>
