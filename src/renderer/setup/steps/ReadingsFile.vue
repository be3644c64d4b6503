<script setup lang="ts">
import { computed } from 'vue'
import { AXES } from '../../../core/mesh/axes.ts'
import { counted } from '../../../core/base/wording.ts'
import { useWizard } from '../draft-store.ts'
import AutoSwitch from '../fields/AutoSwitch.vue'
import DraftFile from '../fields/DraftFile.vue'
import DraftMeasure from '../fields/DraftMeasure.vue'
import DraftNumber, { PERCENT } from '../fields/DraftNumber.vue'
import FieldGrid from '../fields/FieldGrid.vue'
import FormSection from '../fields/FormSection.vue'
import IssueNotes from '../fields/IssueNotes.vue'
import { COLUMNS, columnsInUse } from '../model/columns.ts'
import { MATRIX } from '../model/matrix.ts'
import { asList, keyOf } from '../model/paths.ts'
import ColumnField from './ColumnField.vue'
import FileLayout from './FileLayout.vue'
import MatrixFields from './MatrixFields.vue'
import SensorErrorFields from './SensorErrorFields.vue'
import DraftCheck from '../fields/DraftCheck.vue'

const SIGMA = ['observations', 'sigma']
const EXCLUDE = ['observations', 'exclude']

const wizard = useWizard()
const columns = computed(() => columnsInUse(wizard.draft, wizard.shownTable))
const roles = computed(() => [
  ...AXES.filter((axis, index) => index < (wizard.facts?.sides.length ?? 3) || axis in columns.value),
  'value',
  'sigma',
  'name',
  ...(wizard.draft.experiments ? ['experiment'] : []),
])
const excluded = computed(() => asList(wizard.get(EXCLUDE)).length)
const fileHint = computed(() =>
  wizard.draft.electrodes
    ? 'A table with the columns a, b, m, n, current and value, or a file in pyGIMLi’s unified data format.'
    : `A CSV file or a workbook, with the position and the ${wizard.words.state.label.toLowerCase()} of each reading, or a camera’s matrix of pixels.`,
)
const noiseHint = computed(() =>
  columns.value.sigma
    ? 'Not used: the noise column gives each reading its own.'
    : 'How far a reading is typically off: its standard deviation, σ. Two readings in three are closer than this.',
)
</script>

<template>
  <DraftFile
    part="observations"
    :kind="wizard.draft.electrodes ? 'survey' : 'table'"
    action="Choose readings…"
    :hint="fileHint"
  />
  <FileLayout v-if="wizard.get(['observations', 'file'])" />
  <div v-if="excluded" class="row">
    <span class="grow muted">Left out: {{ counted(excluded, 'line') }} of the file.</span>
    <button type="button" class="button compact" @click="wizard.set(EXCLUDE, undefined)">Use all</button>
  </div>
  <MatrixFields v-if="wizard.get(MATRIX)" />
  <template v-if="wizard.shownTable">
    <FormSection
      v-if="!wizard.get(MATRIX) && !wizard.draft.electrodes && wizard.shownTable.rows.length > 0"
      title="Columns"
    >
      <template v-if="wizard.get(COLUMNS)" #actions>
        <button type="button" class="button compact" @click="wizard.set(COLUMNS, undefined)">
          Go by the headings
        </button>
      </template>
      <FieldGrid>
        <ColumnField v-for="role in roles" :key="role" :column-role="role" :table="wizard.shownTable" />
      </FieldGrid>
      <IssueNotes :keys="[keyOf(COLUMNS)]" />
    </FormSection>
    <FormSection title="Noise">
      <DraftMeasure
        v-if="wizard.get(SIGMA) !== 'auto'"
        :path="SIGMA"
        label="Typical error"
        quantity="difference"
        :hint="noiseHint"
        is-optional
      />
      <AutoSwitch :path="SIGMA" label="I don’t know: estimate it while solving" />
      <DraftNumber
        :path="['observations', 'relativeSigma']"
        label="Plus, of each reading"
        unit="%"
        :scale="PERCENT"
        is-optional
      />
      <DraftCheck :path="['observations', 'robust']" label="Some readings may be far off" />
      <SensorErrorFields />
    </FormSection>
  </template>
</template>
