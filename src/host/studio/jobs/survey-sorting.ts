// Which part of a problem of the ground each of some loose files is. Every file gets a part, or a reason why not.
import { attempt, InputError } from '../../../core/base/errors.ts'
import { quotedList } from '../../../core/base/wording.ts'
import { refuseForeign } from '../../../core/formats/foreign-files.ts'
import { isElectrodeFile } from '../../../core/formats/surveys/electrode-table.ts'
import { readPointsFile } from '../../../core/formats/surveys/points-file.ts'
import { isSurveyFile, readSurvey } from '../../../core/formats/surveys/read-survey.ts'
import type { SurveyFile } from '../../../core/formats/surveys/survey.ts'
import { parseHeading } from '../../../core/formats/tables/headings.ts'
import { readTable, type Table } from '../../../core/formats/tables/table.ts'
import { isGround } from '../../../core/physics/kinds.ts'
import type { Draft, GroundRole } from '../api.ts'
import { keysOf } from '../draft.ts'
import { kindOf, type GivenFile } from './given-files.ts'

export interface SortedSurvey {
  parts: [GroundRole, GivenFile][]
  refusals: InputError[]
}

/** The first that fits a file's name counts: "topo_elec.csv" holds electrodes. */
const NAMED: [GroundRole, RegExp][] = [
  ['electrodes', /elec|position|coord|geom/i],
  ['interfaces', /interface|seism|refract|reflect|horizon/i],
  ['topography', /topo|relief|terrain|elevation/i],
  ['logs', /(?<![a-z])logs?(?![a-z])|bore|drill/i],
]
const SINGLE: Partial<Record<GroundRole, string>> = {
  electrodes: "electrodes' positions",
  topography: 'topography',
  reciprocals: 'reciprocals',
}
/** Of the readings of a file of reciprocals, the least share that has a partner. */
const PAIRED = 0.5
/** In metres, in plan. */
const SAME_PLACE = 0.5

export const isSurvey = (file: GivenFile): boolean =>
  kindOf(file) === 'table' && isSurveyFile(file.bytes, file.name)

const isBody = (file: GivenFile): boolean => ['mesh', 'outline'].includes(kindOf(file))

/** Readings of electrodes may as well be those of a tank or a sheet, if there is such a body that could have them. */
export function isForGround(given: GivenFile[], draft: Draft): boolean {
  if (given.some(isBody)) return false
  if (isGround(draft)) return true
  const isAwaited = draft.electrodes || draft.discipline === 'electrical' || !keysOf(draft.observations).file
  const isForBody = ({ bytes }: GivenFile) => draft.mesh !== undefined && isAwaited && isElectrodeFile(bytes)
  return given.some((file) => isSurvey(file) && !isForBody(file))
}

/** A date with the day first is turned, so that it sorts as one with the year first does. */
const sortingName = ({ name }: GivenFile): string =>
  name.replace(/\.[^.]*$/, '').replace(/(?<!\d)(\d\d?)[._-](\d\d?)[._-]((?:19|20)\d\d)(?!\d)/, '$3-$2-$1')

const byName = (a: GivenFile, b: GivenFile): number =>
  sortingName(a).localeCompare(sortingName(b), 'en', { numeric: true })

/** Some files cannot be read whole until their electrodes have been placed. */
function readUnplaced({ bytes, name }: GivenFile): SurveyFile {
  const survey = attempt(() => readSurvey(bytes, name))
  if (!(survey instanceof InputError)) return survey
  return { ...readSurvey(bytes, name, { spacing: 1 }), positions: undefined }
}

function pairsOf({ electrodes }: SurveyFile): string[][] {
  const pair = (first: number) =>
    electrodes
      .slice(first, first + 2)
      .sort()
      .join()
  return Array.from({ length: electrodes.length / 4 }, (_, at) => [pair(4 * at), pair(4 * at + 2)])
}

function isReciprocal(other: SurveyFile, first: SurveyFile): boolean {
  const known = new Set(pairsOf(first).map(String))
  const turned = pairsOf(other).filter(([ab, mn]) => !known.has(`${ab},${mn}`) && known.has(`${mn},${ab}`))
  return turned.length > PAIRED * other.lines.length
}

function hasSameElectrodes({ positions, electrodeCount }: SurveyFile, first: SurveyFile): boolean {
  const known = first.positions
  if (!positions || !known) return electrodeCount <= first.electrodeCount
  const inPlan = (all: Float64Array) => Array.from({ length: all.length / 3 }, (_, k) => all.subarray(3 * k))
  const places = inPlan(known)
  return inPlan(positions).every(([x, y]) => places.some(([u, v]) => Math.hypot(u - x, v - y) < SAME_PLACE))
}

/** By its columns: a resistivity, or three numbers of which the first stays, as down a borehole. */
const looksLikeLog = ({ header, headings, sample, width }: Table): boolean =>
  header
    ? headings.some(({ name }) => /^(?:res|rho|ρ)/.test(name))
    : width === 3 && sample.every(([x, , value]) => x === sample[0][0] && Number(value) > 0)

function roleOfTable(file: GivenFile, survey?: SurveyFile): GroundRole {
  const { bytes, name } = file
  refuseForeign(bytes, name)
  const table = readTable(bytes, name, (cells) => cells.some((cell) => parseHeading(cell).meaning === 'x'))
  const named = NAMED.find(([, pattern]) => pattern.test(name))?.[0]
  if (looksLikeLog(table) && (table.header || !named)) return 'logs'
  if (named === 'logs' && !table.header && table.width > 2) return named
  if (named && named !== 'logs') {
    readPointsFile(bytes, name, named !== 'electrodes')
    return named
  }
  const read = attempt(() => readPointsFile(bytes, name))
  const count = read instanceof InputError ? 0 : read.points.length
  if (survey && (survey.positions ? count === survey.electrodeCount : count >= survey.electrodeCount))
    return 'electrodes'
  throw new InputError(
    'Neither its name nor its columns say what this is to the survey.',
    "Choose the electrodes' positions under Readings, and topography, an interface or a borehole log under Site.",
    { file: name },
  )
}

/** `held` is the survey that the open problem has. With another survey than its reciprocals, they are a new problem. */
export function sortSurveyFiles(given: GivenFile[], held?: GivenFile): SortedSurvey {
  const { parts, refusals }: SortedSurvey = { parts: [], refusals: [] }
  function each<Value>(files: GivenFile[], step: (file: GivenFile) => Value): [Value, GivenFile][] {
    return files.flatMap((file): [Value, GivenFile][] => {
      const value = attempt(() => step(file))
      if (!(value instanceof InputError)) return [[value, file]]
      refusals.push(value)
      return []
    })
  }
  const files = given.filter(isSurvey).sort(byName)
  const surveys = new Map(each(files, readUnplaced).map(([survey, file]) => [file, survey]))
  const known = held && attempt(() => readUnplaced(held))
  let first = known instanceof InputError ? undefined : known
  const [leader] = surveys
  if (leader && ![...surveys.values()].every((survey) => first && isReciprocal(survey, first))) {
    parts.push(['survey', leader[0]])
    surveys.delete(leader[0])
    first = leader[1]
  }

  function roleOf(file: GivenFile): GroundRole {
    const survey = surveys.get(file)
    if (!survey || !first) return roleOfTable(file, first)
    if (hasSameElectrodes(survey, first)) return isReciprocal(survey, first) ? 'reciprocals' : 'repeats'
    throw new InputError(
      `It is not used, since its electrodes are not those of ${leader[0].name}.`,
      'To solve it, give it alone.',
      { file: file.name },
    )
  }
  const others = each([...surveys.keys(), ...given.filter((file) => !files.includes(file))], roleOf)
  for (const [role, noun] of Object.entries(SINGLE)) {
    const names = others.filter(([own]) => own === role).map(([, { name }]) => name)
    if (names.length > 1)
      refusals.push(
        new InputError(`Each of ${quotedList(names)} could be the ${noun}.`, 'Give just one of them.'),
      )
  }
  const isAlone = (role: GroundRole) => !SINGLE[role] || others.filter(([own]) => own === role).length === 1
  return { parts: [...parts, ...others.filter(([role]) => isAlone(role))], refusals }
}
