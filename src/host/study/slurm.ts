// A campaign's missing tasks as a Slurm job array.
import { execFile } from 'node:child_process'
import { readFile } from 'node:fs/promises'
import { join, relative, resolve } from 'node:path'
import { promisify } from 'node:util'
import { InputError } from '../../core/base/errors.ts'
import { taskId } from '../../core/study/study.ts'
import type { Campaign } from './campaign.ts'
import { addToStudy } from './folder.ts'
import { STUDY_FILES } from './record.ts'
import { batchScript, SCRIPT_FILE, type JobArray } from './slurm-script.ts'
import type { PlacedTask } from './tasks.ts'

/** Within Slurm's default MaxArraySize. */
export const USUAL_ARRAY_LIMIT = 1000
const JOB_FILE = `${STUDY_FILES.slurm}/job-id`

export type ArrayOptions = Pick<JobArray, 'arrayLimit' | 'atOnce' | 'program'>

/** Unique in a campaign. */
export const taskName = ({ folder }: Campaign, { study, task }: PlacedTask): string =>
  [relative(folder, study.folder), taskId(task)].filter(Boolean).join('/')

async function slurm(
  program: string,
  words: string[],
  options: { cwd?: string; signal?: AbortSignal },
): Promise<string> {
  try {
    return (await promisify(execFile)(program, words, { ...options, maxBuffer: Infinity })).stdout
  } catch (error) {
    options.signal?.throwIfAborted()
    const { code, stderr, message } = error as NodeJS.ErrnoException & { stderr?: string }
    if (code === 'ENOENT')
      throw new InputError(
        `Slurm's ${program} is not on the PATH.`,
        'Copy the folder to the cluster, and submit it there.',
      )
    throw new Error(`${program} failed: ${(stderr?.trim() || message).replace(/\s*\n\s*/g, ' ')}`, {
      cause: error,
    })
  }
}

/** From the output of `scontrol show config`. */
export function arrayLimitIn(config: string): number {
  const limits = [/^MaxArraySize\s*=\s*(\d+)/m, /\bmax_array_tasks=(\d+)/].flatMap(
    (pattern) => pattern.exec(config)?.[1] ?? [],
  )
  if (limits.includes('0'))
    throw new InputError('This cluster allows no job arrays.', 'Run the study in one job, with --threads.')
  return Math.min(USUAL_ARRAY_LIMIT, ...limits.map(Number))
}

/** Some clusters do not show their configuration; sbatch then judges the usual limit. */
export const clusterArrayLimit = async (signal?: AbortSignal): Promise<number> =>
  arrayLimitIn(await slurm('scontrol', ['show', 'config'], { signal }).catch(() => ''))

/** Gives the number of elements. */
export function writeJobArray(campaign: Campaign, missing: PlacedTask[], options: ArrayOptions): number {
  const { folder, header } = campaign
  const tasks = missing.map((placed) => taskName(campaign, placed))
  const script = batchScript({ ...options, name: `misfit-${header.kind}`, tasks })
  addToStudy(folder, header.fingerprint, new Map([[SCRIPT_FILE, script]]))
  return Math.min(tasks.length, options.arrayLimit)
}

/** The id of the folder's last job, if some of it is still waiting or running. */
export async function queuedJob({ folder }: Campaign, signal?: AbortSignal): Promise<string | undefined> {
  // As `sbatch --parsable` printed it.
  const [id, cluster] = (await readFile(join(folder, JOB_FILE), 'utf8').catch(() => '')).trim().split(';')
  if (!id) return undefined
  const words = ['--noheader', '--me', '--format=%F', ...(cluster ? [`--clusters=${cluster}`] : [])]
  return (await slurm('squeue', words, { signal })).split(/\s+/).includes(id) ? id : undefined
}

/** Options that would change which elements run, or keep sbatch from answering with an id. */
export function checkSbatchOptions(words: string[]): void {
  const refused = words.find((word) => /^(-a|--arr|--wrap|-W|--wait$|--test-only)/.test(word))
  if (!refused) return
  const mend = 'Shape the array with --array-limit and --at-once, or run sbatch on the script yourself.'
  throw new InputError('This option cannot be passed on to sbatch.', mend, { key: refused })
}

/** Slurm reads the whole path of a log as a pattern, in which a backslash turns off every % code. */
function logOptions(folder: string): string[] {
  const logs = resolve(folder, STUDY_FILES.slurm)
  if (!logs.includes('\\')) return [`--output=${logs.replaceAll('%', '%%')}/%A_%a.log`]
  return [`--output=${logs.replaceAll('\\', '\\\\')}/all.log`, '--open-mode=append']
}

/** Submits the script that `writeJobArray` wrote, and gives the job's id. */
export async function submitJobArray(
  { folder, header }: Campaign,
  words: string[],
  signal?: AbortSignal,
): Promise<string> {
  const answer = await slurm('sbatch', ['--parsable', ...logOptions(folder), ...words, SCRIPT_FILE], {
    cwd: folder,
    signal,
  })
  const [job, id] = /^(\d+)(;\S+)?$/m.exec(answer) ?? []
  if (!job) throw new Error(`sbatch named no job: ${answer.trim()}`)
  addToStudy(folder, header.fingerprint, new Map([[JOB_FILE, `${job}\n`]]))
  return id
}
