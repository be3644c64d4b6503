<script setup lang="ts">
import { computed, useId } from 'vue'

const PICTURES = import.meta.glob<string>('./pictures/*.jpg', { eager: true, import: 'default' })
const TITLES: Record<string, string> = {
  rod: 'Heated rod',
  fin: 'Thermal fin',
  cube: 'Cube with inclusions',
  'cube-surface': 'Cube, from its surface',
  ground: 'Resistivity of a hillside',
  tank: 'Tank with electrodes',
  wells: 'Pumping tests',
}

const { name } = defineProps<{ name: string; description: string }>()
const picture = computed(() => PICTURES[`./pictures/${name}.jpg`])
const id = useId()
</script>

<template>
  <button class="card" :aria-labelledby="`${id}-title`" :aria-describedby="`${id}-text`">
    <img :src="picture" alt="" />
    <h2 :id="`${id}-title`">{{ TITLES[name] ?? name }}</h2>
    <p :id="`${id}-text`" class="muted small" :title="description">{{ description }}</p>
  </button>
</template>

<style scoped>
button {
  display: flex;
  flex-direction: column;
  gap: 4px;
  padding: 0 0 14px;
  overflow: hidden;
  text-align: left;
  cursor: pointer;
  transition: box-shadow 0.15s;
}

button:hover {
  border-color: var(--accent);
  box-shadow: var(--shadow);
}

img {
  width: 100%;
  margin-bottom: 8px;
  aspect-ratio: 3 / 1;
  object-fit: cover;
}

h2,
p {
  padding: 0 14px;
}

p {
  display: -webkit-box;
  overflow: hidden;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 3;
}
</style>
