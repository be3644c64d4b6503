// The electrodes of a pole array that a file places, though they are meant to be far away.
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

/**
 * A mesh out to them would be mostly empty, and seldom a section. Each reading is scaled to what a uniform earth would
 * give with them at infinity. The electrodes after them are numbered anew.
 */
export function withoutRemote(draft: Draft, file: string): Draft {
  const { positions } = draft
  const remote = positions && findRemote(positions)
  if (!remote?.size || !positions) return draft
  const gone = [...remote.keys()].sort((a, b) => a - b)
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
  const named = `electrode${gone.length > 1 ? 's' : ''} ${gone.map((index) => index + 1).join(' and ')}`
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
    remoteCount: (draft.remoteCount ?? 0) + gone.length,
    warnings: [...draft.warnings, `${file}: Took ${named} to be far away${notes.join('')}.`],
  }
}
