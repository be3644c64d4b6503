// Faults and warnings, each with the key and the step where it can be mended.
import { InputError } from '../../../core/base/errors.ts'
import type { Finding } from '../../../core/base/findings.ts'
import type { RunSettings } from '../../../core/definition/problem-schema.ts'
import { isGround } from '../../../core/physics/kinds.ts'
import type { Draft, TablePreview } from '../../../host/studio/api.ts'
import { vocabularyOf, type Vocabulary } from '../../vocabulary.ts'
import { faultInAppWords, findingInAppWords, inAppWords } from '../../wording/messages.ts'
import { readingsKind, SENSORS } from './choices.ts'
import { columnsInUse } from './columns.ts'
import { asNumber, asRecord, blankKeys, isWithin, keyOf, valueAt } from './paths.ts'
import { solverFaults } from './solver.ts'

export interface Issue {
  key: string
  text: string
  isWarning?: boolean
  /** Nothing is wrong: the user has not come to this yet. */
  isUnstated?: boolean
  /** What the checks of the whole problem make of a warning. */
  finding?: Finding
}

const BLANK_TEXTS: Record<string, string | undefined> = {
  'observations.columns.value': 'Say which column holds the readings.',
  'baseline.file': 'Choose a file of readings of the empty body.',
  'truth.file': 'Choose a file with the true field.',
  'observations.synthetic.noise': 'Enter a percentage above 0, up to 100.',
  'truth.background': 'Enter a number above 0.',
  'prior.mean': 'Enter a number above 0.',
  'prior.std': 'Enter a factor above 1.',
  'observations.correlation.share': 'Enter a percentage above 0, up to 99.',
  'mesh.depth': 'Enter a depth above 0, or leave it empty.',
  'mesh.spacing': 'Enter a distance above 0.',
  'mesh.water.resistivity': 'Enter a number above 0, or leave it empty.',
  thickness: 'Enter the thickness, on which the loss depends.',
}
const BLANK_TEXTS_BY_ENDING = {
  '.amplitude': 'Enter a factor above 0.',
  '.factor': 'Enter a factor above 1.',
  '.std': 'Enter a number above 0.',
}

const blankText = (key: string): string =>
  BLANK_TEXTS[key] ??
  Object.entries(BLANK_TEXTS_BY_ENDING).find(([ending]) => key.endsWith(ending))?.[1] ??
  'Enter a number.'

export const toneOf = ({ isUnstated, isWarning }: Issue) =>
  isUnstated ? 'info' : isWarning ? 'warning' : 'danger'

export const warningsAt = (key: string, texts: string[], words: Vocabulary): Issue[] =>
  texts.map((text) => ({ key, text: inAppWords(text, words), isWarning: true }))

/** A warning that a step has already keeps its place there; the rest belong to the review. */
export function withFindings(issues: Issue[], words: Vocabulary, findings: Finding[] = []): Issue[] {
  const found = findings.map((finding) => findingInAppWords(finding, words))
  return withoutRepeats([
    ...issues,
    ...found.map(({ message }): Issue => ({ key: '', text: message, isWarning: true })),
  ]).map((issue) => {
    const finding = issue.isWarning && found.find(({ message }) => message === issue.text)
    return finding ? { ...issue, finding } : issue
  })
}

/** `fallbackKey` takes the blame for a failure that names no key. */
export function issuesOfError(error: Error | undefined, fallbackKey: string, draft: Draft): Issue[] {
  if (!error) return []
  if (!(error instanceof InputError)) return [{ key: fallbackKey, text: error.message }]
  return [{ key: error.location.key || fallbackKey, text: faultInAppWords(error, vocabularyOf(draft)) }]
}

export const lacksNoise = (draft: Draft, table?: TablePreview): boolean =>
  readingsKind(draft) === 'file' &&
  valueAt(draft, ['observations', 'sigma']) === undefined &&
  valueAt(draft, ['observations', 'relativeSigma']) === undefined &&
  // A file of electrodes' readings says itself whether it has their noise.
  !draft.electrodes &&
  !isGround(draft) &&
  columnsInUse(draft, table).sigma === undefined

/** The faults that need no host. It reports only the first that it meets, and these show all at once. */
export function plainFaults(draft: Draft, table?: TablePreview): Issue[] {
  const when = (isFaulty: unknown, key: string, text: string) => (isFaulty ? [{ key, text }] : [])
  const names = [...SENSORS, 'names']
  const featureSize = asNumber(valueAt(draft, ['prior', 'correlationLength'])) ?? 1
  const solver = solverFaults(asRecord(draft.solver) as RunSettings)
  return [
    ...blankKeys(draft).map((key) => ({ key, text: blankText(key) })),
    ...when(
      table && lacksNoise(draft, table),
      'observations.sigma',
      `Enter how far a reading is typically off${table?.pixels ? '' : ', or choose a column that gives it'}.`,
    ),
    ...when(valueAt(draft, [...names, 'length']) === 0, keyOf(names), 'Choose at least one boundary.'),
    ...when(featureSize <= 0, 'prior.correlationLength', 'Enter a size above 0.'),
    ...Object.entries(solver).flatMap(([key, text = '']) => when(true, `solver.${key}`, text)),
  ]
}

/** The host may blame a rough number as a whole for a part that is blank. */
const ownerOf = ({ key }: Issue): string => key.replace(/\.(about|std|factor)$/, '')

/** Several previews meet one fault: the first to name a key, or to give a warning, is kept. */
const withoutRepeats = (issues: Issue[]): Issue[] =>
  issues.filter(
    (issue, index) =>
      index ===
      issues.findIndex((other) =>
        issue.isWarning
          ? other.text === issue.text
          : !other.isWarning && (other.key === issue.key || ownerOf(other) === issue.key),
      ),
  )

/** Of the keys that have a control on the page, the one that is nearest to the issue's cause. */
export const nearestKey = (issue: Issue, keys: string[]): string | undefined =>
  keys.filter((key) => isWithin(issue.key, key)).sort((a, b) => b.length - a.length)[0]
