// The interface: one build, for the Electron window and for `misfit ui`.
import vue from '@vitejs/plugin-vue'
import { defineConfig } from 'vite'

export default defineConfig({
  root: 'src/renderer',
  logLevel: 'warn',
  publicDir: false,
  plugins: [vue()],
  worker: { format: 'es' },
  build: {
    outDir: '../../dist/renderer',
    emptyOutDir: true,
    target: ['chrome114', 'firefox125', 'safari17'],
    license: { fileName: 'THIRD-PARTY-LICENSES.md' },
    reportCompressedSize: false,
    // vtk.js and ECharts are large, and come from the local disk.
    chunkSizeWarningLimit: 2000,
    rolldownOptions: { checks: { pluginTimings: false } },
  },
})
