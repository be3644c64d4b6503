<script setup lang="ts">
import { MonitorX, Plus } from '@lucide/vue'
import { useDevicePixelRatio, useElementSize } from '@vueuse/core'
import { computed, useId, useTemplateRef, watch } from 'vue'
import { hasLegend } from '../../core/figures/fields/annotations.ts'
import type { Figure } from '../../core/figures/figure.ts'
import EmptyState from '../components/EmptyState.vue'
import { steady } from './appearance.ts'
import { planeFigure, solidFigure } from './body-figure.ts'
import { createCameraLink, type CameraLink } from './camera-link.ts'
import { cameraOf, framing, type Direction } from './camera.ts'
import type { DisplaySettings } from './display.ts'
import { useDrawing } from './drawing.ts'
import { furnitureMarks, layoutOf } from './furniture.ts'
import { screenInks } from './inks.ts'
import { useNavigation } from './navigation.ts'
import { usePainter } from './painter.ts'
import { pickBoundary, pointAt, readOut } from './probe.ts'
import type { BoundaryPick } from './scene.ts'
import type { Subject } from './subject.ts'
import SvgMarks from './SvgMarks.vue'
import ViewToolbar from './ViewToolbar.vue'
import { NoWebGlError } from './vtk/device.ts'
import { useRepresentations } from './vtk/representations.ts'
import { useStage } from './vtk/stage.ts'

const props = defineProps<{
  subject: Subject
  display: DisplaySettings
  link?: CameraLink
  pickable?: boolean
}>()
const emit = defineEmits<{ pick: [pick: BoundaryPick]; point: [point: number[]] }>()

const canvas = useTemplateRef('canvas')
const { width, height } = useElementSize(useTemplateRef('root'))
const { pixelRatio } = useDevicePixelRatio()
const helpId = useId()

const drawing = useDrawing(
  () => props.subject,
  () => props.display,
  () => props.link,
)
const { isSolid } = drawing
const stage = useStage()
useRepresentations(stage, drawing)

const space = steady(() => drawing.skin.value.space)
const ownLink = createCameraLink()
const moved = computed(() => (props.link ?? ownLink).pose)
const home = computed(() => framing(space.value))
const pose = computed({
  // A link may come from a body of another dimension.
  get: () => {
    const chosen = moved.value.value ?? home.value
    return isSolid.value || (chosen.elevation === 90 && chosen.azimuth === 0) ? chosen : home.value
  },
  set: (next) => (moved.value.value = next),
})
const frame = (direction?: Direction) =>
  void (moved.value.value = direction && framing(space.value, direction))
watch(space, (next, last) => frame(next.dimension === last.dimension ? moved.value.value : undefined))

const layout = steady(() =>
  layoutOf(
    { width: width.value, height: height.value },
    space.value,
    home.value,
    drawing.appearance.scale.value,
    hasLegend(drawing.scene.value),
    !!drawing.scene.value.ground,
  ),
)
const camera = computed(() => cameraOf(pose.value, layout.value.plot))
const hasRoom = computed(() => layout.value.plot.width > 1 && layout.value.plot.height > 1)
const furniture = computed(() =>
  hasRoom.value ? furnitureMarks(drawing, layout.value, camera.value, screenInks.value) : [],
)
const plotStyle = computed(() => {
  const { x, y, width, height } = layout.value.plot
  return { left: `${x}px`, top: `${y}px`, width: `${width}px`, height: `${height}px` }
})

const nextFrame = computed(() =>
  hasRoom.value ? { camera: camera.value, pixelRatio: pixelRatio.value, inks: screenInks.value } : undefined,
)
const { repaint, retry, isDrawn, failure } = usePainter(canvas, stage, drawing, () => nextFrame.value)
// It can change with a linked view's field alone.
const distribution = () => props.link && isSolid.value && drawing.appearance.distribution.value
watch([() => props.subject, () => JSON.stringify(props.display), nextFrame, distribution], repaint, {
  immediate: true,
})

const { cursor, zoom } = useNavigation(canvas, {
  pose,
  frame,
  plot: () => layout.value.plot,
  canTurn: () => isSolid.value,
  click(pixel) {
    const pick = props.pickable && pickBoundary(drawing, camera.value, pixel)
    if (pick) emit('pick', pick)
    const point = pointAt(drawing, camera.value, pixel)
    if (point) emit('point', point)
  },
})
const reading = computed(() => cursor.value && readOut(drawing, camera.value, cursor.value))
const canPick = computed(
  () => props.pickable && cursor.value && !!pickBoundary(drawing, camera.value, cursor.value),
)
const name = computed(
  () => `${space.value.dimension}D view of ${drawing.appearance.scale.value?.title ?? 'the body'}`,
)

const figure = (): Figure =>
  isSolid.value ? solidFigure(drawing, stage, pose.value) : planeFigure(drawing, camera.value)
defineExpose({ figure, isDrawn })
</script>

<template>
  <div ref="root" class="body-view">
    <div v-show="!failure" class="plot" :style="plotStyle">
      <canvas
        ref="canvas"
        :class="{ 'can-pick': canPick }"
        tabindex="0"
        role="application"
        :aria-label="name"
        :aria-describedby="helpId"
        @contextrestored="repaint"
      />
      <Plus v-if="cursor?.isKeyboard" class="crosshair" />
      <p class="reading small numeric" :aria-live="cursor?.isKeyboard ? 'polite' : 'off'">
        <span v-if="reading" class="card" data-testid="reading">
          <b v-if="reading.what">{{ reading.what }}</b> <span class="muted">{{ reading.where }}</span>
        </span>
      </p>
    </div>
    <p :id="helpId" hidden>
      {{ isSolid ? 'Arrow keys turn it, and with Shift move it.' : 'Arrow keys move it.' }} Plus and minus
      zoom, and 0 resets. {{ pickable ? 'Enter picks the boundary in the middle.' : '' }}
    </p>
    <EmptyState
      v-if="failure"
      role="alert"
      :icon="MonitorX"
      title="The picture cannot be drawn"
      :text="
        failure instanceof NoWebGlError
          ? `${failure.message} Update the graphics driver, or turn on hardware acceleration. Solving and exporting data work without it.`
          : failure.message
      "
    >
      <button type="button" class="button" @click="retry">Try again</button>
    </EmptyState>
    <template v-else>
      <SvgMarks :marks="furniture" />
      <ViewToolbar
        :class="{ shy: width < 520 || height < 360 }"
        :can-turn="isSolid"
        :is-upright="!layout.bar"
        @frame="frame"
        @zoom="zoom"
      />
    </template>
  </div>
</template>

<style scoped>
.body-view {
  position: absolute;
  inset: 0;
}

.plot {
  position: absolute;
}

canvas {
  display: block;
  width: 100%;
  height: 100%;
  outline-offset: -2px;
  cursor: crosshair;
  touch-action: none;
}

canvas.can-pick {
  cursor: pointer;
}

.crosshair {
  position: absolute;
  top: calc(50% - 8px);
  left: calc(50% - 8px);
  filter: drop-shadow(0 0 1px var(--viewport)) drop-shadow(0 0 1px var(--viewport));
  pointer-events: none;
}

.reading {
  position: absolute;
  inset: 8px 44px auto 8px;
  pointer-events: none;
}

.reading .card {
  display: inline-block;
  padding: 3px 8px;
  border-radius: var(--radius);
}

.reading b {
  margin-right: 4px;
  font-weight: 620;
}

.body-view:not(:hover, :focus-within) .shy {
  opacity: 0;
}
</style>
