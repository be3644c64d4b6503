// The core's verdict and findings, in the words and tones that the app shows them in.
import type { Finding, Verdict } from '../../core/base/findings.ts'
import { formatNumber } from '../../core/figures/format.ts'
import type { Summary } from '../../core/inference/result.ts'

export const VERDICTS = {
  sound: { name: 'Sound', tone: 'good' },
  doubtful: { name: 'Doubtful', tone: 'warning' },
  failed: { name: 'Failed', tone: 'danger' },
} as const satisfies Record<Verdict, object>

/** Worst first. */
export const LEVELS = {
  failure: { name: 'Failure', tone: 'danger' },
  doubt: { name: 'Doubt', tone: 'warning' },
  note: { name: 'Note', tone: 'info' },
} as const satisfies Record<Finding['level'], object>

/** Among equals, a cause that can be mended comes before its symptoms. */
export const worstFirst = (findings: Finding[]): Finding[] =>
  Object.keys(LEVELS).flatMap((wanted) =>
    findings.filter(({ level }) => level === wanted).sort((a, b) => Number(!a.mend) - Number(!b.mend)),
  )

function titleOf({ verdict, converged, stopReason }: Summary): string {
  if (verdict === 'sound') return 'The data are fitted to their noise'
  if (verdict === 'doubtful') return 'Settle the doubts below before you rely on this result'
  if (stopReason === 'unfitted') return 'The sketch could not fit the data'
  return converged ? 'Do not use this result' : 'The solver stopped before it found the best fit'
}

/** It goes by the τ of all the readings, never by a sketch's. */
function describeFit({ tau, converged, stopReason, solver, calibration }: Summary): string {
  const factor = formatNumber(Math.sqrt(tau), 2)
  return [
    `The ${converged ? 'model' : 'field so far'} misses the readings by ${factor === '1' ? 'about' : `${factor} times`} their noise (τ = ${formatNumber(tau)}; near 1 is a good fit).`,
    stopReason === 'fitted' &&
      `The solver stopped at its target of τ = ${formatNumber(solver.targetTau ?? tau)}, so the field is smoother than the best fit.`,
    calibration?.chose.sigma
      ? 'The noise was estimated from this fit.'
      : calibration?.rule === 'morozov' && 'The prior was chosen to give this fit.',
  ]
    .filter(Boolean)
    .join(' ')
}

export function describeVerdict(summary: Summary) {
  const { name, tone } = VERDICTS[summary.verdict]
  return { tone, title: `${name}. ${titleOf(summary)}`, text: describeFit(summary) }
}
