import { findingsOf, verdictOfFindings, type Finding } from '../../../core/base/findings.ts'

interface StoredRecord {
  converged: boolean
  warnings: string[]
  findings?: Finding[]
}

/** The first release kept warnings alone, and judged by τ. */
const findingsOfWarnings = ({ converged, warnings }: StoredRecord): Finding[] => [
  ...findingsOf('not-converged', 'failure', converged ? [] : ['The solver did not converge.']),
  ...findingsOf('warning', 'doubt', warnings),
  ...findingsOf('unchecked', 'note', [
    'An earlier version made this run, and checked only its fit. Solve it again to have it checked for mistakes in the set-up.',
  ]),
]

/** A record from a project file, with the findings and the verdict that every run now has. */
export function withVerdict<Stored extends StoredRecord>(record: Stored) {
  const findings = record.findings ?? findingsOfWarnings(record)
  return { ...record, findings, verdict: verdictOfFindings(findings) }
}
