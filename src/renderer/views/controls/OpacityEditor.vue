<script setup lang="ts">
import { computed, nextTick, useTemplateRef } from 'vue'
import { clampShare } from '../../../core/figures/fields/color-maps.ts'
import { formatPlain, valueAt, type ColorScale } from '../../../core/figures/fields/color-scale.ts'
import type { OpacityPoint } from '../display.ts'
import ColorRamp from './ColorRamp.vue'
import { histogramPath, movePoint, removePoint } from './opacity-curve.ts'

const props = defineProps<{ scale: ColorScale; histogram: Float64Array }>()
const curve = defineModel<OpacityPoint[]>({ required: true })
const area = useTemplateRef('area')
let dragged: number | undefined

const bars = computed(() => histogramPath(props.histogram))
const line = computed(() => curve.value.map(({ at, opacity }) => `${at},${1 - opacity}`).join(' '))

const valueText = (at: number): string => formatPlain(valueAt(at, props.scale.range), props.scale, 50)

async function focusPoint(index: number): Promise<void> {
  await nextTick()
  area.value?.querySelectorAll<HTMLElement>('.point')[index]?.focus()
}

function insert(point: OpacityPoint): number {
  const index = Math.max(
    curve.value.findIndex(({ at }) => at >= point.at),
    1,
  )
  curve.value = movePoint(curve.value.toSpliced(index, 0, point), index, point)
  void focusPoint(index)
  return index
}

function remove(index: number): void {
  curve.value = removePoint(curve.value, index)
  void focusPoint(Math.max(index - 1, 0))
}

function pointOf({ clientX, clientY }: PointerEvent): OpacityPoint {
  const { left, bottom, width, height } = (area.value as HTMLElement).getBoundingClientRect()
  return { at: clampShare((clientX - left) / width), opacity: clampShare((bottom - clientY) / height) }
}

function press(event: PointerEvent, index?: number): void {
  if (event.button !== 0) return
  ;(event.currentTarget as HTMLElement).setPointerCapture(event.pointerId)
  dragged = index ?? insert(pointOf(event))
}

function drag(event: PointerEvent): void {
  if (event.buttons === 0) dragged = undefined
  if (dragged !== undefined) curve.value = movePoint(curve.value, dragged, pointOf(event))
}

function type(event: KeyboardEvent, index: number): void {
  const { at, opacity } = curve.value[index]
  const step = event.shiftKey ? 0.1 : 0.02
  const moves: Record<string, OpacityPoint> = {
    ArrowLeft: { at: at - step, opacity },
    ArrowRight: { at: at + step, opacity },
    ArrowUp: { at, opacity: opacity + step },
    ArrowDown: { at, opacity: opacity - step },
  }
  const next = curve.value[index + 1] ?? curve.value[index - 1]
  if (event.key in moves) curve.value = movePoint(curve.value, index, moves[event.key])
  else if (event.key === 'Delete' || event.key === 'Backspace') remove(index)
  else if (event.key === 'Enter') insert({ at: (at + next.at) / 2, opacity: (opacity + next.opacity) / 2 })
  else return
  event.preventDefault()
}
</script>

<template>
  <div class="editor" role="group" aria-label="Opacity curve">
    <div ref="area" class="area" @pointerdown="press" @pointermove="drag" @mousedown.self.prevent>
      <svg viewBox="0 0 1 1" preserveAspectRatio="none" aria-hidden="true">
        <path class="bars" :d="bars" />
        <polygon class="under" :points="`0,1 ${line} 1,1`" />
        <polyline class="line" :points="line" />
      </svg>
      <div
        v-for="({ at, opacity }, index) in curve"
        :key="index"
        class="point"
        :style="{ left: `${100 * at}%`, bottom: `${100 * opacity}%` }"
        tabindex="0"
        role="slider"
        aria-orientation="vertical"
        :aria-label="`Opacity point ${index + 1}`"
        :aria-valuenow="Math.round(100 * opacity)"
        :aria-valuetext="`${Math.round(100 * opacity)} % at ${valueText(at)}`"
        :title="`${Math.round(100 * opacity)} % at ${valueText(at)}`"
        aria-keyshortcuts="Enter Delete"
        @pointerdown.stop="press($event, index)"
        @dblclick="remove(index)"
        @keydown="type($event, index)"
      />
    </div>
    <ColorRamp :map="scale.map" />
    <div class="ends small muted numeric">
      <span>{{ valueText(0) }}</span>
      <span>{{ valueText(1) }}</span>
    </div>
  </div>
</template>

<style scoped>
.editor {
  padding: 10px 10px 3px;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: var(--surface-sunken);
  user-select: none;
}

.area {
  position: relative;
  height: 84px;
  margin-bottom: 8px;
  cursor: copy;
  touch-action: none;
}

svg {
  display: block;
  width: 100%;
  height: 100%;
  overflow: visible;
  pointer-events: none;
}

.bars {
  fill: var(--border-strong);
  opacity: 0.7;
}

.under {
  fill: var(--accent);
  opacity: 0.14;
}

.line {
  fill: none;
  stroke: var(--accent);
  stroke-width: 1.5px;
  vector-effect: non-scaling-stroke;
}

.point {
  position: absolute;
  width: 12px;
  height: 12px;
  border: 2px solid var(--accent);
  border-radius: 50%;
  background: var(--surface);
  translate: -50% 50%;
  cursor: grab;
}

.point:hover,
.point:focus {
  background: var(--accent);
}

.ends {
  display: flex;
  justify-content: space-between;
}
</style>
