// CPU time to read each mesh format at two sizes. Needs a Python with meshio, at $PYTHON or /usr/bin/python3.
import { execFileSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { build } from 'vite'
import { median } from './measure.js'
import { describeMachine, table } from './report.js'

/** 40,000 and 400,689 nodes. */
const SIDES = [200, 633]
const REPEATS = 3

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url))
const scratch = mkdtempSync(join(tmpdir(), 'misfit-meshes-'))

/** Bundled as in the product: a loader of TypeScript would slow each call between modules. */
async function loadReader() {
  await build({
    configFile: false,
    logLevel: 'warn',
    publicDir: false,
    ssr: { noExternal: true },
    build: {
      ssr: path('../src/core/formats/meshes/mesh-file.ts'),
      emptyOutDir: false,
      outDir: join(scratch, 'reader'),
      rolldownOptions: { output: { entryFileNames: 'reader.mjs' } },
    },
  })
  return (await import(pathToFileURL(join(scratch, 'reader', 'reader.mjs')))).readMesh
}

function measure(readMesh, name, side) {
  const bytes = readFileSync(join(scratch, String(side), name))
  const seconds = Array.from({ length: REPEATS }, () => {
    const start = process.cpuUsage()
    if (readMesh(bytes, name).mesh.points.length !== 2 * side * side) throw new Error(`${name} was misread.`)
    const { user, system } = process.cpuUsage(start)
    return (user + system) / 1e6
  })
  return { megabytes: bytes.length / 1e6, seconds: median(seconds) }
}

try {
  const readMesh = await loadReader()
  for (const side of SIDES.map(String)) {
    mkdirSync(join(scratch, side))
    execFileSync(
      process.env.PYTHON ?? '/usr/bin/python3',
      [path('write_plates.py'), join(scratch, side), side],
      { stdio: 'pipe' },
    )
  }
  const rows = readdirSync(join(scratch, String(SIDES[0]))).map((name) => {
    const [small, large] = SIDES.map((side) => measure(readMesh, name, side))
    const cells = [small, large].map(
      ({ seconds, megabytes }) => `${seconds.toFixed(2)} s, ${megabytes.toFixed(1)} MB`,
    )
    return [name, ...cells, (large.seconds / small.seconds).toFixed(1)]
  })
  console.log(table(['Format', '40,000 nodes', '400,000 nodes', 'Ratio'], rows))
  console.log(describeMachine())
} finally {
  rmSync(scratch, { recursive: true, force: true })
}
