// Turns the files that a user opens or drops into a project, or into parts for the open one.
import { dirname, parse, resolve } from 'node:path'
import { attempt, InputError, type InputLocation } from '../../../core/base/errors.ts'
import { lastPart } from '../../../core/base/file-name.ts'
import { quoted, quotedList } from '../../../core/base/wording.ts'
import { fileKeyOf, parseProblemFile, renameFiles } from '../../../core/definition/problem-file.ts'
import { PROBLEM_VERSION } from '../../../core/definition/problem-schema.ts'
import { refuseForeign } from '../../../core/formats/foreign-files.ts'
import { decodeText } from '../../../core/formats/text.ts'
import { isGround } from '../../../core/physics/kinds.ts'
import { statOrNothing } from '../../files.ts'
import { completeMesh } from '../../mesh-on-disk.ts'
import type { Draft, DroppedRole, FileSource, GroundRole, Intake } from '../api.ts'
import { keysOf } from '../draft.ts'
import { withGroundFiles } from '../ground-files.ts'
import { unpackProject } from '../project/archive.ts'
import {
  sha256,
  storeBytes,
  type ProjectContent,
  type ProjectFiles,
  type StoredFile,
} from '../project/content.ts'
import { addFile } from '../project/free-name.ts'
import { joinDecks } from './given-decks.ts'
import { kindOf, readFromDisk, readSource, type GivenFile } from './given-files.ts'
import { checkPhoto } from './photos.ts'
import { sortFiles } from './sorting.ts'
import { isForGround, sortSurveyFiles } from './survey-sorting.ts'

interface Imported {
  name: string
  file: StoredFile
}

interface Opened extends Pick<Intake, 'unused'> {
  content: ProjectContent
  /** Of the project file, if one was opened from the disk. */
  path?: string
}

const readSources = (sources: FileSource[]): GivenFile[] => joinDecks(sources.map(readSource))
const imported = ({ name, bytes }: GivenFile): Imported => ({ name, file: storeBytes(bytes) })

export function readForImport(source: FileSource): Imported {
  const [given] = readSources([source])
  if (kindOf(given) !== 'outline') refuseForeign(given.bytes, given.name)
  return imported(given)
}

export function readPhotoForImport(source: FileSource): Imported {
  const given = readSource(source)
  checkPhoto(given)
  return imported(given)
}

/** Loosely, so that one with a slip in it is refused with its line. */
const isProblemFile = (file: GivenFile): boolean =>
  kindOf(file) === 'problem' && /\b(?:mesh|prior)\b/.test(String(attempt(() => decodeText(file.bytes, ''))))

const isProject = (file: GivenFile): boolean => kindOf(file) === 'project'

interface ToAdd extends Omit<Intake, 'added' | 'ground'> {
  parts: (Imported & { role: DroppedRole })[]
  groundParts?: (Imported & { role: GroundRole })[]
}

const WHOLE_PROBLEM: ToAdd = { isWholeProblem: true, parts: [], unused: [] }

const messagesOf = (refusals: InputError[]): string[] => refusals.map(({ message }) => message)

/** A survey joins only a problem that is waiting for one. Another line would otherwise pass for a later survey. */
function addToGround(given: GivenFile[], draft: Draft, files?: ProjectFiles): ToAdd {
  const name = isGround(draft) && keysOf(draft.observations).file
  const stored = typeof name === 'string' ? files?.get(name) : undefined
  const { parts, refusals } = sortSurveyFiles(given, stored && { name: String(name), bytes: stored.bytes })
  const isWaiting = draft.mesh === undefined || name === null
  if (!isWaiting && parts.some(([role]) => role === 'survey')) return WHOLE_PROBLEM
  const groundParts = parts.map(([role, file]) => ({ role, ...imported(file) }))
  return { parts: [], groundParts, unused: messagesOf(refusals) }
}

export function readForAdding(request: { sources: FileSource[]; draft: Draft; files?: ProjectFiles }): ToAdd {
  const { sources, draft, files } = request
  const given = readSources(sources)
  if (given.some((file) => isProject(file) || isProblemFile(file))) return WHOLE_PROBLEM
  if (isForGround(given, draft)) return addToGround(given, draft, files)
  const { parts, refusals } = sortFiles(given, draft)
  return { parts: parts.map(([role, file]) => ({ role, ...imported(file) })), unused: messagesOf(refusals) }
}

/** The one file of its kind; of several, the one that `fits`. */
function single(
  files: GivenFile[],
  kind: string,
  fits: (file: GivenFile) => boolean = () => true,
): GivenFile | undefined {
  const fitting = files.length > 1 ? files.filter((file) => attempt(() => fits(file)) === true) : files
  if (files.length === 0 || fitting.length === 1) return fitting[0]
  const names = (fitting.length > 0 ? fitting : files).map(({ name }) => name)
  throw new InputError(`Each of ${quotedList(names)} could be the ${kind}.`, 'Open just one of them.')
}

function openProblem(problem: GivenFile, others: GivenFile[]): ProjectContent {
  const { $schema, ...definition } = parseProblemFile(problem.bytes, problem.name)
  const files: ProjectFiles = new Map()
  const claimed = new Map<GivenFile, string>()

  function find(file: string, location: InputLocation): Uint8Array {
    const path = problem.path && resolve(dirname(problem.path), file)
    if (path && statOrNothing(path)) return completeMesh(readFromDisk(path, location), path)
    const namesakes = others.filter(({ name }) => name.normalize() === lastPart(file).normalize())
    if (namesakes.length === 0 && path) return readFromDisk(path, location)
    if (namesakes.length === 0) {
      const fault = `The problem needs ${quoted(lastPart(file))}, which did not come with it.`
      throw new InputError(
        fault,
        'Choose or drop the problem file together with all that it names.',
        location,
      )
    }
    if (namesakes.length > 1 || (claimed.get(namesakes[0]) ?? file) !== file) {
      const fault = `More than one file is called ${quoted(lastPart(file))}.`
      throw new InputError(fault, 'Give each of them a name of its own.', location)
    }
    claimed.set(namesakes[0], file)
    return namesakes[0].bytes
  }

  const draft = renameFiles(
    { ...definition, name: definition.name ?? parse(problem.name).name },
    (file, role) =>
      addFile(files, file, storeBytes(find(file, { file: problem.name, key: fileKeyOf(role) }))),
  )
  return { draft, files, runs: [] }
}

function refuseAll(refusals: InputError[]): never {
  throw refusals.length === 1
    ? refusals[0]
    : new InputError('None of these files can be opened.', messagesOf(refusals).join(' '))
}

function startGround(given: GivenFile[]): Opened {
  const { parts, refusals } = sortSurveyFiles(given)
  if (parts[0]?.[0] !== 'survey') refuseAll(refusals)
  const files: ProjectFiles = new Map()
  const draft = withGroundFiles(
    { version: PROBLEM_VERSION, name: parse(parts[0][1].name).name, mesh: { shape: 'ground' } },
    parts.map(([role, { name, bytes }]) => ({ role, name: addFile(files, name, storeBytes(bytes)) })),
  )
  return { content: { draft, files, runs: [] }, unused: messagesOf(refusals) }
}

function startDraft(given: GivenFile[]): Opened {
  const { parts, refusals } = sortFiles(given, {})
  if (parts.length === 0) refuseAll(refusals)
  const files: ProjectFiles = new Map()
  const keys = parts.map(([role, { name, bytes }]) => {
    const file = addFile(files, name, storeBytes(bytes))
    return role === 'outline' ? ['mesh', { outline: file }] : [role, { file }]
  })
  const draft = { version: PROBLEM_VERSION, name: parse(parts[0][1].name).name, ...Object.fromEntries(keys) }
  return { content: { draft, files, runs: [] }, unused: messagesOf(refusals) }
}

/** Of the files that came with a project or a problem file, those that it does not hold. */
function leftOver(whole: GivenFile, given: GivenFile[], { files }: ProjectContent): string[] {
  const held = new Set(Array.from(files.values(), (file) => file.sha256))
  const names = given
    .filter((file) => file !== whole && !held.has(sha256(file.bytes)))
    .map(({ name }) => name)
  return names.length > 0 ? [`Not part of ${whole.name}, and so not used: ${quotedList(names)}.`] : []
}

export function openSources(sources: FileSource[]): Opened {
  const given = readSources(sources)
  const project = single(given.filter(isProject), 'project')
  const whole =
    project ??
    single(given.filter(isProblemFile), 'problem file', ({ bytes, name }) => !!parseProblemFile(bytes, name))
  if (!whole) return isForGround(given, {}) ? startGround(given) : startDraft(given)
  const content = project ? unpackProject(project.bytes, project.name) : openProblem(whole, given)
  return { content, path: project?.path, unused: leftOver(whole, given, content) }
}
