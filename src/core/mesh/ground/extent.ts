// How far a mesh reaches, and which electrodes are at its top.
import { counted } from '../../base/wording.ts'
import { formatNumber } from '../wording.ts'
import { heightOf, type Electrode } from './electrodes.ts'
import type { Site } from './site.ts'
import { BURIED_MARGIN, ON_SURFACE, type Fineness } from './sizes.ts'

export function marginBeside({ at, spacing }: Electrode, surface: number, fineness: Fineness): number {
  return Math.max(fineness.margin * spacing, BURIED_MARGIN * (surface - heightOf(at)))
}

/** A lake's bed, or a valley, may be deeper than any electrode. */
export const bottomUnder = ({ depth }: Site, lowestElectrode: number, lowestGround: number): number =>
  Math.min(lowestElectrode - depth, lowestGround - depth / 2)

/** Those near a given surface, or above it and not in water. `riseOf` is how far one is above it. */
export function touchingSurface(
  { waterLevel = -Infinity }: Site,
  electrodes: Electrode[],
  riseOf: (electrode: Electrode) => number,
  warnings: string[],
): Electrode[] {
  const aloft: number[] = []
  const touching = electrodes.filter((electrode) => {
    const [rise, reach] = [riseOf(electrode), ON_SURFACE * electrode.spacing]
    if (rise >= reach && heightOf(electrode.at) > waterLevel + reach) return aloft.push(rise) > 0
    return Math.abs(rise) < reach
  })
  if (aloft.length > 0)
    warnings.push(
      `The given surface is up to ${formatNumber(Math.max(...aloft), 3)} m below ${counted(aloft.length, 'electrode')}, so it was raised to meet them. Check that both have the same datum.`,
    )
  return touching
}
