// Writing a study out as a job array, submitting it, working on it and collecting it.
import type { Command } from 'commander'
import { join, resolve } from 'node:path'
import { InputError } from '../core/base/errors.ts'
import { reopenCampaign, type Campaign } from '../host/study/campaign.ts'
import type { StudyContext } from '../host/study/open-study.ts'
import { formatJson } from '../host/study/record.ts'
import { SCRIPT_FILE, shellWord } from '../host/study/slurm-script.ts'
import {
  checkSbatchOptions,
  clusterArrayLimit,
  queuedJob,
  submitJobArray,
  taskName,
  USUAL_ARRAY_LIMIT,
  writeJobArray,
} from '../host/study/slurm.ts'
import { missingTasks, tasksOf } from '../host/study/tasks.ts'
import { wholeNumber } from './arguments.ts'
import { showStatus } from './progress-line.ts'
import { collectAndPrint, runWithProgress, withStudyContext } from './study-session.ts'

const MOST_NAMED = 8

interface SubmitFlags {
  arrayLimit?: number
  atOnce?: number
  force?: boolean
  json?: boolean
}

const program = [process.execPath, resolve(process.argv[1])]

const missingOf = ({ studies }: Campaign, { signal }: StudyContext) =>
  missingTasks(studies.flatMap(tasksOf), signal)

const commandOn = (verb: string, { folder }: Campaign) => `misfit study ${verb} ${shellWord(folder)}`

function print(json: boolean | undefined, facts: object, text: string): void {
  showStatus('')
  process.stdout.write(json ? formatJson(facts) : `${text}\n`)
}

const printComplete = (campaign: Campaign, json?: boolean) =>
  print(json, { tasks: 0, elements: 0 }, `No task is missing. Next: ${commandOn('collect', campaign)}`)

export async function writeOut(context: StudyContext, campaign: Campaign, json?: boolean): Promise<void> {
  const missing = await missingOf(campaign, context)
  if (missing.length === 0) return printComplete(campaign, json)
  const elements = writeJobArray(campaign, missing, { program, arrayLimit: USUAL_ARRAY_LIMIT })
  const script = join(campaign.folder, SCRIPT_FILE)
  const text = `Wrote ${script} for ${missing.length} tasks. Next: ${commandOn('submit', campaign)}`
  print(json, { script, tasks: missing.length, elements }, text)
}

const submit = (folder: string, sbatchOptions: string[], { arrayLimit, atOnce, force, json }: SubmitFlags) =>
  withStudyContext(async (context) => {
    checkSbatchOptions(sbatchOptions)
    const campaign = await reopenCampaign(context, folder)
    const missing = await missingOf(campaign, context)
    if (missing.length === 0) return printComplete(campaign, json)
    const queued = !force && (await queuedJob(campaign, context.signal))
    if (queued) {
      const mend = `Wait for it, end it with scancel ${queued}, or submit beside it with --force.`
      throw new InputError(`Job ${queued} is still at work on this study.`, mend, { file: folder })
    }
    arrayLimit ??= await clusterArrayLimit(context.signal)
    const elements = writeJobArray(campaign, missing, { program, arrayLimit, atOnce })
    const job = await submitJobArray(campaign, sbatchOptions, context.signal)
    const text = `Submitted job ${job}: ${missing.length} tasks in ${elements} array elements. When it ends: ${commandOn('collect', campaign)}`
    print(json, { job, tasks: missing.length, elements }, text)
  }, 1)

const collect = (folder: string, { json }: { json?: boolean }) =>
  withStudyContext(async (context) => {
    const campaign = await reopenCampaign(context, folder)
    const missing = (await missingOf(campaign, context)).map((placed) => taskName(campaign, placed))
    if (missing.length === 0) return collectAndPrint(context, campaign, json)

    const total = campaign.studies.flatMap(tasksOf).length
    // The folder may have been copied to a machine without Slurm.
    const job = await queuedJob(campaign, context.signal).catch(() => undefined)
    if (json) process.stdout.write(formatJson({ total, missing, job }))
    const more = missing.length > MOST_NAMED ? ` and ${missing.length - MOST_NAMED} more` : ''
    const mend = job
      ? `Job ${job} is still at work; collect when it has ended.`
      : `Run them with ${commandOn('submit', campaign)}, or here with ${commandOn('work', campaign)}`
    throw new Error(
      `${missing.length} of ${total} tasks are missing: ${missing.slice(0, MOST_NAMED).join(', ')}${more}. ${mend}`,
    )
  }, 1)

const work = (folder: string, names: string[], { threads }: { threads?: number }) =>
  withStudyContext(async (context) => {
    const campaign = await reopenCampaign(context, folder)
    const tasks = new Map(
      campaign.studies.flatMap(tasksOf).map((placed) => [taskName(campaign, placed), placed]),
    )
    const chosen = [...new Set(names)].map((name) => {
      const placed = tasks.get(name)
      if (placed) return placed
      throw new InputError(`This study has no task ${name}.`, 'Name none to run all that are missing.', {
        file: folder,
      })
    })
    await runWithProgress(context, names.length > 0 ? chosen : [...tasks.values()], threads)
  }, threads)

export function addSlurmCommands(study: Command): void {
  const onFolder = (name: string, description: string) =>
    study.command(name).description(description).argument('<folder>', "a study's folder")
  onFolder('submit', 'submit the tasks that a folder lacks to Slurm, as a job array')
    .argument('[sbatch-options...]', 'after --, passed on to sbatch')
    .option('--array-limit <count>', 'the most array elements; each then takes several tasks', wholeNumber(1))
    .option('--at-once <count>', 'the most elements that run at the same time', wholeNumber(1))
    .option('--force', 'submit even if the last job is still in the queue')
    .option('--json', "print the job's id and size as JSON")
    .action(submit)
  onFolder('collect', "write a folder's results, or say which tasks it lacks")
    .option('--json', 'print study.json, or the missing tasks')
    .action(collect)
  onFolder('work', 'run the tasks that a folder lacks, as an array element does')
    .argument('[tasks...]', 'only these')
    .option('--threads <count>', 'the most tasks that run at once', wholeNumber(1))
    .action(work)
}
