// How right the sections are: against closed forms, synthetic truths, a borehole, and readings that were left out.
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { median, runBenchmark } from '../measure.js'
import { readRows } from '../misfit.js'
import { table } from '../report.js'
import {
  compareAt,
  groundCommand,
  misfit,
  readJson,
  rms,
  runPyGimli,
  runPython,
  surveysIn,
} from './surveys.js'

const STRENGTHS = ['1.5', '5', '20']
const options = groundCommand('npm run bench:ground-accuracy --')
  .option('--synthetic <folder>', "synthesize.py's surveys too; pyGIMLi's answers are kept there")
  .option('--held-out <names...>', 'real surveys of which a fifth is to be predicted')
  .parse()
  .opts()
const ground = join(options.shared, 'ground')

const runScript = (name, ...args) =>
  runPython(options.python, [
    fileURLToPath(new URL(name, import.meta.url)),
    join(options.shared, 'peer'),
    ...args,
  ])

const writeProblem = (file, keys) => writeFileSync(file, JSON.stringify({ version: 1, ...keys }))

/** pyGIMLi's cell nearest to each place. */
function peerError(peerTable, places) {
  const cells = readRows(peerTable)
  const apart = (a, b) => (a.x - b.x) ** 2 + (a.z - b.z) ** 2
  const nearest = (place) =>
    cells.reduce((best, cell) => (apart(cell, place) < apart(best, place) ? cell : best))
  return rms(readRows(places).map((place) => Math.log10(nearest(place).resistivity / place.resistivity)))
}

function ownError(file, places, out, ...flags) {
  misfit('solve', file, '--out', out, ...flags)
  return rms(compareAt(out, places).map(({ found, given }) => found - given)).toFixed(3)
}

/** Their names give the two resistivities, and the depth of the layer or the place of the contact. */
function closedForms(scratch) {
  const [problem, simulated] = ['problem.json', 'simulated.csv'].map((name) => join(scratch, name))
  const rows = readJson(join(ground, 'closed-form/pygimli-errors.json')).map(
    ({ file: name, asMeshed, refinedOnce }) => {
      const [first, second, at] = name.match(/\d+/g).map(Number)
      const isLayer = name.startsWith('layers')
      const file = join(ground, 'closed-form', name)
      const points = isLayer ? [0, 80].map((x) => [x, -at]) : [0, -100].map((z) => [at, z])
      const box = {
        kind: 'box',
        amplitude: Math.log(first / second),
        center: isLayer ? [40, -at - 500] : [at + 500, 0],
        size: [1000, 1000],
      }
      writeProblem(problem, {
        mesh: { shape: 'ground', interfaces: [{ points }] },
        observations: { file },
        truth: { background: -Math.log(first), features: [box] },
      })
      misfit('simulate', problem, '--out', simulated)
      const exact = readFileSync(file, 'utf8')
        .split('\n')
        .map((line) => line.split(' ').map(Number))
        .filter((row) => row.length === 7)
      const errors = readRows(simulated).map(
        ({ value, current }, i) => 100 * Math.abs(value / current / exact[i][4] - 1),
      )
      const figures = [{ rmsPercent: rms(errors), maxPercent: Math.max(...errors) }, asMeshed, refinedOnce]
      return [
        name,
        ...figures.map(({ rmsPercent, maxPercent }) => `${rmsPercent.toFixed(2)}, ${maxPercent.toFixed(2)}`),
      ]
    },
  )
  return table(['error in %: rms, most', 'ours', 'pyGIMLi', 'pyGIMLi, refined'], rows)
}

function truths(scratch) {
  const out = join(scratch, 'run')
  function peerBest({ file, folder }) {
    const errors = STRENGTHS.map((strength) => {
      const answer = join(folder, `pg${strength}`)
      if (!existsSync(join(answer, 'pygimli.csv')))
        runPyGimli(options, file, '--lam', strength, '--out', answer)
      return peerError(join(answer, 'pygimli.csv'), join(folder, 'truth.csv'))
    })
    return Math.min(...errors).toFixed(3)
  }
  const both = ({ name, file, folder }) => [
    name,
    ...[[], ['--blocky']].map((flags) => ownError(file, join(folder, 'truth.csv'), out, ...flags)),
  ]
  const bedrock = join(ground, 'field/bedrock')
  const log = join(scratch, 'log.csv')
  writeFileSync(
    log,
    `x,z,resistivity\n${readFileSync(join(bedrock, 'borehole-x-z-resistivity.txt'), 'utf8').replace(/[ \t]+/g, ',')}`,
  )
  const ofLog = [[], ['--blocky']].map((flags) => ownError(join(bedrock, 'bedrock.dat'), log, out, ...flags))
  return table(
    ['rms of log₁₀', 'smooth', 'blocky', 'pyGIMLi'],
    [
      [
        "bedrock's borehole",
        ...ofLog,
        `${peerError(join(bedrock, 'pygimli.csv'), log).toFixed(3)} (default)`,
      ],
      ...surveysIn(join(ground, 'synthetic')).map((survey) => [
        ...both(survey),
        `${readJson(join(survey.folder, 'pygimli.json')).rmsLog10.toFixed(3)} (default)`,
      ]),
      ...(options.synthetic ? surveysIn(options.synthetic) : []).map((survey) => [
        ...both(survey),
        `${peerBest(survey)} (best)`,
      ]),
    ],
  )
}

function uniformEarths(scratch) {
  const [uniform, out] = ['uniform.dat', 'run'].map((name) => join(scratch, name))
  const rows = surveysIn(join(ground, 'field')).map(({ name, file }) => {
    const { layout } = runScript('uniform.py', file, uniform)
    misfit('solve', uniform, '--out', out)
    const errors = readRows(join(out, 'section.csv')).map(({ resistivity }) => Math.abs(resistivity - 100))
    return [name, layout, Math.max(...errors).toFixed(2)]
  })
  return table(['a uniform earth under', 'layout', 'worst node, %'], rows)
}

/** Excluded readings change no mesh, so the field that is found without them can be the truth that predicts them. */
function heldOut(scratch) {
  const [kept, problem, out, simulated] = ['kept.dat', 'problem.json', 'run', 'simulated.csv'].map((name) =>
    join(scratch, name),
  )
  const rows = surveysIn(join(ground, 'field'))
    .filter(({ name }) => options.heldOut.includes(name))
    .map(({ name, file }) => {
      const { held, ratios } = runScript('held_out.py', file, kept)
      const lines = readFileSync(`${kept}.whole`, 'utf8').split('\n')
      const first = lines.findIndex((line) => /^# ?a\sb/.test(line)) + 1
      const keys = { mesh: { shape: 'ground' }, observations: { file: `${kept}.whole` } }
      writeProblem(problem, {
        ...keys,
        observations: { ...keys.observations, exclude: held.map((row) => first + row + 1) },
      })
      misfit('solve', problem, '--out', out)
      writeProblem(problem, { ...keys, truth: { file: join(out, 'field.csv') } })
      misfit('simulate', problem, '--out', simulated)
      const predicted = new Map(
        readRows(simulated).map(({ a, b, m, n, value, current }) => [[a, b, m, n].join(), value / current]),
      )
      const ours = held
        .map((row) => lines[first + row].split(/\s+/).map(Number))
        .map((row) => predicted.get(row.slice(0, 4).join()) / row[4])
      const figures = [ours, ratios].map((own) => own.map((ratio) => 100 * Math.abs(ratio - 1)))
      return [
        name,
        held.length,
        ...figures.map((errors) => `${rms(errors).toFixed(2)}, ${median(errors).toFixed(2)}`),
      ]
    })
  return table(['error in %: rms, median', 'readings left out', 'ours', 'pyGIMLi'], rows)
}

await runBenchmark((scratch) => {
  for (const part of options.heldOut ? [heldOut] : [closedForms, uniformEarths, truths])
    console.log(`${part(scratch)}\n`)
})
