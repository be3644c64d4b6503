import { workerData } from 'node:worker_threads'
import { InputError } from '../core/base/errors.ts'
import { help, Team } from '../core/linalg/team.ts'
import { Workspace } from '../core/linalg/workspace.ts'
import type { Progress } from '../core/inference/result.ts'
import { jobs } from './jobs.ts'
import { memoryLimitBytes } from './memory.ts'
import type { Reply, Task } from './messages.ts'
import { staffFor, type HelperData } from './staff.ts'

// A job's helper threads run this file too.
const { assignment } = (workerData ?? {}) as Partial<HelperData>
if (assignment) help(assignment)

export default async function runTask({ job, input, progressPort, cores, threads }: Task): Promise<Reply> {
  const run = jobs[job] as (input: unknown, report: (progress: Progress) => void) => unknown
  try {
    Workspace.limitBytes = memoryLimitBytes()
    Team.staff = staffFor(cores, threads)
    return { output: await run(input, (progress) => progressPort.postMessage(progress)) }
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    return { refusal: { fault: error.fault, mend: error.mend, location: error.location } }
  }
}
