import { existsSync, writeFileSync } from 'node:fs'
import { Command, InvalidArgumentError, Option } from 'commander'
import { BenchmarkError, runBenchmark } from '../measure.js'
import { describeMachine } from '../report.js'
import { planProblems } from './draw.js'
import { KINDS } from './kinds.js'
import { percent, summarize } from './summary.js'

const SIDE_BY_SIDE = 2

function wholeNumber(text) {
  if (!/^\d{1,9}$/.test(text)) throw new InvalidArgumentError('Give a whole number.')
  return Number(text)
}

async function main({ count, seed, only, keep, json }, scratch) {
  if (!existsSync(new URL('../../dist/index.js', import.meta.url)))
    throw new BenchmarkError('The library is not built. Run npm run prepare.')
  const { runTrial } = await import('./trial.js')
  const waiting = planProblems(count).filter(({ kind }) => !only || kind === only)
  if (waiting.length === 0)
    throw new BenchmarkError(`There is nothing to run among ${count} problems. Raise --count.`)
  const rows = []
  async function work() {
    while (waiting.length > 0) {
      const row = await runTrial(waiting.shift(), seed, keep ?? scratch)
      rows.push(row)
      const outcome = row.error ? 'threw' : `${row.verdict}, coverage ${percent(row.coverage)}`
      console.error(`${row.id}, ${row.kind}, ${row.body}: ${outcome}`)
    }
  }
  await Promise.all(Array.from({ length: SIDE_BY_SIDE }, work))
  rows.sort((a, b) => a.id - b.id)
  console.log(`${describeMachine()}. Seed ${seed}.\n\n${summarize(rows)}`)
  if (json) writeFileSync(json, `${JSON.stringify(rows, null, 2)}\n`)
}

const options = new Command('npm run bench:mistakes --')
  .description('Count how often a modelling mistake is doubted, and how often a flawless problem is.')
  .option('--count <number>', 'of problems, half of them with one mistake', wholeNumber, 240)
  .option('--seed <number>', 'of the draws', wholeNumber, 1)
  .addOption(
    new Option('--only <kind>', 'run just those of the problems that have this mistake').choices(
      Object.keys(KINDS),
    ),
  )
  .option('--keep <folder>', 'keep each problem there, with its truth.csv')
  .option('--json <file>', 'write a row for each problem')
  .parse()
  .opts()

await runBenchmark((scratch) => main(options, scratch))
