import type { InputLocation } from '../../base/errors.ts'
import { SURVEY_LIMITS } from '../limits.ts'
import { limitError } from '../tables/sheet.ts'

const LIMITED = {
  fileBytes: ['bytes', 'Check that it is the right file, or split it into its surveys.'],
  lines: ['lines', 'Split it into its surveys.'],
  electrodes: ['electrodes', 'Number the electrodes from 1, with 0 for one that is far away.'],
} satisfies Record<keyof typeof SURVEY_LIMITS, [unit: string, mend: string]>

export function checkSurveyLimit(
  limit: keyof typeof SURVEY_LIMITS,
  count: number,
  location: InputLocation,
): void {
  if (count > SURVEY_LIMITS[limit]) throw limitError(count, SURVEY_LIMITS[limit], LIMITED[limit], location)
}
