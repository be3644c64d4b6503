// The fields of a survey of the ground, on the scales that geophysicists read them on.
import { nodeCount, type Mesh } from '../../mesh/mesh.ts'
import { nodeVolumes } from '../../mesh/node-volumes.ts'
import type { Quantity, Range } from './color-scale.ts'
import type { Fading } from './fading.ts'
import { roundDown, roundLogOutwards } from './ticks.ts'

/** The picture fades below this coverage, and only what lies above it sets the range. */
export const WELL_COVERED = 0.5
/** The share of the well-covered part that may lie beyond each end of the range. */
const CLIPPED = 0.005
/** In log₁₀. A narrower range would make structure out of a uniform earth's noise. */
const NARROWEST = Math.log10(2)
/** In per cent, likewise. */
const LEAST_CHANGE = 5
/** No resistivity can fall by more. */
const MOST_CHANGE = 100

/** Of a nodal field, or of several end to end. All of it counts while there is no coverage. */
function coveredRange(mesh: Mesh, values: Float64Array, coverage?: Float64Array): Range {
  const volumes = nodeVolumes(mesh)
  const isAnyCovered = coverage?.some((share) => share >= WELL_COVERED)
  const counted = [...values.keys()]
    .filter((i) => !coverage || !isAnyCovered || coverage[i % volumes.length] >= WELL_COVERED)
    .sort((a, b) => values[a] - values[b])
  const total = counted.reduce((sum, i) => sum + volumes[i % volumes.length], 0)
  const end = (inwards: number[]) => {
    let left = CLIPPED * total
    return values[inwards.find((i) => (left -= volumes[i % volumes.length]) < 0) ?? 0]
  }
  return [end(counted), end(counted.reverse())]
}

/** `logConductivity` may hold several fields end to end, which then share the range. */
export function resistivityField(
  mesh: Mesh,
  logConductivity: Float64Array,
  coverage?: Float64Array,
): Quantity {
  const values = logConductivity.map((value) => -value / Math.LN10)
  const [low, high] = coveredRange(mesh, values, coverage)
  const padding = Math.max(NARROWEST - (high - low), 0) / 2
  const range = roundLogOutwards([low - padding, high + padding])
  return { label: 'Resistivity', unit: 'Ω·m', isLog: true, values, range }
}

/** `changes` are in per cent, for each date in turn. All dates get one range. */
export function changeField(mesh: Mesh, changes: Float64Array, coverage?: Float64Array, date = 0): Quantity {
  const limit = Math.max(...coveredRange(mesh, changes, coverage).map(Math.abs), LEAST_CHANGE)
  const step = roundDown(limit / 4)
  const round = Math.min(Math.ceil(limit / step) * step, MOST_CHANGE)
  const nodes = nodeCount(mesh)
  const values = changes.subarray(date * nodes, (date + 1) * nodes)
  return { label: 'Change of resistivity', unit: '%', isCentred: true, values, range: [-round, round] }
}

export const coverageFading = (coverage?: Float64Array): Fading | undefined =>
  coverage && { shares: coverage, below: WELL_COVERED }
