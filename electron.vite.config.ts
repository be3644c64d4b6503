// Electron's main process, its worker and the preload. CommonJS, which a sandboxed preload must be.
import { defineConfig, type MainViteConfig } from 'electron-vite'
import { license, ssr } from './vite.config.ts'

const commonJs = (input: Record<string, string>): MainViteConfig => ({
  ssr,
  build: {
    target: 'node18',
    externalizeDeps: false,
    license,
    rolldownOptions: {
      input,
      external: ssr.external,
      checks: { pluginTimings: false },
      output: { format: 'cjs', entryFileNames: '[name].cjs', chunkFileNames: 'chunks/[name]-[hash].cjs' },
    },
  },
})

export default defineConfig({
  main: commonJs({ index: 'src/main/index.ts', worker: 'src/host/worker.ts' }),
  preload: commonJs({ index: 'src/preload/index.ts' }),
})
