import { counted, withoutControls } from '../core/base/wording.ts'
import type { SurveyRecord } from '../core/definition/ground/survey-record.ts'
import { describeScale } from '../core/figures/ground-scale.ts'
import type { ChangeReport, Summary } from '../core/inference/result.ts'
import { MODEL_FLOOR, READING_STATUSES, type ReadingStatus } from '../core/physics/kinds.ts'
import { significant } from './print.ts'

function describeNoise({ noise, pairs }: SurveyRecord): string {
  const { source, relative, absolute, voltage } = noise
  const terms = [
    relative > 0 && `${significant(100 * relative, 2)} %`,
    absolute > 0 && `${significant(1e3 * absolute, 2)} mΩ`,
    voltage > 0 && `${significant(1e6 * voltage, 3)} µV`,
  ]
  const floor = source !== 'stated' && relative < MODEL_FLOOR ? `; at least ${100 * MODEL_FLOOR} %` : ''
  const how = {
    stated: 'as stated',
    reciprocals: `fitted to ${counted(pairs, 'reciprocal pair')}`,
    file: "the median of the file's errors",
    assumed: 'assumed',
  }
  return `${terms.filter(Boolean).join(' + ')}, ${how[source]}${floor}`
}

/** What was read, left out and assumed, and what came of it. */
export function groundRows(survey: SurveyRecord): [string, string][] {
  const { format, electrodes, rows, readings, resistivity, rmsPercent } = survey
  const { used = 0, merged, ...leftOut } = readings
  const unread = Object.values(readings).reduce((left, count) => left - count, rows)
  const reasons = [
    ...Object.entries(leftOut).map(
      ([status, count]) => `${count} ${READING_STATUSES[status as ReadingStatus]}`,
    ),
    ...(unread > 0 ? [`${unread} without a value`] : []),
  ]
  return [
    ['survey', `${format}: ${counted(electrodes, 'electrode')}, ${counted(rows, 'reading')}`],
    ['electrodes', describeScale(survey)],
    ['used', `${used}${merged ? `, and ${merged} more ${READING_STATUSES.merged}` : ''}`],
    ['left out', reasons.join(', ') || 'none'],
    ['noise', describeNoise(survey)],
    ['resistivity', `${resistivity.map((end) => significant(end, 3)).join(' to ')} Ω·m`],
    ['misfit', `${significant(rmsPercent, 2)} % rms`],
  ]
}

function describeChange({ change, observations, noisePercent, tau }: ChangeReport): string {
  const [least, median, most] = [change.least, change.median, change.most].map((percent) => {
    const rounded = Number(percent.toFixed(1))
    return `${rounded > 0 ? '+' : ''}${rounded} %`
  })
  const fit = `${counted(observations, 'ratio')} with a noise of ${significant(noisePercent, 2)} %, τ ${tau.toFixed(2)}`
  return `${least} to ${most}, median ${median}; ${fit}`
}

export const changeRows = ({ repeats = [], sinceBaseline }: Summary): [string, string][] =>
  sinceBaseline
    ? [['change', describeChange(sinceBaseline)]]
    : repeats.map((repeat, k) => [
        `change${k + 1}`,
        `${withoutControls(repeat.name)}: ${describeChange(repeat)}`,
      ])
