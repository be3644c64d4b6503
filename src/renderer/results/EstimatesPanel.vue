<script setup lang="ts">
import type { TableData } from '../../core/figures/table.ts'
import DataTable from '../components/DataTable.vue'
import TableExportButton from '../export/TableExportButton.vue'

defineProps<{ table: TableData; name: string }>()
</script>

<template>
  <section class="row">
    <DataTable class="card grow" label="Estimates" :table />
    <TableExportButton :table :name="`${name} estimates`" />
  </section>
</template>

<style scoped>
section {
  flex: none;
  flex-wrap: wrap;
  align-items: start;
  justify-content: end;
}

.data-table {
  flex-basis: max-content;
  max-height: 170px;
}
</style>
