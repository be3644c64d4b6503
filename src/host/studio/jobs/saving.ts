import { existsSync, lstatSync, readFileSync, realpathSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { InputError } from '../../../core/base/errors.ts'
import { namedFiles, renameFiles } from '../../../core/definition/problem-file.ts'
import { PROBLEM_VERSION } from '../../../core/definition/problem-schema.ts'
import { decodeText, encodeText } from '../../../core/formats/text.ts'
import { explainWriteFailure, statOrNothing, writeFileAtomically } from '../../files.ts'
import { finishDraft } from '../draft.ts'
import { packProject } from '../project/archive.ts'
import type { ProblemInput, ProjectContent } from '../project/content.ts'
import { firstUsableName } from '../project/free-name.ts'
import { attempt, storedBytes } from './draft-builder.ts'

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
}): void {
  writeFileAtomically(fileToReplace(request.path), packProject(request.content, request.isCompressed))
}

/** Loosely, since one with a slip in it may be replaced too. */
function isProblemFile(path: string): boolean {
  const text = attempt(() => decodeText(readFileSync(path), path))
  if (typeof text !== 'string') return false
  return (
    text.trim() === '' || (/^\s*\{/.test(text) && text.includes('"mesh"') && !text.includes('"stopReason"'))
  )
}

/** Gives the name under which the bytes now stand beside the problem file. */
function placeBeside(problemPath: string, wanted: string, bytes: Uint8Array): string {
  const folder = dirname(problemPath)
  const name = firstUsableName(wanted, (name) => {
    const path = join(folder, name)
    if (name.toLowerCase() === basename(problemPath).toLowerCase()) return false
    if (!lstatSync(path, { throwIfNoEntry: false })) return true
    const found = statOrNothing(path)
    return !!found?.isFile() && found.size === bytes.length && readFileSync(path).equals(bytes)
  })
  if (!existsSync(join(folder, name))) writeFileAtomically(join(folder, name), bytes)
  return name
}

export function writeProblemFile({ draft, files, path }: ProblemInput & { path: string }): void {
  for (const { file, role } of namedFiles(finishDraft(draft))) storedBytes(files, file, role)
  explainWriteFailure(path, () => {
    const target = fileToReplace(path)
    if (existsSync(target) && !isProblemFile(target))
      throw new InputError('This file exists, and is not a problem file.', 'Choose another name.', {
        file: path,
      })
    const placed = renameFiles({ version: PROBLEM_VERSION, ...draft }, (file, role) =>
      placeBeside(path, file, storedBytes(files, file, role)),
    )
    writeFileAtomically(target, encodeText(`${JSON.stringify(placed, null, 2)}\n`))
  })
}
