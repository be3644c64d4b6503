// The earth under a survey's electrodes, each of which is a node.
import type { Mesh } from '../mesh.ts'
import { formatNumber } from '../wording.ts'
import { distinctElectrodes } from './electrodes.ts'
import { steadySlope } from './hillside.ts'
import { meshSection } from './section.ts'
import { WATER, type Site } from './site.ts'
import { meshVolume } from './volume.ts'

export function meshGround(site: Site): { mesh: Mesh; warnings: string[] } {
  const electrodes = distinctElectrodes(site.electrodes, site.dimension)
  const warnings: string[] = []
  const surface = site.surface ?? (site.waterLevel === undefined ? steadySlope(site, electrodes) : undefined)
  const mesh = (site.dimension === 2 ? meshSection : meshVolume)({ ...site, surface }, electrodes, warnings)
  if (site.waterLevel !== undefined && !mesh.regions?.has(WATER))
    warnings.push(
      `The water’s level of ${formatNumber(site.waterLevel)} m is nowhere above the ground, so there is no water. If the electrodes float, give the bed as mesh.topography.`,
    )
  return { mesh, warnings }
}
