import { counted } from '../../../core/base/wording.ts'
import type { SurveyRecord } from '../../../core/definition/ground/survey-record.ts'
import type { ResultRecord } from '../../../core/definition/result-record.ts'
import { formatCount, formatNumber, formatPercent } from '../../../core/figures/format.ts'
import { describeScale } from '../../../core/figures/ground-scale.ts'
import { READING_STATUSES, type ReadingStatus } from '../../../core/physics/kinds.ts'
import { siteFacts, surveyNoise } from '../../setup/ground/summary.ts'
import type { Fact } from '../run-facts.ts'

function describeFates({ readings }: SurveyRecord): string {
  return Object.entries(readings)
    .map(([status, count]) => `${formatCount(count)} ${READING_STATUSES[status as ReadingStatus]}`)
    .join('; ')
}

/** What a run of the ground was given, in a geophysicist's words. */
export function groundFacts({ problem, survey, observations: count, repeats = [] }: ResultRecord): Fact[] {
  const { observations, baseline } = problem
  const facts = {
    Survey:
      'file' in observations
        ? survey && `${observations.file}: ${survey.format}, ${counted(survey.electrodes, 'electrode')}`
        : 'Simulated from the truth',
    Electrodes: survey?.extent && describeScale(survey),
    Readings: survey ? describeFates(survey) : formatCount(count),
    Noise:
      'file' in observations
        ? survey && surveyNoise(survey)
        : `${formatPercent(observations.synthetic.noise)} of each reading`,
    Baseline: baseline?.file,
    'Later surveys': repeats.map(({ name, tau }) => `${name} (τ = ${formatNumber(tau)})`).join(', '),
  }
  return [
    ...siteFacts({ mesh: problem.mesh }),
    ...Object.entries(facts).flatMap(([label, value]) => (value ? [{ label, value }] : [])),
  ]
}
