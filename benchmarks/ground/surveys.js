// The surveys of shared/ground, both programs' answers to them, and how those compare.
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { homedir } from 'node:os'
import { join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { Command } from 'commander'
import { BenchmarkError, runProcess } from '../measure.js'
import { findMisfit, readRows } from '../misfit.js'

const HOW_TO_INSTALL = `python3 -m venv ~/.cache/pygimli && ~/.cache/pygimli/bin/pip install pygimli==1.6.1 matplotlib scipy
3D surveys also need the program tetgen. Name another Python with --python.`

export const groundCommand = (name) =>
  new Command(name)
    .option(
      '--shared <folder>',
      'holds ground/ and peer/',
      fileURLToPath(new URL('../../../shared', import.meta.url)),
    )
    .option('--python <program>', 'one that has pyGIMLi', join(homedir(), '.cache/pygimli/bin/python'))

/** Each folder within this one, with its file of readings. */
export function surveysIn(parent) {
  if (!existsSync(parent)) throw new BenchmarkError(`${parent} does not exist. Check --shared.`)
  return readdirSync(parent)
    .toSorted((a, b) => a.localeCompare(b, 'en', { numeric: true }))
    .map((name) => {
      const folder = resolve(parent, name)
      const file = readdirSync(folder).find(
        (own) => /\.(ohm|dat|data)$/.test(own) && !own.startsWith('noise-free'),
      )
      return { name, folder, file: join(folder, file) }
    })
}

/** Gives the last line that it prints, as JSON. */
export function runPython(python, args) {
  const run = runProcess(python, args)
  if (run.status !== 0) throw new BenchmarkError(`pyGIMLi failed (${run.lastLine}).\n${HOW_TO_INSTALL}`)
  return { ...JSON.parse(run.stdout.trim().split('\n').at(-1)), wallSeconds: run.wallSeconds }
}

export const runPyGimli = ({ python, shared }, file, ...flags) =>
  runPython(python, [join(shared, 'peer/solve_with_pygimli.py'), file, ...flags])

export function misfit(...args) {
  const run = runProcess(process.execPath, [findMisfit().program, ...args, '--force'])
  if (run.status !== 0) throw new BenchmarkError(`Misfit Studio failed: ${run.lastLine}`)
}

/** The rows of a table of places, with log₁₀ of their own resistivity and of a result's there. */
export function compareAt(out, places) {
  const [own, found] = [readRows(places), `${out}-at.csv`]
  misfit('export', out, '--field', 'logConductivity', '--at', places, '--out', found)
  return readRows(found).map(({ logConductivity }, i) => ({
    ...own[i],
    given: Math.log10(own[i].resistivity),
    found: logConductivity === null ? NaN : -logConductivity / Math.LN10,
  }))
}

export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length
export const rms = (values) => Math.sqrt(mean(values.map((value) => value ** 2)))

/** Of the logarithms, over the half of pyGIMLi's cells that it covers better. */
export function correlationWithPeer(out, peerTable) {
  const cells = compareAt(out, peerTable).toSorted((a, b) => b.coverage - a.coverage)
  const [ours, theirs] = ['found', 'given'].map((key) => {
    const values = cells.slice(0, cells.length >> 1).map((cell) => cell[key])
    const centre = mean(values)
    return values.map((value) => value - centre)
  })
  return mean(ours.map((value, i) => value * theirs[i])) / rms(ours) / rms(theirs)
}

export const readJson = (file) => JSON.parse(readFileSync(file, 'utf8'))
