// What stands out in a field, and the settings that show it. Positions are shares of the colour bar.
import { clampShare } from '../../../core/figures/fields/color-maps.ts'
import { finiteRange, shareOf, valueAt, type Range } from '../../../core/figures/fields/color-scale.ts'
import { roundDown } from '../../../core/figures/fields/ticks.ts'
import type { Mesh } from '../../../core/mesh/mesh.ts'
import { nodeVolumes } from '../../../core/mesh/node-volumes.ts'
import type { OpacityPoint } from '../display.ts'
import type { Quantity } from '../scene.ts'

export interface Distribution {
  /** The share of the body's volume in each of equal bins. */
  histogram: Float64Array
  /** The background: the median by volume, or zero for a difference. */
  bulk: number
  /** The median distance from it. */
  spread: number
  /** How far the field reaches below and above it, but for spikes. */
  reach: [number, number]
}

const BINS = 256
/** An extreme that fills less of the body than this must not hide the inclusions beside it. */
const SPIKE_VOLUME = 5e-4

export function distributionOf(mesh: Mesh, field: Quantity, range: Range): Distribution {
  const volumes = nodeVolumes(mesh)
  const bins = new Float64Array(BINS)
  let total = 0
  field.values.forEach((value, node) => {
    if (Number.isNaN(value)) return
    bins[Math.round(clampShare(shareOf(value, range)) * (BINS - 1))] += volumes[node]
    total += volumes[node]
  })
  const histogram = bins.map((volume) => volume / (total || 1))

  let middle = 0
  for (let sum = histogram[0]; sum < 0.5 && middle < BINS - 1;) sum += histogram[++middle]
  const bulk = field.isCentred ? clampShare(shareOf(0, range)) : middle / (BINS - 1)
  middle = Math.round(bulk * (BINS - 1))
  let radius = 0
  for (let sum = histogram[middle]; sum < 0.5 && radius < BINS;) {
    radius++
    sum += (histogram[middle - radius] ?? 0) + (histogram[middle + radius] ?? 0)
  }
  const ends = (field.range ?? finiteRange(field.values)).map((end) => clampShare(shareOf(end, range)))
  const reach = (direction: number, end: number) => {
    let bin = direction < 0 ? 0 : BINS - 1
    for (let sum = histogram[bin]; sum < SPIKE_VOLUME && bin !== middle;) sum += histogram[(bin -= direction)]
    // All of a tiny inclusion would pass for a spike, so only a part of the way is given up.
    return Math.max(direction * (bin / (BINS - 1) - bulk), 0.35 * direction * (end - bulk), 0)
  }
  return { histogram, bulk, spread: radius / BINS, reach: [reach(-1, ends[0]), reach(1, ends[1])] }
}

/** Clear around the background, and denser towards whichever extremes stand out from it. */
export function defaultOpacity({ bulk, spread, reach }: Distribution): OpacityPoint[] {
  const farthest = Math.max(...reach)
  if (farthest < 2 / BINS) return [0, 1].map((at) => ({ at, opacity: 0.1 }))
  const clear = Math.min(Math.max(2 * spread, 0.2 * farthest), 0.45 * farthest)
  // A field that changes all across the body has no background to clear away.
  const haze = spread > 0.3 * farthest ? 0.025 : 0
  const side = (direction: number, own: number): OpacityPoint[] => {
    const rise = Math.max(own, 0.7 * farthest) - clear
    return [haze, 0.14, 0.9].map((opacity, step) => ({
      at: bulk + direction * (clear + 0.42 * step * rise),
      opacity,
    }))
  }
  const curve = [...side(-1, reach[0]).reverse(), ...side(1, reach[1])]
  const end = (at: number) => ({ at, opacity: opacityAt(curve, at) })
  return [end(0), ...curve.filter(({ at }) => at > 0.01 && at < 0.99), end(1)]
}

/** Halfway to each extreme that stands out, at a round value. */
export function defaultIsoValues({ bulk, reach }: Distribution, range: Range): number[] {
  const farthest = Math.max(...reach)
  if (farthest === 0) return [valueAt(bulk, range)]
  const step = roundDown((farthest * (range[1] - range[0])) / 10)
  return [-reach[0], reach[1]]
    .filter((offset) => Math.abs(offset) > 0.6 * farthest)
    .map((offset) => Number((Math.round(valueAt(bulk + offset / 2, range) / step) * step).toPrecision(15)))
}

export function opacityAt(curve: OpacityPoint[], at: number): number {
  const next = curve.findIndex((point) => point.at > at)
  if (next <= 0) return curve.at(next)?.opacity ?? 0
  const [from, to] = [curve[next - 1], curve[next]]
  return from.opacity + ((at - from.at) / (to.at - from.at)) * (to.opacity - from.opacity)
}

/** The node whose value is farthest from `bulkValue`. */
export function mostUnusualNode(values: Float64Array, bulkValue: number): number {
  let best = 0
  let farthest = -1
  values.forEach((value, node) => {
    if (Math.abs(value - bulkValue) > farthest) [best, farthest] = [node, Math.abs(value - bulkValue)]
  })
  return best
}
