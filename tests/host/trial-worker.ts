// The real worker, with jobs that take memory and break to order. `useTrialWorker` bundles it.
import { breakKernel, FAULTS } from './trial-faults.ts'
import { threadId } from 'node:worker_threads'
import { Team } from '../../src/core/linalg/team.ts'
import { Workspace } from '../../src/core/linalg/workspace.ts'
import { jobs } from '../../src/host/jobs.ts'
import runTask from '../../src/host/worker.ts'

declare const BARE_FILE: string

/** Helpers run kernels and no jobs, so they start from the bare worker. */
export default (task) => runTask({ ...task, cores: { ...task.cores, workerFile: BARE_FILE } })

Team.hireAfterMilliseconds = 0

/** A number is megabytes to allocate, and a gate is waited for or opened. Reports each step, and gives its thread. */
const follow = (steps, report) =>
  Workspace.use((workspace) => {
    steps.forEach((step, iteration) => {
      if (typeof step === 'number') workspace.uninitialized(step * 2 ** 17).fill(1)
      else if (step.opens) {
        Atomics.store(step.opens, 0, 1)
        Atomics.notify(step.opens, 0)
      } else Atomics.wait(step, 0, 0)
      report({ iteration })
    })
    return threadId
  })

/** Solves again and again, since no one solve is sure to give a task to a helper. */
function solveUntilBroken({ loaded, sabotage }) {
  breakKernel(sabotage)
  for (;;) jobs.solveProblem({ loaded, settings: {} }, () => {})
}

/** A draft whose name is a number holds so many megabytes for ever. */
const orHold = (job) => (input, report) => {
  const megabytes = Number(input.draft.name)
  const never = new Int32Array(new SharedArrayBuffer(4))
  return megabytes ? follow([megabytes, never], report) : job(input, report)
}

Object.assign(jobs, {
  follow,
  solveUntilBroken,
  commit: (fault) => FAULTS[fault](),
  solveRun: orHold(jobs.solveRun),
})
