// From what a reader found to the readings that can be fitted.
import { InputError } from '../../base/errors.ts'
import { noteRows } from '../tables/ledger.ts'
import { flatten, highestElectrode, type Draft, type DraftReading } from './draft.ts'
import type { SurveyFile } from './survey.ts'
import { liesInBoreholes } from './upright.ts'

const isUsable = ({ resistance }: DraftReading): boolean => Number.isFinite(resistance) && resistance !== 0

export function toSurveyFile(draft: Draft, file: string): SurveyFile {
  const { format, rows, positions, topography, water, doubts, strays } = draft
  const readings = draft.readings.filter(isUsable)
  if (readings.length === 0)
    throw new InputError(
      'The file has no readings that can be used.',
      'Check that it holds measurements, and not only their plan.',
      { file },
    )
  if (![positions, topography].every((points) => !points || points.flat().every(Number.isFinite)))
    throw new InputError('A position is too large to compute with.', 'Check the positions and their unit.', {
      file,
    })
  const dropped = draft.readings.filter((reading) => !isUsable(reading)).map(({ line }) => line)
  const sizes = (name: 'current' | 'error' | 'repeatability') =>
    Float64Array.from(readings, ({ [name]: size = NaN }) => (Number.isFinite(size) ? Math.abs(size) : NaN))
  return {
    format,
    electrodeCount: positions?.length ?? highestElectrode(draft, file),
    positions: positions && flatten(positions),
    topography: topography && flatten(topography),
    isBuried: draft.isBuried ?? (positions && liesInBoreholes(positions)),
    water,
    doubts,
    strays,
    rows,
    electrodes: Int32Array.from(readings.flatMap(({ ends }) => ends)),
    resistances: Float64Array.from(readings, ({ resistance = NaN }) => resistance),
    currents: sizes('current').map((current) => current || NaN),
    errors: sizes('error').map((error) => error || NaN),
    repeatability: sizes('repeatability'),
    lines: Int32Array.from(readings, ({ line }) => line),
    warnings: [
      ...draft.warnings,
      ...noteRows(file, dropped, (some) => `Dropped ${some} without a voltage or a current`),
    ],
  }
}
