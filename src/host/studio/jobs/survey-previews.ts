import { attempt, InputError } from '../../../core/base/errors.ts'
import { cleanedSurvey } from '../../../core/definition/ground/survey-record.ts'
import { readBoreholeLogs } from '../../../core/formats/tables/borehole-log.ts'
import type { Mesh } from '../../../core/mesh/mesh.ts'
import { factorsOf, groupReadings } from '../../../core/physics/kinds.ts'
import type { SurveyPreview } from '../api.ts'
import { keysOf } from '../draft.ts'
import type { ProblemInput } from '../project/content.ts'
import { draftBuilder, storedBytes } from './draft-builder.ts'

const notGround = () =>
  new InputError('This is no survey of the ground.', "Open a resistivity instrument's file.")

/** A log is only shown, so a fault in it stops nothing. */
function logFaults({ draft, files }: ProblemInput, mesh: Mesh): string[] {
  return (Array.isArray(draft.logs) ? draft.logs : []).flatMap((log, index) => {
    const file = String(keysOf(log).file)
    const read = attempt(() =>
      readBoreholeLogs(storedBytes(files, file, `log${index + 1}`), file, mesh, file),
    )
    return read instanceof InputError ? read.message : []
  })
}

export function previewSurvey(input: ProblemInput): SurveyPreview {
  const builder = draftBuilder(input)
  const spread = builder.ground()?.spread()
  const { observations, cleaning, warnings } = builder.observations()
  const { quadrupoles, values } = observations
  if (!spread || !quadrupoles) throw notGround()
  const { electrodes } = cleaning ?? quadrupoles
  return {
    geometry: { dimension: spread.dimension, points: spread.points, electrodes },
    apparentResistivities:
      cleaning?.apparentResistivities ??
      factorsOf(spread, electrodes).map((factor, k) => (factor * values[k]) / quadrupoles.currents[k]),
    cleaning,
    partners: groupReadings(electrodes).map((members) => members.map(({ reading }) => reading)),
    fitted: values.length,
    warnings,
    logFaults: logFaults(input, builder.mesh().mesh),
  }
}

export function exportCleanedSurvey(input: ProblemInput): Uint8Array {
  const bytes = cleanedSurvey(draftBuilder(input).problem())
  if (bytes) return bytes
  throw notGround()
}
