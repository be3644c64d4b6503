import { InputError } from '../../base/errors.ts'
import { keepReadings, noReadingAt } from '../../base/readings.ts'
import { splitColumns, type Columns } from '../../formats/results/csv-writer.ts'
import { axesOf } from '../../mesh/axes.ts'
import type { KindReading, Measurement } from '../kind.ts'
import { electrodeColumns, type ElectrodeColumns, type ElectrodeLayout } from '../quadrupoles.ts'
import { cleanSurvey, type CleaningRequest } from './cleaning/clean.ts'
import { cleaningFindings, cleaningWarnings } from './cleaning/findings.ts'
import { measurementKey } from './cleaning/measurements.ts'
import { countOf, factorsOf, type GroundBody, type Spread } from './ground.ts'

/** A survey's files as read, with the keys that say what to use of them. */
export interface SurveyRequest extends CleaningRequest {
  reciprocalsFile?: string
  /** The noise as the problem states it, which then wins over all else. The relative part is added later. */
  stated?: { sigma: number; relativeSigma: number }
}

function checkChoices(spread: Spread, { survey, exclude, keep, excludeElectrodes }: SurveyRequest): void {
  const lines = new Set(survey.lines)
  for (const [key, listed = []] of Object.entries({ exclude, keep: keep === 'all' ? [] : keep })) {
    const stray = listed.find((line) => !lines.has(line))
    if (stray !== undefined) throw noReadingAt(stray, `observations.${key}`)
  }
  const beyond = excludeElectrodes?.find((electrode) => electrode > countOf(spread))
  if (beyond === undefined) return
  throw new InputError(
    `There is no electrode ${beyond}: the survey has ${countOf(spread)}.`,
    'Number them from 1.',
    {
      key: 'observations.excludeElectrodes',
    },
  )
}

/** Each measurement as the voltage for its first reading's current, or for 1 A where the file has none. */
export function readGroundReadings(
  spread: Spread,
  file: string,
  request: SurveyRequest,
): KindReading<ElectrodeLayout> {
  checkChoices(spread, request)
  const { survey, reciprocals, stated } = request
  const cleaned = cleanSurvey(spread, request)
  const { report, used, resistances, sigmas } = cleaned
  const currents = Float64Array.from(used, (reading) => survey.currents[reading] || 1)
  const { points, quadrupoles, origin } = keepReadings(
    {
      values: survey.resistances,
      sigma: survey.errors,
      points: report.places,
      quadrupoles: { electrodes: survey.electrodes },
      origin: { file, lines: survey.lines },
    },
    used,
  )
  return {
    observations: {
      points,
      values: resistances.map((resistance, i) => resistance * currents[i]),
      sigma: sigmas.map((sigma, i) => (stated ? stated.sigma : sigma * Math.abs(currents[i]))),
      quadrupoles: { ...quadrupoles, currents },
      origin,
    },
    cleaning: stated
      ? {
          ...report,
          noise: { source: 'stated', relative: stated.relativeSigma, absolute: 0, voltage: stated.sigma },
        }
      : report,
    findings: cleaningFindings(report, request.excludeElectrodes),
    warnings: [
      ...survey.warnings,
      ...(reciprocals?.warnings ?? []),
      ...cleaningWarnings(cleaned, { file, reciprocals: request.reciprocalsFile }),
    ],
  }
}

/** The places are those of the pseudosection. */
export const groundColumns = ({ ground, mesh }: GroundBody, layout: ElectrodeLayout): Columns => ({
  ...electrodeColumns(layout),
  geometricFactor: factorsOf(ground, layout.quadrupoles.electrodes).map((factor) =>
    Number.isFinite(factor) ? factor : NaN,
  ),
  ...splitColumns(axesOf(mesh), layout.points),
})

/** A survey is cleaned to one direction of each measurement, so another survey may have kept the reciprocal. */
export function identifyEitherWay({ quadrupoles }: ElectrodeColumns, reading: number): Measurement[] {
  const [a, b, m, n] = quadrupoles.electrodes.subarray(4 * reading, 4 * reading + 4)
  const sign = a < b === m < n ? 1 : -1
  return [{ key: String(measurementKey(a, b, m, n)), unit: sign * quadrupoles.currents[reading] }]
}
