<script setup lang="ts">
import { useElementSize } from '@vueuse/core'
import { computed, useTemplateRef } from 'vue'
import { bestColumns, figureGrid } from '../../core/figures/figure-grid.ts'
import type { Chart } from '../../core/figures/chart.ts'
import type { Figure } from '../../core/figures/figure.ts'
import ChartView from '../charts/ChartView.vue'
import { tuningKey } from '../views/appearance.ts'
import { createCameraLink } from '../views/camera-link.ts'
import type { DisplaySettings } from '../views/display.ts'
import FieldView from '../views/FieldView.vue'
import { lineChart } from '../views/line.ts'
import type { FieldPanel } from './comparison.ts'

const PANEL_ASPECT = 1.5
const SECTION_ASPECT = 4

const props = defineProps<{ panels: FieldPanel[]; display: DisplaySettings }>()
const link = createCameraLink()
const { width, height } = useElementSize(useTemplateRef('root'))
const chartView = useTemplateRef('chartView')
const views = new Map<string, { figure(): Figure }>()

const areSections = computed(() =>
  props.panels.every(({ scene }) => scene.ground && scene.mesh.dimension === 2),
)
const columns = computed(() =>
  bestColumns(
    props.panels.length,
    { width: width.value, height: height.value },
    areSections.value ? SECTION_ASPECT : PANEL_ASPECT,
  ),
)

/** Curves in the same units are best compared in one plot. */
const overlay = computed<Chart | undefined>(() => {
  const { field, lengthUnit } = props.panels[0].scene
  const isAlike = ({ scene }: FieldPanel) =>
    scene.mesh.dimension === 1 && scene.lengthUnit === lengthUnit && scene.field?.unit === field?.unit
  if (!field || !props.panels.every(isAlike)) return undefined
  const charts = props.panels.flatMap(({ scene }) => lineChart(scene) ?? [])
  return {
    x: { label: charts[0].x.label },
    y: { ...charts[0].y, range: props.display.tunings[tuningKey(field)]?.range },
    series: props.panels.map(({ title, isTruth }, index) => ({
      ...charts[index].series[0],
      name: title,
      ...(isTruth && { style: 'dashed', color: 6 }),
    })),
  }
})

function keepView(key: string, view: unknown): void {
  if (view) views.set(key, view as InstanceType<typeof FieldView>)
  else views.delete(key)
}

const figure = (): Figure =>
  chartView.value?.figure() ??
  figureGrid(
    props.panels.flatMap(({ key, title }) => {
      const view = views.get(key)
      return view ? [{ title, figure: view.figure() }] : []
    }),
    areSections.value ? 1 : 2,
  )

defineExpose({ figure })
</script>

<template>
  <div
    ref="root"
    class="gallery"
    :style="{ gridTemplateColumns: `repeat(${overlay ? 1 : columns}, minmax(0, 1fr))` }"
  >
    <ChartView v-if="overlay" ref="chartView" :chart="overlay" />
    <template v-else>
      <figure v-for="{ key, title, scene } in panels" :key>
        <figcaption class="small truncate" :title>{{ title }}</figcaption>
        <FieldView :ref="(view) => keepView(key, view)" :scene :display :link />
      </figure>
    </template>
  </div>
</template>

<style scoped>
.gallery {
  display: grid;
  grid-auto-rows: minmax(0, 1fr);
  min-height: 0;
  overflow: hidden;
  background: var(--viewport);
}

figure {
  display: grid;
  grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
  margin: 0 1px 1px 0;
  box-shadow: 0 0 0 1px var(--border);
}

figcaption {
  padding: 6px 14px 0;
  font-weight: 580;
}
</style>
