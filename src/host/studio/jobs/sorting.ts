// Which part of a problem each of some loose files is. Every file gets a part, or a reason why not.
import { attempt, InputError } from '../../../core/base/errors.ts'
import { quotedList } from '../../../core/base/wording.ts'
import { refuseForeign } from '../../../core/formats/foreign-files.ts'
import { readMesh } from '../../../core/formats/meshes/mesh-file.ts'
import { readOutline } from '../../../core/formats/outlines/outline-file.ts'
import { holdsNumbers, listSheets } from '../../../core/formats/tables/open-sheet.ts'
import { isObservationHeader } from '../../../core/formats/tables/readings/observation-columns.ts'
import { readTable } from '../../../core/formats/tables/table.ts'
import { isOfKind, OPEN_KINDS } from '../../shell/file-kinds.ts'
import type { Draft, DroppedRole } from '../api.ts'
import { keysOf } from '../draft.ts'
import { kindOf, type GivenFile } from './given-files.ts'
import { checkPhoto, isPhoto } from './photos.ts'
import { isSurvey } from './survey-sorting.ts'
import { guessMapping } from './table-preview.ts'

export interface Sorted {
  parts: [DroppedRole, GivenFile][]
  refusals: InputError[]
}

const BASELINE_NAME = /base[ _-]?line|empty|homogen|(?<![a-z])ref(?:erence)?(?![a-z])/i
const HEADING_BYTES = 4096
const RIVALS: Partial<Record<DroppedRole, string>> = {
  mesh: 'mesh',
  observations: 'measurements',
  baseline: 'baseline',
  truth: 'true conductivity',
  photo: 'photo',
}

const hasKnownColumns = ({ bytes, name }: GivenFile): boolean =>
  attempt(() => !!guessMapping(readTable(bytes, name, isObservationHeader))) === true

const holdsField = ({ bytes }: GivenFile): boolean =>
  /\blogConductivity\b/.test(new TextDecoder().decode(bytes.subarray(0, HEADING_BYTES)))

/** Reads it now, so that a wrong file never takes the place of a good one. */
function checkedKind(given: GivenFile, draft: Draft): 'mesh' | 'table' | 'photo' {
  // Anywhere else, an image is taken for readings that have yet to be exported.
  if (Array.isArray(keysOf(draft.mesh).outline) && isPhoto(given)) {
    checkPhoto(given)
    return 'photo'
  }
  const { bytes, name } = given
  const refusal = (fault: string) =>
    new InputError(fault, 'Give a project, a problem file, a mesh, a drawing or a table of readings.', {
      file: name,
    })
  const kind = kindOf(given)
  if (kind !== 'outline') refuseForeign(bytes, name)
  if (kind === 'outline') readOutline(bytes, name)
  else if (kind === 'mesh') readMesh(bytes, name)
  else if (kind !== 'table') throw refusal('This is neither a project nor a problem file.')
  else if (!listSheets(bytes, name).some(holdsNumbers)) throw refusal('The file has no rows of numbers.')
  else if (!isOfKind(name, OPEN_KINDS.table) && !hasKnownColumns(given) && !isSurvey(given))
    throw new InputError(
      'Neither its name nor its headings say that this is a table of readings.',
      'If it is one, choose it on the Measurements step.',
      { file: name },
    )
  return kind === 'table' ? kind : 'mesh'
}

function roleOfTable(table: GivenFile, tables: GivenFile[], draft: Draft): DroppedRole {
  const awaits = (role: 'truth' | 'baseline') => keysOf(draft[role]).file === null
  if (holdsField(table)) {
    if (awaits('truth')) return 'truth'
    throw new InputError(
      'This holds a field of conductivity, and not readings.',
      'If it is the known field, choose it under Measurements, “True conductivity”.',
      { file: table.name },
    )
  }
  const hasReadings = typeof keysOf(draft.observations).file === 'string'
  if (hasReadings && awaits('baseline') && tables.length === 1) return 'baseline'
  const comesWithReadings = tables.some((other) => !BASELINE_NAME.test(other.name) && !holdsField(other))
  return BASELINE_NAME.test(table.name) && (hasReadings || comesWithReadings) ? 'baseline' : 'observations'
}

export function sortFiles(given: GivenFile[], draft: Draft): Sorted {
  const sorted: Sorted = { parts: [], refusals: [] }
  function accepted<Value>(step: () => Value): Value | undefined {
    const value = attempt(step)
    if (!(value instanceof InputError)) return value
    sorted.refusals.push(value)
    return undefined
  }
  const kinds = given.map((file) => accepted(() => checkedKind(file, draft)))
  const tables = given.filter((_, index) => kinds[index] === 'table')
  const roles = given.map((file, index) =>
    kinds[index] === 'table' ? accepted(() => roleOfTable(file, tables, draft)) : kinds[index],
  )
  for (const [role, noun] of Object.entries(RIVALS) as [DroppedRole, string][]) {
    const rivals = given.filter((_, index) => roles[index] === role)
    const [chosen, ...others] = rivals.length > 1 && role !== 'mesh' ? rivals.filter(hasKnownColumns) : rivals
    if (chosen && others.length === 0) {
      sorted.parts.push([kindOf(chosen) === 'outline' ? 'outline' : role, chosen])
      const fault = `It is not used, since ${chosen.name} has the headings of readings.`
      for (const { name } of rivals.filter((rival) => rival !== chosen))
        sorted.refusals.push(new InputError(fault, 'To use it, give it alone.', { file: name }))
    } else if (rivals.length > 0) {
      const fault = `Each of ${quotedList(rivals.map(({ name }) => name))} could be the ${noun}.`
      sorted.refusals.push(new InputError(fault, 'Give just one of them.'))
    }
  }
  return sorted
}
