import { existsSync, lstatSync, realpathSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { attempt, InputError } from '../../../core/base/errors.ts'
import { namedFiles, renameFiles } from '../../../core/definition/problem-file.ts'
import { PROBLEM_VERSION } from '../../../core/definition/problem-schema.ts'
import { decodeText, encodeText, isZipFile } from '../../../core/formats/text.ts'
import { holdsBytes, readInputFile, statOrNothing } from '../../files.ts'
import { HeldFileError } from '../../held-files.ts'
import { explainWriteFailure, saveFile, writeFileAtomically } from '../../writing.ts'
import { finishDraft } from '../draft.ts'
import { packProject } from '../project/archive.ts'
import type { ProblemInput, ProjectContent } from '../project/content.ts'
import { firstUsableName } from '../project/free-name.ts'
import { storedBytes } from './draft-builder.ts'

/** Where to write, so that a link stays a link. */
function fileToReplace(path: string): string {
  if (!existsSync(path)) return path
  if (statOrNothing(path)?.isFile()) return realpathSync(path)
  throw new InputError('This is not a plain file.', 'Choose another name.', { file: path })
}

export function writeProject(request: {
  content: ProjectContent
  path: string
  isCompressed: boolean
  /** If it is held, it is tried again later and gets no other name. */
  isRecoveryCopy?: boolean
}): void {
  const write = request.isRecoveryCopy ? writeFileAtomically : saveFile
  write(fileToReplace(request.path), packProject(request.content, request.isCompressed))
}

/** Loosely, since one with a slip in it may be replaced too. */
function isProblemFile(bytes: Uint8Array, path: string): boolean {
  const text = attempt(() => decodeText(bytes, path))
  if (typeof text !== 'string') return false
  return (
    text.trim() === '' || (/^\s*\{/.test(text) && text.includes('"mesh"') && !text.includes('"stopReason"'))
  )
}

function refuseOtherFile(file: string): void {
  if (existsSync(file) && !isProblemFile(readInputFile(file), file))
    throw new InputError('This file exists, and is not a problem file.', 'Choose another name.', { file })
}

/** Gives the name under which the bytes now stand beside the problem file. */
function placeBeside(problemPath: string, wanted: string, bytes: Uint8Array): string {
  const folder = dirname(problemPath)
  // A shapefile that was joined with its parts is an archive.
  const fitting = isZipFile(bytes) ? wanted.replace(/\.shp$/i, '.zip') : wanted
  const name = firstUsableName(fitting, (name) => {
    const path = join(folder, name)
    if (name.toLowerCase() === basename(problemPath).toLowerCase()) return false
    return !lstatSync(path, { throwIfNoEntry: false }) || holdsBytes(path, bytes)
  })
  if (!existsSync(join(folder, name))) saveFile(join(folder, name), bytes)
  return name
}

export function writeProblemFile({ draft, files, path }: ProblemInput & { path: string }): void {
  for (const { file, role } of namedFiles(finishDraft(draft))) storedBytes(files, file, role)
  explainWriteFailure(path, () => {
    const target = fileToReplace(path)
    // A file that is held cannot be judged, and `saveFile` then leaves it alone.
    const refusal = attempt(() => refuseOtherFile(path))
    if (refusal && !(refusal instanceof HeldFileError)) throw refusal
    const placed = renameFiles({ version: PROBLEM_VERSION, ...draft }, (file, role) =>
      placeBeside(path, file, storedBytes(files, file, role)),
    )
    saveFile(target, encodeText(`${JSON.stringify(placed, null, 2)}\n`), () => refuseOtherFile(path))
  })
}
