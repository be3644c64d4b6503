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
  const starts = []
  const runs = Array.from({ length: REPEATS }, (_, k) => {
    starts.push(runCommand(misfit, ['inspect', file], join(scratch, 'usage.json')))
    return solveOnce(misfit, file, join(scratch, `${name}-${k}`), ['--threads', '1'])
  })
  const typical = (some, key) => median(some.map((run) => run[key]))
  const [seconds, cpuSeconds] = ['wallSeconds', 'cpuSeconds'].map(
    (key) => typical(runs, key) - typical(starts, key),
  )
  return {
    ...runs[0],
    out: join(scratch, `${name}-0`),
    seconds,
    cpuSeconds,
    wallSeconds: typical(runs, 'wallSeconds'),
  }
}

await runBenchmark((scratch) => {
  const surveys = ['field', 'synthetic'].flatMap((kind) => surveysIn(join(options.shared, 'ground', kind)))
  const rows = surveys
    .filter(({ name }) => options.surveys?.includes(name) ?? true)
    .map((survey) => {
      console.error(survey.name)
      const answer = join(scratch, survey.name)
      const theirs = runPyGimli(options, survey.file, '--out', answer)
      const ours = timeOurs(survey, scratch)
      return {
        survey: survey.name,
        readings: theirs.readings,
        seconds: formatSeconds(ours.seconds),
        "pyGIMLi's": formatSeconds(theirs.cpuSeconds),
        'speed-up': times(theirs.cpuSeconds / ours.seconds),
        'by CPU time': times(theirs.cpuSeconds / ours.cpuSeconds),
        'whole commands': times(theirs.wallSeconds / ours.wallSeconds),
        'peak MB': `${ours.peakMemoryMB} / ${theirs.peakMB}`,
        correlation: ours.record.converged
          ? correlationWithPeer(ours.out, join(answer, 'pygimli.csv')).toFixed(2)
          : 'not converged',
      }
    })
  console.log(describeMachine())
  console.log(table(Object.keys(rows[0]), rows.map(Object.values)))
})
