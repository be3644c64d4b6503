// The data file of Res2DInv, which most instruments can export.
import { InputError } from '../../../../base/errors.ts'
import { counted } from '../../../../base/wording.ts'
import type { Draft, Measured } from '../../draft.ts'
import { drape, layAlong, profileOf } from '../../profile.ts'
import { surfaceOver } from '../../resistances.ts'
import { badRowError, leadingNumbers, loneNumber, type TextLine } from '../../text-lines.ts'
import { liesInBoreholes, type Point } from '../../upright.ts'
import { numberByPlace, type PlacedReading } from '../by-place.ts'
import type { Instrument } from '../instrument.ts'
import { readAppendix, type Appendix } from './appendix.ts'
import { GENERAL_ARRAYS, INDEXED_ARRAYS, type IndexedArray } from './arrays.ts'
import { findSpacing, readHeader, type Header } from './header.ts'

/** Of the spacing. Midpoints and factors such as 1.333 are rounded, so the places that they give are too. */
const ROUNDING = 0.05
const [FEWEST_IN_HEADER, LONGEST_HEADER] = [5, 30]

type Row = TextLine & { numbers: number[] }

function measure({ line }: Row, [value, error]: number[], { isResistance, hasErrors }: Header): Measured {
  return {
    line,
    [isResistance ? 'resistance' : 'apparentResistivity']: value,
    error: hasErrors ? error / value : undefined,
  }
}

function readIndexed(
  row: Row,
  { hasFactor, beside, offsets }: IndexedArray,
  header: Header,
  file: string,
): PlacedReading {
  const [x, spacing, factor] = row.numbers
  const values = row.numbers.slice(hasFactor ? 3 : 2)
  if (values.length === 0 || spacing <= 0)
    throw badRowError(row, file, `x, a spacing${hasFactor ? ', a factor n' : ''} and a reading`)
  const along = offsets(factor)
  const left = header.xKind === 1 ? x - (spacing * Math.max(...along.map((each) => each ?? 0))) / 2 : x
  const places = along.map((each, end): Point | undefined =>
    each === undefined ? undefined : [left + each * spacing, beside?.includes(end) ? header.offset : 0, 0],
  )
  return { ...measure(row, values, header), places }
}

function snapToSpacing(readings: PlacedReading[], spacing: number): void {
  const places = readings.flatMap(({ places }) => places.filter((place) => place !== undefined))
  const [origin] = places[0]
  for (const place of places) {
    const steps = (place[0] - origin) / spacing
    if (Math.abs(steps - Math.round(steps)) < ROUNDING) place[0] = origin + Math.round(steps) * spacing
  }
}

/** A count of electrodes, x and z of each, and the reading. Three are A, M and N, and two are A and M. */
function readGeneral(row: Row, header: Header, file: string): PlacedReading {
  const [count, ...numbers] = row.numbers
  if (![2, 3, 4].includes(count) || numbers.length <= 2 * count)
    throw badRowError(row, file, 'a count of electrodes, x and z of each, and a reading')
  // A crosshole has depths.
  const up = GENERAL_ARRAYS.includes(header.code) ? 1 : -1
  const [first, second, third, fourth] = Array.from({ length: count }, (_, at): Point => [
    numbers[2 * at],
    0,
    up * numbers[2 * at + 1] + 0,
  ])
  const places = count === 4 ? [first, second, third, fourth] : [first, undefined, second, third]
  return { ...measure(row, numbers.slice(2 * count), header), places }
}

function readRows({ rest, count }: Header, file: string): Row[] {
  const rows = rest.slice(0, count + 1).map((each) => ({ ...each, numbers: leadingNumbers(each.text) }))
  const isReading = ({ numbers }: Row) => numbers.length > 2 && numbers.some(Boolean)
  const found = rows.findLastIndex(isReading) + 1
  if (found === count) return rows.slice(0, count)
  throw new InputError(
    `The file announces ${counted(count, 'reading')} and has ${found > count ? 'more' : found}.`,
    'Check that it is whole, and that its count matches its rows.',
    { file, line: rows[found - 1]?.line },
  )
}

/** Only a general array can say that its x is horizontal. Heights are in its rows, or in a list after them. */
function onGround(
  listed: Point[],
  { code, xKind }: Header,
  { topography }: Appendix,
  warn: (warning: string) => void,
): Pick<Draft, 'positions' | 'topography'> {
  const isHorizontal = GENERAL_ARRAYS.includes(code) && xKind === 1
  const hasHeights = listed.some(([, , z]) => z !== 0)
  if (liesInBoreholes(listed)) return { positions: listed }
  const own = hasHeights && !isHorizontal ? profileOf(listed, true, warn).points : listed
  if (!topography) return { positions: own }
  const profile = profileOf(topography.points, topography.isAlongGround, warn)
  if (hasHeights) return { positions: own, topography: profile.points }
  return {
    positions: isHorizontal ? drape(listed, profile.points) : layAlong(listed, profile, topography.first),
    topography: profile.points,
  }
}

function read(lines: TextLine[], file: string): Draft {
  const header = readHeader(lines, file)
  const indexed = INDEXED_ARRAYS[header.code]
  const readings = readRows(header, file).map((row) =>
    indexed ? readIndexed(row, indexed, header, file) : readGeneral(row, header, file),
  )
  if (indexed) snapToSpacing(readings, header.spacing)
  const placed = numberByPlace(readings)
  const appendix = readAppendix(header.rest.slice(header.count), file)
  const { water, warnings } = appendix
  if (header.placesRemote) warnings.push(`${file}: Took the remote electrodes to be infinitely far away.`)
  const ground = onGround(placed.positions, header, appendix, (warning) =>
    warnings.push(`${file}: ${warning}`),
  )
  const { positions = [] } = ground
  const isCrosshole = !indexed && !GENERAL_ARRAYS.includes(header.code)
  const surface = isCrosshole ? 0 : water?.isInFactors ? water.level : surfaceOver(positions)
  const flat = placed.positions.map(([x, y]): Point => [x, y, 0])
  return {
    format: 'Res2DInv',
    ...placed,
    ...ground,
    nominal: { positions: header.usesHeights || surface !== undefined ? positions : flat, surface },
    water: water && { level: water.level, resistivity: water.resistivity },
    warnings,
  }
}

/** A few lone numbers, and then rows. A unified file with only x has as many lone numbers as electrodes. */
function fits(start: TextLine[]): boolean {
  const spacing = findSpacing(start)
  if (spacing === undefined || start.some(({ text }) => /^\s*# ?a\s+b\s/i.test(text))) return false
  const header = start.slice(spacing, spacing + LONGEST_HEADER)
  const lone = header.filter(({ text }) => !Number.isNaN(loneNumber(text)))
  return lone.length >= FEWEST_IN_HEADER && lone.length < LONGEST_HEADER
}

export const res2dinv: Instrument = { fits, read }
