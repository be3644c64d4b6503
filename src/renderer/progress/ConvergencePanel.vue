<script setup lang="ts">
import { computed } from 'vue'
import type { Iterate } from '../../core/inference/result.ts'
import ChartView from '../charts/ChartView.vue'
import SegmentedControl from '../components/SegmentedControl.vue'
import FigureExportButton from '../export/FigureExportButton.vue'
import { convergenceFigure } from './convergence-figure.ts'
import { ABSCISSA_OPTIONS, convergenceChart, MEASURE_IDS, type Abscissa } from './convergence.ts'

const props = defineProps<{ history: Iterate[]; name: string }>()
const abscissa = defineModel<Abscissa>('abscissa', { required: true })
const charts = computed(() => MEASURE_IDS.map((id) => convergenceChart(props.history, id, abscissa.value)))
</script>

<template>
  <section aria-label="Convergence">
    <p v-if="history.length === 0" class="plots waiting muted">The plots start with the first iteration.</p>
    <div v-else class="plots">
      <ChartView v-for="(chart, index) in charts" :key="index" :chart />
    </div>
    <footer class="row small">
      <SegmentedControl v-model="abscissa" label="Plot against" :options="ABSCISSA_OPTIONS" />
      <FigureExportButton
        class="quiet"
        :disabled="history.length === 0"
        :figure="() => convergenceFigure(history, abscissa)"
        :name="`${name} convergence`"
      >
        Export plots
      </FigureExportButton>
    </footer>
  </section>
</template>

<style scoped>
.plots {
  display: grid;
  grid-auto-columns: minmax(0, 1fr);
  grid-auto-flow: column;
  height: 180px;
  padding: 4px 4px 0;
}

.waiting {
  place-items: center;
}

footer {
  --control-height: 26px;
  justify-content: space-between;
  padding: 4px 8px 8px 14px;
}
</style>
