<script setup lang="ts">
import { Mountain } from '@lucide/vue'
import { computed, useTemplateRef } from 'vue'
import { chartFigure } from '../../../core/figures/chart-svg.ts'
import ChartView from '../../charts/ChartView.vue'
import PseudosectionView from '../../charts/PseudosectionView.vue'
import BusySpinner from '../../components/BusySpinner.vue'
import EmptyState from '../../components/EmptyState.vue'
import FigureExportButton from '../../export/FigureExportButton.vue'
import { defaultDisplay } from '../../views/display.ts'
import FieldView from '../../views/FieldView.vue'
import { useWizard } from '../draft-store.ts'
import PictureCard from '../PictureCard.vue'
import { reciprocalChart } from './reciprocal-chart.ts'
import { siteFigures, surveyFigures } from './summary.ts'
import { useCleaning } from './use-cleaning.ts'

const wizard = useWizard()
const { cleaned, omissions, section, pickReadings, pickElectrode } = useCleaning(wizard)
const view = useTemplateRef('view')
const display = defaultDisplay('skin')

const body = computed(() =>
  wizard.facts && !wizard.lacksPositions ? wizard.body.lastGood?.value : undefined,
)
const scene = computed(() => {
  const { mesh, electrodes } = body.value ?? {}
  if (!mesh || !electrodes || !wizard.words.isGround) return undefined
  return { mesh, lengthUnit: 'm', showsEdges: true, ground: { electrodes } }
})
const chart = computed(() =>
  wizard.step === 'measurements' && cleaned.value?.cleaning.disagreements.some((own) => own > 0)
    ? reciprocalChart(cleaned.value, omissions.value)
    : undefined,
)
const showsSite = computed(() => scene.value && wizard.step !== 'measurements')
const showsReadings = computed(() => section.value && wizard.step !== 'body')
const isBusy = computed(() => wizard.body.isPending || wizard.survey.isPending)
const name = computed(() => wizard.draft.name || 'survey')
</script>

<template>
  <section class="stack pane" aria-label="Preview" :aria-busy="isBusy">
    <PictureCard
      v-if="showsSite"
      :figures="siteFigures(wizard)"
      :is-busy="wizard.body.isPending"
      :is-stale="!!wizard.body.error"
    >
      <FieldView :scene="scene!" :display />
    </PictureCard>
    <PictureCard
      v-if="showsReadings"
      class="readings"
      :figures="surveyFigures(wizard)"
      :is-busy="isBusy"
      :is-stale="!!(wizard.survey.error ?? wizard.body.error)"
    >
      <template #actions>
        <FigureExportButton class="compact" :figure="() => view!.figure()" :name="`${name} pseudosection`" />
      </template>
      <figure>
        <figcaption v-if="cleaned" class="small muted">
          Click a reading or an electrode, or drag a box, to leave it out or bring it back. By keyboard: the
          arrows, Shift for a box, and Space.
        </figcaption>
        <PseudosectionView
          ref="view"
          class="grow"
          :section="section!"
          :pickable="!!cleaned"
          @readings="pickReadings"
          @electrode="pickElectrode($event + 1)"
        />
      </figure>
    </PictureCard>
    <PictureCard v-if="chart" class="reciprocals">
      <template #title><p>How far reciprocal and repeated readings differ</p></template>
      <template #actions>
        <FigureExportButton
          class="compact"
          :figure="() => chartFigure(chart!)"
          :name="`${name} reciprocal errors`"
        />
      </template>
      <ChartView :chart />
    </PictureCard>
    <div v-if="!showsSite && !showsReadings" class="card blank">
      <BusySpinner v-if="isBusy" />
      <EmptyState
        v-else
        :icon="Mountain"
        :title="wizard.lacksPositions ? 'Where are the electrodes?' : 'No survey to show yet'"
        :text="
          wizard.lacksPositions
            ? 'Under Readings, give their spacing, or drop a table of their positions on this window.'
            : 'The picture appears once an instrument’s file has been read.'
        "
      />
    </div>
  </section>
</template>

<style scoped>
.pane {
  min-height: 0;
  padding: 12px;
}

.card.reciprocals {
  flex: 0.6;
}

.blank {
  display: grid;
  flex: 1;
  place-items: center;
}

figure {
  display: flex;
  flex-direction: column;
  gap: 4px;
  background: var(--viewport);
}

figcaption {
  padding: 8px 14px 0;
}
</style>
