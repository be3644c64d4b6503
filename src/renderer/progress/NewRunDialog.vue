<script setup lang="ts">
import { shallowRef } from 'vue'
import type { RunSettings } from '../../core/definition/problem-schema.ts'
import { useStudio } from '../app/studio-store.ts'
import { solverFaults } from '../setup/model/solver.ts'
import SolverFields from '../setup/SolverFields.vue'
import StartDialog from './StartDialog.vue'

const studio = useStudio()
const settings = shallowRef<RunSettings>({ ...studio.selectedRun?.settings })
const observations = shallowRef<number>()
</script>

<template>
  <StartDialog
    title="New run"
    action="Start run"
    :is-ready="!Object.values(solverFaults(settings)).some(Boolean)"
    :start="() => studio.startRun(settings)"
    @counted="observations = $event"
  >
    <SolverFields v-model="settings" :observations :problem="studio.project?.draft ?? {}" />
  </StartDialog>
</template>
