<script setup lang="ts">
import { Wrench } from '@lucide/vue'
import type { Edit } from '../../core/base/edits.ts'
import type { Finding } from '../../core/base/findings.ts'
import AppNotice from '../components/AppNotice.vue'
import { LEVELS } from './verdict.ts'

/** `effect` says what the button of a mend does. */
defineProps<{ finding: Finding; effect: string; isBusy?: boolean }>()
defineEmits<{ mend: [edits: Edit[]] }>()
</script>

<template>
  <AppNotice :tone="LEVELS[finding.level].tone" :class="finding.level">
    <b>{{ LEVELS[finding.level].name }}:</b> {{ finding.message }}
    <div v-if="finding.mend" class="row mend">
      <button type="button" class="button" :disabled="isBusy" @click="$emit('mend', finding.mend.edits)">
        <Wrench /> {{ finding.mend.label }}
      </button>
      <span class="small muted">{{ effect }}</span>
    </div>
    <template #actions><slot name="actions" /></template>
  </AppNotice>
</template>

<style scoped>
.notice.note {
  padding-block: 3px;
  background: none;
  color: var(--text-muted);
  font-size: 12.5px;
}

.notice:not(.note) {
  box-shadow: inset 3px 0 var(--tone);
}

b {
  font-weight: 620;
}

.mend {
  flex-wrap: wrap;
  margin-top: 6px;
}

.button {
  max-width: 100%;
  height: auto;
  min-height: var(--control-height);
  text-align: left;
  white-space: normal;
}
</style>
