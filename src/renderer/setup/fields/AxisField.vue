<script setup lang="ts">
import { computed } from 'vue'
import { AXES } from '../../../core/mesh/axes.ts'
import SelectField from '../../components/SelectField.vue'
import { useWizard } from '../draft-store.ts'
import { keyOf, type Path } from '../model/paths.ts'
import { useShownIssues } from './shown-issues.ts'

const props = defineProps<{ path: Path; label: string }>()

const wizard = useWizard()
const { fault } = useShownIssues(() => [keyOf(props.path)])
const options = computed(() =>
  AXES.slice(0, wizard.facts?.sides.length).map((value) => ({ value, label: value })),
)
</script>

<template>
  <SelectField
    :label
    :options
    :error="fault"
    :model-value="wizard.get(path) ?? 'x'"
    @update:model-value="wizard.set(path, $event)"
  />
</template>
