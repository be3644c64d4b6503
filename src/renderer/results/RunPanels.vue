<script setup lang="ts">
import { ChevronDown, ChevronUp } from '@lucide/vue'
import { computed, useTemplateRef } from 'vue'
import { formatCount } from '../../core/figures/format.ts'
import type { RunLogs, RunView } from '../../host/studio/api.ts'
import ConvergencePanel from '../progress/ConvergencePanel.vue'
import { changesOf, dateNames } from './ground/ground-quantities.ts'
import LogsPanel from './ground/LogsPanel.vue'
import { changeFinding, mostChangedPlace } from './ground/profiles.ts'
import type { Sources } from './quantity-kind.ts'
import { hasPosterior, isActive, keyFigures } from './run-facts.ts'
import ChartPanel from './uncertainty/ChartPanel.vue'
import { calibrationFinding, spectrumFinding } from './uncertainty/findings.ts'
import RegionsPanel from './uncertainty/RegionsPanel.vue'
import { findOutliers } from './uncertainty/residuals.ts'
import ResidualsPanel from './uncertainty/ResidualsPanel.vue'
import { useViewChoices, type Panel } from './view-choices.ts'

/** `sources` are given once they are this run's own. */
const props = defineProps<{ run: RunView; sources?: Sources; logs?: RunLogs; name: string }>()
const choices = useViewChoices()
const regionsPanel = useTemplateRef('regionsPanel')

const residuals = computed(() => props.sources?.residuals)
const outliers = computed(() => residuals.value && findOutliers(residuals.value))
const findings = computed(() => {
  const { run, sources } = props
  return {
    spectrum: run.record && spectrumFinding(run.record),
    calibration: run.record && sources && calibrationFinding(run.record, sources.words),
    time: run.record && sources?.spot && changeFinding(sources, dateNames(run.record.problem), sources.spot),
  }
})
const tabs = computed(() => {
  const { record } = props.run
  const all: { id: Panel; label: string; isOffered: unknown }[] = [
    { id: 'convergence', label: 'Convergence', isOffered: true },
    { id: 'residuals', label: 'Outliers', isOffered: record },
    { id: 'logs', label: 'Borehole logs', isOffered: record && props.logs },
    { id: 'time', label: 'Through time', isOffered: props.sources && changesOf(props.sources) },
    { id: 'regions', label: 'Regions', isOffered: hasPosterior(props.run) },
    { id: 'spectrum', label: 'Spectrum', isOffered: record?.uncertainty },
    { id: 'calibration', label: 'Automatic choice', isOffered: record?.calibration },
  ]
  return all.filter(({ isOffered }) => isOffered)
})
const panel = computed(() => {
  if (tabs.value.some(({ id }) => id === choices.panel)) return choices.panel
  return isActive(props.run) && choices.panel !== 'none' ? 'convergence' : 'none'
})
const finding = computed(() =>
  panel.value === 'spectrum' || panel.value === 'calibration' || panel.value === 'time'
    ? findings.value[panel.value]
    : undefined,
)

function toggle(id: Panel): void {
  choices.panel = panel.value === id ? 'none' : id
  choices.spot = choices.panel === 'time' && props.sources ? mostChangedPlace(props.sources) : undefined
  if (choices.panel === 'time') choices.quantity = 'change'
  else if (choices.panel === 'logs') choices.quantity = 'estimate'
  else if (choices.panel === 'residuals') choices.quantity = 'residuals'
  else if (choices.quantity === 'residuals' && choices.panel === 'regions') choices.quantity = 'estimate'
}

function place(point: number[]): void {
  if (regionsPanel.value) regionsPanel.value.place(point)
  else if (choices.quantity === 'change' && props.sources && changesOf(props.sources))
    Object.assign(choices, { panel: 'time', spot: point })
}

defineExpose({ place })
</script>

<!-- A run's key figures, and one closer look at a time. -->
<template>
  <div class="card">
    <dl aria-label="Key figures">
      <div v-for="{ label, value, hint: title } in keyFigures(run, sources)" :key="label" :title>
        <dt class="small muted">{{ label }}</dt>
        <dd class="numeric">{{ value }}</dd>
      </div>
    </dl>
    <div class="tabs row small" role="group" aria-label="A closer look">
      <button
        v-for="{ id, label } in tabs"
        :key="id"
        type="button"
        class="button quiet compact"
        :aria-expanded="panel === id"
        @click="toggle(id)"
      >
        {{ label }}
        <span v-if="id === 'residuals' && outliers?.count" class="count numeric">
          {{ formatCount(outliers.count) }}
        </span>
        <component :is="panel === id ? ChevronDown : ChevronUp" />
      </button>
    </div>
    <ConvergencePanel
      v-if="panel === 'convergence'"
      v-model:abscissa="choices.abscissa"
      :history="run.history"
      :name
    />
    <ChartPanel
      v-else-if="finding"
      :label="finding.title"
      :chart="finding.chart"
      :table="finding.table"
      :name="`${name} ${panel}`"
    >
      <strong>{{ finding.title }}</strong>
      <p class="muted">{{ finding.text }}</p>
      <p v-if="panel === 'time'" class="muted">Click the picture to plot another place.</p>
    </ChartPanel>
    <LogsPanel v-else-if="panel === 'logs' && sources && logs" :sources :logs :name />
    <ResidualsPanel
      v-else-if="panel === 'residuals' && sources && residuals && outliers"
      :run
      :sources
      :residuals
      :outliers
      :name
    />
    <RegionsPanel
      v-else-if="panel === 'regions' && sources && run.record"
      ref="regionsPanel"
      :run-id="run.id"
      :record="run.record"
      :sources
      :name
    />
  </div>
</template>

<style scoped>
dl {
  display: flex;
  flex-wrap: wrap;
  gap: 2px 22px;
  min-height: 50px;
  padding: 7px 14px 5px;
}

dd {
  font-size: 15px;
  font-weight: 600;
  line-height: 1.3;
}

.tabs {
  flex-wrap: wrap;
  gap: 2px;
  padding: 3px 4px;
}

.tabs,
.tabs + * {
  border-top: 1px solid var(--border);
}

.tabs .button {
  padding: 0 6px 0 9px;
}

.tabs .button[aria-expanded='true'] {
  background: var(--accent-soft);
}

.count {
  padding: 0 6px;
  border-radius: var(--radius-large);
  background: var(--warning-soft);
  color: var(--warning);
}

strong {
  font-weight: 620;
}
</style>
