import { createHash } from 'node:crypto'
import { basename, dirname, isAbsolute, join, parse, resolve } from 'node:path'
import {
  surveyProblem,
  withGroundOptions,
  type GroundOptions,
} from '../core/definition/ground/survey-problem.ts'
import { buildProblem } from '../core/definition/problem-builder.ts'
import {
  fileKeyOf,
  parseProblemFile,
  renameFiles,
  replaceFiles,
  type InputRole,
  type ReplacedFiles,
} from '../core/definition/problem-file.ts'
import type { ProblemDefinition } from '../core/definition/problem-schema.ts'
import type { InputFingerprint } from '../core/definition/result-record.ts'
import { isSurveyFile } from '../core/formats/surveys/read-survey.ts'
import type { Problem } from '../core/inference/problem.ts'
import { findProblemFile } from './examples.ts'
import { readInputFile } from './files.ts'
import { completeMesh } from './mesh-on-disk.ts'

/** A problem with its files read, and the account of them that goes into its result. */
export interface LoadedProblem {
  readonly problem: Problem
  /** The problem file, with absolute paths. */
  readonly definition: ProblemDefinition
  readonly inputs: InputFingerprint[]
}

export interface LoadRequest {
  pathOrName: string
  /** Relative to the working folder. */
  replaced: ReplacedFiles
  ground?: GroundOptions
}

/** A problem file is JSON, which no instrument writes. */
function readDefinition(file: string): ProblemDefinition {
  const bytes = readInputFile(file)
  const isSurvey = !/\.json$/i.test(file) && isSurveyFile(bytes, file)
  return isSurvey ? surveyProblem(basename(file)) : parseProblemFile(bytes, file)
}

export function loadProblem({ pathOrName, replaced, ground = {} }: LoadRequest): LoadedProblem {
  const file = findProblemFile(pathOrName)
  const written = readDefinition(file)
  const besideProblem = (path: string) => (isAbsolute(path) ? path : join(dirname(file), path))
  const named = { ...written, name: written.name ?? parse(file).name }
  const definition = withGroundOptions(replaceFiles(renameFiles(named, besideProblem), replaced), ground)

  const inputs: InputFingerprint[] = []
  const problem = buildProblem(definition, file, (path, role) => {
    const isReplaced = ({ ...replaced, ...ground } as Partial<Record<InputRole, string>>)[role] !== undefined
    const own = readInputFile(
      path,
      isReplaced ? { key: `--${role}` } : { file, key: fileKeyOf(role, definition) },
    )
    const bytes = role === 'mesh' ? completeMesh(own, path) : own
    inputs.push({ role, file: resolve(path), sha256: createHash('sha256').update(bytes).digest('hex') })
    return bytes
  })
  return { problem, definition: renameFiles(definition, (path) => resolve(path)), inputs }
}
