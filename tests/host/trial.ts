import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { basename, join } from 'node:path'
import { build } from 'vite'
import { afterAll, onTestFinished } from 'vitest'
import { Pool } from '../../src/host/pool.ts'
import node from '../../vite.config.js'

/** Loading the product's jobs is most of a thread's start. */
const withoutJobs = {
  name: 'without-jobs',
  load: (id) => (id.endsWith('/src/host/jobs.ts') ? 'export const jobs = {}' : null),
}

/** Bundles `trial-worker.ts` for a file of tests, and beside it a bare one that has only the jobs that it adds. */
export async function useTrialWorker({ isBare = false } = {}) {
  const outDir = mkdtempSync(join(tmpdir(), 'misfit-trial-'))
  afterAll(() => rmSync(outDir, { recursive: true, force: true }))
  const [fullFile, bareFile] = ['worker.mjs', 'bare-worker.mjs'].map((name) => join(outDir, name))
  for (const file of [fullFile, bareFile])
    await build({
      ...node,
      configFile: false,
      plugins: file === bareFile ? [withoutJobs] : [],
      // The worker finds its package from its own place.
      define: { 'import.meta.url': JSON.stringify(import.meta.url), BARE_FILE: JSON.stringify(bareFile) },
      build: {
        ssr: 'tests/host/trial-worker.ts',
        outDir,
        emptyOutDir: false,
        rolldownOptions: { output: { entryFileNames: basename(file) } },
      },
    })
  function newPool(options = {}) {
    const pool = new Pool({ workerFile: isBare ? bareFile : fullFile, threads: 4, ...options })
    onTestFinished(() => pool.close())
    return pool
  }
  return { workerFile: fullFile, newPool }
}

/** A step of the job `follow`, which stands there until the gate is opened. */
export const newGate = () => new Int32Array(new SharedArrayBuffer(4))

export function open(gate) {
  Atomics.store(gate, 0, 1)
  Atomics.notify(gate, 0)
}
