import type { Command } from 'commander'
import type { ReplacedFiles } from '../core/definition/problem-file.ts'
import { STUDY_KINDS, type StudyKind } from '../core/study/settings.ts'
import { campaignOf, planPaper, type Campaign } from '../host/study/campaign.ts'
import { planInFolder, settleInFolder, type StudyContext } from '../host/study/open-study.ts'
import { tasksOf } from '../host/study/tasks.ts'
import { wholeNumber } from './arguments.ts'
import { showStatus } from './progress-line.ts'
import { addSettingFlags, inFlagNames, settingsOf, type SettingFlags } from './study-flags.ts'
import { collectAndPrint, runWithProgress, withStudyContext } from './study-session.ts'
import { addSlurmCommands, writeOut } from './study-slurm.ts'

interface RunFlags {
  out: string
  json?: boolean
  force?: boolean
  threads?: number
  slurm?: boolean
}

const DESCRIPTIONS: Record<StudyKind, string> = {
  profile: 'the sketched cost against the full one, along a line',
  convergence: 'the errors of the sketched cost and field against n, and the fields',
  morozov: 'whether the true τ lies in the interval that a sketch promises',
  spectrum: "the eigenvalues of the misfit's Hessian, full and sketched",
  cost: 'PDE solves with and without a sketch, and the τ that each leaves',
  distortion: "the measured distortion and error against the paper's bounds",
}

const carryOut = (plan: (context: StudyContext) => Promise<Campaign>, { slurm, json, threads }: RunFlags) =>
  withStudyContext(async (context) => {
    showStatus('reading the problem')
    const campaign = await plan(context)
    if (slurm) return writeOut(context, campaign, json)
    await runWithProgress(context, campaign.studies.flatMap(tasksOf), threads)
    await collectAndPrint(context, campaign, json)
  }, threads)

function study(kind: StudyKind, pathOrName: string, flags: RunFlags & SettingFlags & ReplacedFiles) {
  const { out, json, force, threads, slurm, mesh, observations, ...settings } = flags
  const plan = async (context: StudyContext) => {
    const request = { pathOrName, replaced: { mesh, observations } }
    const loaded = await context.pool.run('loadProblem', request, { signal: context.signal })
    const planned = await planInFolder(context, { kind, loaded, settings: settingsOf(settings), folder: out })
    settleInFolder(planned, { force })
    return campaignOf(planned)
  }
  return carryOut(plan, { out, json, threads, slurm }).catch((error) => Promise.reject(inFlagNames(error)))
}

const addRunFlags = (command: Command): Command =>
  command
    .requiredOption(
      '--out <folder>',
      'where to write; the same command on the same folder runs what is missing',
    )
    .option('--force', 'write into a folder that is not empty, replacing only another study')
    .option('--json', 'print study.json in place of the findings')
    .option('--threads <count>', 'the most tasks that run at once', wholeNumber(1))
    .option('--slurm', 'run nothing, and write the folder out as a Slurm job array')

export function addStudyCommand(program: Command): void {
  const studies = program.command('study').description("repeat one of the paper's experiments on a problem")
  for (const kind of STUDY_KINDS) {
    const command = addRunFlags(studies.command(kind).description(DESCRIPTIONS[kind]))
      .argument('<problem>', 'a problem file, or the name of an example')
      .option('--mesh <file>', "use this mesh in place of the problem's")
      .option('--observations <file>', "use these measurements in place of the problem's")
    addSettingFlags(command).action((pathOrName, flags) => study(kind, pathOrName, flags))
  }
  addRunFlags(studies.command('paper'))
    .description("all of the paper's figures and tables, on the four examples, as one report")
    .action((flags: RunFlags) => carryOut((context) => planPaper(context, flags.out, flags), flags))
  addSlurmCommands(studies)
}
