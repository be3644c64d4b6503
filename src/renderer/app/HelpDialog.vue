<script setup lang="ts">
import { COMMANDS, type CommandId } from '../../host/studio/commands.ts'
import AppDialog from '../components/AppDialog.vue'
import { shortcutLabel } from './shortcuts.ts'
import { useStudio } from './studio-store.ts'

const TERMS = {
  Estimate: 'The most probable conductivity, given the readings and the prior.',
  Prior: 'What you expect before measuring. It decides the picture wherever the readings say little.',
  'Sigma, σ': 'The typical error of one reading.',
  Residual: 'The model’s value less the reading, in units of σ.',
  τ: 'The mean squared residual. Near 1, the readings are fitted to their noise.',
  Verdict:
    'Sound, doubtful or failed: the worst that the checks found. A good fit alone does not make a run sound.',
  'Known roughly': 'A number that is estimated with the conductivity, near what you state.',
  Sketch: 'A few random combinations of the readings, fitted in place of them all.',
  'τ′': 'τ as the sketch sees it. A small sketch makes it far too hopeful.',
  'PDE solve': 'One simulation of the body: the unit of work.',
}

const emit = defineEmits<{ close: [] }>()
const studio = useStudio()
const withShortcut = (Object.keys(COMMANDS) as CommandId[]).filter(shortcutLabel)
</script>

<template>
  <AppDialog :title="COMMANDS.help.label" :width="780" @close="emit('close')">
    <div class="columns">
      <section class="stack">
        <h3>Terms</h3>
        <dl class="terms">
          <template v-for="(meaning, term) in TERMS" :key="term">
            <dt>{{ term }}</dt>
            <dd class="muted">{{ meaning }}</dd>
          </template>
        </dl>
      </section>
      <section class="stack">
        <h3>Shortcuts</h3>
        <dl>
          <template v-for="id in withShortcut" :key="id">
            <dt>{{ COMMANDS[id].label }}</dt>
            <dd>
              <kbd>{{ shortcutLabel(id) }}</kbd>
            </dd>
          </template>
        </dl>
      </section>
    </div>
    <template #actions>
      <span class="grow muted small">Misfit Studio {{ studio.state?.version }}</span>
      <button class="button primary" @click="emit('close')">Close</button>
    </template>
  </AppDialog>
</template>

<style scoped>
.columns {
  display: grid;
  grid-template-columns: 1fr 260px;
  gap: 32px;
}

dl {
  display: grid;
  grid-template-columns: auto 1fr;
  gap: 8px 16px;
}

.terms dt {
  font-weight: 580;
}

kbd {
  padding: 1px 6px;
  border: 1px solid var(--border);
  border-radius: 4px;
  background: var(--surface-sunken);
  font: 12px var(--font);
}
</style>
