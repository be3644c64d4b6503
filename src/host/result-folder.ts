import { existsSync, mkdirSync, readdirSync } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import { InputError } from '../core/base/errors.ts'
import {
  GROUND_FILES,
  recordVersion,
  RESULT_FILES,
  RESULT_VERSION,
  type InputFingerprint,
  type ResultRecord,
} from '../core/definition/result-record.ts'
import { isGround } from '../core/physics/kinds.ts'
import { readRecordText, refuseToReplaceInputs, statOrNothing } from './files.ts'
import { HeldFileError } from './held-files.ts'
import {
  createFolder,
  discard,
  explainWriteFailure,
  move,
  saveFolder,
  STAGING_PREFIX,
  swapFiles,
  withStagingFolder,
  type Files,
} from './writing.ts'

export interface WriteOptions {
  /** Write into a folder that is not empty, replacing an earlier result and nothing else. */
  force?: boolean
}

const RESULT_NAMES: string[] = Object.values({ ...GROUND_FILES, ...RESULT_FILES })

/** The names that a result of this problem takes in its folder, the record last. */
const filesOf = (problem?: object): string[] => [
  ...(isGround(problem) ? Object.values(GROUND_FILES) : []),
  ...Object.values(RESULT_FILES),
]

/** Whether Misfit Studio wrote a result here. One from a newer version is refused. */
export function holdsResult(folder: string): boolean {
  const file = join(folder, RESULT_FILES.record)
  const version = recordVersion(readRecordText(file))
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
  JSON.parse(readRecordText(join(folder, RESULT_FILES.record))) as Partial<ResultRecord>

/** Those of the result that a folder holds. A predictions.csv beside one of the first release is the user's own. */
function filesOfResult(folder: string): string[] {
  if (!holdsResult(folder)) return []
  const record = readRecord(folder)
  return filesOf(record.problem).filter((name) => name !== RESULT_FILES.predictions || 'verdict' in record)
}

function refuseUsersFiles(folder: string, names: string[]): void {
  const own = filesOfResult(folder)
  const inTheWay = names.find((name) => {
    const found = statOrNothing(join(folder, name))
    return found && !(found.isFile() && own.includes(name))
  })
  if (inTheWay)
    throw new InputError(
      `This folder holds a ${inTheWay} that is not part of an earlier result.`,
      'Choose another folder, or move that file.',
      { file: folder },
    )
}

function refuseOccupied(folder: string, force: boolean): void {
  const refusal = (fault: string, mend: string) => new InputError(fault, mend, { file: folder })
  if (!statOrNothing(folder)?.isDirectory()) throw refusal('This is a file.', 'Name a folder for the result.')
  const entries = readdirSync(folder).filter((name) => !name.startsWith(STAGING_PREFIX))
  if (entries.length === 0) return

  refuseUsersFiles(folder, filesOf())
  if (force) return
  throw holdsResult(folder)
    ? refusal('This folder holds an earlier result.', 'Choose another folder, or replace it with --force.')
    : refusal('This folder is not empty.', 'Choose another folder, or add the result to it with --force.')
}

/** A process killed within `writeResultFolder` leaves the earlier result, or some of it, in a staging folder. */
export function undoInterruptedSwap(folder: string): void {
  if (!statOrNothing(folder)?.isDirectory() || existsSync(join(folder, RESULT_FILES.record))) return
  const retired = readdirSync(folder)
    .map((name) => join(folder, name))
    .find((path) => basename(path).startsWith(STAGING_PREFIX) && holdsResult(path))
  if (!retired) return
  const kept = filesOf(readRecord(retired).problem).filter((name) => existsSync(join(retired, name)))
  for (const name of kept) move(resolve(retired, name), resolve(folder, name))
  discard(retired)
}

function requireWritable(folder: string, { force = false }: WriteOptions): void {
  if (folder === '') throw new InputError('The name is empty.', 'Name a folder.', { key: '--out' })
  explainWriteFailure(folder, () => {
    undoInterruptedSwap(folder)
    let existing = resolve(folder)
    if (existsSync(existing)) refuseOccupied(folder, force)
    while (!existsSync(existing) && dirname(existing) !== existing) existing = dirname(existing)
    withStagingFolder(existing, (staging) => mkdirSync(join(staging, basename(resolve(folder)) || 'result')))
  })
}

/** Throws unless a result could be saved there now, or beside it if a file is held. Leaves nothing behind. */
export function checkResultFolder(folder: string, options: WriteOptions = {}): void {
  try {
    requireWritable(folder, options)
  } catch (error) {
    if (!(options.force && error instanceof HeldFileError)) throw error
  }
}

/** Throws if this problem's result would replace one of its inputs, or a file that only such a result has. */
export function checkResultSpares(folder: string, problem: object, inputs: InputFingerprint[]): void {
  refuseToReplaceInputs(
    [...filesOf(problem), ...filesOfResult(folder)].map((name) => join(folder, name)),
    inputs,
  )
  if (isGround(problem)) refuseUsersFiles(folder, Object.values(GROUND_FILES))
}

/** The files that the result in a folder was made from. */
export function inputsOfResult(folder: string): InputFingerprint[] {
  if (!holdsResult(folder)) return []
  const { inputs } = readRecord(folder)
  return Array.isArray(inputs) ? inputs.filter((input) => typeof input?.file === 'string') : []
}

/** result.json leaves first and arrives last, so it never stands beside the fields of another run. */
export function writeResultFolder(folder: string, files: Files, options: WriteOptions = {}): void {
  const isRecord = (name: string) => Number(name === RESULT_FILES.record)
  const ordered = new Map([...files].sort(([a], [b]) => isRecord(a) - isRecord(b)))
  function write(): void {
    requireWritable(folder, options)
    // A folder that exists is kept: it may hold other files, or be a link, a mount or the working folder.
    if (!existsSync(folder)) return createFolder(folder, ordered)
    refuseUsersFiles(folder, [...files.keys()])
    swapFiles(folder, [...new Set([RESULT_FILES.record, ...filesOfResult(folder), ...files.keys()])], ordered)
  }
  saveFolder(folder, write, () => ordered)
}

/** Throws unless an export may be written there. The files of a result are never replaced by one. */
export function checkExportFile(file: string, { force = false }: WriteOptions = {}): void {
  const refusal = (fault: string, mend: string) => new InputError(fault, mend, { file })
  const found = statOrNothing(resolve(file))
  if (!found) return
  if (!found.isFile()) throw refusal('This is not a plain file.', 'Name a file for the export.')
  if (RESULT_NAMES.includes(basename(file)) && filesOfResult(dirname(file)).includes(basename(file)))
    throw refusal('This file is part of a result.', 'Choose another name.')
  if (!force) throw refusal('This file exists.', 'Choose another name, or replace it with --force.')
}
