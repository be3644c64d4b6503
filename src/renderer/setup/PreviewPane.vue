<script setup lang="ts">
import { Box, Dices, MousePointerClick } from '@lucide/vue'
import { computed } from 'vue'
import EmptyState from '../components/EmptyState.vue'
import { createCameraLink } from '../views/camera-link.ts'
import { defaultDisplay } from '../views/display.ts'
import FieldView from '../views/FieldView.vue'
import { useWizard } from './draft-store.ts'
import { isPictureComing, pictureSource, usePanels } from './model/panels.ts'
import { takePick } from './model/picking.ts'
import { bodyFigures, priorCaption, readingFigures } from './model/summary.ts'
import EditorPane from './editor/EditorPane.vue'
import { bodyKind } from './model/choices.ts'
import { MATRIX_POINTS } from './model/matrix.ts'
import CameraPlacer from './placing/CameraPlacer.vue'
import DrawingView from './plane/DrawingView.vue'
import PictureCard from './PictureCard.vue'
import TablePane from './TablePane.vue'
import { INCLUSIONS, showsSamples } from './model/unknowns.ts'

/** A flat body whose width is above this share of its height has its two pictures one above the other. */
const WIDE = 0.7

const wizard = useWizard()
const link = createCameraLink()

const panels = usePanels(wizard)
const displays = computed(() => panels.value.map(({ mode }) => defaultDisplay(mode ?? 'skin')))
const isBusy = computed(() => isPictureComing(wizard))
const showsValues = computed(() => panels.value.some(({ scene }) => scene.field ?? scene.markers))
const isOutOfDate = computed(() => wizard.body.error ?? (showsValues.value && pictureSource(wizard).error))
const isDrawing = computed(() => wizard.step === 'body' && bodyKind(wizard.draft) === 'drawn')
const refusedDrawing = computed(() => wizard.body.error && wizard.shownDrawing)
const isRefused = computed(() => refusedDrawing.value || (isDrawing.value && wizard.body.error))
const isPlacing = computed(
  () =>
    wizard.step === 'measurements' &&
    !!wizard.get(MATRIX_POINTS) &&
    !!wizard.shownTable &&
    !!wizard.body.lastGood &&
    !wizard.body.error,
)
const table = computed(
  () =>
    wizard.step === 'measurements' &&
    !isPlacing.value &&
    !!wizard.shownTable?.rows.length &&
    wizard.shownTable,
)
const columns = computed(() => {
  const [width, height = 0, depth] = wizard.facts?.sides ?? [1]
  const isStacked = panels.value.length === 2 && !table.value && !depth && width > WIDE * height
  return panels.value.length === 1 || isStacked ? 1 : 2
})
const figures = computed(() => {
  if (wizard.step === 'body') return bodyFigures(wizard)
  return wizard.step === 'measurements' || wizard.step === 'method' ? readingFigures(wizard) : []
})
const pickHint = computed(() => {
  if (!wizard.picking) return 'Click a boundary to select it, or bare surface to make a new one.'
  const { boundary } = wizard.picking
  return `Click a face to ${boundary ? `add it to “${boundary}”` : 'make a boundary of it'}. Esc cancels.`
})
</script>

<template>
  <section class="stack pane" aria-label="Preview" :aria-busy="isBusy">
    <CameraPlacer v-if="isPlacing" />
    <PictureCard
      :figures="isRefused || panels.length === 0 ? undefined : figures"
      :is-busy
      :is-stale="!!isOutOfDate && panels.length > 0 && !refusedDrawing && !isDrawing"
    >
      <template #title>
        <p v-if="isRefused" class="muted">The outline cannot be meshed as it is</p>
        <p
          v-else-if="wizard.step === 'boundaries'"
          class="row"
          :class="wizard.picking ? 'armed' : 'muted'"
          role="status"
        >
          <MousePointerClick /> {{ pickHint }}
        </p>
        <p v-else-if="wizard.step === 'prior' && !wizard.get(INCLUSIONS)" class="muted">
          {{ priorCaption(wizard) }}
        </p>
        <p v-else-if="wizard.step === 'review'" class="truncate">{{ wizard.draft.name || 'Untitled' }}</p>
      </template>
      <template #actions>
        <button
          v-if="wizard.step === 'prior' && showsSamples(wizard.draft)"
          type="button"
          class="button compact"
          @click="wizard.sampleSeed++"
        >
          <Dices /> Draw again
        </button>
      </template>
      <EditorPane v-if="isDrawing" />
      <DrawingView v-else-if="refusedDrawing" :drawing="refusedDrawing" />
      <div
        v-else-if="panels.length > 0"
        class="panels"
        :style="{ gridTemplateColumns: `repeat(${columns}, minmax(0, 1fr))` }"
      >
        <figure v-for="({ title, scene, isPickable }, index) in panels" :key="index">
          <figcaption class="small muted truncate">{{ title }}</figcaption>
          <FieldView
            :scene
            :display="displays[index]"
            :link
            :pickable="isPickable"
            @pick="takePick(wizard, $event)"
          />
        </figure>
      </div>
      <EmptyState
        v-else-if="!isBusy"
        :icon="Box"
        title="No body yet"
        text="The picture appears once the Body step has a shape, a mesh or a drawing."
      />
    </PictureCard>
    <TablePane v-if="table" :table />
  </section>
</template>

<style scoped>
.pane {
  min-height: 0;
  padding: 12px;
}

.armed {
  color: var(--accent);
  font-weight: 600;
}

.panels {
  display: grid;
  grid-auto-rows: minmax(0, 1fr);
  gap: 1px;
  background: var(--border);
}

figure {
  display: grid;
  grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
  background: var(--viewport);
}

figcaption {
  padding: 8px 14px 0;
  font-weight: 560;
}
</style>
