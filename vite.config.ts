// The command line, the library and their worker. Bundled, since loading many small modules is slow.
import { defineConfig, type SSROptions } from 'vite'

export const ssr = {
  noExternal: true,
  // Piscina loads a worker file of its own, by its path.
  external: ['piscina'],
  // jsonc-parser's `main` is a UMD file whose requires a bundler cannot follow.
  resolve: { mainFields: ['module', 'main'] },
} satisfies SSROptions

export const license = { fileName: 'THIRD-PARTY-LICENSES.md' }

export default defineConfig({
  logLevel: 'warn',
  publicDir: false,
  ssr,
  build: {
    ssr: true,
    target: 'node20',
    license,
    rolldownOptions: {
      input: { index: 'src/index.ts', cli: 'src/cli/main.ts', worker: 'src/host/worker.ts' },
      output: { chunkFileNames: 'chunks/[name]-[hash].js' },
    },
  },
})
