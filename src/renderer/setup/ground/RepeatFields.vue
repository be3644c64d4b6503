<script setup lang="ts">
import FormSection from '../fields/FormSection.vue'
import GroundFiles from './GroundFiles.vue'
</script>

<template>
  <FormSection title="Later surveys">
    <GroundFiles
      part="repeats"
      action="Later survey…"
      hint="Of the same line, in their order. The result shows how each has changed since the first."
    />
  </FormSection>
</template>
