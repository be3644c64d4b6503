<script setup lang="ts">
import { computed } from 'vue'
import { DISCIPLINES } from '../../../core/units/quantities.ts'
import SegmentedControl from '../../components/SegmentedControl.vue'
import SelectField from '../../components/SelectField.vue'
import { vocabularyOf } from '../../vocabulary.ts'
import { useWizard } from '../draft-store.ts'
import BackdropFields from '../editor/BackdropFields.vue'
import DrawnFields from '../editor/DrawnFields.vue'
import DraftFile from '../fields/DraftFile.vue'
import DraftNumber from '../fields/DraftNumber.vue'
import DraftText from '../fields/DraftText.vue'
import DraftVector from '../fields/DraftVector.vue'
import FieldGrid from '../fields/FieldGrid.vue'
import FormSection from '../fields/FormSection.vue'
import IssueNotes from '../fields/IssueNotes.vue'
import { bodyKind, chooseBody, NO_BODY } from '../model/choices.ts'
import { asList } from '../model/paths.ts'
import { SHAPES } from '../model/shapes.ts'
import PointList from '../fields/PointList.vue'
import BodySource from './BodySource.vue'
import RefinedPlaces from './RefinedPlaces.vue'
import DrawingFields from './DrawingFields.vue'
import MeshingFields from './MeshingFields.vue'

const DISCIPLINE_OPTIONS = DISCIPLINES.map((value) => ({
  value,
  label: vocabularyOf({ discipline: value }).name,
}))
const SHAPE_OPTIONS = Object.entries(SHAPES).map(([value, { name }]) => ({ value, label: name }))

const wizard = useWizard()
const kind = computed({ get: () => bodyKind(wizard.draft), set: (next) => wizard.change(chooseBody(next)) })
const shapes = computed(() => [
  ...(kind.value === NO_BODY ? [{ value: NO_BODY, label: 'Choose…' }] : []),
  ...SHAPE_OPTIONS,
])
const usualStateUnit = computed(
  () =>
    vocabularyOf({ discipline: wizard.draft.discipline, units: { length: wizard.words.lengthUnit } }).state
      .unit,
)
const fields = computed(() =>
  (SHAPES[kind.value]?.fields ?? []).map(({ key, label, fallback, isCount, hint }) => ({
    hint,
    fallback,
    // A resolution may be one number, or one for each axis.
    axes: asList(fallback).length || asList(wizard.get(['mesh', key])).length,
    shared: { path: ['mesh', key], label, unit: isCount ? undefined : wizard.words.lengthUnit },
  })),
)
</script>

<template>
  <DraftText :path="['name']" label="Name" placeholder="Untitled" />
  <SegmentedControl
    label="Field"
    :options="DISCIPLINE_OPTIONS"
    :model-value="wizard.draft.discipline ?? 'heat'"
    @update:model-value="wizard.set(['discipline'], $event)"
  />
  <FieldGrid>
    <DraftText :path="['units', 'length']" label="Unit of length" placeholder="m" />
    <DraftText
      :path="['units', 'state']"
      :label="`Unit of ${wizard.words.state.label.toLowerCase()}`"
      :placeholder="usualStateUnit"
    />
  </FieldGrid>
  <p class="small muted note">
    The mesh, positions and readings are in these units, unless their files name others. Loads and
    conductivities have units of their own.
  </p>
  <FormSection title="Geometry">
    <BodySource />
    <DraftFile
      v-if="kind === 'file'"
      part="mesh"
      kind="mesh"
      action="Choose a mesh…"
      hint="A Gmsh (.msh), VTK (.vtu, .vtk) or Abaqus (.inp) file in 1D, 2D or 3D. Its boundaries need not have names. A STEP or STL file is meshed by your own Gmsh."
    />
    <DrawingFields v-else-if="kind === 'drawing'" />
    <DrawnFields v-else-if="kind === 'drawn'" />
    <template v-else>
      <SelectField v-model="kind" label="Shape" :options="shapes" />
      <FieldGrid :key="kind">
        <template v-for="{ shared, axes, fallback, hint } in fields" :key="shared.label">
          <DraftVector v-if="axes" v-bind="shared" :length="axes" :fallback="[fallback].flat()" />
          <DraftNumber v-else v-bind="shared" :fallback="Number(fallback)" :hint :class="{ wide: hint }" />
        </template>
      </FieldGrid>
      <PointList v-if="kind === 'polygon'" :path="['mesh', 'corners']" noun="Corner" :length="2" />
    </template>
    <MeshingFields v-if="wizard.get(['mesh', 'outline'])" />
    <IssueNotes :keys="['mesh']" />
    <RefinedPlaces />
  </FormSection>
  <BackdropFields v-if="kind === 'drawn'" />
</template>

<style scoped>
.note {
  margin-top: -8px;
}
</style>
