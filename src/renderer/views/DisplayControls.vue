<script setup lang="ts">
import { computed } from 'vue'
import { COLOR_MAPS, type ColorMapName } from '../../core/figures/fields/color-maps.ts'
import SegmentedControl from '../components/SegmentedControl.vue'
import SelectField from '../components/SelectField.vue'
import { tuningKey, useAppearance } from './appearance.ts'
import ControlSection from './controls/ControlSection.vue'
import IsoFields from './controls/IsoFields.vue'
import OpacityEditor from './controls/OpacityEditor.vue'
import RangeFields from './controls/RangeFields.vue'
import SliceFields from './controls/SliceFields.vue'
import type { DisplayMode, DisplaySettings, Tuning } from './display.ts'
import type { Scene } from './scene.ts'

const MODES: { value: DisplayMode; label: string }[] = [
  { value: 'volume', label: 'Volume' },
  { value: 'slices', label: 'Slices' },
  { value: 'isosurface', label: 'Isosurface' },
  { value: 'skin', label: 'Skin' },
]

const props = defineProps<{ scene: Scene }>()
const display = defineModel<DisplaySettings>({ required: true })

const { quantity, tuning, scale, range, distribution, opacity, isoValues, bulkValue } = useAppearance(
  () => props.scene,
  () => display.value,
)
const isLine = computed(() => props.scene.mesh.dimension === 1)
const mode = computed(() =>
  props.scene.mesh.dimension === 3 && props.scene.field ? display.value.mode : undefined,
)
const maps = computed(() =>
  Object.entries(COLOR_MAPS)
    .filter(([, { isDiverging }]) => isDiverging === !!quantity.value?.isCentred)
    .map(([name, { label }]) => ({ value: name as ColorMapName, label })),
)

function change(changes: Partial<DisplaySettings>): void {
  display.value = { ...display.value, ...changes }
}

function tune(changes: Tuning): void {
  if (!quantity.value) return
  change({
    tunings: { ...display.value.tunings, [tuningKey(quantity.value)]: { ...tuning.value, ...changes } },
  })
}
</script>

<template>
  <div class="display-controls stack">
    <SegmentedControl
      v-if="mode"
      class="modes small"
      label="Show as"
      :options="MODES"
      :model-value="mode"
      @update:model-value="change({ mode: $event })"
    />
    <ControlSection
      v-if="mode === 'volume' && scale && distribution"
      title="Opacity"
      :reset-label="tuning.opacity && 'Reset the opacity'"
      @reset="tune({ opacity: undefined })"
    >
      <OpacityEditor
        :scale
        :histogram="distribution.histogram"
        :model-value="opacity"
        @update:model-value="tune({ opacity: $event })"
      />
      <p class="small muted">Drag a point, or use the arrow keys. A click adds one, and Delete removes it.</p>
    </ControlSection>
    <ControlSection v-if="mode === 'slices'" title="Slices">
      <SliceFields
        :scene
        :bulk-value
        :model-value="display.slices"
        @update:model-value="change({ slices: $event })"
      />
    </ControlSection>
    <ControlSection
      v-if="mode === 'isosurface' && scale"
      title="Levels"
      :reset-label="tuning.isoValues && 'Reset the levels'"
      @reset="tune({ isoValues: undefined })"
    >
      <IsoFields :scale :model-value="isoValues" @update:model-value="tune({ isoValues: $event })" />
    </ControlSection>
    <ControlSection
      v-if="quantity && scale"
      :title="isLine ? 'Vertical axis' : 'Colours'"
      :reset-label="tuning.range && 'Reset the range'"
      @reset="tune({ range: undefined })"
    >
      <SelectField
        v-if="!isLine"
        label="Colour map"
        :options="maps"
        :model-value="scale.map"
        @update:model-value="change(quantity.isCentred ? { centredColorMap: $event } : { colorMap: $event })"
      />
      <RangeFields
        :range
        :is-automatic="!tuning.range"
        :is-centred="quantity.isCentred"
        :is-log="quantity.isLog"
        @change="tune({ range: $event })"
      />
    </ControlSection>
    <label v-if="!isLine && !scene.showsEdges && (mode ?? 'skin') === 'skin'" class="row">
      <input
        type="checkbox"
        :checked="display.showsEdges"
        @change="change({ showsEdges: !display.showsEdges })"
      />
      Show the mesh
    </label>
  </div>
</template>

<style scoped>
.display-controls {
  --gap: 16px;
}

.modes :deep(span) {
  padding: 0 4px;
}
</style>
