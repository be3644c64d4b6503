// The keys `repeats` and `baseline` of a ground problem.
import { InputError } from '../../base/errors.ts'
import { nameOfFile } from '../../base/wording.ts'
import type { Problem } from '../../inference/problem.ts'
import { comparable } from '../../likelihood/baseline/ratios.ts'
import { ProblemBuilder } from '../problem-builder.ts'
import { fileKeyOf } from '../problem-file.ts'
import { READING_KEYS } from '../problem-keys.ts'

/** The parts of a problem that other surveys of its ground add or alter. */
export type OtherSurveys = Pick<Problem, 'repeats' | 'warnings'> &
  Partial<Pick<Problem, 'observations' | 'baseline' | 'findings'>>

export function otherSurveys(builder: ProblemBuilder): OtherSurveys {
  const { get, remember, blame } = builder.source
  const [repeats = [], baseline, given] = [
    get('repeats'),
    builder.baseline(),
    builder.units().bare('observations'),
  ]
  const { observations, warnings: said, findings = [] } = builder.observations()
  const refusal = (fault: string, mend: string) => new InputError(fault, mend, { key: 'repeats' })
  if (repeats.length === 0) {
    if (!baseline || !builder.ground()) return { warnings: [] }
    const shared = blame('baseline.file', () =>
      comparable(builder.kind(), baseline.observations, observations),
    )
    return {
      ...shared,
      findings: [...findings, ...shared.findings],
      baseline: { observations: baseline.observations, findings: baseline.findings },
    }
  }
  if (!builder.ground())
    throw refusal(
      'Only a survey of the ground has repeats.',
      'Solve each set of readings against a baseline.',
    )
  if (baseline)
    throw refusal(
      'Repeats are compared with the observations, so there can be no baseline too.',
      'Give the earliest survey as the observations, and all others as repeats.',
    )
  if (!('file' in given))
    throw refusal('Synthetic readings have no repeats.', 'Remove them, or read the observations from a file.')

  const read = repeats.map((repeat, index) => {
    const role = `repeat${index + 1}` as const
    const later = remember(role, [...READING_KEYS, 'repeats'], () =>
      builder.read({ ...given, file: repeat.file, sheet: undefined }, role),
    )
    const shared = blame(fileKeyOf(role), () => comparable(builder.kind(), observations, later.observations))
    return {
      name: nameOfFile(repeat),
      observations: shared.observations,
      findings: [...(later.findings ?? []), ...shared.findings].map(({ mend, ...finding }) => finding),
      warnings: [...later.warnings, ...shared.warnings],
    }
  })
  return {
    repeats: read.map(({ warnings, ...repeat }) => repeat),
    warnings: read.flatMap(({ warnings }) => warnings).filter((warning) => !said.includes(warning)),
  }
}
