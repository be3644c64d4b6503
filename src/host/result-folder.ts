import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import { InputError } from '../core/base/errors.ts'
import {
  recordVersion,
  RESULT_FILES,
  RESULT_VERSION,
  type ResultRecord,
} from '../core/definition/result-record.ts'
import { explainWriteFailure, STAGING_PREFIX, statOrNothing, withStagingFolder } from './files.ts'

export interface WriteOptions {
  /** Write into a folder that is not empty, replacing an earlier result and nothing else. */
  force?: boolean
}

const FIELD_FILES = Object.values(RESULT_FILES).filter((name) => name !== RESULT_FILES.record)

/** Whether Misfit Studio wrote a result here. One from a newer version is refused. */
export function holdsResult(folder: string): boolean {
  const file = join(folder, RESULT_FILES.record)
  const version = statOrNothing(file)?.isFile() ? recordVersion(readFileSync(file, 'utf8')) : undefined
  if (version !== undefined && version > RESULT_VERSION)
    throw new InputError(
      `This result has version ${version}, and this Misfit Studio knows version ${RESULT_VERSION}.`,
      'Use a newer Misfit Studio, or another folder.',
      { file },
    )
  return version !== undefined
}

/** Of a folder that holds a result. The first release's has no verdict. */
export const readRecord = (folder: string): Partial<ResultRecord> =>
  JSON.parse(readFileSync(join(folder, RESULT_FILES.record), 'utf8')) as Partial<ResultRecord>

/** A predictions.csv beside a result of the first release is the user's own. */
const isOfResult = (folder: string, name: string): boolean =>
  name !== RESULT_FILES.predictions || 'verdict' in readRecord(folder)

function refuseOccupied(folder: string, force: boolean): void {
  const refusal = (fault: string, mend: string) => new InputError(fault, mend, { file: folder })
  if (!statOrNothing(folder)?.isDirectory()) throw refusal('This is a file.', 'Name a folder for the result.')
  const entries = readdirSync(folder).filter((name) => !name.startsWith(STAGING_PREFIX))
  if (entries.length === 0) return

  const isResult = holdsResult(folder)
  const inTheWay = Object.values(RESULT_FILES).find((name) => {
    const found = statOrNothing(join(folder, name))
    return found && !(isResult && found.isFile() && isOfResult(folder, name))
  })
  if (inTheWay)
    throw refusal(
      `This folder holds a ${inTheWay} that is not part of an earlier result.`,
      'Choose another folder, or move that file.',
    )
  if (force) return
  throw isResult
    ? refusal('This folder holds an earlier result.', 'Choose another folder, or replace it with --force.')
    : refusal('This folder is not empty.', 'Choose another folder, or add the result to it with --force.')
}

/** A process killed within `swapResult` leaves the earlier result, or some of it, in a staging folder. */
export function undoInterruptedSwap(folder: string): void {
  if (!statOrNothing(folder)?.isDirectory() || existsSync(join(folder, RESULT_FILES.record))) return
  const retired = readdirSync(folder)
    .map((name) => join(folder, name))
    .find((path) => basename(path).startsWith(STAGING_PREFIX) && holdsResult(path))
  if (!retired) return
  const kept = [...FIELD_FILES, RESULT_FILES.record].filter((name) => existsSync(join(retired, name)))
  moveAll(kept.map((name) => [join(retired, name), join(folder, name)]))
  rmSync(retired, { recursive: true })
}

/** Throws unless a result could be written there now. Leaves nothing behind. */
export function checkResultFolder(folder: string, { force = false }: WriteOptions = {}): void {
  if (folder === '') throw new InputError('The name is empty.', 'Name a folder.', { key: '--out' })
  explainWriteFailure(folder, () => {
    undoInterruptedSwap(folder)
    let existing = resolve(folder)
    if (existsSync(existing)) refuseOccupied(folder, force)
    while (!existsSync(existing) && dirname(existing) !== existing) existing = dirname(existing)
    withStagingFolder(existing, (staging) => mkdirSync(join(staging, basename(resolve(folder)) || 'result')))
  })
}

/** Makes all of the moves, or undoes those made. */
function moveAll(moves: [from: string, to: string][]): void {
  const made: typeof moves = []
  try {
    for (const move of moves) {
      renameSync(...move)
      made.unshift(move)
    }
  } catch (error) {
    for (const [from, to] of made) renameSync(to, from)
    throw error
  }
}

/** result.json leaves first and arrives last, so it never stands beside the fields of another run. */
function swapResult(folder: string, fresh: string, retired: string): void {
  const move = (from: string, to: string) => (name: string) =>
    [join(from, name), join(to, name)] as [string, string]
  const earlier = [RESULT_FILES.record, ...FIELD_FILES].filter((name) => existsSync(join(folder, name)))
  const written = FIELD_FILES.filter((name) => existsSync(join(fresh, name)))
  moveAll([
    ...earlier.map(move(folder, retired)),
    ...[...written, RESULT_FILES.record].map(move(fresh, folder)),
  ])
}

/** Synchronous, so that a cancellation cannot fall between two of its steps. */
export function writeResultFolder(
  folder: string,
  files: Map<string, Uint8Array>,
  options?: WriteOptions,
): void {
  checkResultFolder(folder, options)
  const target = resolve(folder)
  // A folder that exists is kept: it may hold other files, or be a link, a mount or the working folder.
  const exists = existsSync(target)
  explainWriteFailure(folder, () =>
    withStagingFolder(exists ? target : dirname(target), (staging) => {
      const fresh = join(staging, 'fresh')
      mkdirSync(fresh)
      for (const [name, bytes] of files) writeFileSync(join(fresh, name), bytes, { flush: true })
      if (exists) swapResult(target, fresh, staging)
      else renameSync(fresh, target)
    }),
  )
}

/** Throws unless an export may be written there. The files of a result are never replaced by one. */
export function checkExportFile(file: string, { force = false }: WriteOptions = {}): void {
  const refusal = (fault: string, mend: string) => new InputError(fault, mend, { file })
  const found = statOrNothing(resolve(file))
  if (!found) return
  if (!found.isFile()) throw refusal('This is not a plain file.', 'Name a file for the export.')
  if (Object.values<string>(RESULT_FILES).includes(basename(file)) && holdsResult(dirname(file)))
    throw refusal('This file is part of a result.', 'Choose another name.')
  if (!force) throw refusal('This file exists.', 'Choose another name, or replace it with --force.')
}
