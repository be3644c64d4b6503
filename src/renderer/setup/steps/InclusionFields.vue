<script setup lang="ts">
import { useWizard } from '../draft-store.ts'
import DraftCheck from '../fields/DraftCheck.vue'
import DraftNumber from '../fields/DraftNumber.vue'
import FieldGrid from '../fields/FieldGrid.vue'
import FormSection from '../fields/FormSection.vue'
import IssueNotes from '../fields/IssueNotes.vue'
import { INCLUSIONS } from '../model/unknowns.ts'
import { keyOf } from '../model/paths.ts'

const wizard = useWizard()
</script>

<template>
  <FormSection title="Objects">
    <FieldGrid>
      <DraftNumber :path="[...INCLUSIONS, 'lower']" label="Poorer conductors" unit="× typical" is-optional />
      <DraftNumber :path="[...INCLUSIONS, 'higher']" label="Better conductors" unit="× typical" is-optional />
    </FieldGrid>
    <p class="small muted">
      Leave one empty if there are none of that kind. Plastic in water is 0.01, and metal 100.
    </p>
    <DraftCheck :path="[...INCLUSIONS, 'awayFromSurface']" label="They do not touch the surface" />
    <IssueNotes :keys="[keyOf(INCLUSIONS)]" />
    <DraftNumber
      :path="['prior', 'correlationLength']"
      label="Typical radius"
      :unit="wizard.words.lengthUnit"
    />
    <DraftNumber
      :path="['prior', 'std']"
      label="Detail"
      hint="About 0.5. More allows more objects and finer outlines, and lets in more noise."
    />
  </FormSection>
</template>
