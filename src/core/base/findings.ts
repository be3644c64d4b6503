import type { Edit } from './edits.ts'

/** Something that a run has noticed, and that its user should know. */
export interface Finding {
  /** The same for every finding of one cause. */
  id: string
  /** A doubt may spoil the result, and a failure does. */
  level: 'note' | 'doubt' | 'failure'
  message: string
  /** The change of the problem file that would remove its cause. */
  mend?: { label: string; edits: Edit[] }
}

export type Verdict = 'sound' | 'doubtful' | 'failed'

/** The worst of the findings. */
export function verdictOfFindings(findings: Finding[]): Verdict {
  const has = (level: Finding['level']) => findings.some((finding) => finding.level === level)
  return has('failure') ? 'failed' : has('doubt') ? 'doubtful' : 'sound'
}

/** The note that every result has, and which is no warning. */
export const TAKEN_AS_EXACT = 'taken-as-exact'

export const warningsOf = (findings: Finding[]): string[] =>
  findings.filter(({ id }) => id !== TAKEN_AS_EXACT).map(({ message }) => message)

export const findingsOf = (id: string, level: Finding['level'], messages: string[]): Finding[] =>
  messages.map((message) => ({ id, level, message }))

/** For a setting that has no effect on this problem. */
export const unusedSetting = (key: string, reason: string): string =>
  `${key} has no effect: ${reason}. Leave it out.`

/** With a `label`, it has those edits as its mend. */
export const doubt = (id: string, message: string, label?: string, ...edits: Edit[]): Finding => ({
  id,
  level: 'doubt',
  message,
  ...(label && { mend: { label, edits } }),
})
