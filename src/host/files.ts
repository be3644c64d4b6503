import {
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs'
import type { Stats } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import { InputError, type InputLocation } from '../core/base/errors.ts'
import { fileKeyOf } from '../core/definition/problem-file.ts'
import type { InputFingerprint } from '../core/definition/result-record.ts'

/** Starts the name of each temporary folder. */
export const STAGING_PREFIX = '.misfit-staging-'

const errorCode = (error: unknown): string => (error as NodeJS.ErrnoException).code ?? ''

/** Undefined if nothing can be seen at the path. */
export function statOrNothing(path: string): Stats | undefined {
  try {
    return statSync(path)
  } catch {
    return undefined
  }
}

function realPathOrNothing(path: string): string | undefined {
  return statOrNothing(path) && realpathSync.native(path)
}

/** Throws if one of the files about to be replaced is an input, under any name. Without it the run could not be repeated. */
export function refuseToReplaceInputs(replaced: string[], inputs: InputFingerprint[]): void {
  const byRealPath = new Map(inputs.map((input) => [realPathOrNothing(input.file), input]))
  byRealPath.delete(undefined)
  for (const file of replaced) {
    const input = byRealPath.get(realPathOrNothing(file))
    if (input)
      throw new InputError(
        `This file is an input of the run (${fileKeyOf(input.role)}), and would be replaced.`,
        'Write somewhere else, or give the problem a copy of the file.',
        { file },
      )
  }
}

/** `namedAt` is where the user gave the path, if that was in another file. */
export function readInputFile(path: string, namedAt: InputLocation = {}): Uint8Array {
  try {
    return readFileSync(path)
  } catch (error) {
    const code = errorCode(error)
    if (code === 'ENOENT' || code === 'ENOTDIR') {
      const hint = namedAt.file ? '; it is relative to the problem file' : ''
      throw new InputError(`There is no file ${path}.`, `Check the path${hint}.`, namedAt)
    }
    if (code === 'EISDIR') throw new InputError(`${path} is a folder.`, 'Name a file.', namedAt)
    throw new InputError(`${path} cannot be read (${code}).`, 'Check its permissions and its size.', namedAt)
  }
}

const UNWRITABLE: Record<string, string> = {
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOTDIR: 'a part of the path is a file',
  EEXIST: 'a part of the path is a file',
  ENOENT: 'nothing can be made at that path',
  ENAMETOOLONG: 'the name is too long',
}

/** Runs `write`, and turns the system's refusals into plain messages about `target`. */
export function explainWriteFailure<Value>(target: string, write: () => Value): Value {
  try {
    return write()
  } catch (error) {
    const code = errorCode(error)
    if (code in UNWRITABLE)
      throw new InputError(`This cannot be written: ${UNWRITABLE[code]}.`, 'Choose another place.', {
        file: target,
      })
    if (code === 'ENOSPC' || code === 'EDQUOT')
      throw new Error(`${target}: The disk is full, so nothing was saved.`, { cause: error })
    throw error
  }
}

/** Lends a temporary folder in `parent`: on the same disk, a rename out of it is atomic. */
export function withStagingFolder(parent: string, use: (staging: string) => void): void {
  mkdirSync(parent, { recursive: true })
  const staging = mkdtempSync(join(parent, STAGING_PREFIX))
  try {
    use(staging)
  } finally {
    rmSync(staging, { recursive: true, force: true })
  }
}

/** The file appears whole or not at all. */
export function writeFileAtomically(path: string, bytes: Uint8Array): void {
  explainWriteFailure(path, () =>
    withStagingFolder(dirname(resolve(path)), (staging) => {
      const staged = join(staging, basename(path))
      writeFileSync(staged, bytes, { flush: true })
      renameSync(staged, path)
    }),
  )
}
