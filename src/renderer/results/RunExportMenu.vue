<script setup lang="ts">
import { Download } from '@lucide/vue'
import { computed, ref } from 'vue'
import type { ExportedFile } from '../../core/definition/field-export.ts'
import { paraviewFields, resultFields } from '../../core/definition/result-fields.ts'
import { encodeSection, standingData } from '../../core/definition/result-files.ts'
import type { Figure } from '../../core/figures/figure.ts'
import { reportHtml } from '../../core/figures/report.ts'
import { writeFieldCsv } from '../../core/formats/results/csv-writer.ts'
import { writeVtu } from '../../core/formats/results/vtu-writer.ts'
import { fieldUnits } from '../../core/units/reported.ts'
import type { RunView } from '../../host/studio/api.ts'
import { useStudio } from '../app/studio-store.ts'
import { showAdvice } from '../app/toasts.ts'
import BusySpinner from '../components/BusySpinner.vue'
import MenuButton, { type MenuItem } from '../components/MenuButton.vue'
import { useCaution } from '../export/caution.ts'
import { saveFile } from '../export/save.ts'
import { api, chooseFiles } from '../platform/index.ts'
import { QUANTITIES, type QuantityId, type Sources } from './quantities.ts'
import { runReport } from './run-report.ts'
import { exceedanceField } from './uncertainty/posterior-view.ts'
import { useRegions } from './uncertainty/region-store.ts'

const props = defineProps<{
  run: RunView
  sources?: Sources
  name: string
  /** The one on the screen. */
  quantity: QuantityId
  /** The picture on the screen, if it is a 3D one. */
  solidView: () => { figure: Figure; caption: string } | undefined
}>()
const studio = useStudio()
const regions = useRegions()
const caution = useCaution()
const isWriting = ref(false)

const items = computed<MenuItem[]>(() => {
  const { run, sources, name } = props
  const { logConductivity, state } = sources ?? {}
  const { record } = run
  if (!sources || !logConductivity || !state || !record) return []
  const own = { ...sources, logConductivity, state }
  const fields = (of: typeof resultFields) => ({ ...of(own, record.problem), ...exceedanceField(own) })
  const parts = {
    title: studio.projectName,
    run,
    record,
    runs: studio.runs,
    sources,
    draft: studio.project?.draft,
  }
  const report = () => {
    const solidView = props.solidView()
    isWriting.value = true
    return regions
      .estimate(run.id)
      .then((rows) => reportHtml(runReport({ ...parts, solidView, regions: rows })))
      .finally(() => (isWriting.value = false))
  }
  const save = (stem: string, extension: string, contents: string | Uint8Array) =>
    saveFile(stem, extension, contents, caution.value)
  const saveWithNotes = async (stem: string, extension: string, { bytes, warnings }: ExportedFile) => {
    if ((await save(stem, extension, bytes)) && warnings.length > 0) showAdvice(warnings.join(' '))
  }
  // A picture that is no field of the result, such as the residuals, leaves the estimate to be sampled.
  const sampled = QUANTITIES[props.quantity].field ? QUANTITIES[props.quantity] : QUANTITIES.estimate
  const field = sampled.field?.(sources) ?? 'conductivity'
  const title = sampled.name(sources.words)
  const sampleAtPlaces = async () => {
    const [places] = await chooseFiles('table')
    if (places)
      await saveWithNotes(
        `${name} ${field} at places`,
        'csv',
        await api.exportRunField(run.id, field, places),
      )
  }
  const map = {
    label: `${title} as a map`,
    detail: 'GeoTIFF',
    run: async () => saveWithNotes(`${name} ${field}`, 'tif', await api.exportRunField(run.id, field)),
  }
  const simulated = {
    label: 'Readings that the truth gives',
    detail: 'CSV',
    run: async () => saveFile(`${name} simulated`, 'csv', (await api.simulateRunReadings(run.id)).bytes),
  }
  const ofGround = [
    {
      label:
        sources.mesh.dimension === 2 ? 'Section: x, z and resistivity' : 'Volume: x, y, z and resistivity',
      detail: 'CSV',
      run: () => save(`${name} section`, 'csv', encodeSection(sources.mesh, fields(resultFields))),
    },
    {
      label: 'Cleaned data',
      detail: 'OHM',
      run: async () => save(`${name} cleaned`, 'ohm', await api.getRunCleaned(run.id)),
    },
  ]
  return [
    { label: 'Report', detail: 'HTML', run: async () => save(`${name} report`, 'html', await report()) },
    ...(sources.words.isGround ? ofGround : []),
    {
      label: 'Fields for ParaView',
      detail: 'VTU',
      run: () =>
        save(
          name,
          'vtu',
          writeVtu(sources.mesh, fields(paraviewFields), standingData(record.verdict, record.problem)),
        ),
    },
    {
      label: 'Fields as a table',
      detail: 'CSV',
      run: () => save(name, 'csv', writeFieldCsv(sources.mesh, fields(resultFields))),
    },
    {
      label: 'Table with units in its headings',
      detail: 'CSV',
      run: () => {
        const units = fieldUnits(sources.words.system)
        return save(`${name} with units`, 'csv', writeFieldCsv(sources.mesh, fields(resultFields), units))
      },
    },
    {
      label: 'Readings and predictions',
      detail: 'CSV',
      disabled: !sources.predicted,
      run: async () => save(`${name} predictions`, 'csv', await api.getRunPredictions(run.id)),
    },
    { label: `${title} at your places…`, detail: 'CSV', run: sampleAtPlaces },
    ...(sources.mesh.dimension === 2 && !sources.words.isGround ? [map] : []),
    ...(sources.truth ? [simulated] : []),
  ]
})
</script>

<template>
  <MenuButton :items :disabled="items.length === 0" has-chevron
    ><BusySpinner v-if="isWriting" /><Download v-else /> Export results</MenuButton
  >
</template>
