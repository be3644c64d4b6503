<script setup lang="ts">
import { Plus } from '@lucide/vue'
import { computed } from 'vue'
import { useWizard } from '../draft-store.ts'
import CheckField from '../fields/CheckField.vue'
import DraftNumber, { above } from '../fields/DraftNumber.vue'
import DraftText from '../fields/DraftText.vue'
import FieldGrid from '../fields/FieldGrid.vue'
import FormSection from '../fields/FormSection.vue'
import IssueNotes from '../fields/IssueNotes.vue'
import ItemCard from '../fields/ItemCard.vue'
import PointList from '../fields/PointList.vue'
import { rounded } from '../model/body-facts.ts'
import { asList, asRecord } from '../model/paths.ts'
import { set, swap } from '../model/setup.ts'
import { lacksBody } from '../model/unstated.ts'
import BodySource from '../steps/BodySource.vue'
import RefinedPlaces from '../steps/RefinedPlaces.vue'
import { addInterface, INTERFACES, removeItem } from './choices.ts'
import GroundFiles from './GroundFiles.vue'
import SurveyFile from './SurveyFile.vue'

const WATER = ['mesh', 'water']
const POSITIVE = above(0)

const wizard = useWizard()
const dimension = computed(() => wizard.facts?.mesh.dimension ?? 2)
const heights = computed(() =>
  [...(wizard.body.lastGood?.value.electrodes ?? [])].filter((_, k) => (k + 1) % dimension.value === 0),
)
const usualDepth = computed(() =>
  wizard.facts && wizard.body.current
    ? String(rounded(Math.min(...heights.value) - wizard.facts.min[dimension.value - 1], 3))
    : 'Automatic',
)
const interfaces = computed(() => asList(wizard.get(INTERFACES)).map(asRecord))

function chooseWater(hasWater: boolean): void {
  const level = heights.value.length > 0 ? Math.max(...heights.value) : null
  wizard.change(
    swap([WATER], String(!hasWater), String(hasWater), set(WATER, hasWater ? { level } : undefined)),
  )
}
</script>

<template>
  <DraftText :path="['name']" label="Name" placeholder="Untitled" />
  <BodySource />
  <SurveyFile v-if="lacksBody(wizard.draft)" />
  <template v-else>
    <IssueNotes :keys="['mesh']" />
    <FormSection :title="dimension === 2 ? 'Section' : 'Volume'">
      <FieldGrid>
        <DraftNumber
          :path="['mesh', 'depth']"
          label="Depth"
          unit="m"
          hint="Under the lowest electrode."
          :placeholder="usualDepth"
          :scale="POSITIVE"
          is-optional
        />
        <DraftNumber
          :path="['mesh', 'cellSize']"
          label="Cell size"
          unit="m"
          hint="At the electrodes."
          placeholder="Automatic"
          :scale="POSITIVE"
          is-optional
        />
      </FieldGrid>
      <RefinedPlaces />
    </FormSection>
    <FormSection title="Surface">
      <GroundFiles
        part="topography"
        action="Topography…"
        :hint="`The surface follows the survey’s heights, unless a table of ${dimension === 2 ? 'x' : 'x, y'} and z gives it.`"
      />
      <DraftNumber
        v-if="!wizard.get(['mesh', 'topography'])"
        :path="['mesh', 'surface']"
        label="Height of the ground over buried electrodes"
        unit="m"
        placeholder="Automatic"
        is-optional
      />
      <CheckField
        label="Water stands above electrodes"
        :model-value="!!wizard.get(WATER)"
        @update:model-value="chooseWater"
      />
      <FieldGrid v-if="wizard.get(WATER)">
        <DraftNumber :path="[...WATER, 'level']" label="Water level" unit="m" hint="As a height z." />
        <DraftNumber
          :path="[...WATER, 'resistivity']"
          label="Resistivity of the water"
          unit="Ω·m"
          placeholder="Estimated"
          :scale="POSITIVE"
          is-optional
        />
      </FieldGrid>
    </FormSection>
    <FormSection v-if="dimension === 2 || interfaces.length > 0" title="Known interfaces">
      <template v-for="({ points }, index) in interfaces" :key="`${index} of ${interfaces.length}`">
        <ItemCard
          v-if="points"
          :title="`Interface ${index + 1}`"
          @remove="wizard.change(removeItem(INTERFACES, index))"
        >
          <DraftText
            :path="[...INTERFACES, index, 'name']"
            label="What lies below it"
            placeholder="Bedrock"
          />
          <PointList :path="[...INTERFACES, index, 'points']" noun="Point" :length="2" />
        </ItemCard>
      </template>
      <GroundFiles
        part="interfaces"
        action="From a table…"
        hint="A line of x and z, as from seismics, across which the resistivity may jump."
      >
        <button
          type="button"
          class="button compact"
          :disabled="!wizard.facts"
          @click="wizard.change(addInterface(wizard.facts!))"
        >
          <Plus /> Typed points
        </button>
      </GroundFiles>
    </FormSection>
    <FormSection title="Borehole logs">
      <GroundFiles
        part="logs"
        action="Log…"
        :hint="`A table of ${dimension === 2 ? 'x' : 'x, y'}, z and resistivity. It is laid over the result, and is not fitted.`"
      />
    </FormSection>
  </template>
</template>
