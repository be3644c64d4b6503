// The electrodes' spacings, from which every size of the mesh follows.
import { InputError } from '../../base/errors.ts'
import { median } from '../../base/median.ts'

export interface Electrode {
  /** Its height comes last. */
  at: number[]
  /** The usual distance between the electrodes around it. */
  spacing: number
  /** To the nearest electrode that is not above or below it. */
  sideways: number
  /** Whether its nearest electrodes include one above it, or one below. */
  isUnder: boolean
  isOver: boolean
}

/** Electrodes are stacked if they are less far apart in plan than this share of their difference in height. */
export const STACKED = 0.4
/** In spacings. */
const NEIGHBOURHOOD = 2.5
/** In median spacings: a remote electrode has no spacing of its own. */
const WIDEST = 8

export const rowsOf = (points: Float64Array, dimension: number): number[][] =>
  Array.from({ length: points.length / dimension }, (_, k) => [
    ...points.subarray(k * dimension, (k + 1) * dimension),
  ])

export const heightOf = (at: number[]): number => at[at.length - 1]

function neighbourhood(at: number[], all: number[][]): Electrode {
  const up = at.length - 1
  let [first, second, sideways, above, below] = [Infinity, Infinity, Infinity, Infinity, Infinity]
  for (let k = 0; k < all.length; k++) {
    const other = all[k]
    if (other === at) continue
    const plan = (other[0] - at[0]) ** 2 + (up > 1 ? (other[1] - at[1]) ** 2 : 0)
    const rise = other[up] - at[up]
    const gap = Math.sqrt(plan + rise * rise)
    second = Math.min(second, Math.max(first, gap))
    first = Math.min(first, gap)
    if (plan >= (STACKED * rise) ** 2) sideways = Math.min(sideways, gap)
    else if (rise > 0) above = Math.min(above, gap)
    else below = Math.min(below, gap)
  }
  // Two electrodes that all but touch do not make the survey finer.
  const spacing = second < Infinity ? Math.max(first, second / 3) : first
  const reach = NEIGHBOURHOOD * spacing
  return { at, spacing, sideways, isUnder: above < reach, isOver: below < reach }
}

export const medianSpacing = (electrodes: Electrode[]): number =>
  median(Float64Array.from(electrodes, ({ spacing }) => spacing))

/** Those at one place count as one. */
export function distinctElectrodes(points: Float64Array, dimension: number): Electrode[] {
  if (!points.every(Number.isFinite))
    throw new InputError('An electrode’s position is not a finite number.', 'Check the positions.')
  const places = [...new Map(rowsOf(points, dimension).map((at) => [at.join(), at])).values()]
  if (places.length < 2)
    throw new InputError('All electrodes are at one place.', 'Give their positions, or their spacing.', {
      key: 'mesh.electrodes',
    })
  const electrodes = places.map((at) => neighbourhood(at, places))
  const widest = WIDEST * medianSpacing(electrodes)
  return electrodes.map((each) => ({ ...each, spacing: Math.min(each.spacing, widest) }))
}
