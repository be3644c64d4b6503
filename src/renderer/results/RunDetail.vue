<script setup lang="ts">
import { TriangleAlert } from '@lucide/vue'
import { computed, useTemplateRef } from 'vue'
import type { Figure } from '../../core/figures/figure.ts'
import type { RunView } from '../../host/studio/api.ts'
import { useStudio } from '../app/studio-store.ts'
import BusySpinner from '../components/BusySpinner.vue'
import EmptyState from '../components/EmptyState.vue'
import { exportsComeFrom } from '../export/caution.ts'
import FigureExportButton from '../export/FigureExportButton.vue'
import ProvenanceTags from '../provenance/ProvenanceTags.vue'
import DisplayControls from '../views/DisplayControls.vue'
import FieldView from '../views/FieldView.vue'
import { estimateTable } from './estimate-table.ts'
import EstimatesPanel from './EstimatesPanel.vue'
import FitPseudosections from './ground/FitPseudosections.vue'
import { dateNames, dateOf } from './ground/ground-quantities.ts'
import { pseudosectionsOf } from './ground/pseudosections.ts'
import { canShow, hintOf, outlinesOf, QUANTITIES, sceneOf } from './quantities.ts'
import QuantityPicker from './QuantityPicker.vue'
import { isActive } from './run-facts.ts'
import { useRunSources } from './run-sources.ts'
import RunExportMenu from './RunExportMenu.vue'
import RunNotice from './RunNotice.vue'
import RunPanels from './RunPanels.vue'
import { useRegions } from './uncertainty/region-store.ts'
import { useViewChoices } from './view-choices.ts'

const props = defineProps<{ run: RunView }>()
const studio = useStudio()
const choices = useViewChoices()
const regions = useRegions()
const panels = useTemplateRef('panels')
const view = useTemplateRef<{ figure(): Figure }>('view')
const { sources, logs, isCurrent, failure } = useRunSources(() => props.run)
exportsComeFrom(() => [props.run])

const quantity = computed({
  get: () => (sources.value && canShow(choices.quantity, sources.value) ? choices.quantity : 'estimate'),
  set: (id) => (choices.quantity = id),
})
const quantityName = computed(() =>
  sources.value ? QUANTITIES[quantity.value].name(sources.value.words) : '',
)
const hint = computed(() => {
  const [{ record }, own] = [props.run, sources.value]
  if (record && own && quantity.value === 'change')
    return `From the first survey to “${dateNames(record.problem)[dateOf(own)]}”. ${hintOf('change', own)}`
  if (own && (record || quantity.value !== 'estimate')) return hintOf(quantity.value, own)
  return scene.value?.field ? 'The latest step of the solver, and not a result.' : 'There is none to show.'
})
const mesh = computed(() => sources.value?.mesh)
// Among the residuals a circle would pass for an outlier's ring.
const showsRegions = computed(() => quantity.value !== 'residuals')
const outlines = computed(() => mesh.value && outlinesOf(mesh.value, showsRegions.value ? regions.list : []))
const bareScene = computed(() => sources.value && sceneOf(quantity.value, sources.value))
const scene = computed(() => bareScene.value && { ...bareScene.value, outlines: outlines.value })
const pseudosections = computed(
  () => quantity.value === 'residuals' && sources.value && pseudosectionsOf(sources.value),
)
const estimates = computed(
  () => props.run.record && sources.value && estimateTable(props.run.record, sources.value.words),
)
const fileName = computed(() => `${studio.projectName} ${props.run.label}`)

function solidView() {
  if (scene.value?.mesh.dimension !== 3 || pseudosections.value) return undefined
  return view.value ? { figure: view.value.figure(), caption: `${quantityName.value}, in 3D.` } : undefined
}
</script>

<template>
  <div class="middle stack">
    <header class="row">
      <h2 class="grow truncate" :title="run.label">{{ run.label }}</h2>
      <ProvenanceTags :of="run" />
      <FigureExportButton
        v-if="view"
        :figure="view.figure"
        :name="`${fileName} ${quantityName.toLowerCase()}`"
      />
      <RunExportMenu :run :sources="isCurrent ? sources : undefined" :name="fileName" :quantity :solid-view />
    </header>
    <RunNotice :run />
    <EstimatesPanel v-if="estimates" :table="estimates" :name="fileName" />
    <figure class="card" :class="{ ground: sources?.words.isGround }" :aria-busy="!isCurrent">
      <figcaption v-if="scene" class="small muted truncate">
        <strong>{{ quantityName }}</strong> {{ hint }}
      </figcaption>
      <div class="picture">
        <FitPseudosections v-if="pseudosections" ref="view" :sections="pseudosections" />
        <FieldView
          v-else-if="scene"
          ref="view"
          :scene
          :display="choices.display"
          @point="panels?.place($event)"
        />
        <EmptyState
          v-else-if="failure"
          :icon="TriangleAlert"
          title="There is no picture of this run"
          :text="failure"
        />
        <BusySpinner v-else />
      </div>
    </figure>
    <RunPanels
      v-if="isActive(run) || run.history.length > 0"
      ref="panels"
      :run
      :sources="isCurrent ? sources : undefined"
      :logs
      :name="fileName"
    />
  </div>
  <aside class="stack" aria-label="Display">
    <template v-if="sources && scene">
      <QuantityPicker v-model="quantity" :run :sources />
      <DisplayControls v-if="!pseudosections" v-model="choices.display" :scene />
    </template>
  </aside>
</template>

<style scoped>
.middle {
  gap: 10px;
  padding: 12px 14px 14px;
  overflow-y: auto;
}

figure {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-height: 200px;
  overflow: hidden;
  background: var(--viewport);
}

figure.ground {
  min-height: 270px;
}

figcaption {
  flex: none;
  padding: 8px 14px 0;
}

figcaption strong {
  margin-right: 6px;
  color: var(--text);
  font-weight: 620;
}

.picture {
  display: grid;
  flex: 1;
  grid-template: minmax(0, 1fr) / minmax(0, 1fr);
  min-height: 0;
  place-items: center;
}

aside {
  gap: 16px;
  padding: 20px 16px 16px;
  overflow-y: auto;
  border-left: 1px solid var(--border);
  background: var(--surface);
}
</style>
