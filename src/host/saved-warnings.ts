import { withoutControls } from '../core/base/wording.ts'
import { readRecord } from './result-folder.ts'

/** Those of a result folder, led by a verdict that is not sound. The file may have been edited, so nothing is assumed. */
export function savedWarnings(folder: string): string[] {
  const { verdict, converged, warnings } = readRecord(folder)
  const judged = verdict ?? (converged === false ? 'failed' : 'sound')
  return [
    ...(judged === 'sound' ? [] : [`The verdict of this result is "${judged}".`]),
    ...(Array.isArray(warnings) ? warnings : []),
  ].map((warning) => withoutControls(String(warning)))
}
