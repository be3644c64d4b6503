// The only place where a user's code is run. Nothing that reads a problem file or a project leads here.
import { statSync } from 'node:fs'
import { resolve } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { InputError } from '../core/base/errors.ts'
import { modelFault, type OwnModel } from '../core/physics/own-model.ts'

/** Shared with the copy of the library that a model's module may import on the same thread. */
const IS_LOADING = Symbol.for('misfit-studio.isLoadingModel')
const flags = globalThis as { [IS_LOADING]?: boolean }

function modulePath(module: unknown): string {
  if (flags[IS_LOADING]) {
    throw modelFault(
      "The model's module starts a solve when it is imported, so each thread would start another.",
      "Move that to another file, or under `if (isMainThread)` from 'node:worker_threads'.",
    )
  }
  const name = module instanceof URL ? module.href : module
  if (typeof name === 'string' && name.startsWith('file:')) return fileURLToPath(name)
  if (typeof name === 'string' && !/^[a-z][a-z+.-]+:/i.test(name)) return resolve(name)
  throw modelFault(
    'This is not a file.',
    'Give the path or the file: URL of a module that exports createModel.',
  )
}

/** On the caller's thread, where a relative path has its meaning. */
export function sendable<Given extends { module: unknown }>(given: Given): Given & { module: string } {
  const module = modulePath(given?.module)
  try {
    return structuredClone({ ...given, module })
  } catch (error) {
    const fault = `The model runs on another thread, and not all of this can be sent there: ${(error as Error).message}`
    throw new InputError(fault, "Give only data, and put functions in the model's module.", {
      key: 'options',
    })
  }
}

export async function createOwnModel(file: string, options: unknown): Promise<Partial<OwnModel> | undefined> {
  const stats = statSync(file, { throwIfNoEntry: false })
  if (!stats?.isFile())
    throw new InputError('There is no such file.', 'Check the path.', { file, key: 'module' })
  flags[IS_LOADING] = true
  // Threads outlive a run, so without the time some would keep the module as it was before an edit.
  const exports = await import(/* @vite-ignore */ `${pathToFileURL(file).href}?modified=${stats.mtimeMs}`)
    .catch((error: Error & Partial<InputError>) => {
      // An InputError of that other copy is not of this one's class.
      throw error.fault && error.mend ? new InputError(error.fault, error.mend, error.location) : error
    })
    .finally(() => (flags[IS_LOADING] = false))
  const createModel: unknown = exports.createModel ?? exports.default?.createModel
  if (typeof createModel === 'function') return createModel(options)
  throw new InputError('The module exports no function createModel.', 'Export one that returns the model.', {
    file,
    key: 'module',
  })
}
