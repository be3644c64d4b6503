// Whether the electrodes, the surface and the water are in the same coordinates, with z up.
import { InputError } from '../../base/errors.ts'
import { doubt, type Finding } from '../../base/findings.ts'
import { spreadOf, type Point } from '../../formats/surveys/upright.ts'
import { rowsOf } from '../../mesh/ground/electrodes.ts'
import type { Layout } from '../../mesh/ground/layout.ts'
import { formatNumber } from '../../mesh/wording.ts'
import type { Spread } from '../../physics/kinds.ts'

/** In spacings: how far beyond its last point a topography serves. */
const REACH = 2
/** A line that rises by more than this for its length is hardly on the ground. */
const STEEPEST = 1.5
/** With this share of the electrodes over half a spacing above it, a surface is not just roughly levelled. */
const MANY_ALOFT = 1 / 4

const AS_HEIGHTS = 'If so, write them as negative numbers, since z is the height.'

const rangeOf = (points: number[][], axis: number): number[] =>
  [Math.min, Math.max].map((pick) => points.reduce((best, at) => pick(best, at[axis]), points[0][axis]))
const fromTo = (range: number[]): string => `from ${range.map((end) => formatNumber(end, 7)).join(' to ')} m`
const widthOf = (points: Point[]): number => Math.hypot(spreadOf(points, 0), spreadOf(points, 1))

/** Beyond its points the ground goes on level, so one that misses the electrodes would flatten it. */
export function topographyDoubts(topography: Point[], positions: Point[], spread: Spread): Finding[] {
  const { dimension, spacing } = spread
  if (!spread.surface || spreadOf(topography, 2) === 0) return []
  const [surface, electrodes] = [spread.surface, spread.points].map((flat) => rowsOf(flat, dimension))
  const isProfile = topography.every(([, y]) => y === 0)
  const within = (points: number[][], axis: number, reach: number) => {
    const [least, most] = rangeOf(points, axis)
    return (at: number[]) => at[axis] >= least - reach && at[axis] <= most + reach
  }
  const isAlong = within(surface, 0, REACH * spacing)
  // Heights that were taken beside the electrodes serve too.
  const isBeside = (isProfile ? [] : [0, 1]).map((axis) =>
    within(topography, axis, Math.max(REACH * spacing, dimension === 2 ? widthOf(positions) : 0)),
  )
  const missed = electrodes.filter(
    (at, k) => !isAlong(at) || !isBeside.every((is) => is(positions[k])),
  ).length
  if (missed === 0) return []
  const placeOf = (placed: number[][], mapped: Point[]) =>
    isProfile
      ? `x ${fromTo(rangeOf(placed, 0))}`
      : `x ${fromTo(rangeOf(mapped, 0))} and y ${fromTo(rangeOf(mapped, 1))}`
  const places = `It has ${placeOf(surface, topography)}, and they have ${placeOf(electrodes, positions)}.`
  if (missed === electrodes.length)
    throw new InputError(
      `The topography misses the electrodes. ${places}`,
      "Give both in the same coordinates. If it lists the electrodes themselves, give it as the electrodes' positions.",
      { key: 'mesh.topography' },
    )
  return [
    doubt(
      'topography-short',
      `The topography does not reach ${missed} of the ${electrodes.length} electrodes, and the ground there is taken to go on level. ${places} Add points out to the last electrodes.`,
    ),
  ]
}

/** Where nobody has given the surface. */
export function guessedSurfaceDoubts(positions: Point[], { assumed }: Layout): Finding[] {
  const [lowest, highest] = rangeOf(positions, 2)
  const heights = `z ${fromTo([lowest, highest])}`
  const isOneString = [1, -1].some((sense) =>
    positions.every(([, , z], k) => k === 0 || sense * (z - positions[k - 1][2]) > 0),
  )
  const isSteep = highest - lowest > STEEPEST * widthOf(positions)
  if (isSteep && (!assumed || (assumed === 'tops' && isOneString)))
    return [
      doubt(
        'line-upright',
        `The electrodes have ${heights}, within ${formatNumber(widthOf(positions), 3)} m in plan. Are x and z swapped, or in different units? If this is a borehole, write depths as negative numbers, or give the ground's height as mesh.surface.`,
      ),
    ]
  if (assumed !== 'tops') return []
  const mayBeDepths = lowest >= 0 && lowest < highest - lowest
  return [
    doubt(
      'surface-guessed',
      mayBeDepths
        ? `The buried electrodes have ${heights}. Are these depths? ${AS_HEIGHTS} As they stand, the section would be upside down. If they are heights, give the ground's as mesh.surface.`
        : `The buried electrodes have ${heights}, and the surface is only guessed to be at the top ones. How high is the ground? Give it as mesh.surface or mesh.topography. If these are depths, write them as negative numbers.`,
    ),
  ]
}

/** `burials` are the electrodes' depths under a surface that was given. */
export function givenSurfaceDoubts(
  positions: Point[],
  burials: number[],
  spacing: number,
  { waterLevel = -Infinity, isBuried }: { waterLevel?: number; isBuried?: boolean },
): Finding[] {
  const aloft = burials.filter((burial, k) => Math.min(-burial, positions[k][2] - waterLevel) > spacing / 2)
  if (aloft.length >= MANY_ALOFT * burials.length)
    return [
      doubt(
        'above-surface',
        `${aloft.length} of the ${burials.length} electrodes are above the given surface, by up to ${formatNumber(-Math.min(...aloft), 3)} m. Are their z depths? ${AS_HEIGHTS} If not, give the surface and the electrodes the same datum.`,
      ),
    ]
  const shallowest = Math.min(...burials)
  if (isBuried || shallowest <= Math.max(widthOf(positions), spreadOf(positions, 2))) return []
  return [
    doubt(
      'far-under-surface',
      `All electrodes are ${formatNumber(shallowest, 3)} m or more under the given surface. Unless they are in a tunnel, give the surface and the electrodes the same datum.`,
    ),
  ]
}

export const noWaterDoubt = (level: number): Finding =>
  doubt(
    'no-water',
    `No electrode is under the water's level of ${formatNumber(level)} m, so the ground was solved without water. Are the electrodes' z depths? ${AS_HEIGHTS} If not, correct mesh.water.level.`,
  )
