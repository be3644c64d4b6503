// Gives a survey's electrodes the positions of a second file.
import { InputError } from '../../base/errors.ts'
import { doubt } from '../../base/findings.ts'
import { median } from '../../base/median.ts'
import { counted, quoted } from '../../base/wording.ts'
import { highestElectrode, type Draft } from './draft.ts'
import type { PointsFile } from './points-file.ts'
import { findRemote } from './remote.ts'
import { stepsOf, type Point } from './upright.ts'

/** A spacing that changes by more than this factor is worth a note. */
const MUCH = 1.25
/** How many make a metre. */
const UNITS = { centimetres: 100, millimetres: 1000, feet: 3.2808, inches: 39.37 }
/** As a share. It tells feet from 10 m for 3 m. */
const SAME_FACTOR = 0.015

/** The rows whose labels are these, if all are there once. */
function rowsLabelled(wanted: string[], labels: string[] = []): number[] | undefined {
  const rowOf = new Map(labels.map((label, row) => [label, row]))
  const rows = wanted.flatMap((label) => rowOf.get(label) ?? [])
  return rowOf.size === labels.length && rows.length === wanted.length ? rows : undefined
}

/** The place of each point along an evenly spaced line, on which some electrodes may have gone unused. */
function stepsAlong(points: Point[]): number[] | undefined {
  const step = points.reduce(
    (least, [x], at) => (at ? Math.min(least, x - points[at - 1][0]) : least),
    Infinity,
  )
  const steps = points.map(([x]) => (x - points[0][0]) / step)
  const isEven = step > 0 && steps.every((each) => Math.abs(each - Math.round(each)) < 0.01)
  return isEven ? steps.map(Math.round) : undefined
}

/** A file that has only places knows the electrodes that were used, and lists those far away nowhere. */
function rowsOfPlaces(nominal: Point[], { points }: PointsFile): number[] | undefined {
  if (points.length === nominal.length) return [...points.keys()]
  const remote = findRemote(points)
  const near = [...points.keys()].filter((row) => !remote.has(row))
  if (near.length === nominal.length) return near
  const steps = stepsAlong(nominal)
  return steps?.at(-1) === near.length - 1 ? steps.map((step) => near[step]) : undefined
}

/** Strings are numbered each from 1, or on from one to the next. */
function rowsOfStrings(labels: string[], given: PointsFile): number[] | undefined {
  const numbers = labels.map((label) => label.split(' ').at(-1) ?? '')
  const counted = given.points.map((_, row) => `${row + 1}`)
  return (
    rowsLabelled(labels, given.labels) ??
    (new Set(numbers).size === numbers.length ? rowsLabelled(numbers, given.labels ?? counted) : undefined) ??
    (labels.length === counted.length ? [...labels.keys()] : undefined)
  )
}

/** Electrodes that no reading uses stay, so that the others keep their numbers. */
function rowsOfNumbers(highest: number, { points, labels }: PointsFile): number[] | undefined {
  if (points.length < highest) return undefined
  const numbers = points.map((_, row) => `${row + 1}`)
  const given = labels?.map((label) => label.split(' ').at(-1) ?? '')
  const areNumbers = given?.every((label) => /^\d+$/.test(label)) && new Set(given).size === given.length
  // A list that skips a number would shift all electrodes after it. One that counts from 0 or 101 would not.
  const skips = areNumbers && given?.some((label, row) => Number(label) !== Number(given[0]) + row)
  return skips ? rowsLabelled(numbers, given) : [...points.keys()]
}

/** Positions in steps of 1 are mere numbers, which any spacing may replace. */
function changeOfSpacing(own: Point[], given: Point[], file: string): Pick<Draft, 'warnings' | 'doubts'> {
  const [before, after] = [own, given].map((points) => median(stepsOf(points)))
  const factor = Math.max(after / before, before / after)
  if (!(factor > MUCH && factor < Infinity)) return { warnings: [] }
  const [from, to] = [before, after].map((spacing) => Number(spacing.toPrecision(3)))
  const said = `${file}: The given positions change its spacing from ${from} m to ${to} m.`
  const [unit] = Object.entries(UNITS).find(([, size]) => Math.abs(factor / size - 1) < SAME_FACTOR) ?? []
  if (!unit || before === 1) return { warnings: [said] }
  const message = `${said} Is one of the two in ${unit}? Lengths and resistivities scale with it. Give the positions in metres, or name their unit in the headings, as in "x (cm)".`
  return { warnings: [], doubts: [doubt('spacing-unit', message)] }
}

export function relocate(draft: Draft, given: PointsFile, file: string): Draft {
  const { positions, labels } = draft
  const count = positions?.length ?? labels?.length ?? highestElectrode(draft, file)
  const rows = labels
    ? rowsOfStrings(labels, given)
    : positions
      ? rowsOfPlaces(positions, given)
      : rowsOfNumbers(count, given)
  if (!rows)
    throw new InputError(
      `The list of ${counted(given.points.length, 'position')} cannot be matched with the ${counted(count, 'electrode')} of ${quoted(file)}.`,
      `Give one row for each electrode, ${labels ? `labelled as they are there, such as ${quoted(labels[0])}` : positions ? 'in their order along the line' : 'numbered from 1 without gaps'}.`,
      { file: given.file },
    )
  const isBuried = given.buried?.includes(true)
  const remote = findRemote(given.points)
  const onSurface = given.points.filter((_, row) => isBuried && !given.buried?.[row] && !remote.has(row))
  const unused = positions || labels ? 0 : rows.length - count
  const placed = rows.map((row) => given.points[row])
  const change = positions && changeOfSpacing(positions, placed, file)
  return {
    ...draft,
    positions: placed,
    doubts: change?.doubts,
    // The survey's own topography belongs to the positions that are replaced.
    topography: onSurface.length > 1 ? onSurface : undefined,
    isBuried: isBuried || undefined,
    warnings: [
      ...draft.warnings,
      ...given.warnings,
      ...(change?.warnings ?? []),
      ...(unused > 0
        ? [
            `${file}: The readings use only the first ${count} of the ${counted(rows.length, 'position')} given.`,
          ]
        : []),
    ],
  }
}
