import { readBodyRows } from '../../formats/surveys/body-readings.ts'
import type { ObservationReading } from '../../formats/tables/readings/observations.ts'
import type { ElectrodeLayout } from '../quadrupoles.ts'
import { electrodeCount, type PlacedElectrodes } from './electrodes.ts'
import { readingPlaces } from './layout.ts'

export interface ElectrodeOptions {
  physics: PlacedElectrodes
  sigma?: number
  sheet?: string
}

/** A table of a, b, m, n, current and value, or a survey's file. Electrodes count from 1, and 0 is far away. */
export function readElectrodeReadings(
  bytes: Uint8Array,
  file: string,
  { physics, sigma, sheet }: ElectrodeOptions,
): ObservationReading<ElectrodeLayout> {
  const { electrodes, currents, values, sigmas, lines, hasOwnSigma, warnings } = readBodyRows(bytes, file, {
    sigma,
    sheet,
    electrodeCount: electrodeCount(physics),
  })
  const quadrupoles = { electrodes: Int32Array.from(electrodes), currents: Float64Array.from(currents) }
  return {
    observations: {
      points: readingPlaces(physics, quadrupoles),
      values: Float64Array.from(values),
      sigma: Float64Array.from(sigmas),
      quadrupoles,
      origin: { file, lines: Int32Array.from(lines) },
    },
    hasOwnSigma,
    warnings,
  }
}
