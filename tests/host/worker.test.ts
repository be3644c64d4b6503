import { MessageChannel } from 'node:worker_threads'
import { expect, onTestFinished, test } from 'vitest'
import { InputError } from '../../src/core/base/errors.ts'
import { builtWorkerFile } from '../../src/host/installation.ts'
import { jobs } from '../../src/host/jobs.ts'
import { MemoryAccount } from '../../src/host/memory-account.ts'
import runTask from '../../src/host/worker.ts'

function runAsJob(job) {
  const { port1: progressPort } = new MessageChannel()
  onTestFinished(() => progressPort.close())
  Object.assign(jobs, { job })
  const cores = { workerFile: builtWorkerFile, threads: 1, jobs: Int32Array.of(1) }
  return runTask({ job: 'job', progressPort, cores, account: new MemoryAccount().words })
}

test('a job may await a module', async () => {
  expect(await runAsJob(async () => (await import('node:path')).posix.sep)).toEqual({ output: '/' })
})

test('a job that refuses after awaiting gives its refusal as data', async () => {
  const reply = await runAsJob(() => Promise.reject(new InputError('No.', 'Mend it.', { key: 'model' })))
  expect(reply).toEqual({ refusal: { fault: 'No.', mend: 'Mend it.', location: { key: 'model' } } })
})
