<script setup lang="ts">
import { Columns2, ListPlus, SlidersHorizontal, TriangleAlert } from '@lucide/vue'
import { computed, ref, useTemplateRef } from 'vue'
import { chartFigure } from '../../core/figures/chart-svg.ts'
import { useStudio } from '../app/studio-store.ts'
import ChartView from '../charts/ChartView.vue'
import AppNotice from '../components/AppNotice.vue'
import { sortedTable } from '../components/DataTable.vue'
import EmptyState from '../components/EmptyState.vue'
import SegmentedControl from '../components/SegmentedControl.vue'
import { exportsComeFrom } from '../export/caution.ts'
import FigureExportButton from '../export/FigureExportButton.vue'
import TableExportButton from '../export/TableExportButton.vue'
import { api } from '../platform/index.ts'
import { ABSCISSA_OPTIONS, comparisonChart, MEASURE_IDS, MEASURES } from '../progress/convergence.ts'
import OutOfDateNotice from '../provenance/OutOfDateNotice.vue'
import { isOutOfDate } from '../provenance/provenance.ts'
import LogSwitch from '../results/LogSwitch.vue'
import NoRuns from '../results/NoRuns.vue'
import { useViewChoices } from '../results/view-choices.ts'
import DisplayControls from '../views/DisplayControls.vue'
import { useComparedRuns } from './compared-runs.ts'
import ComparisonDialog from './ComparisonDialog.vue'
import FieldGallery from './FieldGallery.vue'
import { runTable } from './run-table.ts'
import RunChooser from './RunChooser.vue'

const TABS = [
  { value: 'fields', label: 'Fields' },
  { value: 'convergence', label: 'Convergence' },
]
const MEASURE_OPTIONS = MEASURE_IDS.map((value) => ({ value, label: MEASURES[value].label }))

const studio = useStudio()
const choices = useViewChoices()
const gallery = useTemplateRef('gallery')
const { runs, ids, named, panels, hasTruth, areUnlike, failure } = useComparedRuns()
exportsComeFrom(() => runs.value)
const tab = ref('fields')
const isQueueing = ref(false)
const showsControls = ref(false)

const outdated = computed(() => runs.value.findLast(isOutOfDate))
const table = computed(() => runTable(studio.runs))
const chart = computed(() => comparisonChart(named.value, choices.comparedMeasure, choices.abscissa))
</script>

<template>
  <div v-if="studio.runs.length > 0" class="compare stack">
    <header class="row">
      <h1>Compare runs</h1>
      <p class="muted grow truncate">Tick the runs to see side by side.</p>
      <TableExportButton
        :table="sortedTable(table, choices.sort)"
        :name="`${studio.projectName} runs`"
        has-verdicts
      />
      <button type="button" class="button primary" @click="isQueueing = true">
        <ListPlus /> Queue a comparison
      </button>
    </header>
    <RunChooser v-model="ids" v-model:sort="choices.sort" class="runs card" :table />
    <AppNotice v-if="areUnlike" tone="warning">
      The ticked runs solve different problems: the set-up changed between them. What differs is not due to
      the method alone.
    </AppNotice>
    <OutOfDateNotice
      v-if="outdated"
      :of="outdated"
      :noun="`“${outdated.label}”`"
      :problem-of="api.getRunProblem"
    />

    <section class="pictures card" aria-label="Side by side">
      <div class="tools row small">
        <SegmentedControl v-model="tab" label="Compare" :options="TABS" />
        <span class="grow" />
        <template v-if="tab === 'convergence'">
          <SegmentedControl v-model="choices.comparedMeasure" label="Plot" :options="MEASURE_OPTIONS" />
          <span class="muted">against</span>
          <SegmentedControl v-model="choices.abscissa" label="Plot against" :options="ABSCISSA_OPTIONS" />
          <FigureExportButton
            :disabled="ids.length === 0"
            :figure="() => chartFigure(chart)"
            :name="`${studio.projectName} convergence`"
          />
        </template>
        <template v-else-if="gallery">
          <label v-if="hasTruth" class="row truth"
            ><input v-model="choices.comparesTruth" type="checkbox" /> Show the truth</label
          >
          <LogSwitch v-if="!panels.every(({ scene }) => scene.ground)" />
          <button
            type="button"
            class="button"
            :aria-expanded="showsControls"
            @click="showsControls = !showsControls"
          >
            <SlidersHorizontal /> Display
          </button>
          <FigureExportButton :figure="gallery.figure" :name="`${studio.projectName} comparison`" />
        </template>
      </div>
      <EmptyState
        v-if="ids.length === 0"
        :icon="Columns2"
        title="Nothing to show yet"
        text="Tick finished runs in the table to see them here."
      />
      <ChartView v-else-if="tab === 'convergence'" :chart />
      <EmptyState
        v-else-if="failure"
        :icon="TriangleAlert"
        title="The fields cannot be shown"
        :text="failure"
      />
      <div v-else-if="panels.length > 0" class="fields">
        <FieldGallery ref="gallery" class="grow" :panels :display="choices.display" />
        <aside v-if="showsControls" aria-label="Display">
          <DisplayControls v-model="choices.display" :scene="panels[0].scene" />
        </aside>
      </div>
    </section>
  </div>
  <NoRuns v-else text="Solve the problem in several ways, and see what each costs and finds.">
    <button type="button" class="button primary" @click="isQueueing = true">
      <ListPlus /> Queue a comparison
    </button>
  </NoRuns>
  <ComparisonDialog v-if="isQueueing" @close="isQueueing = false" />
</template>

<style scoped>
.compare {
  gap: 10px;
  padding: 12px 16px 14px;
  overflow-y: auto;
}

h1 {
  margin-right: 4px;
  font-size: 15px;
}

.runs {
  flex: none;
  max-height: 31%;
}

.pictures {
  display: grid;
  flex: 1;
  grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
  min-height: 280px;
  overflow: hidden;
}

.tools {
  padding: 6px 8px;
  border-bottom: 1px solid var(--border);
}

.truth {
  margin-right: 8px;
}

.fields {
  display: flex;
}

aside {
  width: 280px;
  padding: 12px 16px;
  overflow-y: auto;
  border-left: 1px solid var(--border);
}
</style>
