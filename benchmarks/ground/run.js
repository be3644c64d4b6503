// Times pyGIMLi and Misfit Studio in turn, on one thread, from a survey's file to its section.
import { join } from 'node:path'
import { median, runBenchmark } from '../measure.js'
import { findMisfit, runCommand, solveOnce } from '../misfit.js'
import { describeMachine, formatSeconds, table } from '../report.js'
import { correlationWithPeer, groundCommand, runPyGimli, surveysIn } from './surveys.js'

const REPEATS = 3
const options = groundCommand('npm run bench:ground --')
  .option('--surveys <names...>', 'only these')
  .parse()
  .opts()

const times = (ratio) => `${ratio.toFixed(1)}×`

/** pyGIMLi's driver leaves its imports out of its time. Ours leaves out a start of the program that only reads the file. */
function timeOurs({ name, file }, scratch) {
  const misfit = findMisfit()
  const runs = Array.from({ length: REPEATS }, (_, k) => ({
    start: runCommand(misfit, ['inspect', file], join(scratch, 'usage.json')).cpuSeconds,
    out: join(scratch, `${name}-${k}`),
    ...solveOnce(misfit, file, join(scratch, `${name}-${k}`), ['--threads', '1']),
  }))
  const typical = (key) => median(runs.map((run) => run[key]))
  return {
    ...runs[0],
    cpuSeconds: typical('cpuSeconds') - typical('start'),
    wallSeconds: typical('wallSeconds'),
  }
}

await runBenchmark((scratch) => {
  const surveys = ['field', 'synthetic'].flatMap((kind) => surveysIn(join(options.shared, 'ground', kind)))
  const rows = surveys
    .filter(({ name }) => options.surveys?.includes(name) ?? true)
    .map((survey) => {
      console.error(survey.name)
      const theirs = runPyGimli(options, survey.file, '--out', join(scratch, survey.name))
      const ours = timeOurs(survey, scratch)
      return [
        survey.name,
        theirs.readings,
        ...['cpuSeconds', 'wallSeconds'].flatMap((key) => [
          formatSeconds(ours[key]),
          formatSeconds(theirs[key]),
          times(theirs[key] / ours[key]),
        ]),
        ours.peakMemoryMB,
        theirs.peakMB,
        ours.record.converged
          ? correlationWithPeer(ours.out, join(scratch, survey.name, 'pygimli.csv')).toFixed(2)
          : 'not converged',
      ]
    })
  console.log(describeMachine())
  const header = [
    'survey',
    'readings',
    'CPU seconds',
    'pyGIMLi',
    'speed-up',
    'whole command',
    'pyGIMLi',
    'speed-up',
    'peak MB',
    'pyGIMLi',
    'correlation',
  ]
  console.log(table(header, rows))
})
