// The electrodes of a pole array that a file places, though they are meant to be far away.
import { doubt } from '../../base/findings.ts'
import { median } from '../../base/median.ts'
import type { Draft } from './draft.ts'
import { factorsOf, surfaceOver } from './resistances.ts'
import type { Point } from './upright.ts'

/** In radii of the other electrodes about their middle: from three lengths of the line on. */
const FAR = 6
/** Fewer than these do not show how large a survey is. */
const FEWEST_NEAR = 4
/** From here on, a place only stands for "far away". */
const NOMINALLY_FAR = 200

/** The most electrodes that a message names. */
const MOST_NAMED = 8

/** Of electrodes that count from 0. */
export function electrodesNamed(indices: number[]): string {
  const names = indices.slice(0, MOST_NAMED).map((index) => `${index + 1}`)
  if (indices.length > MOST_NAMED) names.push(`${indices.length - MOST_NAMED} more`)
  return names.length > 1
    ? `electrodes ${names.slice(0, -1).join(', ')} and ${names.at(-1)}`
    : `electrode ${names[0]}`
}

/** The one or two points far from all others, each with its distance in the others' radii. */
export function findRemote(points: Point[]): Map<number, number> {
  const middle = [0, 1, 2].map((axis) => median(Float64Array.from(points, (point) => point[axis])))
  const byDistance = points
    .map((point, index) => ({ index, distance: Math.hypot(...point.map((at, axis) => at - middle[axis])) }))
    .sort((a, b) => b.distance - a.distance)
  const count = [2, 1].find(
    (some) =>
      points.length - some >= FEWEST_NEAR && byDistance[some - 1].distance > FAR * byDistance[some].distance,
  )
  if (!count) return new Map()
  return new Map(
    byDistance.slice(0, count).map(({ index, distance }) => [index, distance / byDistance[count].distance]),
  )
}

/** A pole array's remote electrode is in far more readings than the others, and in one role, or two with reciprocals. */
function usesOf({ readings }: Draft, count: number): (index: number) => 'remote' | 'unsure' | 'ordinary' {
  const [uses, roles] = [new Float64Array(count), Array.from({ length: count }, () => new Set<number>())]
  for (const { ends } of readings)
    for (const [role, end] of ends.entries()) {
      if (end < 0) continue
      uses[end]++
      roles[end].add(role)
    }
  const usual = median(uses.filter((each) => each > 0))
  return (index) => {
    if (uses[index] === 0 || uses[index] > Math.min(2 * usual, readings.length / 2)) return 'remote'
    return roles[index].size > 2 ? 'ordinary' : 'unsure'
  }
}

/**
 * A mesh out to them would be mostly empty, and seldom a section. Each reading is scaled to what a uniform earth would
 * give with them at infinity. The electrodes after them are numbered anew.
 */
export function withoutRemote(draft: Draft, file: string): Draft {
  const { positions } = draft
  const remote = positions && findRemote(positions)
  if (!remote?.size || !positions) return draft
  const gone = [...remote.keys()].sort((a, b) => a - b)
  const useOf = usesOf(draft, positions.length)
  const strays = gone.filter((index) => useOf(index) === 'ordinary')
  if (strays.length > 0) return { ...draft, strays }
  const renumber = (end: number) => (remote.has(end) ? -1 : end - gone.filter((each) => each < end).length)
  const near = positions.filter((_, index) => !remote.has(index))
  const sent = {
    ...draft,
    positions: near,
    readings: draft.readings.map((each) => ({ ...each, ends: each.ends.map(renumber) })),
  }
  const isPlaced = Math.min(...remote.values()) < NOMINALLY_FAR
  const [placed, far] = [
    factorsOf(draft, positions, surfaceOver(near)),
    factorsOf(sent, near, surfaceOver(near)),
  ]
  const scaleOf = (at: number) => (isPlaced && placed[at] / far[at] > 0 ? placed[at] / far[at] : 1)
  // 99999 is meant to be far away, and 0 among a map's coordinates is not.
  const isMarked = (index: number) => !isPlaced && Math.hypot(...positions[index]) > Math.hypot(...near[0])
  const unsure = gone.filter((index) => useOf(index) === 'unsure' && !isMarked(index))
  const asked = (some: number[]) =>
    doubt(
      'electrode-astray',
      `${file}: The position of ${electrodesNamed(some)} is so far from the others that it was taken to be remote, yet few readings use it. Check it for a slip, or for a height that is missing.`,
    )
  const notes = [
    isPlaced ? ', and scaled the readings to match' : '',
    gone[0] < near.length ? '; the electrodes after that are numbered anew' : '',
  ]
  return {
    ...sent,
    readings: sent.readings.map((each, at) => ({
      ...each,
      resistance: (each.resistance ?? NaN) * scaleOf(at),
    })),
    ...(unsure.length > 0 && { doubts: [...(draft.doubts ?? []), asked(unsure)] }),
    remoteCount: (draft.remoteCount ?? 0) + gone.length,
    warnings: [...draft.warnings, `${file}: Took ${electrodesNamed(gone)} to be far away${notes.join('')}.`],
  }
}
