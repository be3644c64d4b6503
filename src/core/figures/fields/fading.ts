import { formatPercent } from '../format.ts'
import { clampShare } from './color-maps.ts'
import { loopsPath, regionAbove, type Sheet } from './contours.ts'
import type { Inks, PathMark } from './marks.ts'

/** Fades a field where the data say little of it. */
export interface Fading {
  /** At the nodes, from 0 to 1: how much the data say. */
  shares: Float64Array
  /** What they measure, where a legend has to say so: "variance reduction". */
  measure?: string
  /** From this share up the field is in full colour. */
  below: number
}

/** A trace of the field is left even where the data say nothing. */
const THICKEST_VEIL = 0.92
/** The fading is complete this far below where it begins, or else at 0. */
const RAMP = 0.35
const LAYERS = 16

/** How much of the field is hidden at each node. */
export const veilOf = ({ shares, below }: Fading): Float32Array =>
  Float32Array.from(shares, (share) => THICKEST_VEIL * clampShare((below - share) / Math.min(below, RAMP)))

export const fadingLegend = ({ measure, below }: Fading): string =>
  measure ? `Faded: ${measure} < ${formatPercent(below)}` : 'Faded: the data say little'

/** Translucent layers, each within the last, that add up to the veil. */
export function veilMarks(sheet: Sheet, fading: Fading, inks: Inks): PathMark[] {
  const veil = { ...sheet, values: veilOf(fading) }
  const step = THICKEST_VEIL / LAYERS
  return Array.from({ length: LAYERS }, (_, layer) => ({
    path: loopsPath(regionAbove(veil, (layer + 0.5) * step)),
    fill: inks.body,
    opacity: Number((step / (1 - layer * step)).toFixed(4)),
  }))
}
