import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import Papa from 'papaparse'
import { BenchmarkError, runProcess } from './measure.js'

const COST_TOLERANCE = 0.001
const FIELD_TOLERANCE = 0.01
const NOT_CONVERGED = 3

export function findMisfit() {
  const manifest = new URL('../package.json', import.meta.url)
  const { bin, version } = JSON.parse(readFileSync(manifest, 'utf8'))
  const program = fileURLToPath(new URL(bin.misfit, manifest))
  if (!existsSync(program)) throw new BenchmarkError(`${program} is not built. Run npm ci.`)
  return { program, version }
}

/** One command in a fresh process: the JSON that it prints, and what the process took. */
export function runCommand({ program }, args, usageFile) {
  const recordUsage = ['--import', new URL('record-usage.js', import.meta.url).href]
  const run = runProcess(process.execPath, [...recordUsage, program, ...args, '--json'], {
    env: { USAGE_FILE: usageFile },
  })
  if (run.status !== 0 && run.status !== NOT_CONVERGED)
    throw new BenchmarkError(`Misfit Studio failed on ${args[1]}: ${run.lastLine}`)
  const { maxRSS, userCPUTime, systemCPUTime } = JSON.parse(readFileSync(usageFile, 'utf8'))
  const cpuSeconds = (userCPUTime + systemCPUTime) / 1e6
  return {
    record: JSON.parse(run.stdout),
    wallSeconds: run.wallSeconds,
    cpuSeconds,
    peakMemoryMB: Math.round(maxRSS / 1024),
  }
}

export const solveOnce = (misfit, problemFile, out, flags) =>
  runCommand(misfit, ['solve', problemFile, '--out', out, ...flags], `${out}-usage.json`)

/** One default solve, checked against the case's reference answer. */
export function runMisfit(misfit, benchmark, threads, flags = []) {
  const scratch = mkdtempSync(join(tmpdir(), 'misfit-bench-'))
  try {
    const out = join(scratch, 'run')
    const threadFlags = threads ? ['--threads', `${threads}`] : []
    const { record, ...taken } = solveOnce(misfit, benchmark.problemFile, out, [...flags, ...threadFlags])
    const { seconds, pdeSolves, cost } = record
    const rows = readRows(join(out, 'field.csv'))
    const stdErrors = rows.map((row, node) =>
      Math.abs(row.posteriorStd / benchmark.expected.posteriorStd?.[node] - 1),
    )
    return {
      ...(rows[0].posteriorStd && { stdError: Math.max(...stdErrors) }),
      seconds,
      pdeSolves,
      ...taken,
      ...accuracy(
        cost,
        rows.map((row) => row.logConductivity),
        benchmark,
      ),
    }
  } finally {
    rmSync(scratch, { recursive: true, force: true })
  }
}

export const readRows = (file) =>
  Papa.parse(readFileSync(file, 'utf8'), { header: true, skipEmptyLines: true, dynamicTyping: true }).data

/** The field's error is |field - map| / |map - prior mean|, in the Euclidean norm over nodes. */
export function accuracy(cost, field, { expected, priorMean }) {
  const distanceFromMap = (valueAt) =>
    Math.sqrt(expected.map.reduce((sum, value, node) => sum + (value - valueAt(node)) ** 2, 0))
  const costError = cost - expected.cost
  const fieldError = distanceFromMap((node) => field[node]) / distanceFromMap(() => priorMean)
  return {
    costError,
    fieldError,
    accurate: Math.abs(costError) <= COST_TOLERANCE && fieldError <= FIELD_TOLERANCE,
  }
}
