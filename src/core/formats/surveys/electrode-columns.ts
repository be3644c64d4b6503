// Which column of a table of electrodes' readings holds what.
import { InputError } from '../../base/errors.ts'
import { quoted, quotedList } from '../../base/wording.ts'
import { parseDecimal } from '../results/numbers.ts'
import { parseHeading, type Heading } from '../tables/headings.ts'
import type { Table } from '../tables/table.ts'
import { findUnit, type Quantity } from '../tables/units.ts'
import { nameOf, type Meaning } from '../tables/vocabulary.ts'

export const ENDS = ['a', 'b', 'm', 'n'] as const

const END_NAMES = { a: ['a', 'c1', 'ca'], b: ['b', 'c2', 'cb'], m: ['m', 'p1', 'pm'], n: ['n', 'p2', 'pn'] }
const AROUND_END = /^(?:ele[ck]trod[eo]?|elec|el|электрод|电极|電極)|(?:ele[ck]trod[eo]?)$/
/** Russian writes A and B in its own letters. */
const CYRILLIC_ENDS: Record<string, string> = { а: 'a', в: 'b', м: 'm' }

const ROLES = {
  current: { names: ['i', 'iab', 'in'], meaning: 'current', quantity: 'current' },
  value: { names: ['u', 'v', 'vmn', 'umn', 'vp', 'dv', 'δv', 'δu'], meaning: 'voltage', quantity: 'voltage' },
  resistance: { names: ['r', 'ui', 'vi', 'resist'], meaning: 'resistance', quantity: 'resistance' },
  apparentResistivity: { names: ['rhoa', 'ρa', 'apparentresistivity', 'appres'], quantity: 'resistivity' },
  geometricFactor: { names: ['k', 'geometricfactor'], quantity: 'length' },
  sigma: { names: ['reserror'], meaning: 'sigma' },
  error: { names: [], meaning: 'error' },
  valid: { names: ['valid'] },
} satisfies Record<string, { names: string[]; meaning?: Meaning; quantity?: Quantity }>

export type NamedRole = keyof typeof ROLES
export type ElectrodeRole = NamedRole | (typeof ENDS)[number]
export type ElectrodeColumns = Partial<Record<ElectrodeRole, number>>

/** Names to which pyGIMLi gives a meaning of its own. */
const UNIFIED_NAMES: Record<string, NamedRole> = {
  rho: 'resistance',
  imp: 'resistance',
  z: 'resistance',
  ra: 'apparentResistivity',
  rs: 'apparentResistivity',
  rhos: 'apparentResistivity',
  std: 'error',
}
const MEASURED: NamedRole[] = ['current', 'value', 'resistance', 'apparentResistivity']
const specOf = (role: NamedRole): { names: string[]; meaning?: Meaning; quantity?: Quantity } => ROLES[role]
export const quantityOfRole = (role: NamedRole): Quantity | undefined => specOf(role).quantity

/** "Electrode M" would pass for a heading in metres, so the whole label is tried too. */
function endOf({ name, label }: Heading): ElectrodeRole | undefined {
  const names = [name, nameOf(label)]
    .map((each) => each.replace(AROUND_END, ''))
    .map((each) => CYRILLIC_ENDS[each] ?? each)
  return ENDS.find((end) => names.some((each) => END_NAMES[end].includes(each)))
}

export function isElectrodeHeader(cells: string[]): boolean {
  const ends = cells.map((cell) => endOf(parseHeading(cell)))
  return ENDS.every((end) => ends.includes(end))
}

const roleByUnit = ({ unit }: Heading): NamedRole | undefined =>
  MEASURED.find((role) => quantityOfRole(role) === findUnit(unit)?.quantity)

function roleByName(heading: Heading, isUnified: boolean): ElectrodeRole | undefined {
  const { name, meaning } = heading
  if (isUnified && Object.hasOwn(UNIFIED_NAMES, name))
    return name === 'rho' ? (roleByUnit(heading) ?? 'resistance') : UNIFIED_NAMES[name]
  if (meaning === 'value') return roleByUnit(heading) ?? 'value'
  const fits = (role: NamedRole) =>
    specOf(role).names.includes(name) || (meaning && specOf(role).meaning === meaning)
  return endOf(heading) ?? (Object.keys(ROLES) as NamedRole[]).find(fits)
}

/** Six columns are as often a, b, m, n, resistance and error, or have the row's number first. */
function columnsByPosition({ file, width, sample }: Table, warnings: string[]): ElectrodeColumns {
  const column = (at: number) => sample.map((cells) => parseDecimal(cells[at].replace(',', '.')))
  const [first, currents, values] = [0, 4, 5].map(column)
  const isFew = sample.length < 3
  const countsRows =
    !isFew &&
    first.every((number, row) => number === row + 1) &&
    new Set(currents).size > 1 &&
    currents.every(Number.isInteger)
  const looksLikeError =
    !isFew &&
    new Set(currents).size > 1 &&
    values.every((value) => value > 0) &&
    (new Set(values).size === 1 || currents.some((current) => current < 0))
  const names = [...ENDS, 'current', 'value', 'sigma'].slice(0, width)
  if (countsRows || looksLikeError)
    throw new InputError(
      `The file has no header, and its columns do not look like ${names.join(',')}: ${countsRows ? 'the first numbers the rows' : 'the fifth and sixth may be a resistance and its error'}.`,
      'Add a first line that names them, such as "a b m n r err" or "a b m n current value".',
      { file },
    )
  warnings.push(
    `${file}: There is no header, so the columns were taken as ${names.join(',')}, in amperes and volts.`,
  )
  return Object.fromEntries(names.map((name, at) => [name, at]))
}

/** Only on the ground does an apparent resistivity do without its factor. */
export function findElectrodeColumns(
  table: Table,
  isUnified: boolean,
  isOnGround = false,
): { columns: ElectrodeColumns; warnings: string[] } {
  const { header, headings, width, file, delimiter, numeric } = table
  const warnings: string[] = []
  const labels = headings.map(({ label }) => label)
  const location = { file, line: header?.line }
  if (!isElectrodeHeader(labels)) {
    if (
      (!header || header.isRemark) &&
      !isUnified &&
      (width === 6 || width === 7) &&
      delimiter &&
      numeric.length === width
    )
      return { columns: columnsByPosition(table, warnings), warnings }
    if (isOnGround && !isUnified)
      throw new InputError(
        'This is in no known format of a survey, and has no columns a, b, m and n.',
        "Export it from the instrument's program as text, or in the format of Res2DInv.",
        location,
      )
    throw new InputError(
      `The problem has electrodes, and the file does not say which are used: ${header ? `its header has ${quotedList(labels)}` : 'it has no header'}.`,
      'Name the columns a, b, m, n, current and value.',
      location,
    )
  }
  const columns: ElectrodeColumns = {}
  // Beside C1, C2, P1 and P2, an N counts the rows.
  const hasNumberedEnds = headings.some(({ name }) => name === 'p2')
  headings.forEach((heading, index) => {
    if (hasNumberedEnds && heading.name === 'n') return
    const role = roleByName(heading, isUnified)
    const rival = role && columns[role]
    if (rival !== undefined && numeric.includes(rival) === numeric.includes(index))
      throw new InputError(
        `Two columns could be the ${role}: ${quotedList([labels[rival], labels[index]])}.`,
        'Rename or delete one.',
        location,
      )
    if (role && (rival === undefined || numeric.includes(index))) columns[role] = index
  })
  if (measuredRole(columns)) return { columns, warnings }
  for (const role of MEASURED.filter((each) => columns[each] === undefined)) {
    const left = [...headings.keys()].filter(
      (at) => !Object.values(columns).includes(at) && roleByUnit(headings[at]) === role,
    )
    if (left.length !== 1) continue
    columns[role] = left[0]
    warnings.push(
      `${file}: Took column ${quoted(labels[left[0]])} for the ${quantityOfRole(role)}, by its unit.`,
    )
  }
  if (measuredRole(columns) || (isOnGround && columns.apparentResistivity !== undefined))
    return { columns, warnings }
  throw new InputError(
    `The file has no measurements that can be used; its header has ${quotedList(labels)}.`,
    `Give a current and a value, a resistance r, or rhoa${isOnGround ? '' : ' with its factor k'}.`,
    location,
  )
}

/** The column that gives the readings, unless a row has zeros there. */
export function measuredRole(columns: ElectrodeColumns): NamedRole | undefined {
  const has = (...roles: NamedRole[]) => roles.every((role) => columns[role] !== undefined)
  if (has('current', 'value')) return 'value'
  if (has('resistance')) return 'resistance'
  return has('apparentResistivity', 'geometricFactor') ? 'apparentResistivity' : undefined
}
