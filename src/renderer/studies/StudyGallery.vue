<script setup lang="ts">
import { SlidersHorizontal } from '@lucide/vue'
import { computed, ref, shallowRef, useTemplateRef } from 'vue'
import type { Figure } from '../../core/figures/figure.ts'
import { formatCount } from '../../core/figures/format.ts'
import type { Report } from '../../core/figures/report.ts'
import { SKETCH_NAMES } from '../../core/inference/solver-names.ts'
import FieldGallery from '../compare/FieldGallery.vue'
import FigureExportButton from '../export/FigureExportButton.vue'
import LogSwitch from '../results/LogSwitch.vue'
import { useViewChoices } from '../results/view-choices.ts'
import { defaultDisplay } from '../views/display.ts'
import DisplayControls from '../views/DisplayControls.vue'
import type { Vocabulary } from '../vocabulary.ts'
import { galleryPanels, MOST_SIZES, sizesOf, spreadSizes, type Gallery } from './gallery.ts'
import StudyCard from './StudyCard.vue'

const TITLE = 'The fields side by side'
const REPORT_WIDTH = 820

const props = defineProps<{ gallery: Gallery; words: Vocabulary; name: string }>()
const choices = useViewChoices()
const fields = useTemplateRef('fields')
const sizes = sizesOf(props.gallery)
const ticked = ref(spreadSizes(sizes))
const display = shallowRef(defaultDisplay())
const showsControls = ref(false)

const panels = computed(() =>
  galleryPanels(props.gallery, ticked.value, { words: props.words, isLog: choices.isLog }),
)
const caption = computed(() => {
  const [{ sketch = 'achlioptas', seed }] = props.gallery.fields
  return `The field from a sketch of each size (${SKETCH_NAMES[sketch]}, seed ${seed}) beside that from all the readings, on one scale.`
})

/** As wide as the page: within a report's limit on a figure's height, six panels would be thumbnails. */
function reportSection(): Report['sections'][number] {
  const grid = fields.value?.figure()
  if (!grid) return { heading: TITLE, blocks: [] }
  const size = { width: REPORT_WIDTH, height: Math.round(REPORT_WIDTH / grid.aspect) }
  const figure: Figure = { ...grid, toSvg: (_, pixelRatio) => grid.toSvg(size, pixelRatio) }
  return { heading: TITLE, blocks: [{ figure, caption: caption.value }] }
}

defineExpose({ reportSection })
</script>

<template>
  <StudyCard :title="TITLE" :caption>
    <template #tools>
      <LogSwitch v-if="!words.isGround" />
      <button
        type="button"
        class="button quiet compact small"
        :aria-expanded="showsControls"
        @click="showsControls = !showsControls"
      >
        <SlidersHorizontal /> Display
      </button>
      <FigureExportButton
        v-if="fields"
        class="quiet compact small"
        :figure="fields.figure"
        :name="`${name} fields`"
      />
    </template>
    <div v-if="sizes.length > MOST_SIZES" class="row small sizes" role="group" aria-label="Sizes shown">
      <span class="muted">Show up to {{ MOST_SIZES }} sizes</span>
      <label v-for="size in sizes" :key="size" class="row numeric">
        <input
          v-model="ticked"
          type="checkbox"
          :value="size"
          :disabled="ticked.length >= MOST_SIZES && !ticked.includes(size)"
        />
        {{ formatCount(size) }}
      </label>
    </div>
    <div class="pictures" :class="{ line: gallery.mesh.dimension === 1 }">
      <FieldGallery ref="fields" class="grow" :panels :display />
      <aside v-if="showsControls" aria-label="Display">
        <DisplayControls v-model="display" :scene="panels[0].scene" />
      </aside>
    </div>
  </StudyCard>
</template>

<style scoped>
.sizes {
  flex-wrap: wrap;
  gap: 4px 14px;
  padding: 0 14px 8px;
}

.sizes label {
  gap: 5px;
}

.pictures {
  display: flex;
  height: 520px;
  border-block: 1px solid var(--border);
}

.line {
  height: 360px;
}

aside {
  flex: 0 0 280px;
  padding: 12px 16px;
  overflow-y: auto;
}
</style>
