<script setup lang="ts">
import { useElementSize } from '@vueuse/core'
import { computed, ref, shallowRef, useTemplateRef } from 'vue'
import { dotPath, rectanglePath, type Mark } from '../../core/figures/fields/marks.ts'
import { drawPseudosection, pseudosectionFigure } from '../../core/figures/pseudosection/drawing.ts'
import { arrayNames, pseudoLayout } from '../../core/figures/pseudosection/layout.ts'
import {
  boxBetween,
  centreOf,
  neighbourOf,
  pickAt,
  readingsIn,
} from '../../core/figures/pseudosection/picking.ts'
import { describeReading, type Pseudosection } from '../../core/figures/pseudosection/pseudosection.ts'
import { screenInks } from '../views/inks.ts'
import SvgMarks from '../views/SvgMarks.vue'

/** Along a row, and down the rows. */
const MOVES: Record<string, [number, number] | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
  Home: [-Infinity, 0],
  End: [Infinity, 0],
}
const LEAST_DRAG = 4

const props = defineProps<{ section: Pseudosection; pickable?: boolean }>()
/** Numbered from 0. */
const emit = defineEmits<{ readings: [readings: number[]]; electrode: [electrode: number] }>()
/** The name of the one array that is shown; all if empty. Views of one survey can share it. */
const array = defineModel<string>('array', { default: '' })

const surface = useTemplateRef('surface')
const { width, height } = useElementSize(surface)
const survey = computed(() => props.section.survey)
const names = computed(() => arrayNames(survey.value) ?? [])
const arrays = computed(() => [...new Set(names.value)].sort())
const layout = computed(() =>
  pseudoLayout(
    survey.value,
    arrays.value.includes(array.value)
      ? names.value.flatMap((name, k) => (name === array.value ? [k] : []))
      : undefined,
  ),
)
const drawing = computed(() =>
  drawPseudosection(
    props.section,
    layout.value,
    { width: width.value, height: height.value },
    screenInks.value,
  ),
)

/** What the pointer or the keyboard is on. */
const target = shallowRef<{ reading?: number; electrode?: number; x?: number; y?: number }>({})
/** The corners of a box that is being drawn. */
const [anchor, corner] = [ref<number[]>(), ref<number[]>()]
const tileOf = (reading?: number) => drawing.value.rows.flat().find((own) => own.reading === reading)
const endsOf = (reading: number) => [...survey.value.electrodes.subarray(4 * reading, 4 * reading + 4)]
const tile = computed(() => tileOf(target.value.reading))
const box = computed(() => anchor.value && corner.value && boxBetween(anchor.value, corner.value))
const boxed = computed(() => box.value && readingsIn(drawing.value, box.value))

const tip = computed(() => {
  const { electrode, x = 0, y = 0 } = target.value
  if (boxed.value && corner.value)
    return { at: corner.value, lines: [`Readings in the box: ${boxed.value.length}`] }
  if (tile.value)
    return { at: centreOf(tile.value), lines: describeReading(props.section, tile.value.reading) }
  if (electrode === undefined) return undefined
  const count = survey.value.electrodes.filter((own) => own === electrode).length
  const isOut = props.section.leftOutElectrodes?.has(electrode)
  return {
    at: [x, y],
    lines: [`Electrode ${electrode + 1}`, `Readings: ${count}${isOut ? ', left out' : ''}`],
  }
})
const tipStyle = computed(() => {
  const [x, y] = tip.value?.at ?? [0, 0]
  return {
    ...(x < width.value / 2 ? { left: `${x + 16}px` } : { right: `${width.value - x + 16}px` }),
    ...(y < height.value / 2 ? { top: `${y + 12}px` } : { bottom: `${height.value - y + 12}px` }),
  }
})

const highlights = computed((): Mark[] => {
  const { text, background } = screenInks.value
  const { electrode } = target.value
  const own = tile.value ? endsOf(tile.value.reading) : [electrode]
  const dots = drawing.value.electrodes.filter((dot) => own.includes(dot.electrode))
  const tiles =
    boxed.value ??
    (electrode === undefined
      ? [tile.value ?? []].flat()
      : drawing.value.rows.flat().filter((one) => endsOf(one.reading).includes(electrode)))
  const path = [...tiles, ...(box.value ? [box.value] : [])].map(rectanglePath).join('')
  return [
    { path, stroke: background, width: 3 },
    { path, stroke: text, width: 1.25 },
    { path: dots.map(({ x, y }) => dotPath(x, y)).join(''), stroke: 'var(--accent)', width: 9 },
  ]
})

const dropBox = () => (anchor.value = corner.value = undefined)

function choose(): void {
  const readings = (boxed.value ?? [tile.value ?? []].flat()).map(({ reading }) => reading)
  const electrode = box.value ? undefined : target.value.electrode
  dropBox()
  if (!props.pickable) return
  if (readings.length > 0) emit('readings', readings)
  else if (electrode !== undefined) emit('electrode', electrode)
}

function point({ offsetX: x, offsetY: y, buttons }: PointerEvent): void {
  target.value = pickAt(drawing.value, x, y) ?? {}
  if (!anchor.value || buttons !== 1) return
  if (corner.value || Math.hypot(x - anchor.value[0], y - anchor.value[1]) > LEAST_DRAG) corner.value = [x, y]
}

function press(event: PointerEvent): void {
  dropBox()
  point(event)
  if (!props.pickable) return
  anchor.value = [event.offsetX, event.offsetY]
  surface.value?.setPointerCapture(event.pointerId)
}

function takeKey(event: KeyboardEvent): void {
  const move = MOVES[event.key]
  if (event.ctrlKey || event.metaKey || event.altKey) return
  if (move) {
    const from = tile.value
    target.value = { reading: neighbourOf(drawing.value, from?.reading ?? -1, ...move) }
    if (!event.shiftKey || !props.pickable || !from || !tile.value) dropBox()
    else [anchor.value, corner.value] = [anchor.value ?? centreOf(from), centreOf(tile.value)]
  } else if ([' ', 'Enter', 'Delete'].includes(event.key)) choose()
  else if (event.key === 'Escape' && anchor.value) dropBox()
  else return
  event.preventDefault()
}

defineExpose({ figure: () => pseudosectionFigure(props.section, layout.value) })
</script>

<template>
  <div class="pseudosection">
    <div
      ref="surface"
      class="surface"
      :class="{ pickable: pickable && tip }"
      role="application"
      :aria-label="`Pseudosection. The arrow keys go from reading to reading${pickable ? ', and Space leaves one out or brings it back' : ''}.`"
      tabindex="0"
      @pointerdown.left="press"
      @pointermove="point"
      @pointerup.left="anchor && choose()"
      @pointercancel="dropBox"
      @pointerleave="target = {}"
      @keydown="takeKey"
      @blur="((target = {}), dropBox())"
    >
      <template v-if="width > 0">
        <SvgMarks :marks="drawing.marks" />
        <SvgMarks :marks="highlights" />
      </template>
    </div>
    <div v-show="tip" class="tip small numeric" :style="tipStyle" role="status">
      <p v-for="line in tip?.lines" :key="line">{{ line }}</p>
    </div>
    <select v-if="arrays.length > 1" v-model="array" class="small" aria-label="Array">
      <option value="">All arrays</option>
      <option v-for="name in arrays" :key="name">{{ name }}</option>
    </select>
  </div>
</template>

<style scoped>
.pseudosection {
  position: relative;
  min-width: 0;
  height: 100%;
  overflow: hidden;
}

.surface {
  position: absolute;
  inset: 0;
  outline-offset: -2px;
  touch-action: none;
}

.pickable {
  cursor: pointer;
}

.tip {
  position: absolute;
  max-width: 45%;
  padding: 5px 9px;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: var(--surface-raised);
  box-shadow: var(--shadow);
  pointer-events: none;
}

.tip p:first-child {
  font-weight: 600;
}

select {
  position: absolute;
  top: 2px;
  right: 100px;
  width: auto;
  height: 22px;
}
</style>
