// Whether a study's problem deserves the trust that its figures suggest.
import { findingsOf, type Finding, type Verdict } from '../base/findings.ts'
import { fitWarnings } from '../inference/warnings.ts'
import type { StudySummary } from './studies.ts'

/** Of the studies that invert the full data. */
function fullDataTau({ kind, results }: StudySummary): number | undefined {
  if (kind === 'convergence' || kind === 'cost') return results.full.tau
  return kind === 'morozov' ? results.fullTau : undefined
}

export function referenceFindings(summary: StudySummary, converged: boolean): Finding[] {
  const tau = fullDataTau(summary)
  const unconverged = 'The full-data inversion did not converge, so what is measured against it is in doubt.'
  return [
    ...findingsOf('not-converged', 'failure', converged ? [] : [unconverged]),
    ...findingsOf(
      'not-fitted',
      'doubt',
      tau === undefined ? [] : fitWarnings(tau, summary.observations, false),
    ),
  ]
}

/** What leads the study's own sentences, unless the verdict is sound. */
export function verdictSentences(summary: StudySummary, verdict: Verdict): string[] {
  if (verdict === 'sound') return []
  const tau = fullDataTau(summary)
  const fit = tau === undefined ? '' : `, and the full data reach τ = ${Number(tau.toPrecision(4))}`
  return [`The verdict on this problem is "${verdict}"${fit}. See the warnings before you rely on the rest.`]
}
