// Findings as the command line shows them: each in full on standard error, and in brief in the summary.
import { withEdits, type Edit } from '../core/base/edits.ts'
import { TAKEN_AS_EXACT, warningsOf, type Finding, type Verdict } from '../core/base/findings.ts'
import { counted, withoutControls } from '../core/base/wording.ts'
import { printWarnings } from './print.ts'
import { showStatus } from './progress-line.ts'

type Row = [label: string, value: string]

const WORST_FIRST: Finding['level'][] = ['failure', 'doubt', 'note']

/** Gives a function that prints the findings that it has not printed before. */
export function findingPrinter(print = printWarnings): (findings?: Finding[]) => void {
  const printed = new Set<string>()
  return (findings = []) => {
    const fresh = [...new Set(warningsOf(findings))].filter((warning) => !printed.has(warning))
    if (fresh.length === 0) return
    for (const warning of fresh) printed.add(warning)
    showStatus('')
    print(fresh)
  }
}

const firstSentence = (message: string): string => message.split(/(?<=\.) (?=[A-Z])/)[0]

const describeEdit = ({ path, value }: Edit): string =>
  value === undefined ? `remove ${path.join('.')}` : `set ${path.join('.')} to ${JSON.stringify(value)}`

/** An edit within the key that the one before it set is made there, so that each key is shown once. */
function folded(edits: Edit[]): Edit[] {
  return edits.reduce((done: Edit[], edit) => {
    const last = done.at(-1)
    if (!last?.path.every((key, depth) => key === edit.path[depth])) return [...done, edit]
    const value = withEdits(last.value, [{ ...edit, path: edit.path.slice(last.path.length) }])
    return [...done.slice(0, -1), { ...last, value }]
  }, [])
}

function rowsOf({ level, message, mend }: Finding): Row[] {
  const own: Row = [level, firstSentence(message)]
  return mend ? [own, ['  mend', `${mend.label}: ${folded(mend.edits).map(describeEdit).join('; ')}`]] : [own]
}

export function verdictRows({ verdict, findings }: { verdict: Verdict; findings: Finding[] }): Row[] {
  const byLevel = WORST_FIRST.map((level) =>
    findings.filter((finding) => finding.level === level && finding.id !== TAKEN_AS_EXACT),
  ).filter((some) => some.length > 0)
  const tally = byLevel.map((some) => counted(some.length, some[0].level)).join(', ')
  const rows: Row[] = [
    ['verdict', tally ? `${verdict} (${tally})` : verdict],
    ...byLevel.flat().flatMap(rowsOf),
    ...findings.filter(({ id }) => id === TAKEN_AS_EXACT).map(({ message }): Row => ['assumed', message]),
  ]
  return rows.map(([label, value]) => [label, withoutControls(value)])
}
