<script setup lang="ts">
import { Download } from '@lucide/vue'
import { tableCsv, tableLatex } from '../../core/figures/table-text.ts'
import type { TableData } from '../../core/figures/table.ts'
import MenuButton, { type MenuItem } from '../components/MenuButton.vue'
import { commentedLatex, useCaution } from './caution.ts'
import { saveFile } from './save.ts'

/** Without it Excel misreads τ and accented letters. */
const BYTE_ORDER_MARK = '\ufeff'

/** A table that `hasVerdicts` needs no caution. */
const props = defineProps<{ table: TableData; name: string; hasVerdicts?: boolean }>()
const caution = props.hasVerdicts ? undefined : useCaution()
const items: MenuItem[] = [
  {
    label: 'For a spreadsheet',
    detail: 'CSV',
    run: () => saveFile(props.name, 'csv', BYTE_ORDER_MARK + tableCsv(props.table), caution?.value),
  },
  {
    label: 'For a paper',
    detail: 'LaTeX',
    run: () =>
      saveFile(props.name, 'tex', commentedLatex(tableLatex(props.table), caution?.value), caution?.value),
  },
]
</script>

<template>
  <MenuButton :items has-chevron><Download /><slot>Export table</slot></MenuButton>
</template>
