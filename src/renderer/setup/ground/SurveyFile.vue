<script setup lang="ts">
import DraftFile from '../fields/DraftFile.vue'
</script>

<template>
  <DraftFile
    part="observations"
    kind="survey"
    action="Choose a survey…"
    hint="A file from Syscal, AGI Sting, ABEM, Lippmann or OhmPi, or in the format of Res2DInv, pyGIMLi or R2."
  />
</template>
