import { Option, type Command } from 'commander'
import type { GroundOptions } from '../core/definition/ground/survey-problem.ts'
import type { ReplacedFiles } from '../core/definition/problem-file.ts'
import type { RunSettings } from '../core/definition/problem-schema.ts'
import { formatRecord } from '../core/definition/result-record.ts'
import type { Progress } from '../core/inference/result.ts'
import { SKETCH_KINDS } from '../core/likelihood/sketch/kinds.ts'
import { HESSIANS, OPTIMIZERS } from '../core/optimize/kinds.ts'
import { CheckpointFile } from '../host/checkpoint-file.ts'
import { HeldFileError } from '../host/held-files.ts'
import { checkResultFolder, checkResultSpares } from '../host/result-folder.ts'
import { finiteNumber, positiveNumber, sketchSize, wholeNumber } from './arguments.ts'
import { findingPrinter } from './findings.ts'
import { describeIterate, showStatus } from './progress-line.ts'
import { EXIT, withHost } from './session.ts'
import { formatSummary } from './summary.ts'

interface SolveFlags extends RunSettings, ReplacedFiles, GroundOptions {
  out: string
  json?: boolean
  force?: boolean
  resume: boolean
  start?: string
}

function say(line: string): void {
  showStatus('')
  process.stderr.write(`${line}\n`)
}

async function solve(pathOrName: string, repeats: string[], flags: SolveFlags): Promise<void> {
  const { out, json, force, resume, start, mesh, observations, baseline, ...others } = flags
  const { electrodes, spacing, reciprocals, waterLevel, blocky, ...settings } = others
  const ground = { electrodes, spacing, reciprocals, waterLevel, blocky, repeats }
  checkResultFolder(out, { force })
  await withHost(async (host, signal) => {
    const printNew = findingPrinter()
    let run
    let diverted: HeldFileError | undefined
    let saved: CheckpointFile | undefined
    try {
      showStatus('reading the problem')
      const loaded = await host.loadProblem(pathOrName, { mesh, observations, baseline, ...ground, signal })
      checkResultSpares(out, loaded.definition, loaded.inputs)
      printNew(await host.reviewProblem(loaded, { ...settings, signal }))
      const file = (saved = new CheckpointFile(out, loaded, settings))
      const checkpoint = resume ? file.read() : undefined
      if (checkpoint) say(`Resuming from iteration ${checkpoint.history.length - 1}, kept in ${file.path}`)
      showStatus('setting up')
      const onProgress = (progress: Progress) => {
        printNew(progress.findings)
        showStatus(describeIterate(progress))
        if (progress.checkpoint) file.offer(progress.checkpoint)
      }
      run = await host.solve(loaded, { ...settings, checkpoint, start, signal, onProgress })
      showStatus('writing the result')
      await host.writeResult(run, out, { force, signal }).catch((error: unknown) => {
        if (!(error instanceof HeldFileError && error.keptAt)) throw error
        diverted = error
      })
      file.remove()
    } catch (error) {
      if (saved?.isSaved) say(`The same command resumes this solve from ${saved.path}`)
      else if (saved?.failure) say(`No checkpoint could be kept. ${saved.failure}`)
      throw error
    } finally {
      showStatus('')
    }
    const { record } = run
    printNew(record.findings)
    process.stdout.write(json ? formatRecord(record) : `${formatSummary(record, diverted?.keptAt ?? out)}\n`)
    if (diverted) throw diverted
    process.exitCode = record.converged ? EXIT.done : EXIT.notConverged
  }, settings.threads)
}

export function addSolveCommand(program: Command): void {
  program
    .command('solve')
    .description('recover the conductivity field of a problem')
    .argument('<problem>', "a problem file, a resistivity instrument's file, or the name of an example")
    .argument('[repeats...]', 'later surveys of the same ground, to find their changes from the first')
    .requiredOption('--out <folder>', 'where to write the result')
    .option('--force', 'write into a folder that is not empty, replacing only an earlier result')
    .option('--no-resume', 'start afresh, even if an interrupted solve left a checkpoint')
    .option('--start <folder>', 'begin at the field of this result, which may be on another mesh')
    .option('--json', 'print result.json in place of the summary')
    .option('--mesh <file>', "use this mesh in place of the problem's")
    .option('--observations <file>', "use these measurements in place of the problem's")
    .option(
      '--baseline <file>',
      'invert the change from these readings of the empty body, or from this earlier survey of the ground',
    )
    .option('--electrodes <file>', "for the ground: the electrodes' positions")
    .option('--spacing <metres>', 'for the ground: of electrodes that a survey only numbers', positiveNumber)
    .option('--reciprocals <file>', 'for the ground: the reciprocal readings, if they are in a second file')
    .option('--water-level <height>', 'for the ground: of water that stands above electrodes', finiteNumber)
    .option('--blocky', 'for the ground: sharp contrasts in place of a smooth section')
    .addOption(new Option('--sketch <kind>', 'fit a random sketch of the data').choices(SKETCH_KINDS))
    .option(
      '--size <rows>',
      'the number of rows of the sketch, or auto to grow it until the data are fitted',
      sketchSize,
    )
    .option('--whiten', "make the sketch's rows orthonormal")
    .option('--no-whiten', "undo the problem file's whiten")
    .option('--encode <count>', 'fit this many random mixtures of the experiments', wholeNumber(1))
    .option('--seed <number>', 'the seed of the sketch', wholeNumber(0))
    .addOption(new Option('--optimizer <kind>', "trust-region is the paper's").choices(OPTIMIZERS))
    .addOption(new Option('--hessian <kind>', 'the Hessian of the Newton steps').choices(HESSIANS))
    .option('--uncertainty', 'also find the posterior standard deviation')
    .option('--no-uncertainty', "undo the problem file's uncertainty")
    .option('--target-tau <number>', 'stop as soon as the true τ is at most this', positiveNumber)
    .option('--max-iterations <count>', 'the limit on Newton iterations', wholeNumber(1))
    .option('--threads <count>', 'the most worker threads to use', wholeNumber(1))
    .action(solve)
}
