/** Something that a run has noticed, and that its user should know. */
export interface Finding {
  /** The same for every finding of one cause. */
  id: string
  /** A doubt may spoil the result, and a failure does. */
  level: 'note' | 'doubt' | 'failure'
  message: string
}

export const findingsOf = (id: string, level: Finding['level'], messages: string[]): Finding[] =>
  messages.map((message) => ({ id, level, message }))

/** For a setting that has no effect on this problem. */
export const unusedSetting = (key: string, reason: string): string =>
  `${key} has no effect: ${reason}. Leave it out.`
